"""Proves one record: pymarc reads its output, and undoing its changes gives back its source."""

import io
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import pymarc
from msgspec.structs import astuple

from ...formats.record import LEADER_TAG, SUBFIELD, Field, Record
from ...formats.text.notation import from_line, to_line
from ...formats.writing import OUTPUT_FORMS
from ..outputs import form_of
from ..run import Entry, Run
from ..tables import CopyRow, record_seal
from .copies import is_sealed

_Field = tuple[str, ...]  # as a Field, but quicker to compare and sort


def record_faults(
    run: Run, entry: Entry, source: Record | None, output: bytes, copies: Sequence[CopyRow]
) -> Iterator[str]:
    row, changes, findings = entry
    keys = [change.record_key for change in changes] + [finding.record_key for finding in findings]
    if strangers := [key for key in keys if key != row.record_key]:
        yield f"a row of {strangers[0]} stands among its own: an audit row was removed, added or altered"
        return
    severities = {finding.severity for finding in findings}
    due = "rejected" if "error" in severities else "review" if "review" in severities else "converted"
    if row.status != due:
        yield f"its status is {row.status}, and its findings make it {due}"
    elif row.status != "rejected" and (fault := _replay_fault(run, entry, source, output, copies)):
        yield fault
    elif [change.step for change in changes] != list(range(1, len(changes) + 1)):
        yield "the steps of its changes are out of order"
    elif row.seal != record_seal(row, changes, findings, output):
        yield "its output or one of its audit rows is not as the run wrote it"
    elif not all(map(is_sealed, copies)):
        yield "one of its rows in the copies table is not as the run wrote it"


def _replay_fault(
    run: Run, entry: Entry, source: Record | None, output: bytes, copies: Sequence[CopyRow]
) -> str | None:
    try:
        fields = _fields_by_pymarc(output, form_of(run, entry.row.oversize))
    except Exception as error:  # pymarc's own, and those of the JSON and XML parsers beneath it
        return f"pymarc cannot read its output ({type(error).__name__})"
    if copies and (
        absent := Counter(_of_line(copy.field) for copy in copies if copy.field) - Counter(fields)
    ):
        return f"the copies table has an item that its output lacks: {to_line(Field(*next(iter(absent))))}"
    for change in reversed(entry.changes):
        if change.after is not None:
            try:
                fields.remove(_of_line(change.after))
            except ValueError:
                return f"step {change.step} ({change.rule}) gave a field that the record does not have: {change.after}"
        if change.before is not None:
            fields.append(_of_line(change.before))
    if source is None:
        return "its source bytes cannot be read"
    due = [_leader(source.leader), *map(astuple, source.fields)]
    if sorted(fields) == sorted(due):
        return None
    lost, gained = Counter(due) - Counter(fields), Counter(fields) - Counter(due)
    phrase = "does not give back" if lost else "gives a field that its source lacks:"
    return f"undoing its changes {phrase} {to_line(Field(*next(iter(lost or gained))))}"


def _of_line(line: str) -> _Field:
    field = from_line(line)
    return _leader(field.data) if field.tag == LEADER_TAG else astuple(field)


def _leader(leader: str) -> _Field:
    """Its two lengths are the writer's, and no change."""
    return LEADER_TAG, "", f"00000{leader[5:12]}00000{leader[17:]}"


def _fields_by_pymarc(output: bytes, form: str) -> list[_Field]:
    """Read by other code than wrote it."""
    if form == "mrk":  # its lines are the audit's; pymarc would leave their mnemonics undecoded
        return list(map(_of_line, output.decode().rstrip("\n").split("\n")))
    text: Callable[[Any], str] = str
    if form == "marc" and output[9:10] == b"a":  # pymarc would consult the leader again for each subfield
        record, text = pymarc.Record(output, to_unicode=False), bytes.decode
    else:
        (record,) = _READERS[form](OUTPUT_FORMS[form].header + output + OUTPUT_FORMS[form].footer)
    fields = [_leader(str(record.leader))]
    for field in record.fields:
        if field.control_field:
            fields.append((field.tag, "", text(field.data) if field.data else ""))
            continue
        data = ""
        for code, value in field.subfields:  # quicker than joining
            data += f"{SUBFIELD}{code}{text(value)}"
        fields.append((field.tag, "".join(field.indicators or ()), data))
    return fields


_READERS: dict[str, Callable[[bytes], Iterable[pymarc.Record]]] = {
    "marc": lambda data: [pymarc.Record(data)],
    "xml": lambda data: pymarc.parse_xml_to_array(io.BytesIO(data)),
    "json": lambda data: pymarc.JSONReader(data.decode()),
}
