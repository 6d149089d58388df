"""Shows how far a run has come, from what its workers note in the run folder."""

import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Self

from tqdm import tqdm

from ...audit import names
from ...audit.writing import work
from ...storage.folder import Folder, LocalFolder
from ...transforms.shards import Shard

_LOCAL_POLL_SECONDS, _REMOTE_POLL_SECONDS, _LOG_SECONDS = 0.5, 3, 30


class Progress:
    """A bar on a terminal. In a log, a line every half minute."""

    def __init__(self, folder: Folder, shards: Sequence[Shard]) -> None:
        self._folder, self._shards = folder, shards
        self._total = sum(shard.size for shard in shards)
        self._bar = tqdm(
            desc="Converting", total=self._total, unit="B", unit_scale=True, leave=False, disable=None
        )
        self._interval = _LOCAL_POLL_SECONDS if isinstance(folder, LocalFolder) else _REMOTE_POLL_SECONDS
        if self._bar.disable:
            self._interval = _LOG_SECONDS
        self._due = time.monotonic() + self._interval

    def tick(self) -> None:
        if time.monotonic() < self._due:
            return
        with suppress(OSError):  # the workers report a folder that fails
            done = self._bytes_done()
            if self._bar.disable:
                print(f"Converting: {done / max(self._total, 1):.0%}", file=sys.stderr, flush=True)
            else:
                self._bar.update(max(done - self._bar.n, 0))
        self._due = time.monotonic() + self._interval

    def _bytes_done(self) -> int:
        notes, done = set(self._folder.names(names.WORK)), 0
        for shard in self._shards:
            if names.summary(shard.part) in notes:
                done += shard.size
            elif names.progress(shard.part) in notes:
                done += min(work.read_json(self._folder, names.progress(shard.part)) or 0, shard.size)
        return done

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.close()
