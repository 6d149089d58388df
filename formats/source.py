"""What the readers share with their callers: a source, how it is laid out, and what reading yields."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import BinaryIO, NamedTuple

from msgspec import Struct

from .messages.findings import Finding, Text
from .parsing.notices import REFUSED
from .record import Record
from .streams.limits import MAX_SOURCE_FINDINGS

# Opens a path for seekable binary reading. The caller chooses the file system.
Opener = Callable[[str], BinaryIO]

STANDARD_SEPARATORS = "1d1e1f"
# Rises when a parser comes to read the same bytes otherwise. A run is verified by the edition that made it.
EDITION = 2

# The values that each layer of a source can take.
FORMS = (
    "iso2709",
    "isis",
    "marcxml",
    "oai-marc",
    "mrk",
    "json",
    "aleph",
    "isis-id",
    "line",
    "microlif",
    "symphony",
)
CONTAINERS = ("none", "simh", "e11", "tpc", "aws", "het")
LABELS = ("none", "ansi", "ibm")
BLOCKINGS = ("none", "lc-1977", "lc-pre-1977", "ansi-d", "ansi-s", "fixed", "vb", "vbs", "rdw", "undefined")

# Other names by which people know a value.
SYNONYMS: dict[str, dict[str, str]] = {
    "form": {"marc": "iso2709", "mrc": "iso2709", "xml": "marcxml"},
    "container": {"flat": "none"},
    "labels": {},
    "blocking": {
        "f": "fixed",
        "fb": "fixed",
        "v": "vb",
        "vs": "vbs",
        "u": "undefined",
        "d": "ansi-d",
        "s": "ansi-s",
    },
}


class InputFile(NamedTuple):
    path: str
    name: str  # short, and unique among a run's inputs
    size: int
    archive: str | None = None  # of one of several members of an archive: the archive's name


@dataclass(frozen=True)
class Overrides:
    """The user's word on each layer. None leaves it to the survey."""

    form: str | None = None
    container: str | None = None
    labels: str | None = None
    blocking: str | None = None
    encoding: str | None = None
    byte_table: str | None = None  # the text of the user's table, so that it travels with the run


@dataclass(frozen=True)
class Layout:
    """The decision on each layer. Run folders store it as JSON: strings and numbers only."""

    compression: str = "none"
    container: str = "none"
    labels: str = "none"
    blocking: str = "none"
    form: str = "unknown"
    encoding: str = "ascii"
    encoding_forced: bool = False
    byte_table: str | None = None
    blocking_forced: bool = False  # if not, each file on a tape has its blocking told from its own blocks
    # Record terminator, field terminator and subfield mark, in hexadecimal; of EBCDIC, as seen in Latin-1.
    separators: str = STANDARD_SEPARATORS
    isis_shape: str = "none"  # how a master file lays out its records
    edition: int = 1  # of the parsers. The first takes every $ and every blank as it stands

    @property
    def on_tape(self) -> bool:
        return not self.container == self.labels == self.blocking == "none"

    @property
    def is_wide(self) -> bool:
        return self.encoding.startswith(("utf-16", "utf-32"))


class Member(NamedTuple):
    """Where a file lies in an archive, so that it is reached without reading the archive's directory."""

    archive: str  # zip or tar
    offset: int  # in a zip, of its header; in a tar, of its data, once the tar is decompressed
    size: int
    packed_size: int
    method: int = 0
    flags: int = 0
    crc: int = 0  # in a zip, of the member; in a compressed tar, of the whole tar
    compressions: tuple[str, ...] = ()  # of a tar as a whole, from the outside in


class Listing(NamedTuple):
    members: list[tuple[str, Member]]  # with their names
    damage: str | None = None  # why the archive could not be listed to its end


class Route(NamedTuple):
    """How to reach the bytes of a source, or of one of its reels."""

    file: InputFile
    member: Member | None = None
    compressions: tuple[str, ...] = ()  # from the outside in
    container: str = "none"


@dataclass(frozen=True)
class Source:
    """One stream of records: a file, a member of an archive, or a tape with all its reels."""

    name: str  # unique in a run; record keys begin with it
    routes: tuple[Route, ...]  # one for each reel
    layout: Layout
    evidence: dict[str, Text]  # by name of Layout attribute: why it was so decided
    label_text: tuple[str, ...] = ()  # the tape labels, a line each
    findings: tuple[Finding, ...] = ()
    refusal: Text | None = None  # what the file is and the way out, when it is not ours
    splittable: bool = False  # byte ranges of its one file can be read apart
    xrf: Route | None = None  # of a CDS/ISIS master file, whether or not the user named it
    passed_over: tuple[InputFile, ...] = ()  # a base's other files, which are not read

    @property
    def files(self) -> list[InputFile]:
        return [route.file for route in (*self.routes, self.xrf) if route]

    @property
    def size(self) -> int:
        return sum(file.size for file in self.files)

    def survey_findings(self) -> list[Finding]:
        """Its findings, and its refusal as one."""
        return [*self.findings, *([REFUSED.at(None, self.refusal.en)] if self.refusal else [])]


class Frame(Struct, frozen=True, gc=False, array_like=True):
    """The bytes of one record, or of a stretch that is none, before parsing. Plain values, fit to be spooled."""

    offset: int
    raw: bytes
    noticed: tuple[tuple[str, str | None], ...] = ()  # by framing: the code and value of each finding
    aliases: tuple[str, ...] = ()  # see Reading


class Reading(Struct, frozen=True, gc=False):
    """One record, or a stretch of bytes that could not be read as one."""

    offset: int  # unique in its source, and rising
    raw: bytes  # as read, after unblocking and unwrapping; never empty
    record: Record | None  # None comes with a finding of severity `error`
    encoding: str
    findings: tuple[Finding, ...]
    # Its fingerprints in review sheets, where the first edition cut it otherwise.
    aliases: tuple[str, ...] = ()


@dataclass
class Ledger:
    """Where the bytes of one read went. Each figure is counted, none derived from the others.

    total == in_records + padding + framing, all after decompression.
    """

    total: int = 0
    in_records: int = 0  # the `raw` of every Reading
    padding: int = 0  # line ends and filler between records
    framing: int = 0  # container words, labels, control words, wrapping, markup around records
    findings: list[Finding] = field(default_factory=list)  # about the source as a whole

    def note(self, finding: Finding) -> None:
        """Add a finding. Past a limit only new kinds are added, so that a ruined tape cannot fill the memory."""
        if len(self.findings) < MAX_SOURCE_FINDINGS or all(x.kind != finding.kind for x in self.findings):
            self.findings.append(finding)
