"""What a user asked of a migration."""

import datetime
import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ...formats.messages.errors import UsageError, nearest_hint
from ...formats.source import Overrides
from ...formats.writing import OUTPUT_FORMS
from ...mappings.copies.sheet import CopySheet
from ...mappings.corrections.corrector import Corrections
from ...mappings.corrections.sheet import read_corrections
from ...mappings.profiles.profile import Profile
from ...mappings.survey.conventions import Dialect, check_choices
from ...storage.file_systems import Storage
from ...storage.inputs import printable


@dataclass(frozen=True)
class Settings:
    """All that decides a run's bytes, besides its inputs. Where it runs does not."""

    profile: Profile
    to: str
    overrides: Overrides
    dialect: Dialect | None
    language: str | None
    limit: int | None
    shard_size: int | None
    date: datetime.date | None
    corrections: Corrections
    own_files: Sequence[str] = ()  # the library's sheets and tables, which are inputs too
    sheet: CopySheet | None = None

    def __post_init__(self) -> None:
        check_choices(self.dialect, self.language)
        if self.to not in OUTPUT_FORMS:
            raise UsageError(f"The output form cannot be {self.to!r}. {nearest_hint(self.to, OUTPUT_FORMS)}")
        for name in ("limit", "shard_size"):
            if (value := getattr(self, name)) is not None and value < 1:
                raise UsageError(f"{name} must be 1 or more.")

    def as_json(self) -> dict[str, Any]:
        return {
            "profile": self.profile.settings(),
            "to": self.to,
            **asdict(self.overrides),
            "dialect": self.dialect,
            "language": self.language,
            "limit": self.limit,
            "shard_size": self.shard_size,
            "date": self.date and self.date.isoformat(),
            "corrections": self.corrections.as_json(),
            "copy_sheet": self.sheet and self.sheet.as_json(),
        }

    def with_sheet(self) -> "Settings":
        """Reads the sheet of copies that the profile names, if it names one."""
        copies = self.profile.copies
        if copies is None or not copies.sheet:
            return self
        return replace(self, sheet=CopySheet.of(copies), own_files=[*self.own_files, copies.path])

    def own_files_as_json(self) -> list[dict[str, Any]]:
        return [
            {
                "path": printable(os.path.abspath(path)),
                "size": os.path.getsize(path),
                "sha256": Storage().checksum(path),
            }
            for path in self.own_files
            if os.path.isfile(path)
        ]


def load_corrections(paths: Sequence[str]) -> Corrections:
    return Corrections.of(
        correction
        for path in map(Path, paths)
        for correction in read_corrections(printable(path.name), path.read_bytes())
    )
