"""What the tasks of a run counted, added up."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from ...audit.writing.tally import Tally
from ...formats.messages.findings import Finding
from ...storage.workspace import Workspace
from ..shards import Account, Shard


class Totals:
    def __init__(self, workspace: Workspace, shards: Sequence[Shard], spooled: Iterable[Account]) -> None:
        self.tally = Tally()
        self.files: dict[str, str] = {}
        self.figures: dict[str, Counter[str]] = defaultdict(Counter)  # by source, as are the findings
        self.findings: dict[str, list[Finding]] = defaultdict(list)
        self.corrections_used: set[int] = set()
        self._add(spooled)
        for shard in shards:
            summary = workspace.summary(shard.name)
            self.tally.merge(summary["tally"])
            self.files |= summary["files"]
            self._add(map(Account._make, summary["accounts"]))
            self.corrections_used.update(summary["corrections_used"])

    def _add(self, accounts: Iterable[Account]) -> None:
        for account in accounts:
            self.figures[account.source].update(account.figures)
            self.findings[account.source] += account.findings()
