"""What nearly every record of a source would be told is said once, of the source."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from ...formats.messages.findings import Finding
from ...formats.record import Record
from ..engine.converter import Converter
from ..profiles.profile import Profile
from ..validation import is_error
from .conventions import Conventions, Habit

QUORUM = 50  # records: a smaller source keeps each finding on its record
_TRIED = 64
_SHARE = 0.5
_OF_FIELDS_AS_READ = "field."  # a reader's findings of this family are one habit, whatever their tag


def habits(
    records: Sequence[Record],
    noticed: Sequence[Sequence[Finding]],
    profile: Profile,
    conventions: Conventions,
) -> tuple[Habit, ...]:
    """Found by converting some of the records. What asks for review or makes a record invalid is no habit."""
    if len(records) < QUORUM:
        return ()
    step = max(1, len(records) // _TRIED)
    tried = records[::step]
    # A library's own function runs in the workers alone, and once for each record.
    converter = Converter(replace(profile, function=None), conventions, date(2000, 1, 1))
    counts: Counter[tuple[str, str | None, str | None]] = Counter()
    for conversion in converter.convert_all(tried, [()] * len(tried))[0]:
        counts.update({(each.kind.code, each.tag, each.value) for each in _routine(conversion.findings)})
    for findings in noticed[::step]:
        codes = {each.kind.code for each in _routine(findings)}
        counts.update((code, None, None) for code in codes if code.startswith(_OF_FIELDS_AS_READ))
    common = [
        Habit(*gist, count, len(tried)) for gist, count in counts.items() if count > _SHARE * len(tried)
    ]
    return tuple(sorted(common, key=repr))


def _routine(findings: Sequence[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.kind.severity == "info" and not is_error(finding)]
