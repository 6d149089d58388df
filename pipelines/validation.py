"""The pipeline of `marcal validate`: workers check the records, and the driver what only the whole can show."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from datetime import date
from functools import partial
from sqlite3 import Connection
from typing import Any, NamedTuple

from ..audit.tables import record_key
from ..formats.messages.findings import Finding, declare
from ..formats.source import Ledger, Reading
from ..formats.splitting import unpacked_size, usual_shard_size
from ..mappings.engine.converter import Converter
from ..mappings.profiles.profile import Profile
from ..mappings.survey.conventions import Conventions
from ..mappings.validation import is_error, koha_items, systems, validate_for
from ..storage.folder import split_path
from ..storage.scratch import scratch_database
from ..storage.workspace import Task, Workspace
from .inputs import Inputs
from .runners.placement import Placement
from .runners.session import Session
from .shards import Account, Shard, read_piece, share_out

REPEATED_NUMBER = declare(
    "file.repeated-001",
    "info",
    en="An earlier record has the same control number",
    es="Un registro anterior tiene el mismo número de control",
    do_en="If they are versions of one record, use `marcal export --latest`. Otherwise renumber one.",
    do_es="Si son versiones de un mismo registro, use `marcal export --latest`. Si no, renumere uno.",
)
NOT_UTF8 = declare(
    "file.not-utf-8",
    "info",
    en="The record is not in UTF-8, which the library system needs",
    es="El registro no está en UTF-8, que el sistema de biblioteca requiere",
    do_en="Convert the file with `marcal migrate`.",
    do_es="Convierta el archivo con `marcal migrate`.",
)
_EXAMPLES = 3


class Checks(NamedTuple):
    profile: Profile
    system: str | None
    language: str  # of the messages


@dataclass
class Counted:
    code: str
    level: str  # error or warning
    message: str
    count: int = 0
    examples: list[dict[str, str | None]] = field(default_factory=list)
    loading: str | None = (
        None  # for Koha: `lost` if it loses or alters something, `loads` if it loads all the same
    )


@dataclass
class Validation:
    records: int = 0
    records_with_errors: int = 0
    errors: int = 0
    warnings: int = 0
    findings: list[Counted] = field(default_factory=list)


class _Tally:
    """Findings by code, with the first few examples."""

    def __init__(self, language: str) -> None:
        self._language = language
        self.counted: dict[tuple[str, str], Counted] = {}

    def count(self, place: str, number: str | None, finding: Finding, is_fault: bool) -> None:
        example = {"record": place, "control_number": number, "tag": finding.tag, "value": finding.value}
        kind, level = finding.kind, "error" if is_fault else "warning"
        self.add(Counted(kind.code, level, kind.message.said_in(self._language), 1, [example]))

    def add(self, later: Counted) -> None:
        entry = self.counted.setdefault((later.code, later.level), later)
        if entry is not later:
            entry.count += later.count
            entry.examples += later.examples[: _EXAMPLES - len(entry.examples)]

    def total(self, level: str) -> int:
        return sum(entry.count for entry in self.counted.values() if entry.level == level)


def validate(inputs: Inputs, checks: Checks, placement: Placement) -> Validation:
    sources, result, tally = inputs.sources, Validation(), _Tally(checks.language)
    with placement.temporary_workspace(split_path(inputs.files[0].path)[0]) as workspace:
        with Session(placement, workspace, sum(map(unpacked_size, sources)), may_skip_beam=True) as session:
            shards, accounts = share_out(session, sources, inputs.stamps, usual_shard_size(sources))
            tasks = [Task(shard.name, shard.size, partial(_check_shard, checks, shard)) for shard in shards]
            session.run_tasks("Checking", tasks)
        with scratch_database() as seen:
            seen.execute("CREATE TABLE numbers (number TEXT PRIMARY KEY) WITHOUT ROWID")
            seen.execute("CREATE TABLE barcodes (barcode TEXT PRIMARY KEY) WITHOUT ROWID")
            for shard in shards:
                summary = workspace.summary(shard.name)
                accounts += map(Account._make, summary["accounts"])
                for counted in summary["counted"]:
                    tally.add(Counted(**counted))
                for key, number, has_errors, barcodes in summary["records"]:
                    if number and _is_repeated(seen, "numbers", number):
                        tally.count(key, number, REPEATED_NUMBER.at("001", number), checks.system is not None)
                        has_errors |= checks.system is not None
                    for compared, barcode in barcodes:
                        if _is_repeated(seen, "barcodes", compared):
                            tally.count(key, number, koha_items.REPEATED_BARCODE.at("952", barcode), True)
                            has_errors = True
                    result.records += 1
                    result.records_with_errors += has_errors
    about_sources = [(source.name, source.survey_findings()) for source in sources]
    for name, findings in about_sources + [(account.source, account.findings()) for account in accounts]:
        for finding in findings:
            tally.count(name, None, finding, finding.kind.severity == "error")
    result.errors, result.warnings = tally.total("error"), tally.total("warning")
    result.findings = sorted(
        tally.counted.values(), key=lambda entry: (entry.level, -entry.count, entry.code)
    )
    for entry in result.findings if checks.system == "koha" else ():
        entry.loading = _in_koha(entry)
    return result


def _in_koha(entry: Counted) -> str | None:
    """Koha was seen to load every fault of MARC 21 that was tried. Of a damaged file, nothing is known."""
    if entry.code in systems.LOST_IN_KOHA or entry.code == NOT_UTF8.code:
        return "lost"
    return (
        "loads" if entry.code.startswith(("marc21.", "load.")) or entry.code == REPEATED_NUMBER.code else None
    )


def _is_repeated(seen: Connection, table: str, value: str) -> bool:
    return not seen.execute(f"INSERT OR IGNORE INTO {table} VALUES (?)", [value]).rowcount


def _check_shard(checks: Checks, shard: Shard, workspace: Workspace) -> dict[str, Any]:
    converter = Converter(checks.profile, Conventions(language=checks.profile.language), date.today())
    tally, records, accounts = _Tally(checks.language), [], []
    with shard.stamps.unchanged():
        for piece in shard.pieces:
            ledger = Ledger()
            for reading in read_piece(piece, workspace, ledger):
                key = record_key(piece.source.name, reading.offset)
                control = reading.record.first("001") if reading.record else None
                number = control.data.strip() if control else None
                judged = list(_judged(reading, converter, checks.system))
                for finding, is_fault in judged:
                    tally.count(key, number, finding, is_fault)
                barcodes = (
                    koha_items.barcodes(reading.record) if reading.record and checks.system == "koha" else []
                )
                records.append((key, number, any(is_fault for _, is_fault in judged), barcodes))
                workspace.check_owner_at_times()
            accounts.append(Account.of(piece.source, ledger))
    return {"counted": list(map(asdict, tally.counted.values())), "records": records, "accounts": accounts}


def _judged(reading: Reading, converter: Converter, system: str | None) -> Iterator[tuple[Finding, bool]]:
    """Each finding, and whether it is an error. What our reader mends, a library system's may not."""
    for finding in reading.findings:
        yield finding, finding.kind.severity != "info" or system is not None
    if reading.record is None:
        return
    if system and reading.encoding not in ("ascii", "utf-8"):
        yield NOT_UTF8.at(None, reading.encoding), True
    for finding in validate_for(reading.record, system=system, copies=converter.profile.copies):
        yield finding, is_error(finding)
    for finding in (*converter.check(reading.record), *converter.unapplied(reading.record)):
        yield finding, finding.kind.severity != "info"
