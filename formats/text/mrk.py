"""MarcEdit's text form (.mrk): `=245  10$aTítulo`, a field to a line."""

import re
import unicodedata
from collections.abc import Iterator

from ..charsets.accents import STRAY_ACCENT
from ..charsets.marks import MARK
from ..parsing.assembly import assemble_pairs
from ..parsing.notices import UNREADABLE
from ..parsing.spans import Parsed, Span, excerpt, rejected
from ..record import LEADER_TAG, SUBFIELD, Field, is_control
from ..source import Layout
from ..streams.window import Window
from .lines import decode, frame_lines, lines_of
from .mnemonics import resolve
from .notices import LINE_JOINED, UNKNOWN_NAME

SIGNATURE = re.compile(rb"(?:\A|[\r\n])[ \t]*=(?:LDR|\d{3})  ?\S")
_LEADER_TAGS = (LEADER_TAG, "000")
_LEADER_LINES = (b"=LDR", b"=000")
_LINE = re.compile(r"[ \t]*=([^\s$\\]{0,8})(?:  |[ \t]|(?=[$\\])|$)(.*)", re.DOTALL)
_TYPED = re.compile(r"=?([0-9A-Za-z]{3})(?:  | |$)(.*)")
_CONTROL = re.compile("[\x00-\x1f\x7f]")


def frame(window: Window) -> Iterator[Span]:
    return frame_lines(window, _starts_record)


def _starts_record(lines: list[bytes], line: bytes, after_blank: bool) -> bool:
    """A leader starts a record. So does a blank line, unless the fields after it carry on from those before."""
    if not lines[0].startswith(b"="):
        return line.startswith(b"=")
    if line.startswith(_LEADER_LINES):
        return after_blank or len(lines) > 3 or any(x.startswith(_LEADER_LINES) for x in lines)
    if not after_blank or lines[-1].startswith(_LEADER_LINES):
        return False
    tag = line[:4]
    if not (tag.startswith(b"=") and tag[1:].isdigit()):
        return not re.match(rb"=[A-Z]{3}  ..\$", line)  # a local field, rather than junk or a damaged leader
    return tag <= b"=245" and (tag < lines[-1][:4] or tag == lines[-1][:4] == b"=245")


def parse(raw: bytes, layout: Layout) -> Parsed:
    decoded = decode(raw, layout)
    text, findings = decoded.text, list(decoded.findings)
    lines: list[tuple[str, list[str]]] = []
    for line in lines_of(text, len("=245  10")):
        if match := _LINE.fullmatch(line):
            lines.append((match[1], [match[2]]))
        elif lines:
            findings.append(LINE_JOINED.at(excerpt(lines[-1][0]), excerpt(line)))
            lines[-1][1].append(line.strip())
        else:
            break
    leader, fields = "", []
    for tag, pieces in lines:
        unknown: list[str] = []
        content = _content(LEADER_TAG if tag in _LEADER_TAGS else tag, " ".join(pieces), unknown)
        if unknown:
            findings.append(UNKNOWN_NAME.at(excerpt(tag), excerpt(" ".join(unknown))))
        if tag in _LEADER_TAGS and not leader:
            leader = content
        else:
            fields.append((tag, content))
    if not any(tag.isdigit() for tag, _ in fields):
        return rejected(UNREADABLE, excerpt(text, 60))
    record = assemble_pairs(leader, fields, findings)
    return Parsed(record, decoded.encoding, tuple(findings))


def _content(tag: str, text: str, unknown: list[str]) -> str:
    coded = len(text) if is_control(tag) else 2
    text = text[:coded].replace("\\", " ") + text[coded:]
    if not is_control(tag) or text[2:3] == "$":
        text = text.replace("$", SUBFIELD)
    return resolve(text, unknown) if "{" in text else text


def parse_line(line: str) -> Field:
    """One field as a person typed it. Raises ValueError, with the cause, and repairs nothing."""
    line = line.strip("\r\n").lstrip().replace("\xa0", " ", line[:8].count("\xa0"))
    match = _TYPED.fullmatch(line)
    if _CONTROL.search(line):
        raise ValueError("the field has a line break or a control character; write it on one line")
    if not match:
        raise ValueError(
            "a field starts with =, a tag of three characters and two blanks, as in =245  10$aTítulo"
        )
    tag, text = match[1], match[2]
    unknown: list[str] = []
    content = _content(tag, text, unknown)
    if unknown or MARK.search(content) or _CONTROL.search(content.replace(SUBFIELD, "")):
        name = unknown[0] if unknown else "a name in braces"
        raise ValueError(f"{name} is not a known character; write a brace as {{lcub}} or {{rcub}}")
    if STRAY_ACCENT.search(content):
        raise ValueError("an accent has no letter to stand on")
    content = unicodedata.normalize("NFC", content)
    return _typed_control(tag, content) if is_control(tag) else _typed_data(tag, content)


def _typed_control(tag: str, content: str) -> Field:
    if not content or SUBFIELD in content:
        raise ValueError(f"{tag} takes plain text, with no indicators or subfields")
    if tag == LEADER_TAG and not (len(content) == 24 and content.isascii()):
        raise ValueError(
            f"a leader has 24 ASCII characters, and this one has {len(content)}; write a blank as \\"
        )
    return Field(tag, "", content)


def _typed_data(tag: str, content: str) -> Field:
    if not re.match("[0-9a-z ]{2}\x1f", content):
        raise ValueError(
            f"{tag} needs two indicators (a blank is \\) and then a subfield, as in ={tag}  \\\\$a..."
        )
    field = Field(tag, content[:2], content[2:])
    for code, text in field.subfields():
        if not re.fullmatch("[0-9a-z]", code):
            raise ValueError(f"${code} is not a subfield code; write a dollar sign in the text as {{dollar}}")
        if not text.strip():
            raise ValueError(f"${code} is empty; give it text or remove it")
    return field
