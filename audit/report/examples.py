"""Marks what differs between a field before and after."""

import re
from difflib import SequenceMatcher

# A stretch of text, and whether it is part of the difference.
Marked = list[tuple[str, bool]]

_TOKEN = re.compile(r"\$.|[^\W\d]+|.", re.DOTALL)


def marked_pair(before: str | None, after: str | None) -> tuple[Marked, Marked]:
    if before is None or after is None:
        return [(before, False)] if before else [], [(after, False)] if after else []
    if before[1:4] in ("LDR", "008") and len(before) == len(after):  # positions, not words
        pairs = list(zip(before, after, strict=True))
        return [(old, old != new) for old, new in pairs], [(new, old != new) for old, new in pairs]
    old_tokens, new_tokens = _TOKEN.findall(before), _TOKEN.findall(after)
    stretches = SequenceMatcher(None, old_tokens, new_tokens, autojunk=False).get_opcodes()
    return (
        [
            ("".join(old_tokens[start:end]), kind != "equal")
            for kind, start, end, _, _ in stretches
            if start < end
        ],
        [
            ("".join(new_tokens[start:end]), kind != "equal")
            for kind, _, _, start, end in stretches
            if start < end
        ],
    )
