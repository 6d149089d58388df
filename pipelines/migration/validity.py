"""How many records were valid MARC 21 before conversion, and after. The report has it from a sample."""

import zlib
from collections import Counter
from collections.abc import Sequence

from ...audit.writing.part import Outcome
from ...formats.source import Reading
from ...mappings.validation import is_error, validate

# About this many bytes of a run's records are sampled.
_SAMPLE_BYTES = 3 << 19


def sampling_interval(run_bytes: int) -> int:
    return max(1, run_bytes // _SAMPLE_BYTES)


def count_validity(
    counts: Counter[str], one_in: int, readings: Sequence[Reading], outcomes: Sequence[Outcome]
) -> None:
    """The sample is drawn by each record's bytes, so that it is the same however the run is split."""
    for reading, outcome in zip(readings, outcomes, strict=True):
        if reading.record and zlib.crc32(reading.raw) % one_in == 0:
            counts["sampled"] += 1
            counts["valid_before"] += not any(map(is_error, validate(reading.record)))
            counts["valid_after"] += outcome.record is not None and not any(map(is_error, outcome.findings))
