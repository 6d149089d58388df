"""ConvertToMarc21, for a user's own pipeline."""

import datetime
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from os import PathLike, fspath
from typing import Any

import apache_beam as beam
from apache_beam.metrics import Metrics
from msgspec import msgpack

from ..mappings.api import ConvertedRecord, converted
from ..mappings.copies.model import SheetRow
from ..mappings.copies.sheet import control_number, join_key, owners, read_rows, sheet_bytes
from ..mappings.engine.converter import Converter
from ..mappings.engine.run_date import default_date
from ..mappings.profiles.loading import load_profile
from ..mappings.profiles.profile import Copies, Profile
from .elements import LegacyRecord


@beam.typehints.with_input_types(LegacyRecord)
@beam.typehints.with_output_types(tuple[str, ConvertedRecord])
class ConvertToMarc21(beam.PTransform):  # type: ignore[misc]
    """A (key, ConvertedRecord) pair for each LegacyRecord, rejected ones included."""

    def __init__(self, profile: str | PathLike[str] = "default", date: datetime.date | None = None) -> None:
        super().__init__()
        self._profile, self._date = load_profile(fspath(profile)), date or default_date()
        copies = self._profile.copies
        self._sheet = sheet_bytes(copies) if copies and copies.sheet else None
        if copies and self._sheet is not None:
            deque(
                read_rows(copies, self._sheet), maxlen=0
            )  # its mistakes are refused before the pipeline runs

    def expand(self, records: beam.PCollection) -> beam.PCollection:
        copies = self._profile.copies
        if copies is None or self._sheet is None:
            return records | beam.ParDo(_Convert(self._profile, self._date))
        # The sheet travels with the pipeline, and a shuffle brings each row to its record.
        rows = records.pipeline | beam.Create([self._sheet]) | beam.FlatMap(_keyed_rows, copies)
        joined = {"records": records | beam.Map(_keyed_record), "rows": rows} | beam.CoGroupByKey()
        return joined | beam.ParDo(_ConvertWithRows(self._profile, self._date))


def _keyed_rows(sheet: bytes, copies: Copies) -> Iterator[tuple[str, bytes]]:
    return ((join_key(row.record), msgpack.encode(row)) for row in read_rows(copies, sheet))


def _keyed_record(legacy: LegacyRecord) -> tuple[str, LegacyRecord]:
    """One with no control number gets a key that no row can have."""
    return join_key(_number(legacy)) or f"\n{legacy.key}", legacy


def _number(legacy: LegacyRecord) -> str:
    return control_number(legacy._reading.record) if legacy._reading.record else ""


class _Converting(beam.DoFn):  # type: ignore[misc]
    def __init__(self, profile: Profile, date: datetime.date) -> None:
        self._profile, self._date = profile, date
        self._counters = {
            name: Metrics.counter("marcal", name) for name in ("converted", "review", "rejected")
        }

    def setup(self) -> None:
        self._converter: Converter | None = None

    def _convert(self, legacy: LegacyRecord, rows: Sequence[SheetRow] = ()) -> tuple[str, ConvertedRecord]:
        conventions = legacy._conventions[self._profile.language]
        if self._converter is None or self._converter.conventions != conventions:
            self._converter = Converter(self._profile, conventions, self._date)
        self._converter.sheet_rows = lambda _: rows
        result = converted(self._converter, legacy._reading.record, legacy._reading.findings)
        self._counters[result.status].inc()
        return legacy.key, result


class _Convert(_Converting):
    def process(self, legacy: LegacyRecord) -> Iterator[tuple[str, ConvertedRecord]]:
        yield self._convert(legacy)


class _ConvertWithRows(_Converting):
    def process(self, joined: tuple[str, Any]) -> Iterator[tuple[str, ConvertedRecord]]:
        records = list(joined[1]["records"])
        numbers, rows_by_number = list(map(_number, records)), defaultdict(list)
        for row in (msgpack.decode(encoded, type=SheetRow) for encoded in joined[1]["rows"]):
            if len(fitting := owners(row, numbers)) == 1:
                rows_by_number[fitting[0]].append(row)
            else:
                Metrics.counter("marcal", "copies_unjoined").inc()
        for legacy, number in zip(records, numbers, strict=True):
            yield self._convert(legacy, sorted(rows_by_number[number]))
