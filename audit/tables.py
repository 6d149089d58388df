"""The audit tables: a row type for each, from which its Parquet schema and its manual page come."""

import hashlib
from collections.abc import Iterable, Sequence
from itertools import chain
from types import NoneType
from typing import Annotated, Any, NamedTuple, get_args, get_origin, get_type_hints

import pyarrow as pa


class SourceRow(NamedTuple):
    """A row per source: a file, a member of an archive, or a tape with all its reels."""

    source: Annotated[str, "Its name in this run"]
    paths: Annotated[list[str], "Where its files were, reels in order"]
    sha256: Annotated[list[str], "The SHA-256 of each of them; for a member of a zip, of the zip"]
    size: Annotated[int, "Their bytes, in all"]
    refusal: Annotated[str | None, "Why it was not read, and the way out; null if it was read"]
    refusal_es: Annotated[str | None, "The same in Spanish"]
    compression: Annotated[str, "`none`, or how it was packed"]
    container: Annotated[str, "`none`, or the kind of tape image"]
    labels: Annotated[str, "`none`, or the family of its tape labels"]
    label_text: Annotated[list[str], "The labels themselves"]
    blocking: Annotated[str, "`none`, or how records lay in blocks"]
    form: Annotated[str, "The form of its records"]
    encoding: Annotated[str, "Its usual character set"]
    layout: Annotated[str, "JSON: all that is needed to decode a `raw` again"]
    dialect: Annotated[str | None, "`marcal` or `marc21`"]
    language: Annotated[str | None, "Its usual cataloguing language"]
    translation_scheme: Annotated[str | None, "How it codes 041's first indicator"]
    festschrift_reversed: Annotated[bool | None, "Whether 008/30 followed the manual's misprint"]
    evidence: Annotated[str, "JSON: for each decision, why it was so made"]
    evidence_es: Annotated[str, "The same in Spanish"]
    records: Annotated[int, "Its rows in `records`"]
    read_to_end: Annotated[bool, "False if it was refused, or `--limit` stopped the reading"]
    bytes_read: Annotated[int, "After decompression. Once read to its end, the sum of the next three"]
    bytes_in_records: Annotated[int, "The bytes of `raw` in its rows of `records`"]
    bytes_padding: Annotated[int, "Line ends and filler between records"]
    bytes_framing: Annotated[int, "Container words, labels, control words and markup around records"]
    seal: Annotated[str, "A digest of this row and of the findings about the source"] = ""

    def in_brief(self) -> str:
        layers = (self.compression, self.container, self.labels, self.blocking, self.form, self.encoding)
        known = [layer for layer in layers if layer != "none"]
        surveyed = [f"dialect {self.dialect}", f"catalogued in {self.language}"] if self.dialect else []
        return ", ".join(known + surveyed)


class RecordRow(NamedTuple):
    """A row per record read, in input order."""

    record_key: Annotated[str, "`source:offset`. Unique, and the same in every run of that source"]
    source: Annotated[str, "Joins `sources`"]
    offset: Annotated[int, "Where the record begins in its source"]
    control_number: Annotated[str | None, "001 as written; as read, if the record was rejected"]
    title: Annotated[str | None, "245 `$a`, likewise"]
    encoding: Annotated[str, "`ascii`, `utf-8`, `marc-8`, another set's name, or `mixed`"]
    status: Annotated[str, "`converted`, `review` (written, for a person to see) or `rejected`"]
    language: Annotated[str | None, "The cataloguing language that the rules used"]
    deleted: Annotated[bool, "Leader/05 is `d`"]
    year: Annotated[int | None, "The year of publication, from 008/07-10"]
    period_start: Annotated[int | None, "The first year of the period in 045. B.C. is negative; null if open"]
    period_end: Annotated[int | None, "Its last year"]
    change_count: Annotated[int, "Its rows in `changes`"]
    finding_count: Annotated[int, "Its rows in `findings`"]
    output_length: Annotated[int, "The bytes written for it in `marc/`"]
    oversize: Annotated[bool, "Too long for ISO 2709, and so written as MARCXML beside its part"]
    raw: Annotated[bytes, "The record as read, after unblocking and unwrapping"]
    seal: Annotated[str, "A digest of this row, its changes, its findings and its output"] = ""


class ChangeRow(NamedTuple):
    """A row per field changed. Undone from the last step to the first, they give back the source."""

    record_key: Annotated[str, "Joins `records`"]
    step: Annotated[int, "The order within the record, from 1"]
    rule: Annotated[str, "The rule's id, as `marcal rules` lists it"]
    tag: Annotated[str, "The tag of `before`; of `after` for an added field"]
    before: Annotated[str | None, "The whole field; null if it was added"]
    after: Annotated[str | None, "The whole field; null if it was removed"]


class FindingRow(NamedTuple):
    """A row per thing noticed."""

    record_key: Annotated[str | None, "Joins `records`; null for a finding about a source or the run"]
    source: Annotated[str | None, "Joins `sources`; null for a finding about the run"]
    code: Annotated[str, "Stable: count by this, never by `message`"]
    severity: Annotated[str, "`info`, `review` or `error`"]
    tag: Annotated[str | None, "The field that it is about"]
    message: Annotated[str, "What the code means, in English. The manifest has the Spanish"]
    value: Annotated[str | None, "What was found"]
    field: Annotated[str | None, "For a `review` finding, the whole field as written"]


class DuplicateRow(NamedTuple):
    """A row per record whose control number another record of the run has too."""

    control_number: Annotated[str, "The 001 that repeats"]
    copies: Annotated[int, "How many records have it"]
    record_key: Annotated[str, "Joins `records`"]


class CopyRow(NamedTuple):
    """A row per copy read, where the profile has `[copies]`. A written copy's parts are those of its item."""

    record_key: Annotated[str | None, "Joins `records`; null for a sheet's row that no record took"]
    status: Annotated[
        str, "`written`, or `reported`: it was empty or deleted, or its record is rejected or missing"
    ]
    origin: Annotated[str, "The field or the sheet that it was in"]
    row: Annotated[int | None, "Its row in that sheet"]
    barcode: Annotated[str | None, "With its prefix"]
    library: Annotated[str | None, "The library's code"]
    type: Annotated[str | None, "The code of its item type"]
    call_number: Annotated[str | None, "Its pieces, joined by a space"]
    copy_number: Annotated[str | None, "As typed"]
    volume: Annotated[str | None, "As typed"]
    inventory: Annotated[str | None, "Its inventory number"]
    location: Annotated[str | None, "Where it is shelved"]
    collection: Annotated[str | None, "Its collection"]
    supplier: Annotated[str | None, "Whom it came from"]
    acquired: Annotated[str | None, "`YYYY-MM-DD`"]
    price: Annotated[str | None, "Like `1250.50`"]
    lost: Annotated[str | None, "An integer; null if it is not"]
    withdrawn: Annotated[str | None, "Likewise"]
    not_for_loan: Annotated[str | None, "Likewise"]
    note: Annotated[str | None, "For readers"]
    private_note: Annotated[str | None, "For staff, with whatever could not be read"]
    field: Annotated[str | None, "Its 952 or 876, as written"]
    seal: Annotated[str, "A digest of this row"]


class BarcodeRow(NamedTuple):
    """A row per written copy whose barcode another has too, whatever the letter case and accents."""

    barcode: Annotated[str, "As this copy has it"]
    copies: Annotated[int, "How many copies have it"]
    record_key: Annotated[str, "Joins `records`"]
    field: Annotated[str, "Its 952 or 876, as written"]


ROW_TYPES: dict[str, type] = {
    "sources": SourceRow,
    "records": RecordRow,
    "changes": ChangeRow,
    "findings": FindingRow,
    "duplicates": DuplicateRow,
    "copies": CopyRow,
    "barcodes": BarcodeRow,
}

_ARROW_TYPES = {str: pa.string(), int: pa.int64(), bool: pa.bool_(), bytes: pa.binary()}


def _column(name: str, hint: Any) -> pa.Field:
    python_type, meaning = get_args(hint)
    options = get_args(python_type)
    if get_origin(python_type) is list:
        arrow_type = pa.list_(_ARROW_TYPES[options[0]])
    else:
        arrow_type = _ARROW_TYPES[options[0] if options else python_type]
    return pa.field(name, arrow_type, nullable=NoneType in options, metadata={"meaning": meaning})


def schema_of(row_type: type) -> pa.Schema:
    return pa.schema([_column(*hint) for hint in get_type_hints(row_type, include_extras=True).items()])


SCHEMAS = {table: schema_of(row_type) for table, row_type in ROW_TYPES.items()}


def seal(cells: tuple[Any, ...], texts: Iterable[str | None], raw: bytes = b"", output: bytes = b"") -> str:
    """Lets `verify` name the record that was altered. It is no signature: anyone can compute it."""
    text = "%s\x1e" * len(cells) % cells + "\x1e".join(filter(None, texts))
    digest = hashlib.sha256(text.encode())
    digest.update(raw)
    digest.update(output)
    return digest.hexdigest()[:16]


def record_seal(
    row: RecordRow, changes: Sequence[ChangeRow], findings: Sequence[FindingRow], output: bytes
) -> str:
    """Of rows as they are read back. A change's key and step are left out: their order shows them."""
    _, _, *change_columns = zip(*changes, strict=True) if changes else [(), ()]
    return seal(row[:-2], chain(*change_columns, *findings), row.raw or b"", output)


def record_key(source: str, offset: int) -> str:
    """Padded, so that keys sort in input order and Parquet's statistics can find one."""
    return f"{source}:{str(offset).zfill(10)}"
