"""A copy on its way from where a library kept it to the account of a run."""

from typing import NamedTuple

from ...formats.record import Field

# The fields that stand for one copy: Koha's 952, or MARC 21's 852 and 876.
Item = tuple[Field, ...]
Parts = dict[str, str]  # by the names that a profile gives them
OF_ONE_COPY = ("barcode", "inventory", "copy-number")


class SheetRow(NamedTuple):
    position: int  # among all the rows, by which they sort
    origin: str  # the file, and the sheet of a workbook if it is not the first
    number: int  # as a spreadsheet shows it
    record: str
    cells: dict[str, str]  # by the profile's name for the column


class Found(NamedTuple):
    """A copy as the library typed it."""

    origin: str  # a tag, or a sheet
    row: int | None
    texts: Parts
    doubts: list[tuple[str, str]]  # a part and a text that may be another copy's
    field: Field | None = None


class Copy(NamedTuple):
    """A copy in the account. With no item, it was reported and not written."""

    origin: str
    row: int | None
    parts: Parts
    item: Item = ()
