"""Rebuilds catalogue.mrc and catalogue.tap, here or in the folder given: python build.py [FOLDER]"""

import sys
from pathlib import Path

from builder.catalogue import entries
from builder.media import iso2709, tape


def main(folder):
    records = [iso2709(entry) for entry in entries()]
    (folder / "catalogue.mrc").write_bytes(b"".join(records))
    (folder / "catalogue.tap").write_bytes(tape(records))
    print(f"Wrote {len(records)} records to catalogue.mrc and catalogue.tap in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
