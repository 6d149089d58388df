import pytest

from marcal.mappings.matching.candidates import keys_of
from marcal.mappings.matching.decision import OUTCOMES, in_words, judge
from marcal.mappings.matching.description import describe, packed, unpacked
from marcal.mappings.tables import table
from support.records import record

BOOK = {
    "100": r"1\$aQuiroga Lasso, Irene.",
    "245": "10$aMolinos de agua del altiplano /$cIrene Quiroga Lasso.",
    "264": r"\1$aMéxico :$bFondo de Cultura Económica,$c1984.",
    "300": r"\\$a212 páginas ;$c23 cm",
    "008": r"900101s\\\\\\\\\\\\\\\\\\\\\\000\0\spa\d",
}
ISBN = r"020 \\$a968-412-010-9"
IN_1990 = r"264 \1$aMéxico :$bFondo de Cultura Económica,$c1990."


def book(changes=""):
    """Changes are parted by |, and a bare tag takes its field away."""
    fields = BOOK | {line[:3]: line[4:] for line in changes.split("|") if line}
    return describe(record(*(f"={tag}  {text}" for tag, text in fields.items() if text)))


def verdict(one, other):
    judgement = judge(book(one), book(other))
    assert judgement == judge(book(other), book(one))
    return judgement.verdict


def titled(title):
    return f"245 10$a{title}"


def edition(statement):
    return rf"250 \\$a{statement}"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("", titled("Los MOLINOS de agua del altiplano :$bestudio histórico")),
        ("", titled("Molinos de agua del altilpano")),
        (titled("Arte & ciencia del agua"), titled("Arte y ciencia del agua")),
        (titled("Molinos del siglo XIX"), titled("Molinos del siglo 19")),
        (titled("Molinos de agua.$nTomo II"), titled("Molinos de agua, t. 2")),
        (titled("Molinos de agua.$nTomo segundo"), titled("Molinos de agua.$nv. 2")),
        (titled("Водяные мельницы"), titled("ВОДЯНЫЕ МЕЛЬНИЦЫ.")),
        ("", r"100 1\$aQuiroga, I."),
        ("", "100"),
        ("", r"264 \1$aMéxico, D.F. :$bF.C.E.,$cc1984."),
        ("", r"264 \1$a[lugar no identificado] :$b[editor no identificado],$c1984."),
        ("", r"300 \\$axii, 208 p., [4] h. de láms."),
        ("", edition("1a. ed.")),
        (edition("2a. ed."), edition("Segunda edición, corregida")),
        (edition("2ª edição"), edition("2. ed.")),
        (edition("12a ed."), edition("Décima segunda edición")),
        (edition("2a. ed."), f"{edition('2a. ed., 3a. reimpresión')}|{IN_1990}"),
        ("", f"{edition('4a. reimpressão')}|{IN_1990}"),
        ("", rf"{IN_1990}|500 \\$a3a. reimpresión."),
        (edition("21a. ed."), edition("Vigesimoprimera edición")),
        (r"300 \\$a1145 p.", r"300 \\$a1.145 p."),
        ("", r"300 \\$a1 v. (212 p.) + 1 CD-ROM"),
        ("", r"300 \\$av, 212 p."),
        ("", r"264 \1$aMéxico : Fondo de Cultura Económica,$c1984."),
        (titled("Irene Roca :$bmolinera"), titled("Irene Roca, molinera")),
        (titled("20 molinos del altiplano"), titled("Veinte molinos del altiplano")),
        (r"264 \1$aOxford :$bUniversity Press,$c1984", r"264 \1$aOxford :$bOxford University Press,$c1984"),
        tuple(rf"300 \\$a2 v.|500 \\$aLa biblioteca posee v. {number}." for number in (1, 2)),
        (r"505 0\$av. 1. El norte -- v. 2. El sur", r"505 1\$av. 2. El sur"),
        (ISBN, r"020 \\$aISBN 968-412-010-9|264 \1$aMéxico :$bPearson,$c1984."),
        (f"{ISBN}|264|300", r"020 \\$a9789684120105 (rústica)"),
    ],
)
def test_one_edition_however_it_was_catalogued(one, other):
    assert verdict(one, other) == "same"
    assert set(keys_of(book(one))) & set(keys_of(book(other)))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (ISBN, f"{ISBN}|{titled('Cocina de cuaresma')}"),
        (f"{ISBN}|{titled('Molinos de agua.$nTomo 1')}", f"{ISBN}|{titled('Molinos de agua.$nTomo 2')}"),
        (titled("Molinos de agua :$bprimera parte"), titled("Molinos de agua :$bsegunda parte")),
        (r"300 \\$at. 1 (212 p.)", r"300 \\$at. 2 (212 p.)"),
        (r"300 \\$aTomo I, 212 p.", r"300 \\$a215 p. (t. 2)"),
        ("", r"300 \\$a1 CD-ROM"),
        (titled("Informe de labores 1983"), titled("Informe de labores 1984")),
        (f"{edition('2a. ed.')}", f"{edition('3a. ed.')}|{IN_1990}"),
        (ISBN, rf"{ISBN}|300 \\$a1 recurso en línea (212 páginas)"),
        ("", r"533 \\$aMicrofilm."),
        ("", r"LDR 00000nim\a2200000\a\4500"),
        ("", r"264 \1$aMadrid :$bCátedra,$c1991."),
        (f"{titled('Informe')}|100|264|300", f"{titled('Informe')}|100|264|300"),
    ],
)
def test_another_book(one, other):
    assert verdict(one, other) == "different"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (edition("2a. ed."), edition("3a. ed.")),
        (edition("1a. ed."), edition("Ed. corregida y aumentada")),
        ("", edition("Ed. abreviada")),
        (edition("Ed. del maestro"), edition("Ed. del alumno")),
        (edition("Ed. de lujo"), edition("Ed. popular")),
        ("", IN_1990),
        (ISBN, rf"{ISBN}|{edition('2a. ed.')}|{IN_1990}"),
        (ISBN, r"020 \\$a9684120117"),
        ("", r"264 \1$aMéxico :$bPorrúa,$c1984."),
        ("", r"300 \\$a260 páginas"),
        ("", r"300 \\$a2 volúmenes"),
        ("", r"100 1\$aQuiroga, Pedro."),
        (rf"{titled('Poesías')}|100 1\$aMartín, José", rf"{titled('Poesías')}|100 1\$aMartínez, José"),
        (r"100 1\$aGarcía Márquez, Gabriel", r"100 1\$aGarcía Morente, Manuel"),
        tuple(rf"{titled('Informe anual')}|100|110 2\$aUniversidad de {of}" for of in ("Colima", "Sonora")),
        ("", titled("Molinos de agua del altiplano.$nTomo 2")),
        (titled("Física"), titled("Física II")),
        (titled("Química orgánica"), titled("Química inorgánica")),
        (titled("Principios de microeconomía"), titled("Principios de macroeconomía")),
        (titled("La vitamina A"), titled("La vitamina E")),
        (titled("Programar en C"), titled("Programar en C++")),
        (titled("Quistes epiteliales del maxilar"), titled("Quistes no epiteliales del maxilar")),
        (titled("Álgebra :$blibro del alumno"), titled("Álgebra :$blibro del maestro")),
        (titled("Molinos.$pEl norte"), titled("Molinos.$pEl sur")),
        (r"490 0\$aBreviarios ;$v12", r"490 0\$aBreviarios ;$vno. 13"),
        (titled("Irene"), rf"{titled('Irene')}|008 {BOOK['008'].replace('spa', 'por')}"),
        (edition("2aed"), edition("3ed.")),
        (r"500 \\$aLa biblioteca posee V. 11", r"500 \\$aVolumen XII"),
        (rf"{ISBN}$qv. 1", rf"{ISBN}$qv. 2"),
        (titled("Molinos /$cIrene Quiroga. Tomo I"), titled("Molinos /$cIrene Quiroga. Tomo II")),
        (titled("Física general"), titled("Física general :$bsolucionario")),
        (f"{titled('Manual de nefrología')}|300", titled("Manual de neurología")),
        tuple(
            titled(f"Censo general de molinos y norias, 1980 :$bestado de {of}")
            for of in ("Colima", "Sonora")
        ),
        ("", "264|300"),
        ("", r"264 \1$aMéxico :$bFondo de Cultura Económica|300"),
        (r"020 \\$z9684120109|264|300", r"020 \\$z9684120109"),
    ],
)
def test_doubt_merges_nothing(one, other):
    assert verdict(one, other) != "same"


def test_a_doubt_is_put_to_a_cataloguer_with_its_evidence():
    judgement = judge(book(edition("2a. ed.")), book(edition("3a. ed.")))
    assert judgement.verdict == "review"
    assert {"mismo año (+3)", "ediciones distintas (-5)"} <= set(in_words(judgement.outcomes, "es"))


def test_a_description_survives_its_journey():
    description = book(rf"{ISBN}|490 0\$aBreviarios ;$v12")
    assert unpacked(packed(description)) == description


def test_the_tables_name_only_outcomes_that_exist_and_have_both_languages():
    excuses = {name for each in OUTCOMES.values() for line in each.get("unless", ()) for name in line.split()}
    assert excuses | set(table("matching/weights")["anchors"]) <= set(OUTCOMES)
    assert all(each["en"] and each["es"] for each in OUTCOMES.values())
    assert table("matching/explained")["en"].keys() == table("matching/explained")["es"].keys()
