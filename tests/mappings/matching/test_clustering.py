from collections import defaultdict
from itertools import combinations, permutations

from hypothesis import given, settings
from hypothesis import strategies as st

from marcal.mappings.matching import candidates
from marcal.mappings.matching.decision import judge
from marcal.mappings.matching.description import describe
from marcal.mappings.matching.twins import cluster_records
from support.records import record


def book(edition="", year=1984, pages=212, author="Quiroga, Irene", title="Molinos de agua del altiplano"):
    lines = [rf"=100  1\$a{author}", f"=245  10$a{title}", rf"=264  \1$aMéxico :$bAcequia,$c{year}"]
    lines += [rf"=250  \\$a{edition}"] * bool(edition) + [rf"=300  \\$a{pages} p."] * bool(pages)
    return describe(record(*lines, without=["008"]))


def clustering(books, originals=(), **typed):
    twins, decided = defaultdict(list), defaultdict(dict)
    for key, description in books.items():
        twins[description].append(key)
    for (a, b), verdict in typed.items():
        decided[a][b] = decided[b][a] = verdict
    judged = [(*pair, judge(*pair)) for pair in combinations(sorted(twins), 2)]
    return cluster_records(
        twins, [each for each in judged if each[2].verdict == "same"], dict(decided), dict(originals)
    )


def clusters(books, **typed):
    return " ".join(sorted("".join(sorted(keys)) for keys in clustering(books, **typed).clusters))


def test_a_thin_record_joins_one_edition_but_never_two():
    books = {"A": book(year=1984), "B": book(year=1990), "T": book(year="")}
    assert clusters({key: books[key] for key in "AT"}) == "AT"
    for order in permutations(books):
        assert clusters({key: books[key] for key in order}) == "A B T"
    doubts = clustering(books).refused
    assert {(*sorted(link[:2]), link.judgement.verdict) for link in doubts} == {
        ("A", "T", "review"),
        ("B", "T", "review"),
    }


def test_a_record_that_fits_one_edition_clearly_better_joins_it():
    books = {"A": book(year=1980), "B": book(year=1990), "R": book("3a reimpresión", 1990)}
    assert judge(books["A"], books["R"]).verdict == "same"
    assert clusters(books) == "A BR"


def test_a_thin_record_that_was_read_twice_is_one():
    made = clustering(dict.fromkeys("ABC", book(year="", pages=0)), {"A": "bytes", "C": "bytes"})
    assert sorted(made.clusters) == [["A", "C"], ["B"]]
    assert [link[:2] for link in made.refused] == [("A", "B")]


def test_small_differences_do_not_add_up_to_a_large_one():
    books = {key: book(pages=200 + 8 * at) for at, key in enumerate("ABCDE")}
    assert all(len(each) <= 2 for each in clusters(books).split())


def test_a_cataloguer_prevails_and_takes_the_twins_along():
    books = {"A": book("2a ed."), "B": book("3a ed."), "C": book("2a ed."), "D": book("3a ed.")}
    assert clusters(books) == "AC BD"
    assert clusters(books, AB="same") == "ABCD"
    assert clusters(books, AC="different") == "A BD C"


def test_a_twin_of_two_that_were_told_apart_joins_neither():
    books = dict.fromkeys("ABC", book())
    assert clusters(books, AB="different") == "A B C"
    assert clusters(books, AB="different", BC="same") == "A BC"


def test_placing_one_thin_record_does_not_place_its_twin():
    books = {"A": book(year=1984), "B": book(year=1990), "T": book(year=""), "U": book(year="")}
    assert clusters(books, AT="same") == "AT B U"


BOOKS = st.builds(
    book,
    st.sampled_from(["", "2a ed.", "3a ed."]),
    st.sampled_from(["", 1984, 1990]),
    st.sampled_from([0, 212, 300]),
)


@settings(max_examples=60)
@given(st.lists(BOOKS, min_size=2, max_size=7))
def test_no_cluster_holds_two_editions_in_any_order(listed):
    books = dict(zip("ABCDEFG", listed, strict=False))
    made = clusters(books)
    assert made == clusters(dict(reversed(books.items())))
    assert sorted(made.replace(" ", "")) == sorted(books)
    for keys in made.split():
        stated = [(books[key].edition.number, books[key].date.year, books[key].extent.pages) for key in keys]
        assert all(len(set(filter(None, values))) <= 1 for values in zip(*stated, strict=True))


def test_a_thousand_twins_need_no_more_pairs_than_records():
    for description, count in ((book(), 1), (book(year="", pages=0), 1000)):
        made = clustering({f"{number:04}": description for number in range(1000)})
        assert (len(made.clusters), len(made.joins + made.refused)) == (count, 999)


def test_a_crowd_costs_a_few_comparisons_each_and_the_rest_are_counted(monkeypatch):
    crowd = [book(author=f"A{number * 7919:x}, B", title="Obras completas") for number in range(200)]
    twin = crowd[77]._replace(place=book().publisher._replace(words=()))
    compared = []
    monkeypatch.setattr(candidates, "judge", lambda *pair: compared.append(pair) or judge(*pair))
    found = list(candidates.likely_pairs(sorted([*crowd, twin], key=candidates.shelf_order)))
    assert [{one, other} for one, other, why in found if why.verdict == "same"] == [{crowd[77], twin}]
    assert len(compared) < 10 * 201
    assert len(compared) + candidates.pairs_passed_over(201) == 201 * 200 // 2
