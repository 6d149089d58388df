"""From the readings of one source to what is written for each: converted, corrected and encoded."""

from collections.abc import Iterator, Sequence
from itertools import repeat

from ...audit.tables import record_key
from ...audit.writing.part import Outcome
from ...formats.iso2709.bulk import encode_usual
from ...formats.messages.findings import declare
from ...formats.source import Reading
from ...formats.writing import OUTPUT_FORMS, TooLong
from ...mappings.corrections.corrector import Corrections, Corrector
from ...mappings.engine.converter import Conversion, Converter

OVERSIZE = declare(
    "output.oversize",
    "review",
    en="Too long for ISO 2709, so written whole as MARCXML beside its part",
    es="El registro es demasiado largo para ISO 2709; se escribió completo en un archivo MARCXML aparte",
    do_en="Load the .oversize.xml file as MARCXML, or migrate with --to xml.",
    do_es="Cargue el archivo .oversize.xml como MARCXML, o migre con --to xml.",
)


class OutcomeMaker:
    def __init__(self, source: str, converter: Converter, corrections: Corrections, output_form: str) -> None:
        self._source, self._converter, self._corrections = source, converter, corrections
        self._form = output_form
        self.corrections_used: set[int] = set()

    def outcomes(self, readings: Sequence[Reading]) -> list[Outcome]:
        converted, outcomes = self._converted(readings), []
        for reading in readings:
            conversion, output = next(converted) if reading.record else (_unreadable(reading), b"")
            corrector = self._corrector(reading) if self._corrections else None
            if corrector and reading.record:
                conversion, output = self._converter.convert(reading.record, reading.findings, corrector), b""
            outcomes.append(self._outcome(conversion, output, corrector))
        return outcomes

    def _converted(self, readings: Sequence[Reading]) -> Iterator[tuple[Conversion, bytes]]:
        """Of each that is a record; with its output, where all could be encoded together."""
        records = [reading.record for reading in readings if reading.record]
        noticed = [reading.findings for reading in readings if reading.record]
        conversions, packed = self._converter.convert_all(records, noticed)
        outputs = encode_usual(packed) if packed and self._form == "marc" else None
        return zip(conversions, outputs or repeat(b""), strict=False)

    def _corrector(self, reading: Reading) -> Corrector | None:
        key = record_key(self._source, reading.offset)
        return self._corrections.corrector(key, reading, self.corrections_used)

    def _outcome(self, conversion: Conversion, output: bytes, corrector: Corrector | None) -> Outcome:
        record, findings, oversize = conversion.record, conversion.findings, False
        try:
            output = (output or OUTPUT_FORMS[self._form].encode(record)) if record else b""
        except TooLong:
            assert record
            output, oversize = OUTPUT_FORMS["xml"].encode(record), True
            findings.append(OVERSIZE.at())
        if corrector:
            findings = corrector.settle(findings)
        return Outcome(
            record,
            conversion.changes,
            findings,
            conversion.language,
            conversion.period,
            output,
            oversize,
            conversion.copies,
        )


def _unreadable(reading: Reading) -> Conversion:
    return Conversion(None, [], [*reading.findings], None)
