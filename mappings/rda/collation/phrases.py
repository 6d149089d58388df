"""Parses one subfield of a 300 in one language, and writes in full each phrase that it understands whole.

    list   = phrase, { separator, phrase }
    phrase = group, { [ link ], group }
    group  = measure | feature | [ sequences ], { qualifier }, [ noun, [ cited ] ], { qualifier | "(" list ")" }

A phrase is written from what was parsed, or copied from the source: there is no third way.
"""

import re

from msgspec import Struct

from .lexicon import Lexicon, Term, key_of
from .scanner import CLOSING, END, SEPARATORS, Scanner, Token, is_partly_known, is_unknown_abbreviation
from .sequences import NotUnderstoodError, counted, is_one, is_range, joined

_SYMBOL = re.compile(r" *([cm]m)s?[ .]*$", re.IGNORECASE)
_UNIT = re.compile(r"(?<=\d) *(?=[^\W\dxX])")
_TIMES = re.compile(r" ?[xX×] ?(?=\d)")


class Noun(Struct, frozen=True, gc=False):
    """What later qualifiers agree with."""

    term: Term
    plural: bool


class Reading(Struct, frozen=True, gc=False):
    text: str
    left: tuple[str, ...] = ()  # the phrases that were not understood
    unknown: tuple[str, ...] = ()  # the abbreviations in them that no table has
    noun: Noun | None = None  # the first


def read(text: str, code: str, lexicon: Lexicon, noun: Noun | None = None) -> Reading:
    """`noun` is that of the extent, which $b and $c describe."""
    return _Parser(text, code, lexicon, noun).reading()


class _Parser(Scanner):
    __slots__ = ("code", "first", "is_open", "noun")

    def __init__(self, text: str, code: str, lexicon: Lexicon, noun: Noun | None) -> None:
        super().__init__(text, lexicon)
        self.code, self.noun = code, noun
        self.first: Noun | None = None
        self.is_open = False  # whether the last group ended in a whole word, which another may continue

    def reading(self) -> Reading:
        tokens = self.tokens
        text, left, unknown = "", [], []
        while tokens[self.at] is not END:
            if tokens[self.at][0] in SEPARATORS:  # with nothing before it
                self.at += 1
                continue
            start = self.at
            try:
                phrase = self._phrase()
                if tokens[self.at] is not END and tokens[self.at][0] not in SEPARATORS:
                    raise NotUnderstoodError
            except NotUnderstoodError:
                self._skip(start)
                left.append(self.text[tokens[start][3] : tokens[self.at - 1][4]])
                unknown += [token[1] for token in tokens[start : self.at] if is_unknown_abbreviation(token)]
                phrase, self.noun = left[-1], None
            text += phrase + self._separator(is_list=self.code == "b")
        return Reading(text, tuple(left), tuple(unknown), self.first)

    def _phrase(self) -> str:
        tokens = self.tokens
        text = "" if tokens[self.at][0] == "link" else self._group()
        while True:
            kind, token, term, _, _ = tokens[self.at]
            if self._is_at_stop():  # after a number or a parenthesis
                self.at += 1
                self.is_open = False
            elif kind in SEPARATORS or kind in ("end", ")", "]"):
                return text
            elif term and kind == "link":
                self.at += 1
                text += " " * bool(text) + (term.forms[0] if term.forms else token.rstrip(" ."))
                if tokens[self.at][0] not in ("end", "link", ")", ",", ":"):
                    text += " " + self._group(after_link=token)
            else:
                text += self._unmarked_gap() + self._group()

    def _unmarked_gap(self) -> str:
        """What parts two groups that have no mark between them, as in "519 p. [16] p." and "figs. tablas"."""
        kind, token, term, _, _ = self.tokens[self.at]
        if self._is_run_on():
            raise NotUnderstoodError  # "c21 cm"
        if kind == "measure" and (self.tokens[self.at - 1][0] == "measure" or not token[0].isdigit()):
            return " "
        before = self.tokens[self.at - 1][0]
        if self.is_open and not (term and term.forms) and (kind, before) != ("feature", "measure"):
            counts_another = kind == "number" and self.tokens[self.at + 1][0] not in ("link", "end")
            if not counts_another or before in ("word", "unknown"):  # "side 1 of", "first 4 p."
                return " "
        if term and term.is_extent and term.forms and self.tokens[self.at + 1][0] != "number":
            raise NotUnderstoodError
        return ", "

    def _group(self, after_link: str = "") -> str:
        tokens, start = self.tokens, self.at
        kind, token, term, _, _ = tokens[start]
        if kind == "feature" and term and (token[-1] == "." or tokens[start + 1][0] != "noun"):
            self.at += 1
            self.is_open = token[-1] != "." and not term.forms and tokens[self.at][0] != "feature"
            return term.forms[0] if term.forms else token.rstrip(" .")
        words = []
        if term and term.estimates and tokens[start + 1][0] in ("number", "measure"):
            words.append(self._qualifier(tokens[start], self.noun))  # "ca. 300 p."
            self.at += 1
        if kind == "format":
            self.at += 1
            return token
        if measure := self._measure():
            self.is_open = True
            return " ".join([*words, measure, *self._following(self.noun)])
        sequences = self._sequences()
        words += self._named(sequences, after_link)
        if self.at == start or is_partly_known(tokens[start : self.at]):
            raise NotUnderstoodError
        return " ".join(words)

    def _measure(self) -> str:
        """A size, a speed or a duration. RDA leaves their units abbreviated."""
        (kind, token, _, _, _), unit, after = self.tokens[self.at : self.at + 3]
        if kind == "measure":
            self.at += 1
            return _TIMES.sub(" x ", _SYMBOL.sub(lambda m: " " + m[1].lower(), _UNIT.sub(" ", token))).strip()
        if kind == "number" and key_of(unit[1]) == "h":
            is_timed = self.noun is not None and self.noun.term.timed
            if is_timed or "min" in after[1] + self.tokens[self.at + 3][1]:
                self.tokens[self.at + 1] = ("measure", *unit[1:])
                self.at += 2
                return f"{token} {unit[1]}"
        return ""

    def _named(self, sequences: list[str], after_link: str) -> list[str]:
        """What the sequences count, if anything does: a noun and its qualifiers, or qualifiers alone."""
        tokens, start = self.tokens, self.at
        at = self._next_noun()
        if at is None and sequences and (columns := self._columns()):
            at, tokens[start] = start, ("noun", tokens[start][1], columns, *tokens[start][3:])
        term = tokens[at][2] if at is not None else None
        if at is None or term is None:
            return self._unnamed(sequences)
        self.at = at + 1
        cited = self._cited(term) if term.is_extent and not sequences else []
        plural = self._is_plural(at, term, sequences, cited, after_link)
        self.noun = noun = Noun(term, plural)
        self.first = self.first or noun
        self.is_open = not term.forms and tokens[at][1][-1] != "."
        before = [self._qualifier(token, noun) for token in tokens[start:at]]
        name = term.forms[2 * plural] if term.forms else tokens[at][1].rstrip(" .")
        if sequences:
            is_qualified = bool(before) or (
                tokens[self.at][1] == self.lexicon.words["of"] and not self._is_pages(term)
            )
            words = [counted(sequences, before, name, term, is_qualified, self.lexicon.words["unnumbered"])]
        else:
            words = [*before, name, *([joined(cited)] if cited else [])]
        return words + self._following(noun)

    def _next_noun(self) -> int | None:
        """Where the noun is, if only words that may precede it come first."""
        at = self.at
        while (term := self.tokens[at][2]) and (
            term.leads or (term.kind in ("word", "feature") and self.tokens[at][1][-1] != ".")
        ):
            at += 1
        return at if self.tokens[at][0] == "noun" else None

    def _columns(self) -> Term | None:
        """A counted col. is columns in the extent, and colour among illustrations."""
        is_extent = self.code != "b" and (self.noun is None or self.noun.term.is_extent)
        if not is_extent or self.tokens[self.at][0] != "qualifier":
            return None
        return self.lexicon.extent.get(key_of(self.tokens[self.at][1]))

    def _unnamed(self, sequences: list[str]) -> list[str]:
        noun = self.noun
        if sequences:
            noun = noun and Noun(noun.term, not is_one(sequences))
        self.is_open = False
        start = self.at
        words = self._following(noun)
        if self.tokens[self.at][0] == "noun" and self.tokens[start][0] == "qualifier":
            raise NotUnderstoodError  # "col. il.": no order of this language
        if words and not sequences and (start == 0 or self.tokens[start - 1][0] in (",", "feature")):
            words[0] = self.lexicon.words["alone"].get(words[0], words[0])
        return [joined(sequences), *words] if sequences else words

    def _is_pages(self, term: Term) -> bool:
        return term.counted is not None and term.counted[1] == self.lexicon.pages

    def _is_plural(self, at: int, term: Term, sequences: list[str], cited: list[str], link: str) -> bool:
        if sequences:  # "vi, 1 l." has one leaf
            return not is_one(sequences if self._is_pages(term) else sequences[-1:])
        if cited:
            return len(cited) > 1 or is_range(cited[0])
        before = key_of(self.tokens[at - 1][1])
        if before in self.lexicon.words["one"]:
            return False
        if self.code == "a" and at == 0 and not term.is_extent and self.tokens[2][0] == "number":
            raise NotUnderstoodError  # "il, 325 p." begins with a numeral
        is_letter = term.forms and len(key_of(self.tokens[at][1])) == 1
        if is_letter and (self.code == "b" or self.tokens[at - 1][0] in SEPARATORS):
            raise NotUnderstoodError  # a letter that nothing counts
        is_of_several = link == self.lexicon.words["of"] and self.noun is not None and self.noun.plural
        return term.plural or (
            bool(term.forms) and (is_of_several or before in self.lexicon.words["several"])
        )

    def _following(self, noun: Noun | None) -> list[str]:
        """The qualifiers and parentheses after a noun, up to those that belong to the next."""
        tokens = self.tokens
        words: list[str] = []
        while True:
            kind, text, term, _, _ = token = tokens[self.at]
            if kind in CLOSING:
                words.append(self._enclosed())
                self.noun, self.is_open = noun, False
                continue
            if kind == "unknown":
                if key_of(text) in self.lexicon.foreign or is_unknown_abbreviation(token):
                    raise NotUnderstoodError
                self.noun = noun = None  # it may be the noun that later words agree with
            elif kind not in ("qualifier", "word", "quotation") or (term and self._next_noun() is not None):
                return words
            words.append(self._qualifier(token, noun))
            self.is_open = text[-1] != "." and not (term and term.forms)
            self.at += 1

    def _enclosed(self) -> str:
        opening = self.tokens[self.at][0]
        self.at += 1
        start = self.at
        text = self._phrase()
        while self.tokens[self.at][0] in SEPARATORS:
            if separator := self._separator():
                text += separator + self._phrase()
        if self.tokens[self.at][0] != CLOSING[opening]:
            raise NotUnderstoodError
        inside = self.tokens[start : self.at]
        if any(token[0] == "unknown" for token in inside) and not any(t[2] and t[2].forms for t in inside):
            text = self.text[inside[0][3] : inside[-1][4]]  # free text keeps its own punctuation
        self.at += 1
        return opening + text + CLOSING[opening]

    def _qualifier(self, token: Token, noun: Noun | None) -> str:
        _, text, term, _, _ = token
        if not term:
            return text  # its stop may be an abbreviation's
        if not term.forms:
            return text.rstrip(" .")
        if noun is None and len(set(term.forms)) > 1:
            raise NotUnderstoodError  # it has nothing to agree with
        return term.forms[2 * noun.plural + noun.term.feminine if noun else 0]
