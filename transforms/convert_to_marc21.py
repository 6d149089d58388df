"""ConvertToMarc21, for a user's own pipeline."""

import datetime
from collections.abc import Iterator
from os import PathLike, fspath

import apache_beam as beam
from apache_beam.metrics import Metrics

from ..mappings.api import ConvertedRecord, converted
from ..mappings.engine.converter import Converter
from ..mappings.engine.run_date import default_date
from ..mappings.profiles.loading import load_profile
from ..mappings.profiles.profile import Profile
from .elements import LegacyRecord


@beam.typehints.with_input_types(LegacyRecord)
@beam.typehints.with_output_types(tuple[str, ConvertedRecord])
class ConvertToMarc21(beam.PTransform):  # type: ignore[misc]
    """A (key, ConvertedRecord) pair for each LegacyRecord, rejected ones included."""

    def __init__(self, profile: str | PathLike[str] = "default", date: datetime.date | None = None) -> None:
        super().__init__()
        self._convert = _Convert(load_profile(fspath(profile)), date or default_date())

    def expand(self, records: beam.PCollection) -> beam.PCollection:
        return records | beam.ParDo(self._convert)


class _Convert(beam.DoFn):  # type: ignore[misc]
    def __init__(self, profile: Profile, date: datetime.date) -> None:
        self._profile, self._date = profile, date
        self._counters = {
            name: Metrics.counter("marcal", name) for name in ("converted", "review", "rejected")
        }

    def setup(self) -> None:
        self._converter: Converter | None = None

    def process(self, legacy: LegacyRecord) -> Iterator[tuple[str, ConvertedRecord]]:
        conventions = legacy._conventions[self._profile.language]
        if self._converter is None or self._converter.conventions != conventions:
            self._converter = Converter(self._profile, conventions, self._date)
        result = converted(self._converter, legacy._reading.record, legacy._reading.findings)
        self._counters[result.status].inc()
        yield legacy.key, result
