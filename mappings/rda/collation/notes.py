"""The pages that a note (504, or 500) cites, in whole words and in the language of their sentence."""

import re
from functools import lru_cache

from ....formats.record import Field
from ...draft import Draft
from ...rule import FieldResult, field_rule
from ...tables import table
from ..findings import PHRASE_LEFT
from ..words import WORDS, unaccented
from .lexicon import LETTER, QUOTATION, ROMAN, SEQUENCE, Lexicon, Term, any_of, key_of, lexicon
from .sequences import NotUnderstoodError, counted, is_one, is_range, joined

# By language, the words with which a cataloguer opens a note. "" is any language that has no tables.
_OPENINGS = {
    **{code: frozenset(unaccented(words["notes"]["openings"]).split()) for code, words in WORDS.items()},
    "": frozenset(unaccented(table("rda/shared")["other-languages"]["notes"]).split()),
}
_USUAL_NOTE = re.compile(
    r"(\x1fa(?:\"[^\"\x1f]*\": |(\w++)[^.\"“«'‘\d\x1f]*[ (]))p\. \[?(\d+|[ivxl]{2,})\]?(?:-\[?(\d+|[ivxl]+)\]?)?"
    r"((?:\)[^.\d\[\]\x1f]*)?\.?)"
)
_POINTER = re.compile(
    r"\x1fa(?P<part>(?P<opening>\w++)[^.\"“«'‘\d\x1f]{0,60}?)[ .,:]+p(?P<mark>[.:]) ?(?P<pages>\d+(?:- ?\d+)?\.?)"
)
_PLAIN_NOTE = re.compile(r"\x1fa[^.\d\[]*+\.?")
_QUOTATION = re.compile(QUOTATION)
_SEQUENCE = re.compile(SEQUENCE)
_BRACKETS = re.compile(r"\[ ?| ?\]")
_WORD = re.compile(f"{LETTER}+")
_PAGES_LEFT = re.compile(r"(?<![\w.])pp?\.")
_CAPITAL_AHEAD = re.compile(rf" *$| +(?!{ROMAN}\b)[\"“«]?[A-ZÁÉÍÓÚ]")


@field_rule(
    "rda.bibliography",
    "504",
    en="Spell out the abbreviations of the bibliography note, outside quotations",
    es="Desarrolla las abreviaturas de la nota de bibliografía, fuera de las citas",
)
def spell_out_note(field: Field, draft: Draft) -> FieldResult:
    language = draft.language
    if language not in WORDS:
        return None
    data = field.data
    if "p. " in data and data.count("[") == data.count("]") and (usual := _USUAL_NOTE.fullmatch(data)):
        start, opening, first, last, end = usual.groups()
        if _languages_of(opening) == (language,) if opening else len(end) < 2:
            words = lexicon(language, draft.profile.abbreviations)
            pages = f"{words.pages} {first}-{last}" if last else f"{words.page} {first}"
            return Field("504", field.indicators, start + pages + end)
    elif _PLAIN_NOTE.fullmatch(data) and _languages_of(data.rpartition(" ")[2].rstrip(".")):
        return None
    try:
        return field.with_subfields(
            (code, _note(text, draft) if code == "a" else text) for code, text in field.subfields()
        )
    except NotUnderstoodError:
        return [field, PHRASE_LEFT.on(field, field.get("a"))]


@field_rule(
    "rda.pages-in-note",
    "500",
    en="Spell out the pages in a general note that only says where an index, an appendix or the like is",
    es="Desarrolla las páginas de una nota general que solo dice dónde está un índice, un apéndice o algo semejante",
)
def spell_out_pages(field: Field, draft: Draft) -> FieldResult:
    pointer = _POINTER.fullmatch(field.data)
    if not pointer or draft.language not in WORDS:
        return None
    if pointer["mark"] == ":":  # no sentence has "p:", so the words before it name a part
        text = f"{pointer['part']}: p. {pointer['pages'].replace(' ', '')}"
    elif _languages_of(pointer["opening"]):
        text = field.get("a")
    else:
        return None
    try:
        return field.with_subfields([("a", _note(text, draft))])
    except NotUnderstoodError:
        return None


def _note(text: str, draft: Draft) -> str:
    """Each citation is written by its own language's grammar. One that none understands stops them all."""
    unquoted = _QUOTATION.sub(lambda match: "_" * len(match[0]), text)
    found: dict[int, tuple[int, str]] = {}
    named = {_language(word, "", draft.language) for word in _WORD.findall(unquoted)}
    for language in sorted({draft.language, *named} - {""}):
        grammar = _grammar(lexicon(language, draft.profile.abbreviations))
        for match in grammar.pattern.finditer(unquoted):
            if _language(unquoted[: match.end()], unquoted[match.end() :], draft.language) == language and (
                words := grammar.written(match)
            ):
                found[match.start()] = (match.end(), words)
    for start, (end, words) in sorted(found.items(), reverse=True):
        text, unquoted = (f"{whole[:start]}{words}{whole[end:]}" for whole in (text, unquoted))
    if _PAGES_LEFT.search(unquoted) or (found and "[" in unquoted and _note(text, draft) != text):
        raise NotUnderstoodError
    return text


def _language(before: str, after: str, usual: str) -> str:
    """That of the nearest opening words before a citation; else of those after it; else the record's."""
    suited = [usual, *_OPENINGS]
    for word in (*reversed(_WORD.findall(before)), *_WORD.findall(after)):
        if languages := _languages_of(word):
            suited = [language for language in suited if language in languages] or suited
            if len(set(suited)) == 1:
                break
    return suited[0]


@lru_cache(maxsize=1024)
def _languages_of(word: str) -> tuple[str, ...]:
    return tuple(language for language, words in _OPENINGS.items() if unaccented(word) in words)


class _Grammar:
    """A set phrase, `p. 12-14, 45 y 80`, `[3] p.` or `cada v.`, in one language."""

    def __init__(self, words: Lexicon) -> None:
        self.lexicon = words
        notes = WORDS[words.language]["notes"]
        self._units = {key: term for key, term in (words.extent | words.own).items() if term.kind == "noun"}
        phrases = {short: full for shorts, full in notes["phrases"].items() for short in shorts.split(" | ")}
        phrases |= {
            key: term.forms[0] for key, term in words.own.items() if term.forms and term.kind != "noun"
        }
        self._phrases = {key_of(short): full for short, full in phrases.items()}
        unit = any_of([key for key, term in self._units.items() if key.isalpha() and not term.timed])
        other_unit = (
            rf"(?! ?{unit}\.(?! ?[\d\[]))"  # in "v. 1, 157 p." the second number counts something else
        )
        run = rf"{SEQUENCE}(?:(?:, ?| {notes['and']} ){SEQUENCE}(?!\w){other_unit})*"
        determiner = any_of([*words.words["one"], *words.words["several"]])
        self.pattern = re.compile(
            rf"(?<![\w.\[-])(?:(?P<phrase>{any_of(list(phrases))}\.)"
            rf"|(?P<cited>{unit})(?:\.:? ?|: ?| ?)(?P<open>\( ?)?(?P<run>{run})(?![\w\]-]|\.\d|(?<={LETTER})\. ?[\d\[])"
            rf"|(?P<count>{SEQUENCE}) ?(?P<counted>{unit})\.(?! ?[\d\[])"
            rf"|(?P<determiner>{determiner}) (?P<determined>{unit})\.(?! ?[\d\[]))"
        )

    def written(self, match: re.Match[str]) -> str:
        """Empty if what was found is an initial, or a word that only looks like a unit."""
        unit = match["cited"] or match["counted"] or match["determined"]
        words: str
        if not unit:
            words = self._phrases[key_of(match["phrase"])]
        elif match["cited"]:
            words = self._citation(match, self._units[key_of(unit)])
        elif forms := (term := self._units[key_of(unit)]).forms:
            if match["count"]:
                count = [match["count"]]
                name = forms[2 * (not is_one(count))]
                words = counted(count, [], name, term, False, self.lexicon.words["unnumbered"])
            else:
                plural = match["determiner"].lower() in self.lexicon.words["several"]
                words = f"{match['determiner']} {forms[2 * plural]}" if unit.islower() else ""
        else:
            words = ""
        if words and match.start() == 0 and match[0][0].isupper():
            words = words[0].upper() + words[1:]
        ends_sentence = words and match[0][-1] == "." and _CAPITAL_AHEAD.match(match.string, match.end())
        return words + "." * bool(ends_sentence)

    def _citation(self, match: re.Match[str], term: Term) -> str:
        """A page that a note cites is the same page, whether or not its number is printed."""
        unit, run = match["cited"], match["run"]
        has_stop = match.string[match.end("cited")] == "."
        if run[0].isalpha() and not (has_stop and unit.islower()) and term.forms:
            return ""
        if not (has_stop or term.paged) or not (term.forms or "[" in run):
            return ""
        sequences = _SEQUENCE.findall(run)
        name = term.forms[2 * (len(sequences) > 1 or is_range(sequences[0]))] if term.forms else unit
        return f"{name} {'(' * bool(match['open'])}{joined([_BRACKETS.sub('', run)])}"


@lru_cache(maxsize=32)
def _grammar(words: Lexicon) -> _Grammar:
    return _Grammar(words)
