"""Applies a cataloguer's corrections to the records that they were written for."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain

from msgspec import msgpack

from ...formats.messages.findings import Finding, Text, declare
from ...formats.record import LEADER_TAG, Field
from ...formats.sheets.review_sheet import fingerprint
from ...formats.sheets.spreadsheet import CUT_MARK
from ...formats.source import Reading
from ...formats.text.notation import to_line
from ...storage.lookup import Lookup
from ...storage.workspace import Workspace
from ..copies.items import ITEM_TAGS
from ..draft import Draft
from ..tables import table
from .sheet import Correction

RULE_ID = "correction.manual"
DESCRIPTION = Text(
    "A cataloguer's correction, from a review sheet", "Corrección hecha en una hoja de revisión"
)

SETTLED = declare(
    "correction.settled",
    "info",
    en="A cataloguer accepted or corrected a finding in a review sheet",
    es="Un hallazgo se aceptó o se corrigió en una hoja de revisión",
    do_en="Nothing. Keep the sheet, and give it to every later run.",
    do_es="Nada. Conserve la hoja y úsela en cada migración posterior.",
)
STALE = declare(
    "correction.stale",
    "review",
    en="A correction no longer matches its record, and was not applied",
    es="Una corrección ya no corresponde a su registro y no se aplicó",
    do_en="Look at the record as it is now. Remove the old row, and correct it again in a new review sheet.",
    do_es="Revise el registro como está ahora. Quite la fila anterior y corríjalo en una hoja nueva.",
)
UNMATCHED = declare(
    "correction.unmatched",
    "review",
    en="A correction is for a record that this run does not have, and was not applied",
    es="Una corrección es para un registro que no está en esta migración y no se aplicó",
    do_en="Check that the sheet belongs to these inputs, and that they have not changed.",
    do_es="Compruebe que la hoja corresponde a estos archivos y que no han cambiado.",
)
_CORRECTION = msgpack.Decoder(Correction)
_ONE_TO_A_RECORD = (LEADER_TAG, "001", "003", "005", "008", "245")


class Corrections:
    """All the corrections of a run, by the record that each is for. They stay on disk."""

    def __init__(self, rows: Lookup | None = None, digest: str = "") -> None:
        self._rows, self._digest = rows, digest

    @classmethod
    def of(cls, corrections: Iterable[Correction]) -> "Corrections":
        digest = hashlib.sha256()

        def keyed(correction: Correction) -> tuple[list[str], bytes]:
            digest.update(msgpack.encode(correction.row))
            return [correction.row.record_key, f"#{correction.row.fingerprint}"], msgpack.encode(correction)

        rest = iter(corrections)
        first = next(rest, None)
        return cls(Lookup.of(map(keyed, chain([first], rest))), digest.hexdigest()) if first else cls()

    def __bool__(self) -> bool:
        return self._rows is not None

    def shared(self, workspace: Workspace) -> "Corrections":
        return Corrections(self._rows and self._rows.shared(workspace, "corrections"), self._digest)

    def as_json(self) -> dict[str, object] | None:
        return {"rows": len(self._rows), "sha256": self._digest} if self._rows else None

    def corrector(self, key: str, reading: Reading, used: set[int]) -> "Corrector | None":
        """The record's bytes find its rows when its file was renamed, or the record has moved in it."""
        own = fingerprint(reading.raw)
        found = {at: each for at, each in self._find(key).items() if each.row.fingerprint in (own, "")}
        for known_as in () if found else (own, *reading.aliases):
            found |= self._find(f"#{known_as}")
        used.update(found)
        return Corrector(list(found.values())) if found else None

    def unmatched(self, used: set[int]) -> list[Finding]:
        left = (_CORRECTION.decode(value) for number, value in self._rows or () if number not in used)
        return [UNMATCHED.at(None, f"{each.place}: {each.row.record_key}") for each in left]

    def _find(self, key: str) -> dict[int, Correction]:
        return (
            {number: _CORRECTION.decode(value) for number, value in self._rows.find(key)}
            if self._rows
            else {}
        )


class Corrector:
    """The corrections of one record, and what became of each."""

    def __init__(self, corrections: list[Correction]) -> None:
        self.waiting = corrections
        self._applied: list[tuple[Correction, Finding]] = []

    def rescue(self, draft: Draft, rejection: Finding) -> bool:
        """Give a fresh draft the fields for want of which it was rejected. Returns whether there were any."""
        rows = [row for row in self.waiting if row.fields and row.row.code == rejection.kind.code]
        for correction in rows:
            _edit(draft, None, correction)
            self.waiting.remove(correction)
            self._applied.append((correction, rejection))
        return bool(rows)

    def amend(self, draft: Draft, findings: Sequence[Finding]) -> bool:
        """Apply the rows whose finding and field the record has now. Returns whether any changed it."""
        made = len(draft.changes)
        became: dict[Field | None, Field | None] = {}
        for correction in list(self.waiting):
            finding = _answered(correction, findings)
            if finding is None:
                continue
            field, start = finding.field, len(draft.changes)
            if field is None or field in draft.fields:
                _edit(draft, field, correction)
            elif both := _combined(field, became.get(field), correction):
                draft.edit(RULE_ID, became[field], both)
            elif set(correction.fields) - set(draft.fields) or (correction.deletes and became.get(field)):
                continue  # another row corrected the same field, differently
            for change in draft.changes[start:]:
                if change.before:
                    became[field] = change.after
            self.waiting.remove(correction)
            self._applied.append((correction, finding))
        return len(draft.changes) > made

    def settle(self, findings: Sequence[Finding]) -> list[Finding]:
        """The findings, those that were answered no longer for review, and a note on each row."""
        answered, stale = list(self._applied), []
        for correction in self.waiting:
            is_acceptance = not correction.fields and not correction.deletes
            finding = _answered(correction, findings) if is_acceptance else None
            if finding is None:
                notice = STALE.at(correction.row.field[:3] or None, correction.place)
                stale.append(_as_info(notice) if is_acceptance else notice)  # which asked for no change
            elif finding.kind.severity != "error":
                answered.append((correction, finding))
        done = {finding.gist() for _, finding in answered}
        return [
            *(_as_info(finding) if finding.gist() in done else finding for finding in findings),
            *(SETTLED.at(finding.tag, f"{row.place}: {row.row.code}") for row, finding in answered),
            *stale,
        ]


def _as_info(finding: Finding) -> Finding:
    if finding.kind.severity != "review":
        return finding
    return Finding(replace(finding.kind, severity="info"), finding.tag, finding.value, finding.field)


def _combined(shown: Field, corrected: Field | None, correction: Correction) -> Field | None:
    """Several rows show one item. Each may correct other subfields of it, whose order means nothing."""
    if not corrected or shown.tag not in ITEM_TAGS or [new.tag for new in correction.fields] != [shown.tag]:
        return None
    typed = correction.fields[0]
    codes = dict.fromkeys(code for field in (corrected, typed, shown) for code, _ in field.subfields())
    subfields = []
    for code in codes:
        old, first, second = (field.values(code) for field in (shown, corrected, typed))
        if old != first != second != old:
            return None
        subfields += [(code, text) for text in (first if second == old else second)]
    return corrected.with_subfields(subfields)


def _answered(correction: Correction, findings: Sequence[Finding]) -> Finding | None:
    """The finding that a row was written for, if the record still has it, on the same field."""
    row = correction.row
    same_field = [
        finding
        for finding in findings
        if finding.kind.code == row.code
        and finding.kind.severity != "info"
        and _is_same(correction, to_line(finding.field)[1:] if finding.field else "")
    ]
    same_value = [finding for finding in same_field if (finding.value or "").strip() == row.value]
    return next(iter(same_value or same_field), None)


def _is_same(correction: Correction, line: str) -> bool:
    """Saving as cp1252 turns other letters into `?`. That is no mismatch, unless the correction has them too."""
    shown, line = " ".join(correction.row.field.lstrip("=").split()), " ".join(line.split())
    if shown == line or (shown.endswith(CUT_MARK) and line.startswith(shown.removesuffix(CUT_MARK))):
        return True
    ends = {0}  # how far into `shown` the line so far can reach. A pattern would take exponential time
    for char in line:
        if char.encode("cp1252", "ignore"):
            ends = {end + 1 for end in ends if shown.startswith(char, end)}
        else:
            ends = {end + size for end in ends for size in (1, 2)}
    return len(shown) in ends and correction.row.correction.count("?") <= line.count("?")


def _edit(draft: Draft, field: Field | None, correction: Correction) -> None:
    for new in correction.fields:
        if field and _takes_place_of(new, field):
            draft.edit(RULE_ID, field, new)
            field = None
        elif new not in draft.fields:
            draft.edit(RULE_ID, draft.first(new.tag) if new.tag in _ONE_TO_A_RECORD else None, new)
    if field and correction.deletes:
        draft.edit(RULE_ID, field, None)


def _takes_place_of(new: Field, old: Field) -> bool:
    return new.tag == old.tag or (
        new.tag[0] == old.tag[0] and new.tag[0] in table("corrections")["heading_blocks"]
    )
