"""EBCDIC seen as Latin-1, so that one parser finds the digits, tags and marks of both families.

Code page 037 holds exactly the 256 characters of Latin-1, so the view loses nothing. Text is decoded
from the original bytes, in whichever page they are.
"""

_ALL = bytes(range(256))
TO_VIEW = _ALL.decode("cp037").encode("latin-1")
FROM_VIEW = bytes.maketrans(TO_VIEW, _ALL)
_DIGITS = "0123456789".encode("cp037")


def has_ebcdic_digits(raw: bytes) -> bool:
    """Whether most of what should be a record's leader and first entries is EBCDIC digits."""
    head = raw[:60]
    return not head.isascii() and len(head.translate(None, _DIGITS)) * 2 < len(head)
