"""Checking the user's word on each layer."""

from dataclasses import replace

from ..charsets.byte_table import ByteTable
from ..charsets.registry import canonical_name
from ..messages.errors import UsageError, nearest_hint
from ..source import BLOCKINGS, CONTAINERS, FORMS, LABELS, SYNONYMS, Overrides


def checked(overrides: Overrides) -> Overrides:
    """The overrides under their own names. Raises UsageError for a wrong one."""
    if overrides.byte_table is not None:
        ByteTable(overrides.byte_table)
        if overrides.encoding:
            raise UsageError(
                "--encoding and --byte-table exclude each other. Name the set in the table: base = cp037"
            )
    return replace(
        overrides,
        form=_one_of("form", overrides.form, FORMS),
        container=_one_of("container", overrides.container, CONTAINERS),
        labels=_one_of("labels", overrides.labels, LABELS),
        blocking=_one_of("blocking", overrides.blocking, BLOCKINGS),
        encoding=None if overrides.encoding is None else canonical_name(overrides.encoding),
    )


def _one_of(layer: str, value: str | None, allowed: tuple[str, ...]) -> str | None:
    if value is None:
        return None
    name = SYNONYMS[layer].get(value.lower(), value.lower())
    if name not in allowed:
        raise UsageError(
            f"--{layer} takes {', '.join(allowed)}; not {value!r}. {nearest_hint(name, allowed)}"
        )
    return name
