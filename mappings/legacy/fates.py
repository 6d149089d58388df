"""The fate of each element of the MARCAL manual, from `tables/marcal-fates.toml`, for the manual's crosswalk."""

from typing import Any, NamedTuple

from ..tables import table


class CrosswalkRow(NamedTuple):
    """One field of the MARCAL manual."""

    tag: str
    name: str  # as the manual has it, in Spanish
    fate: str
    kept: tuple[str, ...]  # elements that come through as they are, such as "ind1 0, 1, 3"
    changed: tuple[tuple[str, str], ...]  # the other elements, each with its fate
    rules: tuple[str, ...]


def crosswalk_rows() -> list[CrosswalkRow]:
    """A row for the leader, then one for each field, in the order of their tags."""
    return [_row(tag, entry) for tag, entry in table("marcal-fates")["fields"].items()]


def _row(tag: str, entry: dict[str, Any]) -> CrosswalkRow:
    changed = entry.get("changed", [])
    rules = [rule for part in (entry, *changed) for rule in part.get("rules", [])]
    return CrosswalkRow(
        tag,
        entry["name"],
        entry["fate"],
        tuple(map(_spelt_out, entry.get("kept", []))),
        tuple((_spelt_out(part["element"]), part["fate"]) for part in changed),
        tuple(dict.fromkeys(rules)),
    )


def _spelt_out(element: str) -> str:
    if element.startswith("$"):
        return " ".join(f"${code}" for code in element[1:])
    place, values = element.split()
    listed = "0-9" if values == "0123456789" else ", ".join(values)
    return f"{'/' if place.isdigit() else ''}{place} {listed}"
