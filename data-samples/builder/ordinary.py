"""Dresses each work of works.toml as a MARCAL record, in the notation of showcase.txt."""

import re
import tomllib
import unicodedata
from pathlib import Path

WORKS = tomllib.loads(Path(__file__).with_name("works.toml").read_text(encoding="utf-8"))
FIRST_ISBD_YEAR = 1975
AREAS = {
    "México": "n-mx---",
    "Estados Unidos": "n-us---",
    "América Latina": "cl-----",
    "España": "e-sp---",
    "Filipinas": "a-ph---",
    "Grecia": "e-gr---",
    "Egipto": "f-ua---",
}
SUBDIVISIONS = {"--": "$x", "@": "$z", "~": "$y"}
EDITIONS = ("2a ed.", "2a ed. corr. y aum.", "3a ed.", "4a ed. rev.")
NOTES = ("Incluye índice.", "Tiraje de 1,000 ejemplares.", "Título de la cubierta.", "Incluye glosario.")


def ordinary_records(random):
    series_numbers = {}
    for shelf in WORKS["shelves"]:
        for work in shelf["works"].strip().splitlines():
            yield Book(random, shelf, work).lines(series_numbers)


class Book:
    def __init__(self, random, shelf, work):
        self.random, self.shelf = random, shelf
        self.title, self.dewey, self.subject, self.period = [*work.split(" | "), "", ""][:4]
        # A book about the seventies cannot be older than they are.
        is_recent = self.period.endswith(("x7", "y0", "x-", "x6"))
        self.year = random.randint(1977, 1978) if is_recent else round(random.triangular(1956, 1978, 1977))
        self.is_isbd = self.year >= FIRST_ISBD_YEAR
        self.pages = random.randint(48, 140) if self.dewey in ("M861", "M862") else random.randint(96, 480)
        self.author = self.person()

    def chance(self, share):
        return self.random.random() < share

    def person(self):
        surnames = self.random.sample(WORKS["surnames"].split(), 2 if self.chance(0.8) else 1)
        return self.random.choice(WORKS["forenames"].split()), " ".join(surnames)

    def lines(self, series_numbers):
        return [
            *self.codes(),
            *self.numbers(),
            *self.names_and_title(),
            *self.description(),
            *self.series(series_numbers),
            *self.subjects(),
        ]

    def codes(self):
        if not self.is_isbd:
            yield "LDR/18 \\"
        elif self.chance(0.2):
            yield "LDR/18 p"
        if self.shelf.get("fiction"):
            yield "008/33 1"
        if self.period:
            yield rf"=045  \\$a{self.period}"
        if areas := [code for place, code in AREAS.items() if f"@{place}" in self.subject]:
            yield r"=043  \\" + "".join(f"$a{code}" for code in areas)

    def numbers(self):
        random, price = self.random, f"{{dollar}}{self.pages // 20 * 5 + 10}.00"
        if self.year >= 1977:  # when Mexico began to give ISBNs
            yield rf"=020  \\$a{isbn(random)}$b{random.choice(['I', 'I', 'I', 'II', 'IV'])}$c{price}"
        elif self.chance(0.25):
            yield rf"=350  \\$a{price}"
        if self.is_isbd and self.chance(0.3):
            yield rf"=015  \\$aM{self.year % 100}-{random.randint(1, 2999)}"
        if self.chance(0.1):
            yield rf"=017  \\$a{random.randint(100, 4999)}-{self.year % 100}"
        initial = unicodedata.normalize("NFD", self.author[1])[0]
        cutter = f"{initial}{random.randint(111, 899)}"
        if self.chance(0.15):
            yield rf"=050  1\$a{self.shelf['lc-class']}$b.{cutter[:3]}"
        # The manual keeps two places before the number for letters, as in M863.
        yield rf"=082  \\$a{' ' * (2 - self.dewey[0].isalpha())}{self.dewey}"
        yield rf"=090  \\$a{self.dewey}$b{cutter}"

    def heading(self, tag, second_indicator, person, rest):
        forename, surnames = person
        text = f"{surnames}, {forename}{rest}"
        return f"={tag}  {2 if ' ' in surnames else 1}{second_indicator}$a{ended(text)}"

    def names_and_title(self):
        born = self.year - self.random.randint(28, 66)
        dates = self.random.choice(["", "", f",$d{born}-", f",$d{born}-", f",$dn. {born}"])
        yield self.heading("100", 0, self.author, dates)
        statement = " ".join(self.author)
        if self.chance(0.22):
            other = self.person()
            roles = [("; prólogo de", "pról."), (" y", "coaut.") if self.subject else ("; viñetas de", "il.")]
            words, relator = self.random.choice(roles)
            statement += f"{words.replace(';', ' ;' if self.is_isbd else ';')} {' '.join(other)}"
            yield self.heading("700", 1, other, f",$e{relator}")
        article = re.match(r"(El|La|Los|Las|Un|Una) |¿", self.title)
        skipped = len(article[0]) if article and article[1] else 0
        if self.is_isbd:
            text = f"{self.title.replace(' : ', ' :$b')} /$c{statement}"
        else:
            text = (
                f"{self.title.replace(' : ', ';$b')}{'' if self.title[-1] == '?' else ','}$cpor {statement}"
            )
        yield f"=245  1{skipped}$a{text}."

    def description(self):
        random = self.random
        colon, semicolon = (" :", " ;") if self.is_isbd else ("", "")
        if self.chance(0.12):
            yield rf"=250  \\$a{random.choice(EDITIONS)}"
        regional = [press for state, press in WORKS["regional-publishers"].items() if state in self.subject]
        place, publisher = random.choice(regional or self.shelf["publishers"]).split(": ")
        date = random.choice([f"{self.year}."] * 7 + [f"c{self.year}.", f"[{self.year}]", f"[{self.year}?]"])
        yield rf"=260  0\$a{place}{colon or ','}$b{publisher},$c{date}"
        details = random.choice(self.shelf["details"])
        extent = random.choice(["", "", "", "xii, ", "viii, ", "xvi, "]) + f"{self.pages} p."
        if details and self.subject and self.chance(0.2):
            extent += f", [{random.choice([4, 8, 12])}] h. de láms."
        height = random.randint(21, 28) if self.subject else random.randint(17, 21)
        yield rf"=300  \\$a{extent}{f'{colon}$b{details}' if details else ''}{semicolon}$c{height} cm."
        if self.subject and self.chance(0.2):
            yield rf"=500  \\$a{random.choice(NOTES)}"
        if self.subject and self.chance(0.55):
            yield rf"=504  \\$aBibliografía: p. {self.pages - random.randint(3, 14)}-{self.pages}."

    def series(self, numbers):
        if self.chance(0.6):
            return
        title = self.random.choice(self.shelf["series"])
        # Numbers rise with the years, and none is given twice.
        number = (self.year - 1955) * 3
        while number in numbers.setdefault(title, []):
            number += 1
        numbers[title].append(number)
        if self.chance(0.7):
            skipped = 3 if title.startswith("La ") else 0
            yield rf"=440  \{skipped}$a{title}{' ;' if self.is_isbd else ','}$v{number}"
        else:
            yield rf"=490  0\$a{title} ; no. {number}"

    def subjects(self):
        if self.subject:
            heading = re.sub(" (--|@|~)", lambda mark: SUBDIVISIONS[mark[1]], self.subject)
            yield rf"={651 if heading[0] == '@' else 650}  \9$a{ended(heading.lstrip('@'))}"


def ended(text):
    return text if text.endswith((".", "-", ")")) else text + "."


def isbn(random):
    digits = f"968{random.randint(450, 459)}{random.randint(100, 999)}"
    check = sum(place * int(digit) for place, digit in enumerate(digits, 1)) % 11
    return f"{digits[:3]}-{digits[3:6]}-{digits[6:]}-{'0123456789X'[check]}"
