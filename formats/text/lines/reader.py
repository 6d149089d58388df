"""One reader for every form in layouts.toml."""

import re
from collections.abc import Iterator
from typing import Any

from ...isis.fields import assemble_isis
from ...messages.findings import DECLARED, Finding
from ...parsing.assembly import BLANK_LEADER, assemble_pairs
from ...parsing.notices import TEXT_WITHOUT_CODE, UNREADABLE
from ...parsing.spans import Parsed, Span, excerpt, rejected
from ...record import LEADER_TAG, SUBFIELD, Record, is_control
from ...source import Layout
from ...streams.window import Window
from ...toml_tables import read_table
from ..decoding import decode
from ..dollars import with_dollars_told
from ..notices import LINE_JOINED
from .framing import NO_TAG, Starts, by_tags, frame_lines, lines_of, without_added_blanks

_NUMBER = re.compile(rb"\d{9,19}(?=\W)")
_NEVER = "(?!)"
# A tag, its indicators, and the text of its line and of those that go on with it.
_Line = tuple[str, str, list[str]]


class LineForm:
    def __init__(self, row: dict[str, Any]) -> None:
        self._row = row
        self.signature = re.compile(row["signature"].encode())
        self._fields = [re.compile(pattern, re.DOTALL) for pattern in row["fields"]]
        self._first_fields = [
            re.compile(x, re.DOTALL) for x in row.get("first_edition_fields", row["fields"])
        ]
        self._delimiters = [re.compile(pattern) for pattern in row.get("delimiters", ())]
        self._blanks = str.maketrans(dict.fromkeys(row.get("blanks", ""), " "))
        self._skipped = re.compile(row.get("skipped", _NEVER))
        self._heading = re.compile(row.get("heading", _NEVER).encode())
        self._by_tags = row["cut"] == "tags"

    def frame(self, window: Window) -> Iterator[Span]:
        for span in frame_lines(window, self._starts()):
            is_heading = self._heading.match(span.data) and not self.signature.search(span.data)
            yield Span("framing", span.data) if is_heading else span

    def _starts(self) -> Starts:
        if self._by_tags:
            return by_tags(self._tag_of)
        if self._row["cut"] == "number":
            return _has_another_number
        opener = re.compile(self._row["opener"].encode())
        reopener = re.compile(self._row.get("reopener", _NEVER).encode())
        return lambda lines, line, _: bool(opener.match(line) or (len(lines) > 1 and reopener.match(line)))

    def _tag_of(self, line: bytes) -> bytes:
        text = line[:80].decode(errors="replace").replace("\xa0", " ").replace("\t", " ")
        if not (match := _first_match(self._fields, text)):
            return NO_TAG
        return b"LDR" if match["tag"] in self._row["leader"] and "$" not in text else match["tag"].encode()

    def parse(self, raw: bytes, layout: Layout) -> Parsed:
        decoded = decode(raw, layout)
        findings = list(decoded.findings)
        lines = self._lines(decoded.text, layout, findings)
        if self._row.get("isis"):
            record = assemble_isis([(int(tag), " ".join(text)) for tag, _, text in lines], findings)
        else:
            record = self._record(lines, layout, findings)
        if record is None:
            return rejected(UNREADABLE, excerpt(decoded.text, 60))
        return Parsed(record, decoded.encoding, tuple(findings))

    def _lines(self, text: str, layout: Layout, findings: list[Finding]) -> list[_Line]:
        patterns = self._fields if layout.edition > 1 else self._first_fields
        lines: list[_Line] = []
        columns = self._row.get("columns", 0)
        for line in lines_of(text, columns, layout.edition):
            if "\t" in line and layout.edition > 1:
                line = line[:columns].replace("\t", " ") + line[columns:]
            if "ending" in self._row:
                line = re.sub(self._row["ending"], "", line)
            if self._skipped.fullmatch(line):
                continue
            if match := _first_match(patterns, line):
                lines.append(
                    (match["tag"], (match.groupdict().get("ind") or "").ljust(2), [match["text"] or ""])
                )
            elif not lines:
                break
            else:
                if not (line[0] == " " and any(mark.match(line.strip()) for mark in self._delimiters[1:])):
                    findings.append(LINE_JOINED.at(excerpt(lines[-1][0]), excerpt(line)))
                lines[-1][2].append(line.strip())
        if layout.edition > 1:
            for tag, _, pieces in lines:
                name = LEADER_TAG if tag in self._row.get("leader", ()) else tag
                pieces[:] = [without_added_blanks(name, piece) for piece in pieces]
        return lines

    def _record(self, lines: list[_Line], layout: Layout, findings: list[Finding]) -> Record | None:
        delimiter = self._delimiter(
            [text[0] for tag, _, text in lines if tag.isdigit() and not is_control(tag)]
        )
        leader, fields = "", []
        for tag, indicators, pieces in lines:
            text = " ".join(pieces)
            if tag in self._row.get("system", ()):
                findings.append(DECLARED[self._row["system"][tag]].at(tag, excerpt(text)))
            elif tag in self._row["leader"] and not leader and not (self._by_tags and delimiter.search(text)):
                leader = self._leader(text.translate(self._blanks))
            elif is_control(tag):
                fields.append((tag, text if self._by_tags and tag < "005" else text.translate(self._blanks)))
            elif self._by_tags:
                fields.append(
                    (tag, indicators.translate(self._blanks) + _subfields(tag, text, delimiter, findings))
                )
            else:
                fields.append((tag, indicators + delimiter.sub("\x1f\\1", text)))
        return assemble_pairs(leader, fields, findings) if fields else None

    def _delimiter(self, texts: list[str]) -> re.Pattern[str]:
        for delimiter in self._delimiters:
            if 2 * sum(bool(delimiter.match(text)) for text in texts) > len(texts):
                return delimiter
        return max(self._delimiters, key=lambda delimiter: sum(len(delimiter.findall(x)) for x in texts))

    def _leader(self, text: str) -> str:
        for short in self._row.get("short_leaders", ()):
            if re.fullmatch(short["pattern"], text.rstrip()):
                codes = dict(zip(short["places"], text, strict=False))
                return "".join([codes.get(place, blank) for place, blank in enumerate(BLANK_LEADER)])
        return text


def _first_match(patterns: list[re.Pattern[str]], line: str) -> re.Match[str] | None:
    for pattern in patterns:
        if match := pattern.fullmatch(line):
            return match
    return None


def _has_another_number(lines: list[bytes], line: bytes, _after_blank: bool) -> bool:
    number = _NUMBER.match(line)
    return number is not None and not lines[0].startswith(number[0])


def _subfields(tag: str, text: str, delimiter: re.Pattern[str], findings: list[Finding]) -> str:
    """Catalogues show a field without the code of a first $a."""
    if delimiter.pattern.startswith(r"\$"):
        text = with_dollars_told(tag, text, findings)
    else:
        text = delimiter.sub("\x1f\\1", text)
    if text and not text.startswith(SUBFIELD):
        findings.append(TEXT_WITHOUT_CODE.at(excerpt(tag), excerpt(text.partition(SUBFIELD)[0])))
        return f"\x1fa{text}"
    return text


LINE_FORMS = {name: LineForm(row) for name, row in read_table(__package__, "layouts").items()}
