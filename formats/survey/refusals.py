"""Naming what is not ours, with the way out. The words are in refusals.toml."""

import re
from collections.abc import Collection, Sequence

from ..messages.findings import Text
from ..messages.phrases import Phrases
from ..record import Record
from ..toml_tables import read_table

_TABLE = read_table(__package__, "refusals")
_LOOKED_AT = 2048
ISIS_SUFFIXES = {kind: frozenset(text.split()) for kind, text in _TABLE["isis-suffixes"].items()}

refusal = Phrases(_TABLE["messages"])


def _by_pattern(table: str, head: bytes) -> Text | None:
    matching = (
        name for name, x in _TABLE[table].items() if re.match(x.encode(), head[:_LOOKED_AT], re.DOTALL)
    )
    return next(map(refusal, matching), None)


def by_signature(head: bytes) -> Text | None:
    return _by_pattern("signatures", head)


def without_records(head: bytes) -> Text:
    return _by_pattern("hints", head) or refusal("no-marc")


def by_zip_members(names: Collection[str]) -> Text | None:
    return next((refusal(kind) for name, kind in _TABLE["zip-members"].items() if name in names), None)


def by_tags(records: Sequence[Record], is_isis: bool) -> Text | None:
    """Records of sound structure whose tags are those of another format."""
    tag_sets = [{field.tag for field in record.fields} for record in records]

    def most_have(*tags: str) -> bool:
        return 2 * sum(not tag_set.isdisjoint(tags) for tag_set in tag_sets) > len(tag_sets)

    if not records or 10 * sum("245" in tag_set for tag_set in tag_sets) > len(tag_sets):
        return None
    if most_have("200") and not most_have("008") and (not is_isis or most_have("101", "801")):
        return refusal("unimarc")
    cepal = _TABLE["cepal"]
    if sum(map(most_have, cepal["levels"])) > 1 and most_have(*cepal["titles"]):
        return refusal("cepal")
    return refusal("own-tags") if is_isis and not any("245" in x for x in tag_sets) else None
