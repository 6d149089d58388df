"""Tapes, archives and wide text, sound or damaged, from `migrate` to `verify`."""

import gzip

import pytest

from support import tapes
from support.runs import manifest, marcal
from support.sources import aleph, books, zipped

COUNT = 40
RECORDS = books(COUNT)
PLAIN = b"".join(RECORDS)
BLOCKS = tapes.blocked(RECORDS, "ansi-d", size=1000)
[REEL] = tapes.reels([BLOCKS], "ansi", "ansi-d", 1000)
FIRST, SECOND, THIRD = tapes.reels([BLOCKS], "ansi", "ansi-d", 1000, per_reel=len(BLOCKS) // 3 + 1)

SOUND = {
    "het": [tapes.image(REEL, "het-zlib")],
    "zip members": [zipped({"a.mrc": b"".join(RECORDS[:9]), "b.mrc": b"".join(RECORDS[9:])})],
    "utf-16": [aleph(COUNT).encode("utf-16")],
    "reels": [tapes.simh(reel) for reel in (THIRD, FIRST, SECOND)],
    "unlike reels": [tapes.simh(FIRST), gzip.compress(tapes.simh(SECOND)), tapes.image(THIRD, "het-bzip2")],
}
DAMAGED = {
    "reel 2 is missing": [tapes.simh(FIRST), tapes.simh(THIRD)],
    "the records in it are lost": [tapes.simh([*REEL[:6], tapes.Flagged(), *REEL[7:]])],
    "the gzip stream is cut off": [gzip.compress(PLAIN)[:-100]],
}


def migrated(files, folder):
    paths = [folder / f"input{number}" for number in range(len(files))]
    for path, data in zip(paths, files, strict=True):
        path.write_bytes(data)
    return marcal("migrate", *paths, "-o", folder / "run")


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_source_is_converted_whole_and_verifies(name, tmp_path):
    assert migrated(SOUND[name], tmp_path).code == 0
    assert manifest(tmp_path / "run")["counts"]["read"] == COUNT
    assert marcal("verify", tmp_path / "run").code == 0


@pytest.mark.parametrize("said", DAMAGED)
def test_a_loss_is_said_once_at_the_top_and_the_run_verifies(said, tmp_path):
    done = migrated(DAMAGED[said], tmp_path)
    assert done.code == 3
    assert done.out.partition("\n\n")[0].count(said) == 1
    assert 0 < manifest(tmp_path / "run")["counts"]["read"] < COUNT
    assert marcal("verify", tmp_path / "run").code == 0
