"""Every kind of finding. Each is declared beside the code that reports it, so that code is imported here."""

from ..formats.messages.findings import DECLARED, FindingKind
from . import validation  # noqa: F401
from .migration import pipeline  # noqa: F401


def finding_kinds() -> list[FindingKind]:
    return [DECLARED[code] for code in sorted(DECLARED)]
