"""MarcEdit's text form (.mrk): `=245  10$aTítulo`, a field to a line."""

import re
import unicodedata
from collections.abc import Iterator

from ..charsets.accents import STRAY_ACCENT
from ..charsets.marks import MARK
from ..messages.findings import Finding
from ..parsing.assembly import FOREIGN_TAG, assemble_pairs
from ..parsing.notices import BAD_TAG as BAD_FIELD_TAG
from ..parsing.notices import UNREADABLE
from ..parsing.spans import Parsed, Span, excerpt, rejected
from ..record import LEADER_TAG, SUBFIELD, Field, is_control
from ..source import Layout
from ..streams.window import Window
from .decoding import decode
from .dollars import with_dollars_told
from .lines.framing import BAD_TAG, NO_TAG, by_tags, frame_lines, lines_of, without_added_blanks
from .mnemonics import resolve
from .notices import LINE_JOINED, UNKNOWN_NAME

SIGNATURE = re.compile(rb"(?:\A|[\r\n])[ \t]*=(?:LDR|\d{3})  ?\S")
_LEADER_TAGS = (LEADER_TAG, "000")
_LIKE_LEADER = rb"(?=[ \t]+(?:..\$a|\$a)?(?:[^A-Za-z$]{3,5}[A-Za-z]{2}|[^$]{5,10}22|[^$]{16,20}45))"
_TAG = re.compile(rb"=(?:(LDR|000%b)|(\d{3}|[A-Z]{3}(?=  ..\$)))?" % _LIKE_LEADER)
_BEFORE_LEADER = re.compile(r"[\r\n][ \t\r\n]*+(?==LDR|=000)")
_LINE = re.compile(r"[ \t]*=([^\s$\\]{0,8})(?:  |[ \t]|(?=[$\\])|$)(.*)", re.DOTALL)
_TYPED = re.compile(r"=?([0-9A-Za-z]{3})(?:  | |$)(.*)")
_CONTROL = re.compile("[\x00-\x1f\x7f]")


def frame(window: Window) -> Iterator[Span]:
    return frame_lines(window, by_tags(_tag_of))


def _tag_of(line: bytes) -> bytes:
    """A 000 is the leader only if it looks like one."""
    match = _TAG.match(line)
    return NO_TAG if not match else b"LDR" if match[1] else match[2] or BAD_TAG


def first_edition_cuts(behind: bytes, raw: bytes, layout: Layout) -> list[bytes]:
    """The first edition opened a record at every LDR and 000. These are the pieces that it made of this one.

    `behind` is the record before, with what lies between.
    """
    codec = layout.encoding if layout.is_wide else "latin-1"
    own = _BEFORE_LEADER.split(raw.decode(codec, "replace"))
    if len(own) == 1:
        return []
    _, *closing = _BEFORE_LEADER.split(behind.decode(codec, "replace"))
    pieces = [*own, *(leader + own[0] for leader in closing[-1:])]
    return [piece.rstrip("\r\n").encode(codec) for piece in pieces if len(piece.splitlines()) > 1]


def parse(raw: bytes, layout: Layout) -> Parsed:
    decoded = decode(raw, layout)
    text, findings = decoded.text, list(decoded.findings)
    lines: list[tuple[str, list[str]]] = []
    for line in lines_of(text, len("=245  10"), layout.edition):
        if match := _LINE.fullmatch(line):
            lines.append((match[1], [match[2]]))
        elif lines:
            findings.append(LINE_JOINED.at(excerpt(lines[-1][0]), excerpt(line)))
            lines[-1][1].append(line.strip())
        else:
            break
    leader, fields = "", []
    for tag, pieces in lines:
        line, unknown = " ".join(pieces), list[str]()
        is_leader = tag in _LEADER_TAGS
        if layout.edition > 1:
            is_leader = is_leader and _tag_of(f"={tag}  {line[:30]}".encode(errors="replace")) == b"LDR"
            line = _as_meant(LEADER_TAG if is_leader else tag, pieces, findings)
        content = _content(LEADER_TAG if is_leader else tag, line, unknown)
        if unknown:
            findings.append(UNKNOWN_NAME.at(excerpt(tag), excerpt(" ".join(unknown))))
        if is_leader and not leader:
            leader = content
        elif tag == "000" and not is_leader:
            findings.append(BAD_FIELD_TAG.at(FOREIGN_TAG, tag))
            fields.append((FOREIGN_TAG, f"2 \x1fa{tag}\x1fb{content}"))
        else:
            fields.append((tag, content))
    if not any(tag.isdigit() for tag, _ in fields):
        return rejected(UNREADABLE, excerpt(text, 60))
    record = assemble_pairs(leader, fields, findings)
    return Parsed(record, decoded.encoding, tuple(findings))


def _as_meant(tag: str, pieces: list[str], findings: list[Finding]) -> str:
    """The line as MarcEdit itself would have written it: no blanks added, and a name for each dollar sign."""
    line = " ".join([without_added_blanks(tag, piece) for piece in pieces])
    if is_control(tag) or (start := line.find("$")) < 0:
        return line
    start = min(start, 2)
    told = with_dollars_told(tag, line[start:], findings)
    return line[:start] + told.replace("$", "{dollar}").replace(SUBFIELD, "$")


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
