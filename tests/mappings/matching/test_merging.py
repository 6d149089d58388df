from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.formats.text.notation import to_lines
from marcal.mappings.matching.merging import merge
from support.records import record


def gained(kept, *others):
    """The lines of the merged record that the kept one did not have; which are all still there."""
    kept = record(*kept)
    merged, added = merge(kept, [(record(*lines), "sur (1).mrc") for lines in others])
    assert sorted(map(repr, merged.fields)) == sorted(
        map(repr, [*kept.fields, *(f for own in added for f in own)])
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


# A record is its number of Koha's copies, and the $8 of each of its holdings.
HELD = st.tuples(st.integers(0, 2), st.lists(st.integers(1, 12), unique=True, max_size=3))


@settings(max_examples=50)
@given(st.lists(HELD, min_size=2, max_size=5))
def test_every_copy_and_control_number_arrives_with_its_links(members):
    records = []
    for at, (koha, links) in enumerate(members):
        lines = [f"=001  {at}", *[r"=952  \\$81$aCEN"] * koha]
        lines += [rf"=852  \\$8{link}$b{at}/{link}" for link in links]
        lines += [rf"=876  \\$8{link}.1$p{at}/{link}" for link in links]
        records.append(record(*lines))
    merged, _ = merge(records[0], [(other, "sur") for other in records[1:]])

    def values(tag, code, among=(merged,)):
        return [field.get(code) for each in among for field in each.fields if field.tag == tag]

    assert values("035", "a") == [f"(sur){at}" for at in range(1, len(members))]
    for tag, code in (("952", "8"), ("852", "b"), ("876", "p")):
        assert Counter(values(tag, code)) == Counter(values(tag, code, records))
    places = dict(zip(values("852", "8"), values("852", "b"), strict=True))
    assert [places[link.removesuffix(".1")] for link in values("876", "8")] == values("876", "p")


def test_a_subject_brings_its_other_script():
    kept = (r"=500  \\$6880-01$aNota", r"=880  \\$6500-01$aЗаметка")
    other = (r"=650  \4$6880-01$aMelnitsy", r"=880  \4$6650-01/(N$aМельницы", r"=880  10$6245-02$aВода")
    assert gained(kept, other)[1:] == [r"=650  \4$6880-02$aMelnitsy", r"=880  \4$6650-02/(N$aМельницы"]
