"""Puts a finding's value in words, in both languages, and finds the fault in its field. values.toml says how."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from ...formats.messages.findings import Text
from ...formats.messages.phrases import joined
from ...formats.toml_tables import read_table
from ..run import Run
from ..writing.examples import Example
from .markup import say, shortened

Span = tuple[int, int]

_TAG: Span = (1, 4)
_REFUSED = "source.refused"
_LONGEST_VALUE = 300
# What the survey adds to a finding that it makes of a whole source.
_OF_THE_SAMPLE = re.compile(r"(.*?) ?\((\d{1,9})/(\d{1,9})\)", re.DOTALL)
_GAP = re.compile(r"<(\d)>")
# A value has a field's text, and a line has it in MarcEdit's notation.
_AS_WRITTEN = {" ": r"[ \\]", "#": r"[#\\]", "$": r"(?:\$|\{dollar\})"}
# Where an entry has no mark: the value as whole words, or else anywhere.
_USUAL_MARKS = (r"(?:(?<=\$.)|(?<!\w))(<0>)(?!\w)", "(<0>)")


def explained(run: Run, code: str, example: Example) -> tuple[Text | None, list[list[Span]]]:
    """The sentence, unless the marks say it all, and the places to mark in each field."""
    value = example.value or ""
    if code == _REFUSED and example.source:
        return Text(value, run.sources[example.source].refusal_es or value), []
    if example.label:
        return in_words(code, value, example.fields)
    habit = _OF_THE_SAMPLE.fullmatch(value) if example.source else None
    sentences = (
        say("in_field", example.tag) if example.tag else None,
        in_words(code, habit[1] if habit else value, [])[0],
        say("habit", int(habit[2]), int(habit[3])) if habit else None,
    )
    return joined(" ", filter(None, sentences)) if any(sentences) else None, []


def in_words(code: str, value: str, fields: Sequence[str]) -> tuple[Text | None, list[list[Span]]]:
    entry, details, marks = _fitting(code, value, fields)
    is_marked = any(marks)
    if marks and not is_marked:
        marks[0] = [_TAG]
    if "en" in entry:
        return Text._make(_worded(entry, details, language) for language in Text._fields), marks
    shown = shortened(value, _LONGEST_VALUE)
    return (say("found", shown) if value and not is_marked else None), marks


def _fitting(
    code: str, value: str, fields: Sequence[str]
) -> tuple[dict[str, Any], list[str], list[list[Span]]]:
    """Of the entries that fit the value, the first that finds the fault; or else the last."""
    fitting = list(_entries(code, value)) or [({}, [value])]
    for entry, details in fitting:
        for pattern in [entry["mark"]] if "mark" in entry else _USUAL_MARKS:
            if any(marks := [_faults(pattern, details, line) for line in fields]):
                return entry, details, marks
    return entry, details, marks


def _entries(code: str, value: str) -> Iterator[tuple[dict[str, Any], list[str]]]:
    for entry in _table()["values"]:
        is_for_code = code.startswith(tuple(entry["codes"].split()))
        if is_for_code and (match := re.fullmatch(entry.get("value", "(.*)"), value, re.DOTALL)):
            yield entry, list(match.groups(""))


def _faults(pattern: str, details: Sequence[str], line: str) -> list[Span]:
    """With no ^, a pattern is sought after the tag."""

    def detail(gap: re.Match[str]) -> str:
        text = details[int(gap[1])].removesuffix("…")
        return "".join(_AS_WRITTEN.get(char) or re.escape(char) for char in text)

    matches = re.compile(_GAP.sub(detail, pattern)).finditer(line, 0 if pattern.startswith("^") else 6)
    return [match.span(match.lastindex or 0) for match in matches if match[match.lastindex or 0]]


def _worded(entry: dict[str, Any], details: Sequence[str], language: str) -> str:
    shown = [shortened(detail, _LONGEST_VALUE) for detail in details]
    for at in entry.get("words", ()) if language == "es" else ():
        for english, spanish in _table()["spanish"].items():
            shown[at] = re.sub(rf"(?<![\w.-]){english}(?![\w.-])", spanish, shown[at])
    return str(entry[language]).format(*shown)


@cache
def _table() -> dict[str, Any]:
    return read_table(__package__, "values")
