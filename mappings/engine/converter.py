"""Takes a record through the rules, a cataloguer's corrections and validation."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date

from msgspec import Struct
from msgspec.structs import replace

from ...formats.iso2709.packed import Packed, pack
from ...formats.messages.findings import Finding
from ...formats.record import Change, Field, Record
from ..copies.account import account_of, barcode_findings
from ..copies.model import Copy, SheetRow
from ..corrections.corrector import Corrector
from ..draft import Draft
from ..legacy.coded.chronology import period_years
from ..policies.unapplied import unapplied
from ..profiles.profile import Profile
from ..survey.conventions import Conventions
from ..validation import validate, validate_all
from . import dispatch
from .catalogue import CHECKS, CLOSING_RULES, MAIN_RULES, in_force
from .filing import finished


class Conversion(Struct, frozen=True, gc=False):
    record: Record | None  # None if it was rejected
    changes: list[Change]
    findings: list[Finding]
    language: str | None  # None for bytes that are no record
    period: tuple[int | None, int | None] = (None, None)  # the first and last year of 045
    copies: Sequence[Copy] = ()


class Converter:
    """Converts the records of one source."""

    def __init__(
        self,
        profile: Profile,
        conventions: Conventions,
        run_date: date,
        sheet_rows: Callable[[Record], Sequence[SheetRow]] | None = None,
    ) -> None:
        self.sheet_rows = sheet_rows
        self.profile, self.conventions, self.date = profile, conventions, run_date
        rules = in_force((*MAIN_RULES, *CLOSING_RULES), profile)
        self._rules = {
            (dialect, is_rda): [
                rule
                for rule in rules
                if (dialect == "marcal" or not rule.marcal_only) and (rule.for_rda_records or not is_rda)
            ]
            for dialect in ("marcal", "marc21")
            for is_rda in (False, True)
        }
        self._checks = in_force(CHECKS, profile)

    def convert_all(
        self, records: Sequence[Record], noticed: Sequence[Sequence[Finding]]
    ) -> tuple[list[Conversion], Packed | None]:
        """`noticed` holds the reader's findings on each record. About a hundred at a time go fastest.

        Validation packs the results, a rejected record as it was given. The writer can use them so.
        """
        drafts = [self._draft(record) for record in records]
        results = self._through_rules(drafts)
        packed = pack(results)
        invalid = validate_all(results, packed)
        return list(map(_conversion, drafts, results, noticed, invalid, self._checked(results))), packed

    def convert(
        self, record: Record, noticed: Sequence[Finding] = (), corrector: Corrector | None = None
    ) -> Conversion:
        draft = self._draft(record)
        conversion = self._convert_one(draft, noticed)
        if corrector is None:
            return conversion
        if conversion.record is None:
            draft = self._draft(record)
            if corrector.rescue(draft, conversion.findings[-1]):
                conversion = self._convert_one(draft, noticed)
        # A later sheet shows the fields as an earlier one left them.
        while conversion.record is not None and corrector.amend(
            draft, [*conversion.findings, *barcode_findings(conversion.copies)]
        ):
            # What was typed goes through the rules too, as the MARC 21 that the record now is.
            draft.conventions = Conventions(language=draft.language)
            conversion = self._convert_one(draft, noticed)
            conversion.findings[:] = {finding.gist(): finding for finding in conversion.findings}.values()
        return conversion

    def check(self, record: Record) -> list[Finding]:
        """What the profile's checks find in a record."""
        return self._checked([record])[0]

    def unapplied(self, record: Record) -> list[Finding]:
        """What the rules of a profile that has checks would change, whatever the record's 040 says."""
        if not self._checks:
            return []
        draft = self._draft(record)
        dispatch.run(
            [rule for rule in self._rules["marc21", False] if not rule.id.startswith(("local.", "copies."))],
            [draft],
        )
        return list(unapplied(draft.changes))

    def _draft(self, record: Record) -> Draft:
        draft = Draft(record, self.profile, self.conventions, self.date)
        if self.sheet_rows:
            draft.sheet_rows = self.sheet_rows(record)
        return draft

    def _convert_one(self, draft: Draft, noticed: Sequence[Finding]) -> Conversion:
        (result,) = self._through_rules([draft])
        return _conversion(draft, result, noticed, validate(result), self.check(result))

    def _through_rules(self, drafts: list[Draft]) -> list[Record]:
        groups: dict[tuple[str, bool], list[Draft]] = defaultdict(list)
        for draft in drafts:
            groups[draft.conventions.dialect, draft.is_rda()].append(draft)
        for kind, group in groups.items():
            dispatch.run(self._rules[kind], group)
        return [draft.original if draft.rejection else finished(draft) for draft in drafts]

    def _checked(self, records: list[Record]) -> list[list[Finding]]:
        if not self._checks:
            return [[] for _ in records]
        drafts = [self._draft(record) for record in records]
        dispatch.run(self._checks, drafts)
        return [[draft.rejection] if draft.rejection else draft.findings for draft in drafts]


def _conversion(
    draft: Draft, record: Record, noticed: Sequence[Finding], invalid: list[Finding], checked: list[Finding]
) -> Conversion:
    findings = [*noticed, *draft.findings, *invalid, *checked]
    if findings and draft.conventions.habits:
        findings = draft.conventions.without_habitual(findings)
    rejection, trail = draft.rejection, None
    for at, finding in enumerate(findings):
        if finding.kind.severity == "review":
            trail = trail or _Trail(draft)
            findings[at] = replace(finding, field=trail.field_as_written(finding))
        elif finding.kind.severity == "error":
            rejection = rejection or finding
    copies = account_of(draft, not rejection) if draft.profile.copies else ()
    if rejection:
        return Conversion(None, [], [*noticed, rejection], draft.language, copies=copies)
    period = period_years(draft.by_tag["045"][0]) if "045" in draft.by_tag else (None, None)
    return Conversion(record, draft.changes, findings, draft.language, period, copies)


class _Trail:
    """Follows the field that a finding is about through the changes that came after it."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._written = draft, set(draft.fields)
        self._became: dict[Field | None, Field | None] = {}
        for change in reversed(draft.changes):
            if change.before and change.before not in self._written:
                self._became[change.before] = self._became.get(change.after, change.after)

    def field_as_written(self, finding: Finding) -> Field | None:
        field, draft = finding.field, self._draft
        if field is None:
            tagged = draft.all(finding.tag or "") or [
                old for old in draft.original.fields if old.tag == finding.tag
            ]
            holding = (each for each in tagged if finding.value and finding.value in each.data)
            field = tagged[0] if len(tagged) == 1 else next(holding, None)
        field = self._became.get(field, field)
        return field if field in self._written else None
