"""Initial articles, and the indicator that counts their characters."""

import re
import unicodedata
from collections.abc import Iterable

from ..tables import table

# Which indicator of a field holds the count.
NONFILING_INDICATOR = {
    **dict.fromkeys(("130", "630", "730", "740"), 0),
    **dict.fromkeys(("222", "240", "242", "243", "245", "830"), 1),
}

_TABLE = table("articles")
_ARTICLES = {language: frozenset(words.split()) for language, words in _TABLE["languages"].items()}
ARTICLE_LANGUAGES = tuple(_ARTICLES)
ANY_ARTICLE = frozenset().union(*_ARTICLES.values())
_USUAL_OPENINGS = frozenset(f"{article.title()} " for article in ANY_ARTICLE)
_USUAL_COUNTS = {f"\x1fa{article.title()}": str(len(article) + 1) for article in ANY_ARTICLE}
_LONGER_THAN_ARTICLES = re.compile(r"\x1fa[^\W\d_]{6}")
_UNMISTAKABLE = frozenset(_TABLE["unmistakable"].split())
NO_ARTICLE = re.compile("(?:{})(?!\\w)".format("|".join(map(re.escape, _TABLE["no_article"]))))
# Marks before the article, the article with what joins it to the next word, and marks before that word.
_OPENING = re.compile(r"""([\s"'“«‘\[(¿¡*.]*)([^\W\d_]{1,5}[ '’-])[\s"'“«‘\[(¿¡*.]*(?=\w)""")
_CUT_WORD = re.compile("[A-Za-zÀ-ſ][A-Za-zÀ-ſ '-]")
_SKIPPED_WORD = re.compile("[A-Za-zÀ-ſ]+[ '’-]")
MOST_NONFILING = 9


def is_plainly_right(count: str, data: str) -> bool:
    """A short cut, for a field that opens with its title: a word too long for an article, or the usual article."""
    if count == "0":
        return _LONGER_THAN_ARTICLES.match(data) is not None
    word, _, rest = data[:9].partition(" ")
    return bool(rest) and _USUAL_COUNTS.get(word) == count


def article_length(title: str, languages: Iterable[str]) -> int:
    """How many characters to skip in filing a title that is in one of these languages."""
    opening = _OPENING.match(title)
    if not opening:
        return 0
    word = opening[2].lower().rstrip().replace("’", "'")
    if word not in ANY_ARTICLE or opening.end() > MOST_NONFILING or NO_ARTICLE.match(title, opening.end(1)):
        return 0
    is_article = word in _UNMISTAKABLE or any(word in _ARTICLES.get(code, ()) for code in languages)
    return opening.end() if is_article else 0


def is_impossible(count: int, title: str) -> bool:
    """Whether skipping so many characters ends inside a word, however its accents were counted."""
    return (
        count > 0 and _cuts_a_word(count, title) and _cuts_a_word(count, unicodedata.normalize("NFD", title))
    )


def skips_no_article(count: int, title: str, languages: Iterable[str]) -> bool:
    """Whether the count is impossible or, in a language whose articles are known, skips another word."""
    if title[:count] in _USUAL_OPENINGS and count < len(title):
        return False
    if is_impossible(count, title):
        return True
    skipped = _SKIPPED_WORD.search(title, 0, count)
    if not skipped or skipped[0].lower().rstrip().replace("’", "'") in ANY_ARTICLE:
        return False
    return any(code in _ARTICLES for code in languages)


def _cuts_a_word(count: int, text: str) -> bool:
    return count >= len(text) or _CUT_WORD.match(text, count - 1) is not None
