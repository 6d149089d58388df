import pytest

from support.profiles import catalogued_in, own_profile
from support.records import convert


def heading(line, language):
    return convert(catalogued_in(language), line).lines(line[1:4])[0]


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("spa", "$eed.", "$eeditor."),
        ("spa", "$etr.", "$etraductor."),
        ("spa", "$ecomp", "$ecompilador"),
        ("spa", "$ecoaut.", "$eautor."),
        ("spa", "$eIl.", "$eilustrador."),
        ("spa", "$epról.", "$eprologuista."),
        ("spa", "$eed. y tr.", "$eeditor,$etraductor."),
        ("spa", "$ecomp.$eprol.", "$ecompilador,$eprologuista."),
        ("spa", "$etr.$tPoemas.", "$etraductor.$tPoemas."),
        ("spa", "$eed. responsable.", "$eed. responsable."),
        ("por", "$eorg.,$etrad.", "$eorganizador,$etradutor."),
        ("eng", "$ejoint author.", "$eauthor."),
        ("eng", "$eill.", "$eillustrator."),
        ("fre", "$eed.", "$eed."),
        ("spa", "$dn. 1900.", "$d1900-"),
        ("spa", "$dn.1900,$etr.", "$d1900-$etraductor."),
        ("spa", "$dm. 1950.", "$d-1950."),
        ("spa", "$dm. 1950?", "$d-1950?"),
        ("spa", "$dm. 44 a.C.", "$d-44 a.C."),
        ("spa", "$dn. 1900, m. 1950.", "$d1900-1950."),
        ("spa", "$dn. ca. 1500.", "$daproximadamente 1500-"),
        ("spa", "$ds. XVI.", "$dsiglo XVI."),
        ("spa", "$dfl. 1560.", "$dfl. 1560."),
        ("por", "$dm. 1950.", "$d-1950."),
        ("eng", "$db. 1900.", "$d1900-"),
        ("eng", "$dd. ca. 1020.", "$d-approximately 1020."),
        ("eng", "$d1474 (ca.)-1557.", "$dapproximately 1474-1557."),
        ("eng", "$dfl. 1560.", "$dactive 1560."),
        ("eng", "$d2nd cent.$xHistory.", "$dactive 2nd century$xHistory."),
        ("eng", "$d17th cent.", "$dactive 17th century."),
    ],
)
def test_relators_and_dates(language, before, after):
    assert heading(rf"=700  1\$aPaz, Ana,{before}", language) == rf"=700  1\$aPaz, Ana,{after}"


@pytest.mark.parametrize("line", [r"=700  1\$aPaz, Ana.", r"=711  2\$aCongreso de Historia.$eComp."])
def test_no_relator_is_invented(line):
    assert heading(line, "spa") == line


def test_a_subject_from_an_english_list_stays_english():
    assert (
        heading("=600  10$aPaz, Ana,$dca. 1500-1560.", "spa")
        == "=600  10$aPaz, Ana,$dapproximately 1500-1560."
    )


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("spa", "$aBiblia.$pA.T.", "$aBiblia.$pAntiguo Testamento."),
        ("spa", "$aBiblia.$pN.T.$lEspañol.", "$aBiblia.$pNuevo Testamento.$lEspañol."),
        ("spa", "$aBiblia.$pN.T.$xHistoria.", "$aBiblia.$pNuevo Testamento$xHistoria."),
        ("spa", "$aBiblia.$pN.T.$pMateo.", "$aBiblia.$pMateo."),
        ("spa", "$aBiblia$pA. T. $pSalmos.", "$aBiblia$pSalmos."),
        ("spa", "$aBiblia.$pA.T. Génesis.", "$aBiblia.$pGénesis."),
        ("spa", "$aBiblia. N.T. Mateo.", "$aBiblia. Mateo."),
        ("spa", "$aBiblia. N.T. Zapoteco.", "$aBiblia. Nuevo Testamento. Zapoteco."),
        ("spa", "$aBible.$pO.T.", "$aBible.$pOld Testament."),
        ("spa", "$aAnales.$pN.T.", "$aAnales.$pN.T."),
        ("por", "$aBíblia.$pN.T.", "$aBíblia.$pNovo Testamento."),
        ("eng", "$aBible.$pO.T.$pGenesis.", "$aBible.$pGenesis."),
    ],
)
def test_testaments(language, before, after):
    assert heading(f"=630  04{before}", language) == f"=630  04{after}"


def test_an_880_is_reworded_with_its_partner():
    result = convert(r"=700  1\$6880-01$aLi,$dm. 1910,$eed.", r"=880  1\$6700-01$a李,$dm. 1910,$eed.")
    assert result.lines("880") == [r"=880  1\$6700-01$a李,$d-1910,$eeditor."]


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("spa", "$aMéxico.$bDepto. Agrario.", "$aMéxico.$bDepartamento Agrario."),
        ("spa", "$aChile.$bDpto.de Minas.", "$aChile.$bDepartamento de Minas."),
        ("spa", "$aOhio.$bDept. of Health.", "$aOhio.$bDepartment of Health."),
        ("spa", "$aOhio.$bPolice Dept.", "$aOhio.$bPolice Department."),
        ("spa", "$aPerú.$bDept. Agrario.", "$aPerú.$bDept. Agrario."),
        ("eng", "$aOhio.$bDept. of Health.", "$aOhio.$bDepartment of Health."),
        ("eng", "$aOhio.$bPolice Dept.$bArchives.", "$aOhio.$bPolice Department.$bArchives."),
        ("eng", "$aOhio.$bPolice Dept.$xHistory.", "$aOhio.$bPolice Department$xHistory."),
        ("eng", "$aOhio.$bPolice Dept.", "$aOhio.$bPolice Department."),
        ("eng", "$aOhio.$tDept. papers.", "$aOhio.$tDept. papers."),
        ("eng", "$aFrance.$bDept. des cartes.", "$aFrance.$bDept. des cartes."),
        ("eng", "$aMéxico.$bDepto. Agrario.", "$aMéxico.$bDepartamento Agrario."),
    ],
)
def test_departments(language, before, after):
    assert heading(f"=610  14{before}", language) == f"=610  14{after}"


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("eng", "=240  10$aSelections.$f1990", "=240  10$aWorks.$kSelections.$f1990"),
        ("spa", "=700  12$aPaz, Ana.$tSelecciones.", "=700  12$aPaz, Ana.$tObras.$kSelecciones."),
        ("spa", "=700  12$aPaz, Ana.$tSelecciones poéticas.", "=700  12$aPaz, Ana.$tSelecciones poéticas."),
    ],
)
def test_selections(language, before, after):
    assert convert(catalogued_in(language), r"=100  1\$aPaz, Ana.", before).lines(before[1:4]) == [after]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$aPaz, Ana, ed.", "$aPaz, Ana,$eeditor."),
        ("$aPaz A. M., ed. y tr.", "$aPaz A. M.,$eeditor,$etraductor."),
        ("$aPaz, Ana (comp.)", "$aPaz, Ana,$ecompilador."),
        ("$aPaz, Ana,$d1950- ed.", "$aPaz, Ana,$d1950-$eeditor."),
        ("$aPaz, Ana,$ced.", "$aPaz, Ana,$eeditor."),
        ("$aPaz, Ed.", "$aPaz, Ed."),
        ("$aPaz, Ana, seud.", "$aPaz, Ana, seud."),
    ],
)
def test_a_role_under_another_code(before, after):
    assert heading(rf"=700  1\{before}", "spa") == rf"=700  1\{after}"


def test_a_profile_may_add_relator_codes(tmp_path):
    profile = own_profile(tmp_path, 'extends = "rnbp"\nenable = ["rda.relator-codes"]')
    lines = [
        r"=100  1\$aPaz, Ana.",
        r"=700  1\$aLuna, Eva,$eed. y tr.$4trl",
        r"=700  1\$aSol, Ada,$edirectora.",
    ]
    written = convert(*lines, profile=profile).lines("100", "700")
    assert [line.split("$4")[1:] for line in written] == [["aut"], ["trl", "edt"], []]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Paz, Ana (Comp.)", "Paz, Ana,$ecompilador."),
        ("Paz, Ana [comp.]", "Paz, Ana,$ecompilador."),
        ("Paz, Ana, Ed.", "Paz, Ana,$eeditor."),
        ("Paz, Ana ed. y tr.", "Paz, Ana,$eeditor,$etraductor."),
        ("Paz, Ana$eDirector", "Paz, Ana$edirector"),
        ("Paz, Ed.", "Paz, Ed."),
        ("Paz, Edward (Ed)", "Paz, Edward (Ed)"),
    ],
)
def test_a_role_is_told_from_a_forename(before, after):
    assert heading(rf"=700  1\$a{before}", "spa") == rf"=700  1\$a{after}"


def test_a_role_in_full_is_in_lower_case_and_one_without_a_name_goes():
    result = convert(r"=700  1\$aPaz, Ana$eDiseñadora", r"=700  1\$a$eDirector")
    assert result.lines("700") == [r"=700  1\$aPaz, Ana$ediseñadora"]


def test_a_source_code_has_no_capital_and_no_stop():
    assert convert(r"=650  \7$aRiego$2Lemb.").lines("650") == [r"=650  \7$aRiego$2lemb"]
