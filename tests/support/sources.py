"""Sources held in memory, and ISO 2709 written without the package's own writer."""

import io
import tarfile
import unicodedata
import zipfile
from dataclasses import dataclass

from msgspec import msgpack
from msgspec.structs import astuple

from marcal.formats.reading import frame_source, parse_frames, parse_raw, read_source, survey_sources
from marcal.formats.source import Frame, InputFile, Ledger, Overrides, Reading, Source
from marcal.formats.text.notation import from_line, to_lines
from marcal.formats.writing import OUTPUT_FORMS

LEADER = "00000nam  2200000   4500"
FIXED = r"=008  771205s1977\\\\mx\\\\\\\\\\\\000\0\spa\d"


def raw_record(*fields, leader=LEADER):
    """A record of (tag, bytes) pairs."""
    directory = body = b""
    for tag, data in fields:
        directory += b"%s%04d%05d" % (tag.encode(), len(data) + 1, len(body))
        body += data + b"\x1e"
    base = 25 + len(directory)
    head = f"{min(base + len(body) + 1, 99999):05}{leader[5:12]}{base:05}{leader[17:]}".encode()
    return head + directory + b"\x1e" + body + b"\x1d"


def marc8(text):
    accents = {"\u0301": b"\xe2", "\u0300": b"\xe1", "\u0303": b"\xe4", "\u0308": b"\xe8", "\u0327": b"\xf0"}
    letters = []
    for char in unicodedata.normalize("NFD", text):
        if char in accents:
            letters[-1] = accents[char] + letters[-1]
        else:
            letters.append({"¿": b"\xc5", "¡": b"\xc6"}.get(char) or char.encode("ascii"))
    return b"".join(letters)


def iso(*lines, encoding="utf-8"):
    """A record of lines in MarcEdit's notation."""
    if encoding in ("cp037", "cp284", "cp500"):
        import ebcdic  # noqa: F401

        return iso(*lines, encoding="latin-1").decode("latin-1").encode(encoding)
    encode = marc8 if encoding == "marc-8" else lambda text: text.encode(encoding)
    return raw_record(
        *((field.tag, encode(field.indicators + field.data)) for field in map(from_line, lines))
    )


def book(number, words=3):
    """The lines of a model-written record, whose length grows with `words`."""
    return [
        f"=001  MX{number:06}",
        FIXED,
        "=100  1\\$aMuñoz Peña, José",
        f"=245  10$a¿Qué es la lingüística? [tomo {number}]",
        "=500  \\\\$a" + " ".join(["Año", "región", "México", "de"][at % 4] for at in range(words + 1)),
    ]


def books(count, encoding="utf-8"):
    return [iso(*book(number), encoding=encoding) for number in range(count)]


def isis(*lines, encoding="cp1252", width=80, line_end=b"\r\n"):
    """A record as CDS/ISIS exports it."""
    raw = iso(*lines, encoding=encoding).translate(bytes.maketrans(b"\x1d\x1e\x1f", b"##^"))
    raw = raw[:5] + b"0000000" + raw[12:17] + b"0004500" + raw[24:]
    return b"".join(raw[at : at + width] + line_end for at in range(0, len(raw), width))


def aleph(count):
    """The same records as `books` gives, in Aleph sequential."""
    lines = []
    for number in range(count):
        lines.append(f"{number + 1:09} LDR   L {LEADER.replace(' ', '^')}\n")
        for tag, indicators, data in map(astuple, map(from_line, book(number))):
            text = data.replace("\x1f", "$$") if indicators else data.replace(" ", "^")
            lines.append(f"{number + 1:09} {tag}{indicators:2} L {text}\n")
    return "".join(lines)


def written(result, form):
    """The records of a read, as a whole file in an output form."""
    _, header, separator, footer, encode = OUTPUT_FORMS[form]
    return header + separator.join(encode(reading.record) for reading in result.readings) + footer


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def tarred(members, form=tarfile.PAX_FORMAT):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", format=form) as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


class Files:
    """Files by name. Calling it opens one."""

    def __init__(self, files):
        self.files = {"input": files} if isinstance(files, bytes) else files

    def __call__(self, path):
        if path not in self.files:
            raise FileNotFoundError(path)
        return io.BytesIO(self.files[path])

    def survey(self, **overrides):
        inputs = [InputFile(name, name, len(data)) for name, data in self.files.items()]
        return survey_sources(inputs, self, Overrides(**overrides))


@dataclass
class Result:
    source: Source
    readings: list[Reading]
    ledger: Ledger

    @property
    def layout(self):
        return self.source.layout

    @property
    def lines(self):
        """The fields of each record that was read, without its leader."""
        return [to_lines(reading.record)[1:] for reading in self.readings if reading.record]

    @property
    def rejected(self):
        return [reading.raw for reading in self.readings if not reading.record]

    @property
    def codes(self):
        return [finding.kind.code for reading in self.readings for finding in reading.findings]

    @property
    def source_codes(self):
        return [finding.kind.code for finding in self.ledger.findings]


def read_checked(source, files):
    """Read a source, and hold what is promised of every read."""
    ledger = Ledger()
    readings = list(read_source(source, files, ledger))
    assert ledger.total == ledger.in_records + ledger.padding + ledger.framing
    assert ledger.in_records == sum(len(reading.raw) for reading in readings)
    if all(not (route.compressions or route.container in ("aws", "het")) for route in source.routes):
        assert source.layout.compression != "none" or ledger.total == source.size
    spooled = msgpack.decode(msgpack.encode(list(frame_source(source, files, Ledger()))), type=list[Frame])
    assert [reading for frame in spooled for reading in parse_frames([frame], source.layout)] == readings
    offsets = [reading.offset for reading in readings]
    assert offsets == sorted(set(offsets))
    for reading in readings:
        assert reading.raw
        assert parse_raw(reading.raw, source.layout) == reading.record
        assert (reading.record is None) == any(
            finding.kind.severity == "error" for finding in reading.findings
        )
        if reading.record:
            assert_sound_shape(reading.record)
    return Result(source, readings, ledger)


def assert_sound_shape(record):
    assert len(record.leader) == 24 and record.leader.isascii() and record.fields
    for tag, indicators, data in map(astuple, record.fields):
        assert len(tag) == 3 and tag.isascii() and tag.isalnum()
        assert indicators.isascii() and len(indicators) == (0 if tag.startswith("00") else 2)
        assert not indicators or data[:1] in ("", "\x1f")
        assert unicodedata.is_normalized("NFC", data) and data.encode().count(b"\x1e") == 0


def read(files, **overrides):
    """The one source in these bytes, or in this dict of files by name."""
    files = Files(files)
    [source] = files.survey(**overrides)
    assert source.refusal is None
    return read_checked(source, files)


def refusal(data, **overrides):
    [source] = Files(data).survey(**overrides)
    return source.refusal and source.refusal.en
