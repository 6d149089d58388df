import pytest

from support.legacy import changed, coded, reformat


def note(text):
    result = reformat(rf"=500  \\$a{text}")
    return result.conversion.record.first("500").get("a"), result.codes


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Ni&ntilde;os &amp; r&#237;os &#xF3;", "Niños & ríos ó"),
        ("Canci&amp;oacute;n &#150; coro", "Canción – coro"),
        ("Canci&Atilde;&sup3;n", "Canción"),
        ("Espa{u00F1}a {u014d}me e{u0301} {uD835}{uDC9C}", "España ōme é 𝒜"),
        ("R&amp;D en http://a.example/?x=1&amp;copy;=2", "R&D en http://a.example/?x=1&amp;copy;=2"),
        ("AT&T; Ruiz&Sons; &notable; &#31; {uD835} {uno}", "AT&T; Ruiz&Sons; &notable; &#31; {uD835} {uno}"),
    ],
)
def test_character_references(before, after):
    assert note(before) == (after, [])


def test_an_address_keeps_its_references():
    assert changed(r"=856  40$ua.example/?x=1&amp;y=2") == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("1810\x961821, Asia\x97Pacífico", "1810–1821, Asia—Pacífico"),
        ("\x93Mar\x94 de O\x92Higgins\x85", "“Mar” de O’Higgins…"),
        ("\x95 20 \x80, Marca\x99", "• 20 €, Marca™"),
        ("Du\x9aan, c\x9cur", "Dušan, cœur"),
    ],
)
def test_windows_punctuation_that_came_as_controls(before, after):
    assert note(before) == (after, [])


@pytest.mark.parametrize(
    ("before", "after", "code"),
    [
        ("Jos\x82 Mart", "Jos\ufffd Mart", "cleanup.letter-lost"),
        ("\x80ANKAYA", "\ufffdANKAYA", "cleanup.letter-lost"),
        ("Manuel\na Paz", "Manuel a Paz", "cleanup.break-in-word"),
        ("K\x94ln", "K\ufffdln", "cleanup.letter-lost"),
        ("Ca\ufffda", "Ca\ufffda", "cleanup.letter-lost"),
        ("Canci\x14n", "Cancin", "cleanup.control-in-word"),
    ],
)
def test_a_letter_that_may_be_lost_is_for_review(before, after, code):
    assert note(before) == (after, [code])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("=245  00$a<<El>> río", "=245  03$aEl río"),
        ("=245  00$a<Las >olas", "=245  04$aLas olas"),
        ("=245  00$a<<L'>>été", "=245  02$aL'été"),
        ("=245  00$a<The>End", "=245  04$aThe End"),
        ('=245  00$a¿<<La>> "otra" vía?', '=245  05$a¿La "otra" vía?'),
        (r"=740  0\$a<<Os>> sertões", r"=740  3\$aOs sertões"),
        (r"=700  1\$aCruz, Juana <<de la>>", r"=700  1\$aCruz, Juana de la"),
        ("=245  00$aCalderas $b del fogonero ", "=245  00$aCalderas$bdel fogonero"),
        ("=245  00$aHuertas /$cIrene Baltar. -", "=245  00$aHuertas /$cIrene Baltar."),
        (r"=250  \\$a2a ed.--", r"=250  \\$a2a ed."),
        (r"=260  \\$aLima,$c1977. — ", r"=260  \\$aLima,$c1977."),
        ("=245  00$aHuertas /$cBaltar, Irene; $h", "=245  00$aHuertas /$cBaltar, Irene"),
        (r"=490  0\$aCuadernos ;$v", r"=490  0\$aCuadernos"),
        (r"=260  \\$a/Lima/ :$b/Era/,$c/1977/.", r"=260  \\$a[Lima] :$b[Era],$c[1977]."),
        ("=245  00$aMar / Ana Paz /y/ Luis Sol", "=245  00$aMar / Ana Paz [y] Luis Sol"),
        (r"=300  \\$a/8/, 90 p.", r"=300  \\$a[8], 90 p."),
    ],
)
def test_marks_that_are_no_text(before, after):
    assert changed(before) == [after]


@pytest.mark.parametrize(
    "sound",
    [
        "=245  00$a<<Facundo>> de Sarmiento",
        "=245  03$aEl fonema /s/ en Cuba /$cAna Paz / Luis Sol",
        r"=260  \\$aLima :$bIEP/PUCP/Era,$c1983-<1985>",
        r"=260  \\$aLima,$c1990-",
        r"=505  0\$aUno. --",
        r"=010  \\$a   77001234 ",
        r"=776  08$tMar$w(DLC)   77001234 ",
        r"=902  \\$a Analista ",
    ],
)
def test_marks_and_blanks_that_are_data(sound):
    assert changed(sound) == []


def test_an_rda_record_loses_its_filing_marks_and_references_too():
    rda = (r"=040  \\$aX$erda", r"=336  \\$btxt", coded("LDR", "18 i"))
    assert changed(*rda, "=245  00$a<<La>> ni&ntilde;a") == ["=245  03$aLa niña"]


def test_a_slip_among_sound_accents_is_not_taken_for_marc8():
    assert changed(r"=700  1\$aMathias, Simâo", r"=650  \4$aCirugía") == []
    assert changed(r"=500  \\$aHablâo", r"=650  \4$aCanciâon") == [r"=500  \\$aHabló", r"=650  \4$aCanción"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (r"=260  \\$aLima. -$bSol. --$c1977. -", r"=260  \\$aLima.$bSol.$c1977."),
        (r"=650  \4$aRíos -$zPerú--$y1900-$xMapas", r"=650  \4$aRíos$zPerú$y1900-$vMapas"),
        (r"=700  1\$aPaz, Ana. -", r"=700  1\$aPaz, Ana."),
        (r"=700  1\$aPaz, Ana,$d1900-$eautor", r"=700  1\$aPaz, Ana,$d1900-$eautor"),
    ],
)
def test_dashes_go_from_between_subfields_and_from_headings(before, after):
    assert reformat(before).lines(before[1:4]) == [after]
