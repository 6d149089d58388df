"""The sheet of copies: the rows of inventory.csv, and ordinary ones for the records that it does not name."""

from datetime import date, timedelta
from itertools import count
from pathlib import Path
from random import Random

SEED = 1998
TITLE = "Red de bibliotecas: inventario de ejemplares"
HEADER = "Biblioteca;Ficha;Código;Signatura;Ej.;Colección;Fecha de ingreso;Precio;Estado"
DATES = ("%d/%m/%y", "%d/%m/%y", "%d/%m/%Y", "%d.%m.%Y", "%d-%m-%Y", "%Y%m%d")
PRICES = ("$ {}.00", "$ {}.00", "${}", "$ {}.-", "{}.50", "{},50", "")


def sheet(entries):
    """As a spreadsheet set to Spanish saves it: semicolons, a byte-order mark and CR LF."""
    written = Path(__file__).with_name("inventory.csv").read_text(encoding="utf-8").splitlines()
    named = {row.split(";")[1] for row in written}
    records = (dict(entry.fields) for entry in entries)
    rows = ordinary_rows(fields for fields in records if fields["001"] not in named)
    return "\r\n".join([TITLE, "", HEADER, *written, *rows, ""]).encode("utf-8-sig")


def ordinary_rows(records):
    random, barcodes = Random(SEED), count(30101)
    for fields in records:
        shelf_mark = " ".join(piece[1:] for piece in fields.get("090", "").split("\x1f")[1:])
        for copy in range(1, random.choice([0, *[1] * 8, 2, 2, 3]) + 1):
            day = date(1979, 1, 8) + timedelta(weeks=random.randrange(900), days=random.randrange(5))
            cells = [
                "Central",
                fields["001"],
                next(barcodes),
                shelf_mark or f"Esp. {fields['001'][-3:]}",
                copy,
                random.choice([*["General"] * 11, "Consulta"]),
                day.strftime(random.choice(DATES)),
                random.choice(PRICES).format(random.randrange(25, 300, 5)),
                random.choice([*[""] * 58, "Perdido", "baja"]),
            ]
            yield ";".join(map(str, cells))
