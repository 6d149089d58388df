"""Transforms for a user's own pipeline."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field
from os import PathLike, fspath

import apache_beam as beam
import pymarc

from ..audit.tables import record_key
from ..formats.messages.errors import MarcalError
from ..formats.reading import read_source, survey_sources
from ..formats.source import Ledger, Overrides, Reading
from ..mappings.api import ConvertedRecord, Note, converted, notes_of
from ..mappings.engine.converter import Converter
from ..mappings.engine.pymarc_bridge import to_pymarc
from ..mappings.engine.run_date import default_date
from ..mappings.profiles.loading import load_profile
from ..mappings.profiles.profile import Profile
from ..mappings.survey.conventions import Conventions, Dialect
from ..storage.file_systems import Storage
from .inputs import find_inputs
from .shards import Shard, split, survey_conventions, usual_shard_size


@dataclass(frozen=True)
class LegacyRecord:
    """A record as read and decoded, with what the survey found of its source."""

    key: str
    _reading: Reading = field(repr=False)
    _conventions: Conventions = field(repr=False)

    @property
    def raw(self) -> bytes:
        return self._reading.raw

    @property
    def record(self) -> pymarc.Record | None:
        """None for bytes that could not be read as a record."""
        return to_pymarc(self._reading.record) if self._reading.record else None

    @property
    def findings(self) -> list[Note]:
        return notes_of(self._reading.findings)


class ReadFromLegacy(beam.PTransform):  # type: ignore[misc]
    """A LegacyRecord for every record of these files, folders or patterns, in any form that marcal reads.

    A file that is refused, or that cannot be read to its end, fails the pipeline with MarcalError.
    """

    def __init__(
        self,
        *inputs: str | PathLike[str],
        encoding: str | None = None,
        dialect: Dialect | None = None,
        language: str | None = None,
        shard_size: int | None = None,
        beam_options: tuple[str, ...] = (),
    ) -> None:
        super().__init__()
        self._storage = storage = Storage(tuple(beam_options))
        files = find_inputs([fspath(path) for path in inputs], storage)
        sources = survey_sources(files, storage.open, Overrides(encoding=encoding))
        for source in sources:
            if source.refusal:
                raise MarcalError(f"{source.name}: {source.refusal}")
        conventions = survey_conventions(sources, storage.open, Profile(), dialect, language)
        self._shards = split(sources, conventions, shard_size or usual_shard_size(sources))

    def expand(self, begin: beam.pvalue.PBegin) -> beam.PCollection:
        return begin | beam.Create(self._shards) | beam.FlatMap(_read, self._storage)


def _read(shard: Shard, storage: Storage) -> Iterator[LegacyRecord]:
    ledger = Ledger()
    for reading in read_source(shard.source, storage.open, ledger, shard.start, shard.stop):
        yield LegacyRecord(record_key(shard.source.name, reading.offset), reading, shard.conventions)
    for finding in ledger.findings:
        if finding.kind.severity == "error":
            raise MarcalError(f"{shard.source.name}: {finding.kind.message.en} ({finding.value})")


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

    def setup(self) -> None:
        self._converter: Converter | None = None

    def process(self, legacy: LegacyRecord) -> Iterator[tuple[str, ConvertedRecord]]:
        if self._converter is None or self._converter.conventions != legacy._conventions:
            self._converter = Converter(self._profile, legacy._conventions, self._date)
        yield legacy.key, converted(self._converter, legacy._reading.record, legacy._reading.findings)
