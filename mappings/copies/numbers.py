"""What a spreadsheet makes of a barcode or a control number that it takes for an amount."""

import re
import unicodedata

_FORMATTED = re.compile(r"([0-9]+|[1-9][0-9]{0,2}([ .,])[0-9]{3}(?:\2[0-9]{3})*)(?:[.,]0{1,2})?")
_ROUNDED = re.compile(r"[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]{2}")
_ERROR = re.compile(r"#(?:N/[AD]|[¡¿]?[A-ZÚ]{3,}(?:/0)?[!?]|##+)")


def bare_digits(text: str) -> str:
    """5519 for 5,519 or 5519.0. Any other text stays."""
    found = _FORMATTED.fullmatch(unicodedata.normalize("NFKC", text))
    return re.sub("[ .,]", "", found[1]) if found else text


def is_rounded(text: str) -> bool:
    return bool(_ROUNDED.fullmatch(text))


def is_error(text: str) -> bool:
    """Like #N/A or #¡REF!, which a formula leaves in a CSV."""
    return bool(_ERROR.fullmatch(text))
