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


class Group:
    """The drafts that go through the rules together. The engine makes it, and `Draft.edit` keeps it true."""

    __slots__ = ("drafts", "listed", "tags")

    def __init__(self, drafts: Sequence["Draft"]) -> None:
        self.drafts = drafts
        self.tags: set[str] = set().union(
            *[draft.by_tag for draft in drafts]
        )  # that a draft has, or once had
        self.listed: dict[str, list[Draft]] = {}  # those that have a tag, until another gains it

    def with_tag(self, tag: str) -> list["Draft"]:
        """Some may have lost it since."""
        if tag not in self.listed:
            self.listed[tag] = [draft for draft in self.drafts if tag in draft.by_tag]
        return self.listed[tag]

    def having(self, tags: tuple[str, ...]) -> Iterable["Draft"]:
        present = [tag for tag in tags if tag in self.tags]
        drafts = [draft for tag in present for draft in self.with_tag(tag) if tag in draft.by_tag]
        return drafts if len(present) == 1 else dict.fromkeys(drafts)

    def gained(self, tag: str) -> None:
        self.tags.add(tag)
        self.listed.pop(tag, None)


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
        "group",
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
        self.group: Group | None = None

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
            self._index(before.tag)
        else:
            fields[fields.index(before)] = after
            old_tag, tag = before.tag, after.tag
            same = by_tag[old_tag]
            if tag == old_tag:
                at = same.index(before)
                by_tag[tag] = (after,) if len(same) == 1 else (*same[:at], after, *same[at + 1 :])
            elif len(same) == 1 and tag not in by_tag:
                del by_tag[old_tag]
                by_tag[tag] = (after,)
            else:
                self._index(old_tag)
                self._index(tag)
            if tag == LEADER_TAG:
                self.leader = after.data
        self.changes.append(Change(rule_id, before.tag if before else tag, before, after))
        if (before is None or before.tag != tag) and self.group:
            self.group.gained(tag)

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
        self.fields = [field for field in slots if field]
        self.by_tag, self.leader = fields_by_tag(self.fields), self.fields[0].data
        if self.group:
            for tag in self.by_tag:
                self.group.gained(tag)

    def _index(self, tag: str) -> None:
        if found := [field for field in self.fields if field.tag == tag]:
            self.by_tag[tag] = tuple(found)
        else:
            self.by_tag.pop(tag, None)
