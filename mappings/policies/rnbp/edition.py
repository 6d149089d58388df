"""Spells out an edition statement, in the language in which the book gives it."""

import re

from ...rda.words import WORDS, unaccented

_STATEMENTS = {language: words["statements"] for language, words in WORDS.items()}
_ENDINGS = {language: words["ordinal-endings"] for language, words in _STATEMENTS.items()}
_WORDS: dict[str, dict[str, str]] = {
    language: {
        unaccented(form): word for word, shorts in words["edition"].items() for form in (word, *shorts)
    }
    for language, words in _STATEMENTS.items()
}
_ANY_ENDING = "|".join(sorted({ending for endings in _ENDINGS.values() for ending in endings}))
# 2a ed., 2.ª ed., 2da. edición, 2nd rev. ed., 2. ed.
_ORDINAL = re.compile(
    rf"(?<![\w.])(?P<number>[1-9]\d?)(?:[. ]?(?P<ending>{_ANY_ENDING}))?"
    r"(?:(?P<comma>,) | ?\. ?| +)(?=(?P<word>[^\W\d]\w*))"
)
_WORD_BEFORE = re.compile(r"(^[^\W\d]{3,}(?= \w+\.)|[^\W\d]{3,}(?= ed\b))")
_ABBREVIATION = re.compile(
    r"(?<![^\s\[(,.])(?P<word>[^\W\d][\w-]*)(?:\.|(?<=\b[eE]d)\b|(?<=\b(?:rev|enl|aum))\b)(?=(?P<next>\w)?)"
)
_NEXT_WORD = re.compile(r" +([^\W\d]+)")
_WHOLE_SENTENCE = re.compile(r"(?<=\w)\S* (?:ed|[a-zñó]{4,})\. +$")


def edition_in_full(text: str, book_language: str, cataloguing_language: str) -> str:
    """`2a ed. rev.` is `Segunda edición revisada`. One in a language with no table stays as it is."""
    language = _language_of(text, book_language, cataloguing_language)
    if language is None:
        return text
    words = _WORDS[language]

    def ordinal(match: re.Match[str]) -> str:
        if not (match["ending"] or (unaccented(match["word"]) in words and not match["comma"])):
            return match[0]
        spelt = _ordinal(int(match["number"]), language) + (match["comma"] or "") + " "
        return spelt.capitalize() if _WHOLE_SENTENCE.search(text, 0, match.start()) else spelt

    def word(match: re.Match[str]) -> str:
        short = unaccented(match["word"])
        found = words.get(short, short)
        if unaccented(found) == short:
            return match[0]
        return found + _mark_after(match, language) + " " * bool(match["next"])

    full = _ABBREVIATION.sub(word, _ORDINAL.sub(ordinal, text))
    if any(_is_foreign(left["word"], language) for left in _ABBREVIATION.finditer(full)):
        return text
    return text if full == text else re.sub(r"\w", lambda first: first[0].upper(), full, count=1)


def _mark_after(word: re.Match[str], language: str) -> str:
    """The stop of "ed." may have closed a sentence too, or parted the edition from its reprint."""
    words = _WORDS[language]
    if words[unaccented(word["word"])] != words["ed"] or not (
        after := _NEXT_WORD.match(word.string, word.end())
    ):
        return ""
    if (known := words.get(unaccented(after[1]))) is not None:
        return "," * (known == words.get("reimp"))
    return "." * (word[0][-1] == "." and after[1][0].isupper() and word.start() > 0)


def _is_foreign(short: str, language: str) -> bool:
    """Whether it is an abbreviation of another language only: a statement is spelt out whole or not at all."""
    key = unaccented(short)
    return key not in _WORDS[language] and any(
        unaccented(each.get(key, key)) != key for each in _WORDS.values()
    )


def _language_of(text: str, book_language: str, cataloguing_language: str) -> str | None:
    """By the ordinal's ending, if it has one: "2. ed." may be Italian."""
    ordinal = _ORDINAL.search(text)
    if ordinal and ordinal["ending"]:
        likely = (book_language, cataloguing_language, "spa", *_ENDINGS)
        language = next(each for each in likely if ordinal["ending"] in _ENDINGS.get(each, ()))
        # Italian's "2a edizione" has the ending, and not the word.
        is_known = unaccented(ordinal["word"]) in _WORDS[language]
        is_italian = book_language == "ita" and ordinal["ending"] == "a" and language != cataloguing_language
        return language if book_language in _WORDS or (is_known and not is_italian) else None
    language = book_language if book_language.isalpha() and book_language != "und" else cataloguing_language
    if language not in _WORDS:
        return None
    # "Library ed." is not Spanish, whatever the 008 says, and "Texto rev." is not "revisada".
    feminine, before = tuple(WORDS[language]["collation"]["feminine"]), _WORD_BEFORE.search(text)
    return None if feminine and before and not before[1].lower().endswith(feminine) else language


def _ordinal(number: int, language: str) -> str:
    words = _STATEMENTS[language]
    below_twenty = _listed(words["ordinals"])
    if number < 20:
        return below_twenty[number - 1]
    ten, unit = divmod(number, 10)
    if not unit:
        return _listed(words["tens"])[ten - 2]
    tens = _listed(words.get("tens-before-units", words["tens"]))
    return str(words["compound"].format(ten=tens[ten - 2], unit=below_twenty[unit - 1]))


def _listed(text: str) -> list[str]:
    return [item.strip() for item in text.split(",")]
