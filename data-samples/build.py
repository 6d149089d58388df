"""Rebuilds catalogue.mrc, catalogue.tap and copies.csv, here or in the folder given: python build.py [FOLDER]"""

import sys
from pathlib import Path

from builder.catalogue import entries
from builder.inventory import sheet
from builder.media import iso2709, tape


def main(folder):
    records = [iso2709(entry) for entry in entries()]
    (folder / "catalogue.mrc").write_bytes(b"".join(records))
    (folder / "catalogue.tap").write_bytes(tape(records))
    (folder / "copies.csv").write_bytes(sheet(entries()))
    print(f"Wrote {len(records)} records to catalogue.mrc and catalogue.tap, and copies.csv, in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
