"""Records written inline, in MarcEdit's notation."""

from dataclasses import dataclass
from datetime import date

from marcal.formats.record import Record
from marcal.formats.text.notation import from_line, to_lines
from marcal.mappings.engine.converter import Conversion, Converter
from marcal.mappings.profiles.profile import Profile
from marcal.mappings.survey.conventions import Conventions

RUN_DATE = date(2026, 1, 15)
USUAL_LINES = (
    r"=LDR  00000nam\a2200000\a\4500",
    "=001  T1",
    r"=008  771205s1977\\\\mx\\\\\\\\\\\\000\0\spa\d",
    "=245  00$aObra de prueba.",
)


def record(*lines, without=()):
    """A record of these lines, plus the usual line of each tag that they lack and `without` allows."""
    given = {line[1:4] for line in lines} | set(without)
    fields = [from_line(line) for line in (*(x for x in USUAL_LINES if x[1:4] not in given), *lines)]
    leader = next(field.data for field in fields if field.tag == "LDR")
    return Record(leader, tuple(sorted((f for f in fields if f.tag != "LDR"), key=lambda f: f.tag)))


@dataclass
class Converted:
    conversion: Conversion

    def lines(self, *tags):
        """The lines of the result whose tags begin with one of these; all of them if none is given."""
        return [line for line in to_lines(self.conversion.record) if line[1:].startswith(tags or "")]

    @property
    def codes(self):
        return [finding.kind.code for finding in self.conversion.findings]

    @property
    def status(self):
        severities = {finding.kind.severity for finding in self.conversion.findings}
        return "rejected" if "error" in severities else "review" if "review" in severities else "converted"


def convert(*lines, without=(), profile=None, **conventions):
    """Convert an inline record, and hold that a second pass changes nothing."""
    profile = profile or Profile()
    first = Converter(profile, Conventions(**conventions), RUN_DATE).convert(record(*lines, without=without))
    if first.record:
        language = Conventions(language=conventions.get("language", "spa"))
        assert Converter(profile, language, RUN_DATE).convert(first.record).changes == []
    return Converted(first)
