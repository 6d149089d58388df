"""Proves one record: pymarc reads its output, and undoing its changes gives back its source."""

import io
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

import pymarc

from ...formats.record import LEADER_TAG, Field
from ...formats.text.notation import from_line, to_line, to_lines
from ...formats.writing import OUTPUT_FORMS
from ..outputs import form_of
from ..run import Entry, Run
from ..tables import record_seal


def record_faults(run: Run, entry: Entry, output: bytes) -> Iterator[str]:
    row, changes, findings = entry
    keys = [change.record_key for change in changes] + [finding.record_key for finding in findings]
    if strangers := [key for key in keys if key != row.record_key]:
        yield f"a row of {strangers[0]} stands among its own: an audit row was removed, added or altered"
        return
    severities = {finding.severity for finding in findings}
    due = "rejected" if "error" in severities else "review" if "review" in severities else "converted"
    if row.status != due:
        yield f"its status is {row.status}, and its findings make it {due}"
    elif row.status != "rejected" and (fault := _replay_fault(run, entry, output)):
        yield fault
    elif [change.step for change in changes] != list(range(1, len(changes) + 1)):
        yield "the steps of its changes are out of order"
    elif row.seal != record_seal(row, changes, findings, output):
        yield "its output or one of its audit rows is not as the run wrote it"


def _replay_fault(run: Run, entry: Entry, output: bytes) -> str | None:
    try:
        fields = Counter(map(_without_lengths, _lines_by_pymarc(output, form_of(run, entry.row.oversize))))
    except Exception as error:  # pymarc's own, and those of the JSON and XML parsers beneath it
        return f"pymarc cannot read its output ({type(error).__name__})"
    for change in reversed(entry.changes):
        if change.after is not None:
            if not fields[_without_lengths(change.after)]:
                return f"step {change.step} ({change.rule}) gave a field that the record does not have: {change.after}"
            fields[_without_lengths(change.after)] -= 1
        if change.before is not None:
            fields[_without_lengths(change.before)] += 1
    source = run.source_record(entry.row) if entry.row.source in run.layouts and entry.row.raw else None
    if source is None:
        return "its source bytes cannot be read"
    fields.subtract(map(_without_lengths, to_lines(source)))
    for difference, phrase in (
        (-fields, "does not give back"),
        (+fields, "gives a field that its source lacks:"),
    ):
        if difference:
            return f"undoing its changes {phrase} {next(iter(difference))}"
    return None


def _without_lengths(line: str) -> str:
    """The leader's two lengths are the writer's, and no change."""
    if not line.startswith("=LDR"):
        return line
    leader = from_line(line).data
    return to_line(Field(LEADER_TAG, "", f"00000{leader[5:12]}00000{leader[17:]}"))


def _lines_by_pymarc(output: bytes, form: str) -> list[str]:
    """Read by other code than wrote it."""
    if form == "mrk":  # its lines are the audit's; pymarc would leave their mnemonics undecoded
        return output.decode().rstrip("\n").split("\n")
    whole = OUTPUT_FORMS[form].header + output + OUTPUT_FORMS[form].footer
    (record,) = _READERS[form](whole)
    fields = [
        Field(field.tag, "", field.data or "")
        if field.control_field
        else Field.of(field.tag, field.indicator1 + field.indicator2, field.subfields)
        for field in record.fields
    ]
    return [to_line(field) for field in (Field(LEADER_TAG, "", str(record.leader)), *fields)]


_READERS: dict[str, Callable[[bytes], Iterable[pymarc.Record]]] = {
    "marc": lambda data: [pymarc.Record(data)],
    "xml": lambda data: pymarc.parse_xml_to_array(io.BytesIO(data)),
    "json": lambda data: pymarc.JSONReader(data.decode()),
}
