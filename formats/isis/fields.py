"""From ISIS's numbered values, as a master file or its text dump has them, to a Record."""

import re
from collections.abc import Sequence

from ..messages.findings import Finding
from ..parsing.assembly import BLANK_LEADER, FOREIGN_TAG, assemble_pairs
from ..parsing.notices import LEADER_FROM_FIELD
from ..record import LEADER_TAG, SUBFIELD, Record
from .notices import LONG_TAG

_SUBFIELD = re.compile(r"\^([0-9A-Za-z])")
_CODE = re.compile(r"(?:.{0,2}\^a)?([ -~]?) *")
_USUAL_LEADER_TAG = 3000


def assemble_isis(values: Sequence[tuple[int, str]], findings: list[Finding]) -> Record | None:
    """None if there is nothing but a leader."""
    first = _leader_tag({tag for tag, _ in values})
    leader, fields, moved = BLANK_LEADER, [], []
    for tag, value in values:
        place = tag - first
        if place == 0 and len(value) == len(leader):
            leader = value
            moved.append(f"{tag} {value}")
        elif 0 <= place < len(leader) and (code := _CODE.fullmatch(value)):
            leader = leader[:place] + (code[1] or " ") + leader[place + 1 :]
            moved.append(f"{tag} {code[1]}")
        elif tag > 999:
            findings.append(LONG_TAG.at(FOREIGN_TAG, str(tag)))
            fields.append((FOREIGN_TAG, f"2 \x1fa{tag}\x1fb{value}"))  # whole: its own ^a is not the 886's
        else:
            fields.append((f"{tag:03}", value if tag < 10 else _SUBFIELD.sub(_marked, value)))
    if moved:
        findings.append(
            LEADER_FROM_FIELD.at(LEADER_TAG, ", ".join(moved).encode("ascii", "replace").decode())
        )
    return assemble_pairs(leader, fields, findings) if fields else None


def _leader_tag(tags: set[int]) -> int:
    """CISIS keeps each position of an imported leader under this tag plus the position. ABCD's choice is 3000."""
    others = (tag - 6 for tag in sorted(tags) if tag > 999 and tag % 1000 == 6 and {tag - 1, tag + 1} <= tags)
    return _USUAL_LEADER_TAG if _USUAL_LEADER_TAG + 6 in tags else next(others, _USUAL_LEADER_TAG)


def _marked(match: re.Match[str]) -> str:
    return SUBFIELD + match[1].lower()
