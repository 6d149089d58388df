"""Parses one subfield of a 300 in one language, and writes in full each phrase that it understands whole.

    list   = phrase, { separator, phrase }
    phrase = group, { [ link ], group }
    group  = measure | feature | [ sequences ], { qualifier }, [ noun, [ cited ] ], { qualifier | "(" list ")" }

A phrase is written from what was parsed, or copied from the source: there is no third way.
"""

import re
from itertools import takewhile

from msgspec import Struct

from .lexicon import ROMAN, Lexicon, Term, key_of
from .sequences import NotUnderstoodError, counted, is_one, is_range, joined

_END = ("end", "", None, 0, 0)
_SEPARATORS = {",": ", ", ";": " ; ", ":": " : ", "+": " + "}
_CLOSING = {"(": ")", "[": "]"}
_ROMAN = re.compile(ROMAN)
_SYMBOL = re.compile(r" *([cm]m)s?[ .]*$", re.IGNORECASE)
_UNIT = re.compile(r"(?<=\d) *(?=[^\W\dxX])")
_TIMES = re.compile(r" ?[xX×] ?(?=\d)")
# How a whole word ends, as against an abbreviation.
_WHOLE_WORD = re.compile(r"(?i:.{3,}[aeiouyáéíóú]s?|.{3,}(?:[aeiouáéíóú][nlrdz]|ng))|[A-Z]{2,}s?")

Token = tuple[str, str, Term | None, int, int]  # kind, text, term, start, end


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


class _Parser:
    __slots__ = ("at", "code", "first", "is_open", "lexicon", "noun", "text", "tokens")

    def __init__(self, text: str, code: str, lexicon: Lexicon, noun: Noun | None) -> None:
        self.text, self.code, self.lexicon, self.noun = text, code, lexicon, noun
        self.first: Noun | None = None
        self.is_open = False  # whether the last group ended in a whole word, which another may continue
        self.at = 0
        self.tokens: list[Token] = []
        terms, need_stop = lexicon.terms, lexicon.words["need-stop"]
        for match in lexicon.tokens.finditer(text):
            kind = match.lastgroup or ""
            token, term = match[kind], None
            if kind in ("word", "phrase"):
                term = Term("word") if token in need_stop else terms.get(key_of(token))
                kind = term.kind if term else "unknown"
            elif kind == "sign":
                kind = token
            elif kind == "mark":
                kind = "link" if token == "&" else token
                term = Term("link") if token == "&" else None
            self.tokens.append((kind, token, term, match.end() - len(token), match.end()))
        self.tokens += (_END,) * 4
        if "v" in text or "l" in text or "V" in text or "L" in text:
            self._tell_units_from_numerals()

    def _tell_units_from_numerals(self) -> None:
        """v and l are five and fifty, unless they are counted or have a stop."""
        tokens = self.tokens
        for at, (kind, text, _, start, end) in enumerate(tokens):
            if kind == "number" and text in "vlVL" and (term := self.lexicon.terms.get(text.lower())):
                has_stop = tokens[at + 1][0] == "."
                if has_stop or tokens[at - 1][0] == "number":
                    end = tokens.pop(at + 1)[4] if has_stop else end
                    tokens[at] = (term.kind, text + "." * has_stop, term, start, end)

    def reading(self) -> Reading:
        tokens = self.tokens
        text, left, unknown = "", [], []
        while tokens[self.at] is not _END:
            if tokens[self.at][0] in _SEPARATORS:  # with nothing before it
                self.at += 1
                continue
            start = self.at
            try:
                phrase = self._phrase()
                if tokens[self.at] is not _END and tokens[self.at][0] not in _SEPARATORS:
                    raise NotUnderstoodError
            except NotUnderstoodError:
                self._skip(start)
                left.append(self.text[tokens[start][3] : tokens[self.at - 1][4]])
                unknown += [token[1] for token in tokens[start : self.at] if _is_unknown_abbreviation(token)]
                phrase, self.noun = left[-1], None
            text += phrase + self._separator(is_list=self.code == "b")
        return Reading(text, tuple(left), tuple(unknown), self.first)

    def _skip(self, start: int) -> None:
        """To the end of the phrase that began there."""
        reached, depth = self.at, 0
        for at in range(start, len(self.tokens)):
            self.at, kind = at, self.tokens[at][0]
            depth += (kind in _CLOSING) - (kind in _CLOSING.values())
            if kind == "end" or (kind in _SEPARATORS and depth <= 0 and self.at >= max(reached, start + 1)):
                return

    def _separator(self, is_list: bool = False) -> str:
        """One mark for any that stand here; none if nothing follows them."""
        marks = []
        while (kind := self.tokens[self.at][0]) in _SEPARATORS or self._is_at_stop():
            marks.append(kind)
            self.at += 1
        if not marks or kind in ("end", ")"):
            return ""
        if kind == "(" and self.at > len(marks) and "+" not in marks:
            return " "
        mark = "+" if "+" in marks else marks[0]
        if mark == ":" and self.tokens[self.at - 2][4] == self.tokens[self.at - 1][3]:
            return ": "
        return ", " if mark == ";" and is_list else _SEPARATORS[mark]

    def _is_at_stop(self) -> bool:
        """At a full stop: not the point of "59.18", nor that of a letter that was lost, as in "3 p. ., 68 p."."""
        if self.tokens[self.at][0] != ".":
            return False
        before, token, following = self.tokens[self.at - 1], self.tokens[self.at], self.tokens[self.at + 1]
        if before[4] != token[3]:
            return following is _END and before[0] != "number"
        return not (following[0] == "number" and following[3] == token[4])

    def _is_run_on(self) -> bool:
        start = self.tokens[self.at][3]
        return self.text[start - 1 : start + 1].isalnum()

    def _phrase(self) -> str:
        tokens = self.tokens
        text = "" if tokens[self.at][0] == "link" else self._group()
        while True:
            kind, token, term, _, _ = tokens[self.at]
            if self._is_at_stop():  # after a number or a parenthesis
                self.at += 1
                self.is_open = False
            elif kind in _SEPARATORS or kind in ("end", ")", "]"):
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
        if self.at == start or _is_partly_known(tokens[start : self.at]):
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

    def _sequences(self) -> list[str]:
        """The numbers before a unit. A correction stays with its number."""
        tokens = self.tokens
        sequences: list[str] = []
        while tokens[self.at][0] == "number":
            sequences.append(tokens[self.at][1])
            self.at += 1
            sequences[-1] += self._correction()
            mark, (kind, text, term, _, _) = tokens[self.at][0], tokens[self.at + 1]
            if mark == "," or (mark in ";:.+" and _ROMAN.fullmatch(sequences[-1])):
                if kind == "number" or (term and term.paged and tokens[self.at + 2][0] != "number"):
                    self.at += 1
            elif mark == "." and text[:1] == "[" and kind == "number":
                self.at += 1
            elif mark == "number" and sequences[-1].isdigit() and tokens[self.at][1][0] != "[":
                raise NotUnderstoodError  # "1 200 p.", "21 c."
            elif mark in ("number", "unknown") and self._is_run_on():
                raise NotUnderstoodError  # "12D p."
        return sequences

    def _correction(self) -> str:
        """`[i.e. 96]`."""
        if self.tokens[self.at][0] not in _CLOSING:
            return ""
        opening, (_, _, term, _, _), number, closing = self.tokens[self.at : self.at + 4]
        that_is = self.lexicon.words["that-is"] + ","
        if not (term and term.forms and term.forms[0] == that_is):
            return ""
        if number[0] != "number" or closing[0] != _CLOSING[opening[0]]:
            raise NotUnderstoodError
        self.at += 4
        return f", {that_is} {number[1]}"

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

    def _cited(self, term: Term) -> list[str]:
        """The numbers after a unit, as in "p. 411-438" and "v. 2". Those that count a later unit are left."""
        tokens = self.tokens
        if tokens[self.at][0] != "number":
            return []
        if tokens[self.at + 1][0] == "noun":
            raise NotUnderstoodError  # "v. 200 p." has five pages in roman figures, or is a volume
        end = self.at + 1
        while tokens[end][0] == "," and tokens[end + 1][0] == "number":
            end += 2
        cited = [token[1] for token in tokens[self.at : end : 2]]
        if tokens[end][2] is not None and len(cited) > 1:
            cited = [cited[0], *takewhile(is_range, cited[1:-1])]
        self.at += 2 * len(cited) - 1
        if term.paged and _ROMAN.fullmatch(cited[-1]):
            raise NotUnderstoodError
        return cited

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
        if is_letter and (self.code == "b" or self.tokens[at - 1][0] in _SEPARATORS):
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
            if kind in _CLOSING:
                words.append(self._enclosed())
                self.noun, self.is_open = noun, False
                continue
            if kind == "unknown":
                if key_of(text) in self.lexicon.foreign or _is_unknown_abbreviation(token):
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
        while self.tokens[self.at][0] in _SEPARATORS:
            if separator := self._separator():
                text += separator + self._phrase()
        if self.tokens[self.at][0] != _CLOSING[opening]:
            raise NotUnderstoodError
        inside = self.tokens[start : self.at]
        if any(token[0] == "unknown" for token in inside) and not any(t[2] and t[2].forms for t in inside):
            text = self.text[inside[0][3] : inside[-1][4]]  # free text keeps its own punctuation
        self.at += 1
        return opening + text + _CLOSING[opening]

    def _qualifier(self, token: Token, noun: Noun | None) -> str:
        _, text, term, _, _ = token
        if not term:
            return text  # its stop may be an abbreviation's
        if not term.forms:
            return text.rstrip(" .")
        if noun is None and len(set(term.forms)) > 1:
            raise NotUnderstoodError  # it has nothing to agree with
        return term.forms[2 * noun.plural + noun.term.feminine if noun else 0]


def _is_unknown_abbreviation(token: Token) -> bool:
    return token[0] == "unknown" and token[1][-1] == "." and not _WHOLE_WORD.fullmatch(token[1].rstrip(" ."))


def _is_partly_known(group: list[Token]) -> bool:
    """A word that no table has may stand only where nothing beside it is rewritten."""
    depth, has_unknown, has_short = 0, False, False
    for kind, _, term, _, _ in group:
        depth += (kind in _CLOSING) - (kind in (")", "]"))
        if not depth:
            has_unknown |= kind == "unknown"
            has_short |= bool(term and term.forms)
    return has_unknown and has_short
