"""Makes one record of a cluster: the kept one, with what the others have of their own."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from heapq import merge as interleave
from itertools import count

from ...formats.record import Field, Record
from ..tables import table
from .identifiers import isbn_of
from .words import words_of

_RULES = table("matching/merging")
_EVERY, _LACKING, _SINGLE, _TOGETHER, _LOCAL = (
    re.compile(_RULES[name]).fullmatch for name in ("every", "lacking", "single", "together", "local")
)
_LAST_OF_HOLDINGS = "878"
_FIELD_LINK = re.compile(r"(?<=\x1f8)\d{1,9}(?=[.\\\x1f]|$)")
_SCRIPT_LINK = re.compile(r"(?<=\x1f6\d{3}-)(?!00)\d{2,9}")

Present = dict[Hashable, set[str]]  # what the merged record says, and by which thesauri


def merge(kept: Record, others: Sequence[tuple[Record, str]]) -> tuple[Record, list[list[Field]]]:
    """Each other comes with the name of its source. Also gives the fields that each added, as they now are."""
    present: Present = defaultdict(set)
    for field in filter(_is_wanted_once, kept.fields):
        present[_meaning(field)].add(_thesaurus(field))
    by_field = _Links(_FIELD_LINK, "d", lambda field: not _LOCAL(field.tag), kept)
    by_script = _Links(_SCRIPT_LINK, "02", lambda field: "880" in (field.tag, field.get("6")[:3]), kept)
    given = []
    for other, source in others:
        fields = list(_new_fields(other, source, present))
        given.append(by_script.renumbered(by_field.renumbered(fields + _other_scripts(other, fields))))
    added = sorted((field for fields in given for field in fields), key=_place)
    return Record(kept.leader, tuple(interleave(kept.fields, added, key=_place))), given


class _Links:
    """Gives the links of each other record numbers that the merged one does not have yet."""

    def __init__(
        self, link: re.Pattern[str], form: str, may_have: Callable[[Field], bool], kept: Record
    ) -> None:
        self._link, self._form, self._may_have = link, form, may_have
        used = [int(number) for field in filter(may_have, kept.fields) for number in link.findall(field.data)]
        self._free = count(max(used, default=0) + 1)

    def renumbered(self, fields: list[Field]) -> list[Field]:
        numbers: dict[int, int] = defaultdict(self._free.__next__)
        return [
            field.with_data(self._link.sub(lambda old: format(numbers[int(old[0])], self._form), field.data))
            if self._may_have(field)
            else field
            for field in fields
        ]


def _new_fields(record: Record, source: str, present: Present) -> Iterator[Field]:
    for field in (*_control_number(record, source), *record.fields):
        if _EVERY(field.tag):
            shape = field.indicators + "".join(code for code, _ in field.subfields())
            if field.tag not in _RULES["never"] or not re.fullmatch(_RULES["never"][field.tag], shape):
                yield field
        elif _is_wanted_once(field):
            lists, own = present[_meaning(field)], _thesaurus(field)
            if not lists or (own and lists.isdisjoint((own, ""))):
                lists.add(own)
                yield field


def _control_number(record: Record, source: str) -> Iterator[Field]:
    """It means nothing without its library: the one in 003, or else the source."""
    if number := record.first("001"):
        agency = record.first("003")
        owner = (agency.data.strip() if agency else "") or re.sub(r"[()\x00-\x1f]", "", source)
        yield Field.of("035", "  ", [("a", f"({owner}){number.data.strip()}")])


def _is_wanted_once(field: Field) -> bool:
    return bool(_LACKING(field.tag) or _SINGLE(field.tag)) or (field.has("5") and field.tag != "880")


def _meaning(field: Field) -> Hashable:
    if _SINGLE(field.tag):
        return field.tag
    if field.tag == "020" and (isbn := isbn_of(field.get("a"))):
        return field.tag, isbn
    if field.tag.startswith("6"):
        said = [(code, text) for code, text in field.subfields() if code.isalpha() or code == "5"]
        return field.tag, tuple(tuple(words_of(text)) for _, text in said)
    return field.tag, field.data


def _thesaurus(field: Field) -> str:
    """The same words in two lists, such as MeSH and LCSH, are two subjects."""
    return field.get("2") or field.indicators[1].strip(" 47") if field.tag.startswith("6") else ""


def _other_scripts(record: Record, carried: list[Field]) -> list[Field]:
    links = {(field.tag, *_SCRIPT_LINK.findall(field.data)) for field in carried if field.has("6")}
    scripts = (field for field in record.fields if field.tag == "880")
    return [field for field in scripts if (field.get("6")[:3], *_SCRIPT_LINK.findall(field.data)) in links]


def _place(field: Field) -> str:
    return _LAST_OF_HOLDINGS if _TOGETHER(field.tag) else field.tag
