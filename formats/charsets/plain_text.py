"""Text files however they were saved: with or without a byte-order mark, in UTF-16, UTF-8 or cp1252."""

import codecs
import re
import unicodedata

# The marks of UTF-32 come first, since one of them begins like a mark of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SNIFFED = 4096
_STRAY = re.compile("[\udc80-\udcff]")  # what surrogateescape makes of a byte that is not UTF-8
_BEYOND_ASCII = re.compile("[^\x00-\x7f]")


def byte_order_mark(data: bytes) -> tuple[bytes, str | None]:
    """The mark that opens the data, and the codec that it names."""
    return next(((mark, codec) for mark, codec in _MARKS if data.startswith(mark)), (b"", None))


def wide_codec(data: bytes) -> str | None:
    """The codec of text in UTF-16 or UTF-32. Without a mark, UTF-16 shows by its NULs in every other byte."""
    _, codec = byte_order_mark(data)
    if codec:
        return None if codec == "utf-8" else codec
    even, odd = data[0:_SNIFFED:2], data[1:_SNIFFED:2]
    for codec, low, high in (("utf-16-le", even, odd), ("utf-16-be", odd, even)):
        if high.count(0) * 2 > len(high) and low.count(0) * 20 < len(low):
            return codec
    return None


def decode_text(data: bytes, code_page: str = "cp1252") -> str:
    """The text of a small file, with \\n for every line end. An undecodable byte becomes U+FFFD."""
    mark, marked_codec = byte_order_mark(data)
    codec = marked_codec or wide_codec(data)
    body = data[len(mark) :]
    text = _narrow(body, bool(mark), code_page) if codec in (None, "utf-8") else body.decode(codec, "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _narrow(data: bytes, marked_utf8: bool, code_page: str) -> str:
    """UTF-8 or the code page, as most of it is. A few bytes of cp1252 pasted into UTF-8 must not garble the rest."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY.findall(text))
    if not marked_utf8 and strays >= len(_BEYOND_ASCII.findall(text)) - strays:
        return data.decode(code_page, "replace")
    return _STRAY.sub(lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252", "replace"), text)


def folded(text: str) -> str:
    """For comparing what people typed, whatever its letter case, accents and blanks."""
    if not text.isascii():
        text = "".join(
            char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char)
        )
    return " ".join(text.casefold().split())
