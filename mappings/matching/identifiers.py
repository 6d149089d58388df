"""The numbers that name an edition outside one library. Cancelled and invalid ones ($z) do not count."""

import re

from ...formats.record import ByTag
from .words import Words

_ISBN = re.compile(r"(?:ISBN(?:1[03]:)?\W*)?(97[89])?(\d{9})[\dX](?!\d)")
_OCLC = re.compile(r"\(OCoLC\)\D*0*(\d+)", re.IGNORECASE)
_SCHEMES = {"010": "lccn", "022": "issn", "024": "code"}
_MOST, _LEAST_DIGITS = 12, 6


def isbn_of(text: str) -> str:
    """Less the check digit, so that the forms of 10 and of 13 digits are one."""
    found = _ISBN.match(text.upper().replace("-", "").strip())
    return (found[1] or "978") + found[2] if found else ""


def identifiers_of(fields: ByTag, is_serial: bool) -> Words:
    found = {f"isbn {isbn}" for field in fields.get("020", ()) if (isbn := isbn_of(field.get("a")))}
    numbers = [field.get("a") for field in fields.get("035", ())]
    if "001" in fields and "003" in fields:
        numbers.append(f"({fields['003'][0].data}){fields['001'][0].data}")
    found |= {f"oclc {match[1]}" for number in numbers if (match := _OCLC.match(number))}
    for tag, scheme in _SCHEMES.items():
        for field in fields.get(tag, ()) if is_serial or scheme != "issn" else ():  # a book's is its series'
            if len(number := re.sub(r"\W", "", field.get("a").partition("/")[0]).lower()) >= _LEAST_DIGITS:
                found.add(f"{scheme} {number}")
    return tuple(sorted(found))[:_MOST]


def compare_identifiers(ones: Words, others: Words) -> str | None:
    if not set(ones).isdisjoint(others):
        return "same"
    # One edition often has several OCLC numbers.
    schemes = {each[:4] for each in ones} & {each[:4] for each in others} & {"isbn", "issn"}
    return "differs" if schemes else None
