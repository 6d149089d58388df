import pytest

from support.legacy import changed, coded, format_only, reformat


def isbns(*subfields, **options):
    return [line[8:] for line in reformat(*(rf"=020  \\{one}" for one in subfields), **options).lines("020")]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$a968-16-0123-8", ["$a9681601238"]),
        ("$aISBN 968 16 0123 8.", ["$a9681601238"]),
        ("$a978-0-306-40615-7", ["$a9780306406157"]),
        ("$a0-8044-2957-x", ["$a080442957X"]),
        ("$a968-16-0123-9 (tela)", ["$z9681601239$qtela"]),
        ("$a968-16-012", ["$z96816012"]),
        ("$z968-16-0123-9", ["$z9681601239"]),
        ("$aen trámite", ["$zen trámite"]),
        ("$a9681601238 (v. 1 : rústica) :$c45 pesos", ["$a9681601238$qv. 1$qrústica :$c45 pesos"]),
        ("$a9681601238(v. 1) (tela)", ["$a9681601238$qv. 1$qtela"]),
        ("$a9681601238 2 v.", ["$a9681601238$q2 v."]),
        ("$a9681601238$b(pbk.)", ["$a9681601238$qpbk."]),
        ("$a9681601238$q(tela)", ["$a9681601238$qtela"]),
        ("$a9681601238$bI", ["$a9681601238$qI"]),
        ("$a9681601238 : £4.50", ["$a9681601238$c£4.50"]),
        ("$a(rústica)$c45 pesos", ["$qrústica$c45 pesos"]),
        ("$a9681601238$btela$c90$a0306406152$c45", ["$a9681601238$qtela$c90", "$a0306406152$c45"]),
        ("$a9681601238 (v. 1) ; 0-306-40615-2 (v. 2)", ["$a9681601238$qv. 1", "$a0306406152$qv. 2"]),
        ("$a9681601238$z0306406153", ["$a9681601238$z0306406153"]),
    ],
)
def test_isbn(before, after):
    assert isbns(before) == after


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$bI$cI", "$qrústica$cgratis"),
        ("$bII$cII", "$qtela$cno comercial"),
        ("$biii.", "$qlujo"),
        ("$bIV plástico$c120.00", "$qplástico$c120.00"),
        ("$brústica", "$qrústica"),
        (" (II)", "$qII"),
    ],
)
def test_marcals_numerals(before, after):
    assert isbns(f"$a9681601238{before}", dialect="marcal") == [f"$a9681601238{after}"]


@pytest.mark.parametrize(("language", "word"), [("por", "brochura"), ("eng", "paperback"), ("fre", "I")])
def test_a_binding_is_named_in_the_language_of_cataloguing(language, word):
    assert isbns("$a9681601238$bI", dialect="marcal", language=language) == [f"$a9681601238$q{word}"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$a968-16-0123-8$bI", "$a9681601238 (rústica)"),
        ("$a9681601238 (v. 1)$qtela :$c45", "$a9681601238 (v. 1 : tela) :$c45"),
        ("$a9681601239$btela", "$z9681601239 (tela)"),
    ],
)
def test_a_profile_may_keep_qualifiers_in_parentheses(before, after):
    assert isbns(before, dialect="marcal", profile=format_only(isbn_qualifier="parentheses")) == [after]


@pytest.mark.parametrize(
    ("numbers", "after"),
    [
        ([], ["$c45 pesos"]),
        (["$a9681601238"], ["$a9681601238$c45 pesos"]),
        (["$a9681601238$c90"], ["$a9681601238$c90", "$c45 pesos"]),
        (["$a9681601238$a0306406152"], ["$a9681601238", "$a0306406152", "$c45 pesos"]),
    ],
)
def test_a_price_joins_the_only_unpriced_isbn(numbers, after):
    result = reformat(*(rf"=020  \\{number}" for number in numbers), r"=350  \\$a45 pesos")
    assert [line[8:] for line in result.lines("020", "350")] == after


def test_each_price_of_a_350_gets_a_field_and_a_serials_go_to_037():
    price = r"=350  \\$a45$brústica$a90"
    assert changed(price) == [r"=020  \\$c45 (rústica)", r"=020  \\$c90"]
    assert reformat(price, coded("LDR", "07 s")).lines("020", "037") == [r"=037  \\$c45$frústica$c90"]


@pytest.mark.parametrize(
    ("agency", "before", "after"),
    [
        ("BNM", r"=050  0\$aF1226", "=050  00$aF1226"),
        ("BNM", r"=050  1\$aF1226", r"=050  \4$aF1226"),
        ("BNM", r"=050  \\$aF1226", r"=050  \4$aF1226"),
        ("BNM", "=050  14$aF1226", "=050  14$aF1226"),
        ("DLC", r"=050  1\$aF1226", "=050  10$aF1226"),
        ("DLC", r"=060  \\$aWB 100", r"=060  \4$aWB 100"),
        ("DNLM", r"=060  0\$aWB 100", "=060  00$aWB 100"),
        ("DNLM/DLC", r"=060  \\$aWB 100", r"=060  \0$aWB 100"),
        ("BNM", r"=082  \\$a  972.08", "=082  04$a972.08"),
        ("BNM", r"=082  \\$aM 863", "=082  04$aM863"),
        ("BNM", r"=082  1\$a972", r"=082  1\$a972"),
        ("BNM", r"=017  \\$a12-77$bOtra oficina", r"=017  \\$a12-77$bOtra oficina"),
        ("DLC", r"=051  \\$aF1226$cCopy 2.", r"=051  \\$aF1226$cCopy 2."),
        ("BNM", r"=022  \\$aISSN 0185013x", r"=022  \\$a0185-013X"),
        ("BNM", r"=022  \\$a0185-0131", r"=022  \\$y0185-0131"),
        ("BNM", r"=490  0\$aJornadas,$x0185- 013x ;$v3", r"=490  0\$aJornadas,$x0185-013X ;$v3"),
    ],
)
def test_other_numbers(agency, before, after):
    assert reformat(rf"=040  \\$a{agency}", before, dialect="marcal").lines(before[1:4]) == [after]


def test_017_and_051_change_in_marcal_alone():
    assert changed(r"=017  \\$a12-77", r"=051  \\$aF1226$cEj. 2") == []


def test_nlm_is_known_by_its_oclc_symbol_too():
    assert changed(r"=040  \\$aNLM", r"=060  0\$aWB 100") == ["=060  00$aWB 100"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$a9681601238 (t. 1)##$a0306406152 (t. 2)", ["$a9681601238$qt. 1", "$a0306406152$qt. 2"]),
        ("$a0306406152 : £$c3.95", ["$a0306406152 :$c£3.95"]),
        ("$a13-978-0-306-40615-7", ["$a9780306406157"]),
        ("$a03-06406-15-2-X", ["$z0306406152X"]),
        ("$a9681601238##0306406152", ["$a9681601238", "$a0306406152"]),
        ("$a9681601238$bI$c45$bII$c90", ["$a9681601238$qrústica$c45", "$qtela$c90"]),
        ("$a9681601238$c45$bII", ["$a9681601238$c45$qtela"]),
        ("$a9681601238$cIII: 120 pesos", ["$a9681601238$c120 pesos"]),
    ],
)
def test_numbers_bindings_and_prices_stay_together(before, after):
    assert reformat(rf"=020  \\{before}", dialect="marcal").lines("020") == [
        rf"=020  \\{one}" for one in after
    ]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$a9681601238$b17.99 US,$b22.99 CAN", ["$a9681601238$c17.99 US, 22.99 CAN"]),
        (
            "$a9681601238$c45 pesos$brústica$c90 pesos$btela",
            ["$a9681601238$c45 pesos$qrústica", "$c90 pesos$qtela"],
        ),
        ("$a9681601238 (tela){bsol}{bsol}$a0306406152", ["$a9681601238$qtela", "$a0306406152"]),
    ],
)
def test_prices_and_bindings_stay_apart_and_in_their_pairs(before, after):
    assert isbns(before) == after
