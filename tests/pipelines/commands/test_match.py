import csv
import json
import shutil
import zipfile
from collections import Counter

import pymarc
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from marcal.pipelines.matching import pipeline
from support.network import LIBRARIES, match_table, merged, migrate_network, sheet_rows, type_in
from support.records import record
from support.runs import all_files, marcal, migrate, write_records


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("network")
    before = all_files(migrate_network(folder / "run"))
    done = marcal("match", folder / "run", "-o", folder / "matches")
    assert done.code == 0 and all_files(folder / "run") == before
    return folder / "run", folder / "matches", done.out


@pytest.fixture
def own(network, tmp_path):
    return network[0], shutil.copytree(network[1], tmp_path / "matches")


def again(run, matches, *options):
    done = marcal("match", run, "-o", matches, "--overwrite", *options)
    assert done.code == 0, done.err
    return done.out


def save_as_csv(rows, path):
    with path.open("w", encoding="cp1252", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows)
    return path


def listed(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))[1:]


def test_clusters_pairs_sheet_and_summary(network):
    _, matches, said = network
    assert merged(matches) == ["N1 S1", "N4 S4"]
    clusters, pairs = match_table(matches, "clusters"), match_table(matches, "pairs")
    assert len(clusters) == 9
    assert sorted(row["cluster"] for row in clusters if row["kept"]) == sorted(
        {row["cluster"] for row in clusters}
    )
    assert [row["verdict"] for row in pairs] == ["same", "review", "same"]
    assert "different numbers of pages (-4)" in pairs[1]["evidence"]
    _, doubt = sheet_rows(matches / "review.xlsx")
    assert "96 páginas" in doubt[1] and "196 páginas" in doubt[2] and doubt[5:7] == ["N3", "S3"]
    assert "9 records make 7 clusters" in said and "2  norte.mrk and sur.mrk" in said


def test_a_second_match_gives_the_same_bytes(own):
    before = all_files(own[1])
    again(*own)
    assert all_files(own[1]) == before
    with zipfile.ZipFile(own[1] / "review.xlsx") as sheet:
        assert {each.date_time[0] for each in sheet.infolist()} == {1980}


def test_a_decision_outlives_its_sheet_and_its_run(own, tmp_path):
    run, matches = own
    type_in(matches / "review.xlsx", "N3", " Igual ", "visto en sala")
    typed = (matches / "review.xlsx").read_bytes()
    assert "keeps what cataloguers decided" in marcal("match", run, "-o", matches).err
    again(run, matches, "--lang", "es")
    assert (matches / "set-aside/1/review.xlsx").read_bytes() == typed
    header, row = sheet_rows(matches / "review.xlsx")
    assert (header[0], row[0], row[4]) == ("decisión", "igual", "visto en sala")

    (matches / "review.xlsx").unlink()
    assert "not found in this run, kept at the end of the sheet: 1" in again(
        migrate(LIBRARIES[0], tmp_path / "half"), matches
    )

    # One source is renamed. In the other the record is corrected, and the first one takes its place.
    renamed, edited = shutil.copy(LIBRARIES[1], tmp_path / "sur2.mrk"), tmp_path / "norte.mrk"
    records = LIBRARIES[0].read_text(encoding="utf-8").replace("96 p.", "98 p.").strip().split("\n\n")
    edited.write_text("\n\n".join(records[::-1]) + "\n", encoding="utf-8")
    remade = migrate_network(tmp_path / "remade", libraries=[edited, renamed])
    again(remade, tmp_path / "elsewhere", "--decisions", matches)
    assert merged(tmp_path / "elsewhere") == ["N1 S1", "N3 S3", "N4 S4"]

    type_in(tmp_path / "elsewhere/review.xlsx", "N3", "undecided")
    assert "not merged: 1" in again(remade, tmp_path / "elsewhere")
    assert sheet_rows(tmp_path / "elsewhere/review.xlsx")[1][4] == "visto en sala"


def test_a_sheet_saved_as_csv_beside_it_is_obeyed_and_other_files_are_left(own):
    run, matches = own
    header, row = sheet_rows(matches / "review.xlsx")
    save_as_csv([["Pares"], header, ["DISTINTO", *row[1:]]], matches / "revisión de Ana.csv")
    save_as_csv([["turno", "nombre"]], matches / "turnos.csv")
    assert "not merged: 0" in again(run, matches)
    said = marcal("explain", run, "N3", "S3", "--matches", matches).out
    assert "A cataloguer decided that they are different" in said


def test_mistakes_and_contradictions_are_refused_with_nothing_changed(own, tmp_path):
    run, matches = own
    header, row = sheet_rows(matches / "review.xlsx")
    third = match_table(matches, "clusters")[0]["record_key"]

    def between(decision, a, b):
        return [decision, *[""] * 6, a, b]

    cases = {
        "row 2: 'quizá' is no decision": [["quizá", *row[1:]]],
        "row 2 says same and": [["same", *row[1:]], ["different", *row[1:]]],
        "through a third record": [
            ["no", *row[1:]],
            between("same", third, row[7]),
            between("same", row[8], third),
        ],
    }
    before = all_files(matches)
    for message, rows in cases.items():
        sheet = save_as_csv([header, *rows], tmp_path / "typed.csv")
        done = marcal("match", run, "-o", matches, "--overwrite", "--decisions", sheet)
        assert done.code == 2 and message in done.err
        assert all_files(matches) == before


def test_a_sheet_that_is_saved_during_a_match_is_not_replaced(own, monkeypatch):
    run, matches = own
    write = pipeline.write_matches
    monkeypatch.setattr(
        pipeline,
        "write_matches",
        lambda *given: (type_in(matches / "review.xlsx", "N3", "same"), write(*given)),
    )
    assert "review.xlsx changed" in marcal("match", run, "-o", matches, "--overwrite").err
    assert sheet_rows(matches / "review.xlsx")[1][0] == "same"


def test_a_run_is_no_place_for_matches_nor_matches_for_a_run(own, own_run):
    run, matches = own
    before = all_files(own_run), all_files(matches)
    assert "holds a run" in marcal("match", run, "-o", own_run, "--overwrite").err
    assert "holds matches" in marcal("migrate", LIBRARIES[0], "-o", matches, "--overwrite").err
    assert "holds matches, not a run" in marcal("match", matches, "-o", own_run).err
    assert marcal("export", run, "--merge", matches, "-o", matches / "manifest.json", "--overwrite").code
    assert (all_files(own_run), all_files(matches)) == before


def test_explain_says_why(network):
    run, matches, _ = network
    assert "They are in one cluster." in marcal("explain", run, "N1", "S1", "--matches", matches).out
    said = marcal("explain", run, "N2", "S2", "--lang", "es").out
    assert "ediciones distintas (-5): basta para impedir la fusión" in said and "Distintos." in said
    assert "marked as deleted" in marcal("explain", run, "N1", "S5").out
    assert "same publisher (+2)" in marcal("explain", run, "S1", "--matches", matches).out


@pytest.mark.parametrize(("options", "kept", "other"), [((), "N1", "S1"), (("--prefer", "sur"), "S1", "N1")])
def test_a_merged_export_and_its_lists(network, tmp_path, options, kept, other):
    run, matches, _ = network
    assert marcal("export", run, "--merge", matches, "-o", tmp_path / "all.mrc", *options).code == 0
    records = {each["001"].data: each for each in pymarc.MARCReader((tmp_path / "all.mrc").read_bytes())}
    assert len(records) == 7 and records[kept]["035"]["a"].endswith(f".mrk){other}")
    assert sorted(item["p"] for item in records[kept].get_fields("952")) == ["N0001", "N0002", "S0001"]
    assert (len(records[kept].get_fields("650")), records[kept]["020"]["a"]) == (2, "9684120109")
    assert [other, "merged"] in [row[1:4:2] for row in listed(tmp_path / "all.left-out.csv")]
    carried = {row[3][:3] for row in listed(tmp_path / "all.carried.csv") if row[2] == other}
    assert carried - {"020"} == {"035", "650", "952"}


def test_a_users_file_is_not_replaced_by_a_list(network, tmp_path):
    run, matches, _ = network
    (tmp_path / "all.carried.csv").write_text("mine")
    done = marcal("export", run, "--merge", matches, "-o", tmp_path / "all.mrc", "--overwrite")
    assert "in the way" in done.err and (tmp_path / "all.carried.csv").read_text() == "mine"


def test_matches_that_cannot_be_trusted_are_refused(own, sample_run, tmp_path):
    run, matches = own

    def refusal(run, *options):
        done = marcal("export", run, "--merge", matches, "-o", tmp_path / "all.mrc", *options)
        assert done.code and not (tmp_path / "all.mrc").exists()
        return done.err

    assert "of another run" in refusal(sample_run)
    assert "norte.mrk" in refusal(run, "--prefer", "norte.mrc")
    (matches / "clusters/clusters.parquet").write_bytes(b"")
    assert "missing or altered" in refusal(run)
    (matches / "manifest.json").write_text(json.dumps({"kind": "matches", "format_version": 99}))
    assert "Install a newer marcal" in refusal(run)


# A record is its work, its year, and its numbers of Koha's copies and of MARC 21's.
HELD = st.tuples(
    st.integers(0, 1), st.sampled_from(["1984", "1990", ""]), st.integers(0, 2), st.integers(0, 2)
)


@settings(max_examples=3)
@given(st.lists(st.lists(HELD, min_size=1, max_size=5), min_size=2, max_size=3), st.booleans())
@example([[(0, "1984", 700, 1)], [(0, "1984", 700, 1)]], False)  # too long for ISO 2709 once merged
def test_a_merged_export_has_every_copy_and_every_control_number(tmp_path_factory, libraries, prefers):
    folder, copies, numbers = tmp_path_factory.mktemp("union"), [], set()
    for library, held in enumerate(libraries):
        records = []
        for number, (work, year, koha, marc21) in enumerate(held):
            codes = [f"{library}-{number}-{copy}" for copy in range(koha + marc21)]
            lines = [
                f"=001  {number}",
                f"=003  L{library}",
                r"=100  1\$aQuiroga, Irene.",
                r"=300  \\$a212 p.",
            ]
            lines += [
                f"=245  10$a{('Molinos de agua', 'Salinas')[work]}",
                rf"=260  \\$bAcequia,$c{year or '[s.f.]'}",
            ]
            lines += [rf"=952  \\$p{code}$z{'x' * 70}" for code in codes[:koha]]
            for link, code in enumerate(codes[koha:], 1):
                lines += [rf"=852  \\$8{link}$b{code}", rf"=876  \\$8{link}$p{code}"]
            records.append(record(*lines, without=["008"]))
            copies += codes
            numbers.add(f"(L{library}){number}")
        write_records(folder / f"{library}.mrc", *records)
    run, out = migrate(folder / "*.mrc", folder / "run"), folder / "out"
    again(run, folder / "matches")
    assert (
        marcal("export", run, "--merge", folder / "matches", "-o", out, *["--prefer", "1.mrc"] * prefers).code
        == 0
    )
    exported = [each for path in out.glob("*.mrc") for each in pymarc.MARCReader(path.read_bytes())]
    exported += [each for path in out.glob("*.xml") for each in pymarc.parse_xml_to_array(str(path))]
    assert len(exported) == sum(row["kept"] for row in match_table(folder / "matches", "clusters"))
    assert Counter(item["p"] for each in exported for item in each.get_fields("952", "876")) == Counter(
        copies
    )
    own_numbers = {f"({each['003'].data}){each['001'].data}" for each in exported}
    assert own_numbers | {field["a"] for each in exported for field in each.get_fields("035")} == numbers
    for each in exported:
        places = {field["8"]: field["b"] for field in each.get_fields("852")}
        assert all(places[item["8"]] == item["p"] for item in each.get_fields("876"))
