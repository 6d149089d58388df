"""Says in words what square brackets meant in a count of pages."""

import re
from functools import cache

from ..words import WORDS
from .lexicon import QUOTATION

_NUMBER = r"(?:\d+|[ivxlc]+|[IVXLC]+)"
_BRACKETED = re.compile(rf"\[ ?({_NUMBER}) ?\]")
_SEQUENCE = rf"(?:{_BRACKETED.pattern}|{_NUMBER})(?:-(?:\[{_NUMBER}\]|{_NUMBER}))?"


class Pagination:
    """Works on text whose abbreviations are spelt out."""

    def __init__(self, language: str) -> None:
        words = WORDS[language]["collation"]
        self._nouns = {
            form: (singular, entry["plural"], entry.get("feminine", False))
            for singular, entry in (words["extent"] | words["details"]).items()
            if entry.get("numbered")
            for form in (singular, entry["plural"])
        }
        self._unnumbered: dict[str, list[str]] = words["unnumbered"]
        nouns = "|".join(self._nouns)
        adjectives = "|".join(f"{adjective} " for adjective in words.get("adjectives", ()))
        counted = rf"{_SEQUENCE}(?: \[{words['that-is']}, {_NUMBER}\])?"
        self._counts = re.compile(
            rf"{QUOTATION}|(?:(?<=\x1f.)|(?<![\w\x1f\[-]))(?P<sequences>(?:{counted}, ?)*{counted})"
            rf" (?P<adjective>{adjectives})?(?P<noun>{nouns})\b"
        )
        self._correction = re.compile(rf"{QUOTATION}|,? ?\[(?P<words>{words['that-is']}, [^\]\x1f]+)\]")
        self._estimate = re.compile(rf"{QUOTATION}|\[(?P<words>{words['about']} \d+)\]")
        self._pages_cited = re.compile(
            rf"{QUOTATION}|(?P<pages>(?i:{nouns}) \(?(?:\[\d+-\d+\]|{_SEQUENCE})(?:, ?{_SEQUENCE})*)(?!\w)"
        )

    def in_collation(self, data: str) -> str:
        """`245, [3] páginas` is `245 páginas, 3 páginas sin numerar`."""
        data = self._counts.sub(self._recount, data)
        if "[" not in data:
            return data
        data = self._estimate.sub(lambda match: match["words"] or match[0], data)
        return self._correction.sub(lambda match: f", {match['words']}" if match["words"] else match[0], data)

    def in_note(self, data: str) -> str:
        """A page that a note cites is the same page, whether or not its number is printed."""
        data = self._pages_cited.sub(
            lambda match: re.sub(r"\[ ?| ?\]", "", match[0]) if match["pages"] else match[0], data
        )
        return self._counts.sub(self._recount, data)

    def _recount(self, match: re.Match[str]) -> str:
        sequences = re.split(r", ?(?! ?\w+\])", match["sequences"] or "")
        if not any(map(_BRACKETED.fullmatch, sequences)):
            return match[0]
        counts: list[str] = []
        for at, sequence in enumerate(sequences, 1):
            is_last = at == len(sequences)
            unnumbered = _BRACKETED.fullmatch(sequence)
            if unnumbered or is_last or _BRACKETED.fullmatch(sequences[at]):
                number = unnumbered[1] if unnumbered else sequence
                adjective = (match["adjective"] or "") if is_last else ""
                counts.append(self._counted(number, adjective, match["noun"], bool(unnumbered)))
            else:
                counts.append(sequence)
        return ", ".join(counts)

    def _counted(self, number: str, adjective: str, noun: str, unnumbered: bool) -> str:
        singular, plural, feminine = self._nouns[noun]
        is_plural = number != "1"
        words = [adjective + (plural if is_plural else singular)]
        if unnumbered:
            ((side, forms),) = self._unnumbered.items()
            words.insert(side == "after", forms[(2 * is_plural + feminine) % len(forms)])
        return " ".join([number, *words])


@cache
def pagination(language: str) -> Pagination:
    return Pagination(language)
