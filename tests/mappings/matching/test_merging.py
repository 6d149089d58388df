from marcal.formats.text.notation import to_lines
from marcal.mappings.matching.merging import merge
from support.records import record


def gained(kept, *others):
    """The lines of the merged record that the kept one did not have; which are all still there."""
    kept = record(*kept)
    merged, given = merge(kept, [(record(*lines), "sur (1).mrc") for lines in others])
    assert sorted(map(repr, merged.fields)) == sorted(
        map(repr, [*kept.fields, *(f for own in given for f in own)])
    )
    lines = to_lines(merged)
    for line in to_lines(kept):
        lines.remove(line)
    return lines


NUMBER = r"=035  \\$a(sur 1.mrc)T1"


def test_control_numbers_go_to_035_with_their_library():
    other = ("=001  77", "=003  MX-Sur", r"=035  \\$a(OCoLC)5")
    assert gained((), other, other, ()) == [r"=035  \\$a(MX-Sur)77", r"=035  \\$a(OCoLC)5", NUMBER]


def test_subjects_and_isbns_are_gained_only_if_lacking():
    kept = (r"=020  \\$a968-412-010-9", r"=650  \4$aMolinos$zMéxico.")
    new = [r"=020  \\$a9684120117", r"=650  \4$aRiego."]
    other = (r"=020  \\$a9789684120105", r"=650  \7$aMOLINOS$zMexico$2local", r"=500  \\$aNota.", *new)
    assert gained(kept, other) == [new[0], NUMBER, new[1]]


def test_a_subject_of_another_thesaurus_and_local_holdings_are_gained():
    mesh, held = r"=650  \2$aCaries.", r"=049  \\$aSURR"
    assert gained((r"=650  \0$aCaries.",), (held, mesh, r"=650  \4$aCaries"), (mesh,)) == [NUMBER, held, mesh]


def test_copies_that_look_alike_are_all_carried_unchanged_and_942_stays_single():
    copy, own_numbers = r"=952  \\$6863-44$81$aSUR", r"=999  \\$c7$d7"
    local = [r"=995  \\$f0012", r"=999  \\$aPQ7297$i3100"]
    assert gained((r"=942  \\$cBK", copy), (r"=942  \\$cVM", copy, copy, own_numbers, *local)) == [
        *(NUMBER, copy, copy, *local)
    ]


def test_holdings_stay_linked_to_their_own_items():
    def holding(library):
        return rf"=852  \\$81$b{library}", rf"=876  \\$81.1$p{library}1"

    assert gained(holding("A"), holding("B"), holding("C"))[1:] == [
        *(r"=852  \\$82$bB", r"=876  \\$82.1$pB1", r"=852  \\$83$bC", r"=876  \\$83.1$pC1")
    ]


def test_a_subject_brings_its_other_script():
    kept = (r"=500  \\$6880-01$aNota", r"=880  \\$6500-01$aЗаметка")
    other = (r"=650  \4$6880-01$aMelnitsy", r"=880  \4$6650-01/(N$aМельницы", r"=880  10$6245-02$aВода")
    assert gained(kept, other)[1:] == [r"=650  \4$6880-02$aMelnitsy", r"=880  \4$6650-02/(N$aМельницы"]
