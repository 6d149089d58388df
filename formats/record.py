"""A bibliographic record as an immutable value.

Values that are made for every field are msgspec's Structs: a NamedTuple takes four times as long to make,
and twice as long to read. Being frozen they form no cycle, so the garbage collector need not see them.
"""

from __future__ import annotations

from collections.abc import Iterable

from msgspec import Struct

SUBFIELD = "\x1f"
LEADER_TAG = "LDR"

Subfield = tuple[str, str]


def is_control(tag: str) -> bool:
    """Whether fields of this tag have neither indicators nor subfields."""
    return tag.startswith("00") or tag == LEADER_TAG


class Field(Struct, frozen=True, gc=False):
    """One field, left unsplit: most are never looked into.

    A data field has two indicators, and `data` holds each subfield as SUBFIELD, code, text.
    A control field has no indicators, and `data` is its text.
    """

    tag: str
    indicators: str
    data: str

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[Subfield]) -> Field:
        return cls(tag, indicators, "".join([f"\x1f{code}{text}" for code, text in subfields]))

    def subfields(self) -> list[Subfield]:
        return [(part[:1], part[1:]) for part in self.data.split(SUBFIELD)[1:]]

    def has(self, code: str) -> bool:
        return SUBFIELD + code in self.data

    def get(self, code: str) -> str:
        """The text of the first subfield with this code, or an empty string."""
        return self.data.partition(SUBFIELD + code)[2].partition(SUBFIELD)[0]

    def values(self, code: str) -> list[str]:
        return [part.partition(SUBFIELD)[0] for part in self.data.split(SUBFIELD + code)[1:]]

    def with_tag(self, tag: str) -> Field:
        return Field(tag, self.indicators, self.data)

    def with_indicators(self, indicators: str) -> Field:
        return Field(self.tag, indicators, self.data)

    def with_data(self, data: str) -> Field:
        return Field(self.tag, self.indicators, data)

    def with_subfields(self, subfields: Iterable[Subfield]) -> Field:
        return Field.of(self.tag, self.indicators, subfields)


class Record(Struct, frozen=True, gc=False):
    """A leader of 24 characters, and fields whose text is NFC."""

    leader: str
    fields: tuple[Field, ...]

    def first(self, tag: str) -> Field | None:
        for field in self.fields:
            if field.tag == tag:
                return field
        return None


ByTag = dict[str, tuple[Field, ...]]


def fields_by_tag(fields: Iterable[Field]) -> ByTag:
    by_tag: ByTag = {}
    later: dict[str, list[Field]] = {}
    for field in fields:
        tag = field.tag
        if tag not in by_tag:
            by_tag[tag] = (field,)
        elif len(by_tag[tag]) < 16:
            by_tag[tag] += (field,)
        else:  # a tuple is copied to grow
            later.setdefault(tag, []).append(field)
    for tag in later:
        by_tag[tag] += tuple(later[tag])
    return by_tag


class Change(Struct, frozen=True, gc=False):
    """One field that a rule added (no `before`), removed (no `after`) or rewrote."""

    rule: str
    tag: str  # of `before`; of `after` for an added field
    before: Field | None
    after: Field | None
