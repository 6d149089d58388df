"""A record on its way through the rules."""

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from datetime import date

from ..formats.messages.findings import Finding
from ..formats.record import LEADER_TAG, ByTag, Change, Field, Record, fields_by_tag
from .copies.model import Copy, SheetRow
from .profiles.profile import Profile
from .survey.conventions import Conventions
from .survey.language import cataloguing_language

TYPE_TAGS = ("336", "337", "338")


def declares_rda(source: Field) -> bool:
    """Whether this 040 says that its record was described under RDA."""
    return "\x1fe" in source.data and any(rules.strip(" .").lower() == "rda" for rules in source.values("e"))


def is_described_in_rda(by_tag: ByTag) -> bool:
    """With no 33X, the 040 $e came with a copied record."""
    return any(map(declares_rda, by_tag.get("040", ()))) and any(
        (field.get("a") + field.get("b")).strip() for tag in TYPE_TAGS for field in by_tag.get(tag, ())
    )


# The `by_tag` of a group's drafts, turned around: by tag, then by draft. A draft keeps its own entries true,
# and only ever empties one, so that a rule can edit while the engine goes through them.
Holders = defaultdict[str, dict["Draft", tuple[Field, ...]]]


class Draft:
    """What a rule may read. Only the engine changes it, through `edit` and `note`, which keep the audit."""

    __slots__ = (
        "by_tag",
        "changes",
        "conventions",
        "copies",
        "date",
        "fields",
        "findings",
        "holders",
        "language",
        "leader",
        "original",
        "profile",
        "rejection",
        "sheet_rows",
    )

    def __init__(self, record: Record, profile: Profile, conventions: Conventions, run_date: date) -> None:
        self.original = record
        self.profile = profile
        self.conventions = conventions
        self.date = run_date
        self.leader = record.leader
        # The leader comes first, as a field. Added fields come last until the engine files them.
        self.fields = [Field(LEADER_TAG, "", record.leader), *record.fields]
        self.changes: list[Change] = []
        self.findings: list[Finding] = []
        self.rejection: Finding | None = None
        self.sheet_rows: Sequence[SheetRow] = ()
        self.copies: list[Copy] | None = None  # the account that the rule on copies opens
        self.by_tag = fields_by_tag(self.fields)
        self.language = cataloguing_language(self.by_tag, conventions)  # there may be no table for it
        self.holders: Holders | None = None

    def join(self, holders: Holders) -> None:
        """Enter the group that goes through the rules together."""
        self.holders = holders
        for tag, fields in self.by_tag.items():
            holders[tag][self] = fields

    def all(self, tag: str) -> tuple[Field, ...]:
        return self.by_tag.get(tag, ())

    def first(self, *tags: str) -> Field | None:
        """The first field of the first of these tags that the record has."""
        for tag in tags:
            if tag in self.by_tag:
                return self.by_tag[tag][0]
        return None

    def is_rda(self) -> bool:
        for source in self.by_tag.get("040", ()):
            if "\x1fe" in source.data:
                return is_described_in_rda(self.by_tag)
        return False

    def note(self, finding: Finding) -> None:
        """Record a finding. An error rejects the record, which no rule then finds under any tag."""
        if finding.kind.severity != "error":
            self.findings.append(finding)
        elif self.rejection is None:
            self.rejection = finding
            self._vacate()
            self.by_tag = {}

    def edit(self, rule_id: str, before: Field | None, after: Field | None) -> None:
        """Add, remove or replace a field, and record the change."""
        if before == after or self.rejection:
            return
        fields, by_tag = self.fields, self.by_tag
        if before is None:
            assert after is not None
            fields.append(after)
            tag = after.tag
            by_tag[tag] = (*by_tag[tag], after) if tag in by_tag else (after,)
        elif after is None:
            tag = before.tag
            fields.remove(before)
            self._index(tag)
        else:
            fields[fields.index(before)] = after
            tag, same = before.tag, by_tag[before.tag]
            if after.tag == tag:
                at = same.index(before)
                by_tag[tag] = (after,) if len(same) == 1 else (*same[:at], after, *same[at + 1 :])
            elif len(same) == 1 and after.tag not in by_tag:
                del by_tag[tag]
                by_tag[after.tag] = (after,)
            else:
                self._index(tag)
                self._index(after.tag)
            if tag == LEADER_TAG:
                self.leader = after.data
        self.changes.append(Change(rule_id, tag, before, after))
        if self.holders is not None:
            self.holders[tag][self] = by_tag.get(tag, ())
            if after is not None and after.tag != tag:
                self.holders[after.tag][self] = by_tag[after.tag]

    def edit_all(self, rule_id: str, edits: Iterable[tuple[Field | None, Field | None]]) -> None:
        """As `edit` for each in turn, but in linear time, however many fields the record has."""
        if self.rejection:
            return
        slots: list[Field | None] = [*self.fields]
        places: defaultdict[Field, deque[int]] = defaultdict(deque)
        for at, field in enumerate(self.fields):
            places[field].append(at)
        for before, after in edits:
            if field_edited := before != after and (before or after):
                at = places[before].popleft() if before else len(slots)
                slots[at : at + 1] = [after]
                if after:
                    places[after].append(at)
                self.changes.append(Change(rule_id, field_edited.tag, before, after))
        self._vacate()
        self.fields = [field for field in slots if field]
        self.by_tag, self.leader = fields_by_tag(self.fields), self.fields[0].data
        if self.holders is not None:
            self.join(self.holders)

    def _vacate(self) -> None:
        if self.holders is not None:
            for tag in self.by_tag:
                self.holders[tag][self] = ()

    def _index(self, tag: str) -> None:
        if found := [field for field in self.fields if field.tag == tag]:
            self.by_tag[tag] = tuple(found)
        else:
            self.by_tag.pop(tag, None)
