"""Times `marcal match` against the migration of the same records: python benchmarks/matching.py FILE"""

import argparse
import random
import sys
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from inputs import Catalogue
from measure import Measure, measure

from marcal.formats.reading import read_source
from marcal.formats.record import Field, Record
from marcal.formats.source import Ledger, Overrides
from marcal.formats.writing import to_iso2709
from marcal.pipelines.inputs import survey_inputs
from marcal.storage.file_systems import Storage

MARCAL = (sys.executable, "-m", "marcal.pipelines")
_IDENTIFIERS = ("001", "010", "020", "022", "024", "035")


def distinct(path: Path) -> Iterator[Record]:
    """Each of the file's records again and again, with a title drawn from the words of all and no identifier."""
    storage, chance = Storage(), random.Random(1)
    source, *_ = survey_inputs([str(path)], storage, Overrides()).sources
    records = [each.record for each in read_source(source, storage.open, Ledger()) if each.record]
    words = [word for record in records if (title := record.first("245")) for word in title.get("a").split()]
    for number, record in enumerate(cycle(records)):
        fields = [Field("001", "", str(number))]
        for field in record.fields:
            if field.tag == "245":
                title = " ".join(chance.choices(words, k=max(3, len(field.get("a").split()))))
                field = field.with_subfields(
                    (code, title if code == "a" else text) for code, text in field.subfields()
                )
            if field.tag not in _IDENTIFIERS:
                fields.append(field)
        yield Record(f"{record.leader[:9]}a{record.leader[10:]}", tuple(fields))


def migrate_and_match(path: Path, kind: str, count: int) -> tuple[Measure, Measure]:
    with TemporaryDirectory() as folder:
        source, run = Path(folder, "old.mrc"), Path(folder, "run")
        if kind == "repeated":
            Catalogue(path, count).write_file(source, count)
        else:
            with source.open("wb") as file:
                file.writelines(map(to_iso2709, islice(distinct(path), count)))
        migration = measure(*MARCAL, "migrate", source, "-o", run, good_codes=(0, 3))
        return migration, measure(*MARCAL, "match", run, "-o", Path(folder, "matches"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--records", type=int, default=100_000)
    options = parser.parse_args()
    is_met = True
    for kind in ("repeated", "distinct"):
        _, small = migrate_and_match(options.file, kind, options.records // 10)
        migration, large = migrate_and_match(options.file, kind, options.records)
        print(f"{options.records:,} {kind} records: matched in {large.seconds:.1f} s")
        for value, limit, what in (
            (large.seconds / small.seconds, 12, "times as long as a tenth of them"),
            (large.seconds / migration.seconds, 3, "times as long as their migration"),
            (large.mib / 1024, 2, "GiB"),
        ):
            print(f"  {value:5.2f} {what} (at most {limit})", flush=True)
            is_met &= value <= limit
    sys.exit(not is_met)


if __name__ == "__main__":
    main()
