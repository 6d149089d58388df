"""Cuts a subfield of a 300 into tokens, and reads its marks and numbers. The grammar is in phrases.py."""

import re
from itertools import takewhile

from .lexicon import ROMAN, Lexicon, Term, key_of
from .sequences import NotUnderstoodError, is_range

END = ("end", "", None, 0, 0)
SEPARATORS = {",": ", ", ";": " ; ", ":": " : ", "+": " + "}
CLOSING = {"(": ")", "[": "]"}
_ROMAN = re.compile(ROMAN)
# How a whole word ends, as against an abbreviation.
_WHOLE_WORD = re.compile(r"(?i:.{3,}[aeiouyáéíóú]s?|.{3,}(?:[aeiouáéíóú][nlrdz]|ng))|[A-Z]{2,}s?")

Token = tuple[str, str, Term | None, int, int]  # kind, text, term, start, end


class Scanner:
    __slots__ = ("at", "lexicon", "text", "tokens")

    def __init__(self, text: str, lexicon: Lexicon) -> None:
        self.text, self.lexicon = text, lexicon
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
        self.tokens += (END,) * 4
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

    def _skip(self, start: int) -> None:
        """To the end of the phrase that began there."""
        reached, depth = self.at, 0
        for at in range(start, len(self.tokens)):
            self.at, kind = at, self.tokens[at][0]
            depth += (kind in CLOSING) - (kind in CLOSING.values())
            if kind == "end" or (kind in SEPARATORS and depth <= 0 and self.at >= max(reached, start + 1)):
                return

    def _separator(self, is_list: bool = False) -> str:
        """One mark for any that stand here; none if nothing follows them."""
        marks = []
        while (kind := self.tokens[self.at][0]) in SEPARATORS or self._is_at_stop():
            marks.append(kind)
            self.at += 1
        if not marks or kind in ("end", ")"):
            return ""
        if kind == "(" and self.at > len(marks) and "+" not in marks:
            return " "
        mark = "+" if "+" in marks else marks[0]
        if mark == ":" and self.tokens[self.at - 2][4] == self.tokens[self.at - 1][3]:
            return ": "
        return ", " if mark == ";" and is_list else SEPARATORS[mark]

    def _is_at_stop(self) -> bool:
        """At a full stop: not the point of "59.18", nor that of a letter that was lost, as in "3 p. ., 68 p."."""
        if self.tokens[self.at][0] != ".":
            return False
        before, token, following = self.tokens[self.at - 1], self.tokens[self.at], self.tokens[self.at + 1]
        if before[4] != token[3]:
            return following is END and before[0] != "number"
        return not (following[0] == "number" and following[3] == token[4])

    def _is_run_on(self) -> bool:
        start = self.tokens[self.at][3]
        return self.text[start - 1 : start + 1].isalnum()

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
        if self.tokens[self.at][0] not in CLOSING:
            return ""
        opening, (_, _, term, _, _), number, closing = self.tokens[self.at : self.at + 4]
        that_is = self.lexicon.words["that-is"] + ","
        if not (term and term.forms and term.forms[0] == that_is):
            return ""
        if number[0] != "number" or closing[0] != CLOSING[opening[0]]:
            raise NotUnderstoodError
        self.at += 4
        return f", {that_is} {number[1]}"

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


def is_unknown_abbreviation(token: Token) -> bool:
    return token[0] == "unknown" and token[1][-1] == "." and not _WHOLE_WORD.fullmatch(token[1].rstrip(" ."))


def is_partly_known(group: list[Token]) -> bool:
    """A word that no table has may stand only where nothing beside it is rewritten."""
    depth, has_unknown, has_short = 0, False, False
    for kind, _, term, _, _ in group:
        depth += (kind in CLOSING) - (kind in (")", "]"))
        if not depth:
            has_unknown |= kind == "unknown"
            has_short |= bool(term and term.forms)
    return has_unknown and has_short
