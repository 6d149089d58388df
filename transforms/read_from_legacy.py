"""ReadFromLegacy, for a user's own pipeline."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike, fspath

import apache_beam as beam
from apache_beam.metrics import Metrics

from ..audit.names import RUN_FOLDER
from ..audit.tables import record_key
from ..formats.messages.errors import MarcalError
from ..formats.reading import read_source, survey_sources
from ..formats.source import Ledger, Overrides, Source
from ..formats.splitting import Piece, byte_ranges, usual_shard_size
from ..mappings.profiles.profile import Profile
from ..mappings.survey.conventions import Conventions, Dialect
from ..mappings.survey.sources import samples
from ..mappings.tables import LANGUAGES
from ..storage.file_systems import Storage
from ..storage.folder import is_url
from ..storage.guard import Stamps
from ..storage.inputs import find_inputs
from .elements import LegacyRecord

_Surveyed = tuple[Piece, dict[str, Conventions], Stamps]


@beam.typehints.with_output_types(LegacyRecord)
class ReadFromLegacy(beam.PTransform):  # type: ignore[misc]
    """A LegacyRecord for every record of these files, folders or patterns, in any form that marcal reads.

    A file that is refused, that changes, or that cannot be read to its end fails with MarcalError.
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
        self._inputs, self._overrides = [fspath(path) for path in inputs], Overrides(encoding=encoding)
        self._dialect, self._language, self._shard_size = dialect, language, shard_size
        # A URL waits for the options of the pipeline, unless it was given its own.
        is_ready = beam_options or not any(map(is_url, self._inputs))
        self._pieces = self._survey(Storage(tuple(beam_options))) if is_ready else None

    def expand(self, begin: beam.pvalue.PBegin) -> beam.PCollection:
        if self._pieces is None:
            self._pieces = self._survey(Storage.of_pipeline(begin.pipeline.options))
        return begin | beam.Create(self._pieces) | beam.ParDo(_Read())

    def paths(self) -> list[str]:
        """Of the files that it reads, once it is in a pipeline."""
        return [path for _, _, stamps in self._pieces or () for path in stamps.by_path]

    def _survey(self, storage: Storage) -> list[_Surveyed]:
        sources = survey_sources(
            find_inputs(self._inputs, storage, RUN_FOLDER), storage.open, self._overrides, storage.beside
        )
        if refused := next((source for source in sources if source.refusal), None):
            raise MarcalError(f"{refused.name}: {refused.refusal}")
        size, pieces = self._shard_size or usual_shard_size(sources), []
        conventions = self._conventions(sources, storage)
        for source in sources:
            stamps = Stamps.of(storage, [file.path for file in source.files])
            pieces += [(piece, conventions[source.name], stamps) for piece in byte_ranges(source, size)]
        return pieces

    def _conventions(self, sources: list[Source], storage: Storage) -> dict[str, dict[str, Conventions]]:
        """By source, and then by the usual language of the profile, which is not known yet."""
        found: dict[str, dict[str, Conventions]] = {}
        for sample in samples(sources, storage.open):
            by_usual = {
                usual: replace(
                    sample.survey(Profile(language=usual), self._dialect, self._language), evidence={}
                )
                for usual in LANGUAGES
            }
            found |= dict.fromkeys(sample.sources, by_usual)
        return found


class _Read(beam.DoFn):  # type: ignore[misc]
    def __init__(self) -> None:
        self._read = Metrics.counter("marcal", "read")

    def process(self, surveyed: _Surveyed) -> Iterator[LegacyRecord]:
        (piece, conventions, stamps), ledger = surveyed, Ledger()
        source = piece.source
        with stamps.unchanged():
            for reading in read_source(source, stamps.storage.open, ledger, piece.start, piece.stop):
                self._read.inc()
                yield LegacyRecord(record_key(source.name, reading.offset), reading, conventions)
        for finding in ledger.findings:
            if finding.kind.severity == "error":
                raise MarcalError(f"{source.name}: {finding.kind.message.en} ({finding.value})")
