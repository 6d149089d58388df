"""Spells out the abbreviations of a 300 or a 504, in agreement with what they count or describe."""

import re

from .lexicon import Lexicon, Term, Terms, key_of

_ROMAN = r"(?:[ivxlc]+|[IVXLC]+)\b"
_NUMERAL = re.compile(_ROMAN + r"\.?")
# A lone 1: not the end of 21, 1/1, 0.1 or 3-1, nor of a list like "245, 1".
_ONE = re.compile(r"(?<![\d/-])(?<!\d[.,])(?<![\d\]], )(?<![\d\]], \[)1[\] ]*$")
_PAGE = rf"[\[(<]? ?(?:\d++|{_ROMAN})[\])>]?+"
_UNIT = r" ?[^\W\d]+\b(?! [\w\[])"  # in "v. 1, 157 p." the second number counts something else
_NUMBER_AFTER = re.compile(rf" *\(?{_PAGE}(?P<more> ?[-–]|(?:,| \w| and) {_PAGE}(?!{_UNIT}))?")
_MINUTES_AFTER = re.compile(r",? ?(?:y )?\d+ ?min")
_COUNT_AFTER = re.compile(r",? *\d+ *")
_NEXT_COUNT = re.compile(r" +\[?\d")
_MAY_BE_NOUN = re.compile(r"\w{5,}(?<!mente)")  # not "dos", "casi" or an adverb
_LEAST_WORD = 5  # an unknown word this long that ends its subfield has a full stop, not an abbreviation's


class Speller:
    """Goes through one field. `parts` alternates between what lies between tokens, and the tokens."""

    __slots__ = ("code", "is_note", "left", "lexicon", "noun", "parts", "plural")

    def __init__(self, data: str, lexicon: Lexicon, is_note: bool) -> None:
        self.lexicon, self.is_note = lexicon, is_note
        self.parts: list[str] = lexicon.tokens.split(data)
        self.left: list[str] = []  # abbreviations that the lexicon lacks
        self.code = ""
        self.noun: Term | None = None  # the last in this subfield
        self.plural = False  # that noun's number

    def spelt_out(self) -> str:
        parts = self.parts
        terms: Terms = {}
        for at in range(1, len(parts), 2):
            token = parts[at]
            if token[0] == "\x1f":
                terms = self._enter(token[1])
            elif parts[at - 1][-1:] == "(" and self._begins_series(at):
                terms = {}
            elif term := terms.get(key_of(token)):
                self._read(at, term)
            elif terms and not self.is_note:
                self._pass_over(at)
        return "".join(parts)

    def _enter(self, code: str) -> Terms:
        """Begin a subfield, and give the terms that belong to it."""
        self.code = code
        if code.isdigit():
            return {}
        if code == "c":  # "pleg. a 20 cm" agrees with the noun of $a
            return self.lexicon.qualifiers
        self.noun, self.plural = None, False
        return self.lexicon.notes if self.is_note else self.lexicon.collation

    def _begins_series(self, at: int) -> bool:
        """Some catalogues run the series on after the size: "23 cm. (Col. Austral)". It is transcribed."""
        return self.parts[at][0].isupper() and key_of(self.parts[at - 2]) == "cm"

    def _read(self, at: int, term: Term) -> None:
        count = self._count(at)
        if not term.is_noun and count and self._counts_columns(at):
            term = self.lexicon.extent[key_of(self.parts[at])]
        if not term.is_short:
            self.noun, self.plural = term, term.plural
        elif not self._is_meant(at, term, count):
            return
        elif term.is_noun:
            self.noun, self.plural = term, count > 1 if count else self._is_plural(at, term)
            self._write(at, term.forms[2 * self.plural] + "," * self._parts_items(at, term, count))
        else:
            plural = count > 1 if count else self.plural
            self._write(at, term.forms[2 * plural + (self.noun is not None and self.noun.feminine)])

    def _parts_items(self, at: int, term: Term, count: int) -> bool:
        """Whether the stop was all that parted two items: "519 p. [16] p.", "figs. tablas"."""
        gap = self.parts[at + 1]
        if gap[:1] != " " or self.is_note or self.parts[at][-1] != ".":
            return False
        if term.is_extent:
            return bool(count and _NEXT_COUNT.match(gap))
        follows = self._term_at(at + 2) if gap.isspace() else None
        return self.plural and (bool(_NEXT_COUNT.match(gap)) or (follows is not None and follows.is_noun))

    def _count(self, at: int) -> int:
        """1 or 2 if a number before this token counts one or several; 0 if there is none."""
        parts = self.parts
        gap = parts[at - 1]
        last = gap.rstrip("] ")[-1:]
        if last.isdigit():
            return 1 if last == "1" and _ONE.search(gap) else 2
        if gap in ("", " ") and at > 2:  # "1 col. ill.", "cada v.", "xii p."
            before = parts[at - 2]
            if before in self.lexicon.counting:
                return self.lexicon.counting[before]
            if _NUMERAL.fullmatch(before):
                return 2
            if before in self.lexicon.adjectives:
                return self._count(at - 2)
        return 0

    def _counts_columns(self, at: int) -> bool:
        """Whether a counted word of two senses, as col. is, has the one that belongs to the extent."""
        if self.code == "b" or key_of(self.parts[at]) not in self.lexicon.extent:
            return False
        follows = self._term_at(at + 2)
        if self.parts[at + 1] == " " and follows and follows.is_noun:  # "4 col. plates"
            return False
        return self.noun is None or self.noun.is_extent

    def _is_meant(self, at: int, term: Term, count: int) -> bool:
        """Whether the token is the abbreviation, not a numeral, initial or unit that looks like it."""
        token = self.parts[at]
        if self.is_note and token[-1] != "." and not self.parts[at + 1].lstrip()[:1].isdigit():
            return bool(count) and term.is_noun
        if token.lower() in self.lexicon.need_stop:
            return False
        if len(key_of(token)) > 1 and not (self.is_note and self._is_doubtful(token, term)):
            return True
        if key_of(token) == "h" and self._is_hours(at):
            return False
        if count:
            return True
        if self.is_note or self.code == "b":  # only as a citation: "v. 3"
            number = _NUMBER_AFTER.match(self._ahead(at + 1))
            is_cited = number is not None and (token.islower() or not number[0].strip().isalpha())
            return is_cited and (self.is_note or token[-1] == ".")
        if token[-1] != "." and token[0] in "vlVL":
            return False
        # "v. 245 p." begins with five pages in roman figures.
        return not (token[0] in "vl" and _COUNT_AFTER.fullmatch(self.parts[at + 1]) and self._term_at(at + 2))

    def _is_doubtful(self, token: str, term: Term) -> bool:
        """In a note, "Col. Austral" and "Ruiz y col." have no columns: a number must show the sense."""
        key = key_of(token)
        has_two_senses = key in self.lexicon.qualifiers or key in self.lexicon.need_stop
        return term.is_extent and (token[0].isupper() or has_two_senses)

    def _is_hours(self, at: int) -> bool:
        return (self.noun is not None and self.noun.timed) or bool(_MINUTES_AFTER.match(self._ahead(at + 1)))

    def _is_plural(self, at: int, term: Term) -> bool:
        """The number of a noun that nothing counts."""
        if term.is_extent and (number := _NUMBER_AFTER.match(self._ahead(at + 1))):
            # In a 300, "p. 120" is how some libraries wrote 120 pages.
            return bool(number["more"]) or (not self.is_note and term.forms[2] == self.lexicon.pages)
        return term.plural or (self.plural and self.parts[at - 2] == self.lexicon.of)

    def _write(self, at: int, word: str) -> None:
        parts = self.parts
        token, before, after = parts[at], parts[at - 1], parts[at + 1]
        if self.is_note:
            if token[0].isupper() and not before and parts[at - 2][0] == "\x1f":
                word = word[0].upper() + word[1:]
            if token[-1] == "." and self._ends_sentence(at):
                word += "."
        elif "." in after[:2]:  # a stop typed twice, or after a space
            after = parts[at + 1] = re.sub(r"^ ?\.+", "", after)
        if before[-1:].isalnum() or before[-1:] == "]":
            word = " " + word
        following = after[:1] or (parts[at + 2][0] if at + 2 < len(parts) else "")
        if following.isalnum() or following in ("[", "(", "<"):
            word += " "
        elif word[-1] == following == ",":
            word = word[:-1]
        parts[at] = word

    def _ends_sentence(self, at: int) -> bool:
        ahead = self._ahead(at + 1).lstrip()
        return not ahead or (ahead[0].isupper() and not _NUMERAL.match(ahead))

    def _pass_over(self, at: int) -> None:
        """A word that the lexicon lacks may be the noun of its item: "estampas pleg."."""
        token, endings = self.parts[at], self.lexicon.feminine
        if token[-1] == ".":
            self._note_if_short(at)
        elif endings and self.code != "c" and _MAY_BE_NOUN.fullmatch(token) and self._begins_item(at):
            self.noun = Term((token,) * 4, is_extent=self.code != "b", feminine=token.endswith(endings))
            self.plural = token.endswith("s")

    def _begins_item(self, at: int) -> bool:
        last = self.parts[at - 1].rstrip()[-1:]
        return last in ",;0123456789" if last else self.parts[at - 2][0] == "\x1f"

    def _note_if_short(self, at: int) -> None:
        token = self.parts[at]
        ends_subfield = not self._ahead(at + 1).strip(" .,:;+-")
        is_word = ends_subfield and (len(token) > _LEAST_WORD or token.isupper())
        if not (is_word or _NUMERAL.fullmatch(token) or key_of(token) in self.lexicon.stay):
            self.left.append(token)

    def _ahead(self, at: int) -> str:
        """The next few words of the subfield."""
        return "".join(self.parts[at : at + 7]).partition("\x1f")[0]

    def _term_at(self, at: int) -> Term | None:
        return self.lexicon.collation.get(key_of(self.parts[at])) if at < len(self.parts) else None
