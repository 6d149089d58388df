"""Damaged input for every parser of records. Besides what `fuzz` holds, every byte is accounted for."""

import bz2
import contextlib
import gzip
import lzma
import tarfile
import zipfile
from functools import cache

import pytest
from hypothesis import strategies as st

from marcal.formats.charsets.double import mend_double_encoding
from marcal.formats.charsets.plain_text import decode_text
from marcal.formats.iso2709.bulk import encode_usual
from marcal.formats.iso2709.packed import pack
from marcal.formats.messages.errors import UsageError
from marcal.formats.reading import read_source, unknown_bytes
from marcal.formats.source import BLOCKINGS, CONTAINERS, FORMS, Ledger
from marcal.formats.text.mrk import parse_line
from marcal.formats.writing import OUTPUT_FORMS, TooLong, to_iso2709
from marcal.mappings.validation import validate, validate_all
from support import bases, exports, tapes
from support.fuzzing import damaged, fuzz
from support.sources import (
    Files,
    aleph,
    book,
    books,
    isis,
    iso,
    raw_record,
    read,
    read_checked,
    tarred,
    written,
    zipped,
)


def tape_images(container):
    for at, blocking in enumerate(("lc-1977", "ansi-d", "ansi-s", "vbs", "fb")):
        labels, encoding = [("ansi", "marc-8"), ("ibm", "cp284"), ("none", "cp850")][at % 3]
        prefix = 4 * blocking.startswith("ansi")
        blocks = tapes.blocked(books(4, encoding), blocking, 300, prefix)
        yield tapes.image(tapes.reels([blocks], labels, blocking, 300, prefix)[0], container)


@cache
def seeds(target):
    plain = b"".join(books(3))
    if target in tapes.CONTAINERS:
        return list(tape_images(target))
    if target in ("xml", "json", "mrk", "aleph"):
        text = aleph(3) if target == "aleph" else written(read(plain), target).decode()
        return [text.encode(codec) for codec in ("utf-8", "cp1252", "utf-16")]
    if target in exports.EXPORTS:
        return [text.encode(codec) for text in exports.EXPORTS[target] for codec in ("utf-8", "utf-16")]
    scripts = raw_record(("001", b"1"), ("245", b"10\x1fa\x1b$1!0a\x1b(B \xebt\xecs\x1bp2\x1bs &#x4e2d;"))
    return {
        "iso2709": [plain, scripts + b"\r\n".join(books(3, "marc-8")), b"".join(books(3, "cp037"))],
        "isis": [b"".join(isis(*book(number), encoding="cp850") for number in range(3))],
        "compressed": [
            gzip.compress(plain, mtime=0) * 2,
            bz2.compress(plain),
            lzma.compress(plain),
            zipped({"a": plain, "b": plain}),
            zipped({"a": plain}, zipfile.ZIP_BZIP2),
        ],
        "tar": [
            pack(tarred({"a": plain, "ñ" * 90: plain}, form).rstrip(b"\x00") + bytes(1024))
            for form in (tarfile.GNU_FORMAT, tarfile.PAX_FORMAT)
            for pack in (bytes, lambda data: gzip.compress(data, 0, mtime=0))
        ],
    }[target]


OVERRIDES = st.just({}) | st.fixed_dictionaries(
    {},
    optional={
        "form": st.sampled_from(FORMS),
        "container": st.sampled_from(CONTAINERS),
        "blocking": st.sampled_from(BLOCKINGS),
        "encoding": st.sampled_from(["marc-8", "utf-8", "cp850", "cp284", "shift_jis", "ascii"]),
    },
)


def check_file(data, overrides, cut):
    files = Files(data)
    for source in files.survey(**overrides):
        if source.refusal:
            continue
        whole = read_checked(source, files)
        unknown_bytes(whole.readings, source.layout)
        records = [reading.record for reading in whole.readings if reading.record]
        if packed := pack(records):
            assert validate_all(records, packed) == list(map(validate, records))
            assert (encoded := encode_usual(packed)) is None or encoded == list(map(to_iso2709, records))
        for reading in whole.readings:
            for form in OUTPUT_FORMS.values() if reading.record else ():
                with contextlib.suppress(TooLong):
                    form.encode(reading.record)
            for finding in reading.findings:
                (finding.value or "").encode()  # the audit tables cannot hold a lone surrogate
        if source.splittable:
            ledger, at = Ledger(), cut % (len(data) + 1)
            halves = [*read_source(source, files, ledger, 0, at), *read_source(source, files, ledger, at)]
            assert (halves, ledger) == (whole.readings, whole.ledger)


@pytest.mark.parametrize(
    "target",
    [
        "iso2709",
        "isis",
        "xml",
        "json",
        "mrk",
        "aleph",
        "compressed",
        "tar",
        *exports.EXPORTS,
        *tapes.CONTAINERS,
    ],
)
def test_damaged_files_are_read_and_accounted_for(target):
    fuzz(check_file, damaged(seeds(target)), OVERRIDES, st.integers(1, 5000))


@pytest.mark.parametrize("part", ["b.mst", "b.xrf"])
def test_damaged_bases_are_read_and_accounted_for(part):
    def check(shape, data):
        files = bases.base([bases.values(number) for number in range(4)], shape, old={2: bases.values(9)})
        check_file(files | {part: data.draw(damaged([files[part]]))}, {}, 1)

    fuzz(check, st.sampled_from(list(bases.SHAPES)), st.data())


def test_what_people_type_is_read_or_refused_with_a_cause():
    lines = [
        line.encode()
        for line in (*book(1), "=245  10$aMu{tilde}noz MÃ©xico Josâe", "base = cp037\n9B = U+0301")
    ]

    def check(data):
        text = decode_text(data)
        with contextlib.suppress(ValueError):
            assert len(parse_line(text).tag) == 3
        with contextlib.suppress(UsageError):
            files = Files(iso(*book(1), encoding="cp037"))
            [source] = files.survey(byte_table=text)
            assert source.refusal or read_checked(source, files).readings
        mended = mend_double_encoding(text)
        assert mended is None or mend_double_encoding(mended) is None

    fuzz(check, damaged(lines))
