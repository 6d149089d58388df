"""From what a library typed to the parts of an item. What cannot be one is kept in the private note."""

import re
from datetime import date
from functools import cache

from ...formats.charsets.plain_text import folded
from ...formats.messages.findings import FindingKind
from ..profiles.profile import STATUSES, Copies, CopyPart
from ..tables import table
from ..validation.koha_items import subfield_fault
from . import notices
from .dates import lacks_day, read_date
from .items import KOHA_CODES, label
from .model import OF_ONE_COPY, Found, Parts
from .numbers import bare_digits, is_error, is_rounded
from .prices import read_price

_WORDS = table("copies")


class Reading:
    """The parts of one copy, and what is to be reported of it."""

    def __init__(self, found: Found, copies: Copies, language: str, today: date) -> None:
        self._copies, self._language, self._today = copies, language, today
        self._is_row = found.row is not None
        self._kept: list[str] = []
        self.noticed: list[tuple[FindingKind, str]] = []
        self._values = {part.name: self._read(part, found.texts[part.name]) for part in copies.parts}
        for name, text in found.doubts:
            self.keep(notices.VALUE_DOUBTFUL, name, text)

    def parts(self) -> Parts:
        note = "; ".join(filter(None, [self._values.get("private-note"), *self._kept]))
        return {name: text for name, text in (self._values | {"private-note": note}).items() if text}

    def keep(self, kind: FindingKind, name: str, text: str) -> None:
        self._kept.append(f"{label(name, self._language)}: {text}")
        self.noticed.append((kind, f"{name} = {text}"))

    def _read(self, part: CopyPart, text: str) -> str:
        name, value = part.name, self._looked_up(part, self._as_meant(part, text))
        if name in ("library", "type"):
            return self._code(part, part.prefix + value if value else "")
        if not value:
            return ""
        if name == "acquired":
            return self._date(part, value)
        if name in STATUSES:
            return self._status(name, value)
        amount = self._price(part, value) if name == "price" else part.prefix + value
        if amount and self._copies.to == "koha" and subfield_fault(KOHA_CODES[name], amount):
            self.keep(notices.UNFIT, name, value)
            return ""
        return amount

    def _as_meant(self, part: CopyPart, text: str) -> str:
        """Less what a spreadsheet did to it, or what stands in for a number that the copy lacks."""
        name, is_number = part.name, part.name in OF_ONE_COPY and not part.table
        if is_error(text) or (is_number and is_rounded(text)):
            self.keep(notices.UNFIT, name, text)
            return ""
        if is_number and folded(text) in _WORDS["no_number"]:
            self.keep(notices.NO_NUMBER, name, text)
            return ""
        if is_number and self._is_row and (digits := bare_digits(text)) != text:
            self.noticed.append((notices.NUMBER_FORMATTED, f"{name} = {text}"))
            return digits
        return text

    def _looked_up(self, part: CopyPart, text: str) -> str:
        if not text or not part.table:
            return text or part.default or ""
        if (value := _by_folded_key(part.table).get(folded(text))) is not None:
            return value
        if part.default is None:
            self.keep(notices.NOT_IN_TABLE, part.name, text)
        else:
            self.noticed.append((notices.DEFAULT_TAKEN, f"{part.name} = {text}"))
        return part.default or ""

    def _code(self, part: CopyPart, text: str) -> str:
        known = self._copies.codes(part.name)
        code = next((code for code in known if folded(code) == folded(text)), text)
        is_unfit = self._copies.to == "koha" and (not code or subfield_fault(KOHA_CODES[part.name], code))
        is_reported = any(value.startswith(f"{part.name} = ") for _, value in self.noticed)
        if (is_unfit or (code and known and code not in known)) and not is_reported:
            self.noticed.append((notices.CODE_UNKNOWN, f"{part.name} = {code}".rstrip(" =")))
        return code

    def _date(self, part: CopyPart, text: str) -> str:
        if day := read_date(text, part.order, self._today):
            return day.isoformat()
        is_swapped = read_date(text, "mdy" if part.order == "dmy" else "dmy", self._today)
        unread = notices.DATE_ORDER if is_swapped else notices.DATE_UNREAD
        self.keep(notices.DATE_PARTIAL if lacks_day(text) else unread, part.name, text)
        return ""

    def _price(self, part: CopyPart, text: str) -> str:
        own = re.escape(part.currency)
        price = read_price(re.sub(rf"(?i)^{own}(?=[ 0-9])|(?<=[ 0-9]){own}$", "", text), part.decimal)
        if price is None:
            self.keep(
                notices.PRICE_UNREAD if re.search("[0-9#]", text) else notices.NO_AMOUNT, part.name, text
            )
        elif price.currency:
            self.keep(notices.CURRENCY, part.name, text)
        return price.amount if price else ""

    def _status(self, name: str, text: str) -> str:
        word = folded(text).rstrip(".")
        if re.fullmatch("-?[0-9]{1,2}", word):
            return str(int(word) or "")
        if word in _WORDS["yes"] or word in _WORDS["statuses"][name]:
            return "1"
        if word in _WORDS["no"] or self._is_another_parts(name, word):
            return ""
        self.keep(notices.STATUS_ASSUMED, name, text)
        return "1"

    def _is_another_parts(self, name: str, word: str) -> bool:
        """As when one column says `perdido` or `baja`, and both statuses are read from it."""
        sources = {part.name: part.sources for part in self._copies.parts}
        return any(
            word in _WORDS["statuses"][other] and sources.get(other) == sources[name] for other in STATUSES
        )


@cache
def _by_folded_key(pairs: tuple[tuple[str, str], ...]) -> dict[str, str]:
    return {folded(key): value for key, value in pairs}
