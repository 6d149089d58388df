"""What the public transforms pass each other, and its coders. Equal elements give equal bytes."""

from dataclasses import dataclass, field

import apache_beam as beam
import pymarc
from msgspec import msgpack

from ..formats.record import Record
from ..formats.source import Reading
from ..mappings.api import ConvertedRecord, FieldChange, Note, notes_of
from ..mappings.engine.pymarc_bridge import from_pymarc, to_pymarc
from ..mappings.survey.conventions import Conventions


@dataclass(frozen=True)
class LegacyRecord:
    """A record as read and decoded, with what the survey found of its source."""

    key: str
    _reading: Reading = field(repr=False)
    # By the language of a profile, which decides where the source does not.
    _conventions: dict[str, Conventions] = field(repr=False)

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


_LEGACY = msgpack.Decoder(tuple[str, Reading, dict[str, Conventions]])
_CONVERTED = msgpack.Decoder(tuple[Record | None, str, list[FieldChange], list[Note]])


class _LegacyRecordCoder(beam.coders.Coder):  # type: ignore[misc]
    def encode(self, value: LegacyRecord) -> bytes:
        return msgpack.encode((value.key, value._reading, value._conventions), order="deterministic")

    def decode(self, encoded: bytes) -> LegacyRecord:
        return LegacyRecord(*_LEGACY.decode(encoded))

    def is_deterministic(self) -> bool:
        return True

    def to_type_hint(self) -> type:
        return LegacyRecord


class _ConvertedRecordCoder(beam.coders.Coder):  # type: ignore[misc]
    def encode(self, value: ConvertedRecord) -> bytes:
        record = None if value.record is None else from_pymarc(value.record)
        return msgpack.encode((record, value.status, value.changes, value.findings))

    def decode(self, encoded: bytes) -> ConvertedRecord:
        record, status, changes, findings = _CONVERTED.decode(encoded)
        return ConvertedRecord(to_pymarc(record) if record else None, status, changes, findings)

    def is_deterministic(self) -> bool:
        return True

    def to_type_hint(self) -> type:
        return ConvertedRecord


beam.coders.registry.register_coder(LegacyRecord, _LegacyRecordCoder)
beam.coders.registry.register_coder(ConvertedRecord, _ConvertedRecordCoder)
