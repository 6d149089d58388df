"""What the shards of a run counted, added up."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ...audit.tables import FindingRow
from ...audit.writing import work
from ...audit.writing.tally import Tally
from ...formats.messages.errors import MarcalError
from ...storage.folder import Folder
from ...transforms.shards import Shard


class Totals:
    def __init__(self, folder: Folder, shards: Sequence[Shard]) -> None:
        self.tally = Tally()
        self.files: dict[str, str] = {}
        self.figures: dict[str, Counter[str]] = defaultdict(Counter)
        self.findings: dict[str, list[FindingRow]] = defaultdict(list)
        self.corrections_used: set[int] = set()
        for shard in shards:
            summary = work.read_summary(folder, shard.part)
            if summary is None:
                raise MarcalError(f"The runner ended without writing {shard.part} in {folder.root}.")
            self.tally.merge(summary.tally)
            self.files |= summary.files
            records = sum(summary.tally["statuses"].values())
            self.figures[shard.source.name].update(
                summary.bytes, records=records, cut_short=bool(shard.limit)
            )
            self.findings[shard.source.name] += map(FindingRow._make, summary.source_findings)
            self.corrections_used.update(summary.corrections_used)
