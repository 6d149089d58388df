"""What MARCXML and MARC-in-JSON share: fields given as named parts, any of which may be missing."""

from ...charsets.marks import mark
from ...messages.findings import Finding
from ...parsing.notices import BAD_CODE, INDICATORS_FILLED, STRAY_BYTES
from ...parsing.spans import excerpt
from ...record import SUBFIELD

_MARKED = mark(ord(SUBFIELD))


def control_content(tag: str, text: str) -> str:
    """Some systems give their own tags, such as FMT, as control fields. Those get blank indicators."""
    text = text.replace(SUBFIELD, _MARKED)
    return text if tag.startswith("00") else f"  {text}"


def indicators(tag: str, first: str, second: str, findings: list[Finding]) -> str:
    if len(first) == 1 == len(second):
        return first + second
    lost = len(first.strip()) > 1 or len(second.strip()) > 1
    findings.append(
        (STRAY_BYTES if lost else INDICATORS_FILLED).at(excerpt(tag), excerpt(f"{first}|{second}"))
    )
    return (first.strip()[:1] or " ") + (second.strip()[:1] or " ")


def subfield(tag: str, code: str, text: str, findings: list[Finding]) -> str:
    if len(code) != 1 and (code or text):
        findings.append(BAD_CODE.at(excerpt(tag), excerpt(f"{code!r} {text}", 40)))
        code = code.strip()[:1] or "a"
    return SUBFIELD + (code + text).replace(SUBFIELD, _MARKED)
