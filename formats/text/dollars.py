"""Telling a dollar or peso sign from a subfield mark, where a script or a person wrote both as $."""

import re

from ..messages.findings import Finding
from ..parsing.spans import excerpt
from ..record import SUBFIELD
from .notices import BARE_DOLLAR, DOLLAR_AMOUNT

# No code follows; or the sign is part of U$S.
_SIGN = re.compile(r"\$(?:(?=[\s,;:)\]/$]|\.(?![a-z])|\Z)|(?<=U\$)(?=[Ss]\.? ?\d))")
# After a blank, a bracket, a currency's letters or a subfield's code. A $8 may well hold 1.2.
_OPENING = r"\$(?:(?<=[ (\[A-Z]\$)(?<![A-Z]{3}\$)|(?<=\$[a-z]\$))(?!8\d\.\d(?!\d))"
_IN_CURRENCY = (
    r"(?:(?<=[ (]US\$)|(?<=\bBs\$)|(?<=\b(?:Mex|Col|Arg|Can)\$))(?=\d)|(?=\d+ ?(?i:pesos|d[oó]ll?ar|m\.n\.))"
)
_PLAIN = (
    rf"\$(?:(?=[1-79][.,]\d\d)|{_IN_CURRENCY})"
    rf"|{_OPENING}(?=(?:\d{{1,3}}(?:[.,]\d{{3}})+|\d+[.,]\d\d)(?![\w\\]))"
)
_AMOUNT = re.compile(_PLAIN)
_AMOUNT_IN_PROSE = re.compile(rf"{_PLAIN}|{_OPENING}(?=\d+(?:[.,]\d+)*+(?![\w\\]|-\d))")
# Where a subfield with a digit for a code holds no bare number.
_PROSE = re.compile(r"5..|02[04]|037|24[56]|350|365")
_SUSPECT = re.compile(r"\$(?![a-rt-z])")


def with_dollars_told(tag: str, text: str, findings: list[Finding]) -> str:
    """The text of a field, from its first subfield on, with SUBFIELD for each $ that is a mark."""
    if not _SUSPECT.search(text) or "{dollar}" in text:
        return text.replace("$", SUBFIELD)
    spaced = text[2:3] == " " and tag != "010"  # as in `$a Nota $5 DLC`
    amount = _AMOUNT_IN_PROSE if _PROSE.fullmatch(tag) and not spaced else _AMOUNT
    marked = list(text.replace("$", SUBFIELD))
    for pattern, kind in ((_SIGN, BARE_DOLLAR), (amount, DOLLAR_AMOUNT)):
        if places := [match.start() for match in pattern.finditer(text, 1)]:
            findings.append(kind.at(excerpt(tag), excerpt(text[max(0, places[0] - 15) :], 40)))
        for at in places:
            marked[at] = "$"
    return "".join(marked)
