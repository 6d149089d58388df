"""Shows how far a pipeline has come, from the summaries that its tasks leave."""

import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Self

from ...storage.folder import is_url
from ...storage.workspace import Task, Workspace

_LOCAL_POLL_SECONDS, _REMOTE_POLL_SECONDS, _LOG_SECONDS = 0.5, 3, 30
_BAR = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"


class Progress:
    """A bar on a terminal. In a log, a line every half minute."""

    def __init__(self, label: str, workspace: Workspace, tasks: Sequence[Task], is_shown: bool) -> None:
        self._label, self._workspace, self._is_shown = label, workspace, is_shown
        self._sizes = {task.name: task.size for task in tasks}
        self._total = max(sum(self._sizes.values()), 1)
        self._bar: Any = None
        self._interval: float = _LOG_SECONDS
        if is_shown and sys.stderr.isatty():
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # its thread would keep workers from being copies of this process
            self._bar = tqdm(desc=label, total=self._total, leave=False, bar_format=_BAR, smoothing=0)
            self._interval = _REMOTE_POLL_SECONDS if is_url(workspace.root) else _LOCAL_POLL_SECONDS
        self._due = time.monotonic() + self._interval

    def tick(self) -> None:
        if not self._is_shown or time.monotonic() < self._due:
            return
        with suppress(OSError):  # the workers report a folder that fails
            done = sum(self._sizes.get(task, 0) for task in self._workspace.finished())
            if self._bar is None:
                print(f"{self._label}: {done / self._total:.0%}", file=sys.stderr, flush=True)
            else:
                self._bar.n = done
                self._bar.refresh()
        self._due = time.monotonic() + self._interval

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()
