import gzip
import io

import pytest

from marcal.formats.reading import survey_sources
from marcal.formats.source import InputFile, Overrides
from support.bases import SHAPES, base, values
from support.outside import shared
from support.sources import Files, book, books, read, read_checked, refusal, tarred, zipped

THREE = [values(number) for number in range(3)]
BOOKS = [book(number) for number in range(3)]
MST, XRF = base(THREE).values()


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("shift", "encoding"), [(0, "cp850"), (3, "cp1252"), (6, "utf-8")])
def test_every_layout_is_read(shape, shift, encoding):
    result = read(base([values(x, x % 9) for x in range(130)], shape, shift, encoding, locked=[2]))
    assert (result.layout.isis_shape, result.layout.encoding) == (shape, encoding)
    assert (result.lines, result.codes, result.source_codes) == ([book(x, x % 9) for x in range(130)], [], [])


def test_a_packed_record_of_twenty_fields_is_not_taken_for_an_aligned_one():
    assert len(read(base([values(1) * 4])).lines[0]) == 20


def test_deleted_records_and_old_versions_are_counted_and_not_read():
    result = read(base([*THREE, values(3), []], old={1: values(7), 2: values(8)}, deleted=[4]))
    assert result.lines == [BOOKS[2], BOOKS[0], BOOKS[1]]
    assert [x.value for x in result.ledger.findings] == ["deleted: 1, old versions: 2, empty: 1"]


@pytest.mark.parametrize("first", [3000, 1000])
def test_the_leader_comes_from_its_tags_and_other_long_tags_are_kept(first):
    codes = [(first + at, code) for at, code in {5: "c", 6: "e", 7: "m", 8: "", 17: "7", 18: "a"}.items()]
    [reading] = read(base([[*codes, *values(1), (1106, "^iANA")]])).readings
    assert reading.record.leader == "00000cem  22000007a 4500"
    assert reading.record.fields[-1].subfields() == [("a", "1106"), ("b", "^iANA")]
    assert {finding.kind.severity for finding in reading.findings} == {"info"}


@pytest.mark.parametrize("pack", [dict, zipped, tarred, lambda files: gzip.compress(tarred(files))])
def test_a_base_among_its_other_files(pack):
    others = {"b/biblio.ifp": bytes(99), "b/x.pft": b"=245  10$a", "b/biblio.old": b"x", "b/e.fst": b""}
    others |= {"b/biblio.bkp": MST, "b/ayuda.htm": b"<html>"}
    files = Files(pack({"b/BIBLIO.XRF": XRF, **others, "b/Biblio.mst": MST, "b/biblio.iso": books(1)[0]}))
    master, export = files.survey()
    assert (read_checked(master, files).lines, export.refusal) == (BOOKS, None)
    assert [file.name[-10:] for file in master.files] == ["Biblio.mst", "BIBLIO.XRF"]
    assert len(master.passed_over) == len(others)
    assert [finding.kind.code for finding in master.findings] == ["isis.other-files"]


def test_what_may_have_held_records_is_not_passed_over():
    files = Files(base(THREE) | {"b.iso": b"", "notas.pdf": b"%PDF-", "c.xrf": XRF, "d.mst": MST})
    assert [source.name for source in files.survey() if source.refusal] == [
        "b.iso",
        "notas.pdf",
        "c.xrf",
        "d.mst",
    ]


@pytest.mark.parametrize(("name", "listed"), [("d/B.XRF", False), ("d/b.xrf", True), ("d/B.xRf", True)])
def test_a_master_file_named_alone_finds_its_xrf(name, listed):
    def opener(path):
        if path not in (name, "d/B.mst"):
            raise FileNotFoundError(path)
        return io.BytesIO(XRF if path == name else MST)

    beside = [lambda _: ["d/a.xrf", name]] if listed else []
    [source] = survey_sources([InputFile("d/B.mst", "B.mst", len(MST))], opener, Overrides(), *beside)
    assert source.files[1] == InputFile(name, name[2:], len(XRF))
    assert read_checked(source, opener).lines == BOOKS


def test_what_cannot_be_read_as_a_base_is_named():
    assert "without the .xrf" in refusal({"catalogo.tap": MST})
    assert "not where b.xrf says" in refusal({"b.mst": MST, "b.xrf": XRF[:4] + b"\x07\x09\x00\x00" * 127})
    assert "lists no record" in refusal(base([]))
    assert "tags of its own" in refusal(base([[(24, "Informe"), (70, "Ana")]]))


def test_a_damaged_record_costs_only_itself():
    second = MST.index(b"\x02\x00\x00\x00", 70)
    result = read({"b.mst": MST[: second + 12] + b"\xff" + MST[second + 13 :], "b.xrf": XRF})
    assert (result.lines, result.source_codes) == ([BOOKS[0], BOOKS[2]], ["isis.lost-record"])
    assert b"tomo 1" in result.rejected[0]


def test_files_that_are_cut_off_or_out_of_step_say_so():
    result = read({"b.mst": MST[: MST.index(b"tomo 1")], "b.xrf": XRF})
    assert (result.codes, result.source_codes) == (
        ["record.cut-off", "field.indicators-filled"],
        ["isis.lost-record"],
    )
    result = read({"b.mst": MST, "b.xrf": base(THREE[:2])["b.xrf"]})
    assert (result.lines, result.source_codes) == (BOOKS[:2], ["isis.unlisted-record"])


def real(*names):
    files = Files({name: shared(f"corpus/isis/masters/{name}").read_bytes() for name in names})
    [source] = files.survey()
    return read_checked(source, files)


@pytest.mark.parametrize(("name", "count"), [("catalis", 454), ("abcd", 298)])
def test_real_bases_are_read_whole(name, count):
    assert len(real(f"{name}.mst", f"{name}.xrf").lines) == count


@pytest.mark.parametrize(("name", "count"), [("cds-shift6", 150), ("unicode-windows", 38), ("cds-ffi", 136)])
def test_real_bases_agree_with_their_exports(name, count):
    exported = real(f"{name}.iso").lines
    assert sum(lines in exported for lines in real(f"{name}.mst", f"{name}.xrf").lines) >= count
