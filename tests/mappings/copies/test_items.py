"""From copies in a record to items. `convert` holds each time that a second pass changes nothing."""

import re

import pytest

from marcal.formats.messages.errors import UsageError
from marcal.mappings.profiles.loading import load_profile
from marcal.mappings.validation import validate_for
from support.outside import ROOT
from support.profiles import own_profile
from support.records import convert

EXAMPLES = re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / "copies.md").read_text("utf-8"), re.DOTALL)


@pytest.fixture
def copies(tmp_path):
    """Converts some lines under a [copies] of these keys."""
    return lambda keys, *lines, **more: convert(
        *lines, profile=own_profile(tmp_path, f"[copies]\n{keys}"), **more
    )


def noticed(converted):
    return [code.removeprefix("copies.") for code in converted.codes if code.startswith("copies.")]


def test_the_manuals_example(tmp_path):
    profile = own_profile(tmp_path, EXAMPLES[0])
    converted = convert(
        r"=859  \\$h863$iR8$p1$y05/03/98$dAna",
        r"=859  \\$3dvd$c{dollar} 1.250,50$p2$sGandhi$t2",
        r"=859  \\$3v. 2$cU{dollar}S186,49$p3$y2017",
        profile=profile,
    )
    assert converted.lines("9") == [
        r"=952  \\$aCEN$bCEN$d1998-03-05$o863 R8$p21001$yBK",
        r"=952  \\$aCEN$bCEN$eGandhi$g1250.50$p21002$t2$yVM",
        r"=952  \\$aCEN$bCEN$g186.49$p21003$xFecha de adquisición: 2017; Precio: U{dollar}S186,49$yBK",
        r"=942  \\$cBK",
    ]
    assert len(converted.lines("859")) == 3
    assert noticed(converted) == ["date-partial", "currency", "default-taken"]
    loading = validate_for(converted.conversion.record, system="koha", copies=profile.copies)
    assert [finding.kind.code for finding in loading] == ["marc21.tag-undefined"] * 3
    assert convert(profile=profile).lines("9") == []


def test_a_library_extends_catalis(tmp_path):
    converted = convert(r"=859  \\$h53$iL23$vV.5$p7$wbaja$nRoto", profile=own_profile(tmp_path, EXAMPLES[1]))
    assert converted.lines("952") == [r"=952  \\$01$aCEN$bCEN$i7$o53 L23 V.5$p7$yBK$zRoto"]


def test_marcals_undefined_tag_is_read_before_it_goes_to_886():
    converted = convert(r"=859  \\$p7", profile=load_profile("catalis"), dialect="marcal")
    assert converted.lines("952") == [r"=952  \\$i7$p7$yBK"]


def test_marc21_items(copies):
    keys = 'from="859"\nto="marc21"\nlibrary="CEN"\nbarcode.from="$p"\nprice.from="$c"\nlost.from="$l"'
    converted = copies(keys, r"=859  \\$p1$c9,5", r"=859  \\$p2$lsí")
    assert converted.lines("852", "876", "9") == [
        r"=852  \\$81$aCEN$p1",
        r"=876  \\$81$c9.50$p1",
        r"=852  \\$82$aCEN$p2",
        r"=876  \\$82$jPerdido$p2",
    ]
    assert converted.conversion.copies[1].parts == {"library": "CEN", "barcode": "2", "lost": "1"}


@pytest.mark.parametrize(
    ("field", "items"),
    [
        ("$a863$p1$p2", ["$o863$p1", "$o863$p2"]),
        ("$p1$p2$p3$a863", ["$o863$p1", "$o863$p2", "$o863$p3"]),
        ("$p1$p2$t2$p3", ["$p1", "$p2$t2", "$p3"]),
        ("$p1$p2$t2", ["$p1", "$p2$t2"]),
        ("$t1$p1$p2$t3$p3", ["$p1$t1", "$p2", "$p3$t3"]),
        ("$p1$p2$t1$t2", ["$p1$t1", "$p2$t2"]),
        ("$a863$p1$p2$a972$p3", ["$o863$p1", "$o863$p2", "$o972$p3"]),
        ("$t1$p1$p2", ["$p1$xEjemplar: 1", "$p2$xEjemplar: 1"]),
        ("$p1$p2$p3$t1$t2", [f"$p{n}$xEjemplar: 1; Ejemplar: 2" for n in "123"]),
        ("$a863", []),
    ],
)
def test_copies_that_share_a_field(copies, field, items):
    keys = 'from="090$p"\nbarcode.from="$p"\ncall-number.from="$a"\ncopy-number.from="$t"'
    assert [line[8:] for line in copies(keys, rf"=090  \\{field}").lines("952")] == items


@pytest.mark.parametrize(
    ("where", "lines", "item"),
    [
        ("082$a $i", ["=082  04$a863$a972", "=082  04$a100"], "$o863 R8"),
        ("090$ab", [r"=090  \\$a863$bR8"] * 2, "$o863 R8"),
        ("090$a 090$b", [r"=090  \\$a863$bR8", r"=090  \\$a972"], "$xSignatura: 863 R8; Signatura: 972"),
    ],
)
def test_a_part_from_another_field(copies, where, lines, item):
    converted = copies(f'from="859"\ncall-number.from="{where}"', *lines, *[r"=859  \\$iR8"] * 2)
    assert converted.lines("952") == [rf"=952  \\{item}"] * 2


@pytest.mark.parametrize(
    ("keys", "copy", "item", "code"),
    [
        ('barcode.from="$p"', "$p1$p2", "$p1$xCódigo de barras: 2", "value-doubtful"),
        ('barcode.from="$p"', "$p" + "9" * 21, "$xCódigo de barras: " + "9" * 21, "value-unfit"),
        ('barcode.from="$p"', "$p2,1E+13", "$xCódigo de barras: 2,1E+13", "value-unfit"),
        ('barcode.from="$p"', "$p5.519", "$p5.519", None),
        ('barcode={from="$p", prefix="21"}', "$pS/N", "$xCódigo de barras: S/N", "number-absent"),
        ('call-number.from="$h"', "$h#N/A", "$xSignatura: #N/A", "value-unfit"),
        ('price.from="$c"', "$c1.000.000", "$xPrecio: 1.000.000", "value-unfit"),
        ('price.from="$c"', "$c1.250", "$xPrecio: 1.250", "price-unread"),
        ('price.from="$c"', "$ccanje", "$xPrecio: canje", "price-absent"),
        ('price={from="$c", currency="R$", decimal=","}', "$cR{dollar}1.250", "$g1250.00", None),
        ('acquired.from="$y"', "$y12/25/19", "$xFecha de adquisición: 12/25/19", "date-order"),
        ('acquired={from="$y", order="mdy"}', "$y12/25/19", "$d2019-12-25", None),
        ('lost.from="$l"', "$l¿robado?", "$11$xPerdido: ¿robado?", "status-assumed"),
        ('lost.from="$l"\nwithdrawn.from="$l"', "$lBaja", "$01", None),
        ('lost.from="$l"\nnot-for-loan=2', "$l0", "$72", None),
        ('location={from="$l", table={"Depósito"="DEP"}}', "$l DEPOSITO", "$cDEP", None),
        ('location={from="$l", table={"Depósito"="DEP"}}', "$lSala", "$xUbicación: Sala", "not-in-table"),
        ('libraries=["CEN"]\nlibrary.from="$b"', "$bcen", "$aCEN$bCEN", None),
        ('libraries=["CEN"]\nlibrary.from="$b"', "$bSUR", "$aSUR$bSUR", "code-unknown"),
        ('private-note.from="$x"\nprice.from="$c"', "$xA$xB$c?", "$xA; B; Precio: ?", "price-absent"),
    ],
)
def test_what_cannot_be_read_is_kept_and_reported(copies, keys, copy, item, code):
    converted = copies(f'from="859"\n{keys}', rf"=859  \\{copy}")
    assert converted.lines("952") == [rf"=952  \\{item}"]
    assert noticed(converted) == [code] * bool(code)


def test_items_take_the_place_of_a_952(copies):
    keys = 'from="952"\nlibrary="CEN"\nbarcode={from="$p", prefix="21"}\nprice.from="$r"'
    converted = copies(keys, r"=952  \\$p21$r2,5$fPRES$dayer$xOjo", r"=952  \\$p1")
    assert converted.lines("952") == [
        r"=952  \\$aCEN$bCEN$g2.50$p2121$fPRES$xOjo; 952{dollar}d: ayer",
        r"=952  \\$aCEN$bCEN$p211",
    ]


def test_sound_items_are_only_counted(copies):
    item = r"=952  \\$p1$yBK$aCEN$bSUR$xOjo"
    converted = copies('from="952"', item)
    assert converted.lines("952") == [item]
    assert [copy.parts["barcode"] for copy in converted.conversion.copies] == ["1"]


def test_every_copy_is_in_the_account(copies):
    keys, lines = 'from="859"\nbarcode.from="$p"', [r"=859  \\$p1", r"=859  \\$uANA", r"=952  \\$p9"]
    converted = copies(keys, *lines)
    account = [
        (copy.origin, copy.parts.get("barcode"), bool(copy.item)) for copy in converted.conversion.copies
    ]
    assert account == [("859", "1", True), ("859", None, False), ("952", "9", True)]
    assert noticed(converted) == ["empty", "other-items"]
    rejected = copies(keys, *lines, without=["245"]).conversion
    assert [(copy.parts.get("barcode"), copy.item) for copy in rejected.copies] == [
        ("1", ()),
        (None, ()),
        ("9", ()),
    ]


def test_steps_come_after_the_items(copies):
    keys = 'from="859"\nbarcode.from="$p"\n[[fields]]\ndrop="859"\n[[fields]]\nset="952$2"\nvalue="ddc"'
    converted = copies(keys, r"=859  \\$p1")
    assert converted.lines("859", "952") == [r"=952  \\$p1$2ddc"]
    assert [(copy.origin, len(copy.item)) for copy in converted.conversion.copies] == [("859", 1)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('library="CEN"', "say where they are"),
        ('from="859"\nbarcod.from="$p"', "no key 'barcod'. Did you mean 'barcode'"),
        ('from="859"\nbarcode={from="$p", prefx="2"}', "for barcode, .*Did you mean 'prefix'"),
        ('from="859"\nbarcode={from="$p", order="mdy"}', "no key 'order'"),
        ('from="859"\nbarcode="$p"', "would be a constant"),
        ('from="859"\nbarcode.from="Código"', "from names subfields"),
        ('from="859"\nto="kohha"', "Did you mean 'koha'"),
        ('from="859"\nlibraries=["CEN"]\nlibrary="CNE"', "Did you mean 'CEN'"),
        ('from="859"\nlibrary="Biblioteca Central"', "too long"),
        ('from="859"\ntype={from="$3", table={dvd="A", DVD="B"}}', "twice"),
        ('from="859"\nrecord="Ficha"', "names no sheet"),
        ('from="859"\nagency="X"', "out of place"),
        ('from="ejemplares.xlsx"', "there is no file"),
        ('from="biblioteca.toml"', "name the column"),
    ],
)
def test_a_mistake_is_refused(copies, keys, message):
    with pytest.raises(UsageError, match=message):
        copies(keys)


@pytest.mark.parametrize(
    ("lines", "is_reported"),
    [(["$p1$c5", "$p2$c6"], False), (["$p1", "$p2$c6"], True), (["$p1$c5", "$p2$c6", "$p3"], True)],
)
def test_steps_report_values_of_unequal_counts(tmp_path, lines, is_reported):
    steps = '[[fields]]\nmove="859$p"\nto="952$p"\n[[fields]]\nmove="859$c"\nto="952$g"'
    converted = convert(*(rf"=859  \\$uANA{line}" for line in lines), profile=own_profile(tmp_path, steps))
    assert ("local.unequal-counts" in converted.codes) == is_reported
