"""From what a user names to surveyed sources."""

from collections.abc import Sequence
from typing import NamedTuple

from ..audit.names import RUN_FOLDER
from ..formats.reading import survey_sources
from ..formats.source import InputFile, Overrides, Source
from ..storage.file_systems import Storage
from ..storage.guard import Stamps
from ..storage.inputs import find_inputs


class Inputs(NamedTuple):
    files: list[InputFile]  # those that were named, and then those that a source needs beside them
    sources: list[Source]
    stamps: Stamps


def survey_inputs(
    given: Sequence[str], storage: Storage, overrides: Overrides, output: str | None = None
) -> Inputs:
    files = {file.path: file for file in find_inputs(given, storage, RUN_FOLDER, output)}
    stamps = Stamps.of(storage, files)  # before anything is read
    sources = survey_sources(list(files.values()), storage.open, overrides, storage.beside)
    for source in sources:
        for file in source.files:
            files.setdefault(file.path, file)
    return Inputs(list(files.values()), sources, stamps.including(files))
