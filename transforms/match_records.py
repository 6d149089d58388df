"""The graph of `marcal match`: describe each part's records, group them by key, and compare each group.

A runner spends far more on an element than on its bytes, so a part sends one packed element to each bucket of
keys. Each step leaves a spool in the workspace, from which the driver makes the clusters.
"""

import hashlib
import pickle
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import apache_beam as beam
from msgspec import msgpack

from ..audit.outputs import parse_output, written_outputs
from ..audit.run import Run
from ..mappings.matching.candidates import keys_of, likely_pairs, pairs_passed_over, shelf_order
from ..mappings.matching.description import describe, fullness, packed, unpacked
from ..mappings.matching.typed_decisions import fingerprint_of
from ..storage.workspace import Task, Workspace
from .tasks import WorkerFn


class MatchRecords(beam.PTransform):  # type: ignore[misc]
    """`parts` are the name of each, and as much of the run's manifest as it needs."""

    def __init__(
        self, workspace: Workspace, root: str, parts: Sequence[tuple[str, dict[str, Any]]], buckets: int
    ) -> None:
        super().__init__()
        self._describe, self._compare = _Describe(workspace, root, buckets), _Compare(workspace)
        self._parts = [(name, pickle.dumps(manifest)) for name, manifest in parts]

    def expand(self, begin: beam.pvalue.PBegin) -> beam.PCollection:
        keyed = begin | beam.Create(self._parts) | beam.ParDo(self._describe)
        return keyed | beam.GroupByKey() | beam.ParDo(self._compare)


class Described(NamedTuple):
    """A part's spool. A description is known by its digest."""

    records: list[
        tuple[str, str | None, str, str, int, bytes | None]
    ]  # as the driver's table of records has them
    descriptions: dict[bytes, bytes]


class Compared(NamedTuple):
    """A bucket's spool."""

    links: list[tuple[bytes, bytes, str, int, str]]  # two digests and their judgement
    crowds: list[tuple[str, int, int]]


def bucket_name(number: int) -> str:
    return f"bucket-{number:05}"


def read_spool(workspace: Workspace, name: str) -> Any:
    return _inflated(workspace.work.read(f"{name}.spool"))


class _Describe(WorkerFn):
    def __init__(self, workspace: Workspace, root: str, buckets: int) -> None:
        super().__init__(workspace)
        self._root, self._buckets = root, buckets

    def process(self, part: tuple[str, bytes]) -> Iterator[tuple[int, bytes]]:
        with self.working():
            run = Run(self.workspace.storage.folder(self._root), pickle.loads(part[1]))
            described, keyed = _describe(run)
            buckets = defaultdict(list)
            for key, description in keyed:
                buckets[zlib.crc32(key.encode()) % self._buckets].append((key, description))
            self.workspace.do(Task(part[0], 0, partial(_spool, part[0], described, sorted(buckets))))
        for number, entries in buckets.items():
            yield number, _deflated((part[0], entries))


class _Compare(WorkerFn):
    def process(self, bucket: tuple[int, Iterable[bytes]]) -> Iterator[str]:
        name, senders, groups = bucket_name(bucket[0]), set(), defaultdict(set)
        with self.working():
            for sender, entries in map(_inflated, bucket[1]):
                senders.add(sender)
                for key, description in entries:
                    groups[key].add(description)
            self.workspace.do(Task(name, 0, partial(_spool, name, _compare(groups), sorted(senders))))
        yield name


def _describe(run: Run) -> tuple[Described, list[tuple[str, bytes]]]:
    run.check_record_files()
    described, keyed = Described([], {}), []
    for row, output in written_outputs(run, run.parts[0]):
        record = parse_output(run, row, output)
        description = describe(record)
        # A deleted record must neither stand for its edition nor give it copies.
        keys, data = [] if row.deleted else keys_of(description), packed(description)
        digest = _digest(data) if keys else None
        if digest and digest not in described.descriptions:
            described.descriptions[digest] = data
            keyed += [(key, data) for key in keys]
        fingerprint = fingerprint_of(row.raw, row.control_number, row.title)
        known_as = (row.record_key, row.control_number, row.source, fingerprint)
        described.records.append((*known_as, fullness(record), digest))
    return described, keyed


def _compare(groups: dict[str, set[bytes]]) -> Compared:
    compared = Compared([], [])
    for key, group in groups.items():
        if len(group) > 1:
            digests = {unpacked(data): _digest(data) for data in group}
            for one, other, (verdict, points, outcomes) in likely_pairs(sorted(digests, key=shelf_order)):
                a, b = sorted((digests[one], digests[other]))
                compared.links.append((a, b, verdict, points, " ".join(outcomes)))
            if passed_over := pairs_passed_over(len(group)):
                compared.crowds.append((key, len(group), passed_over))
    return compared


def _spool(name: str, content: object, partners: list[Any], workspace: Workspace) -> dict[str, Any]:
    """The `partners` of a part are its buckets, and those of a bucket its parts."""
    with workspace.new_work_files() as batch:
        batch.file(f"{name}.spool").write(_deflated(content))
        return {"work_files": batch.commit(), "partners": partners}


def _digest(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=12).digest()


def _deflated(content: object) -> bytes:
    return zlib.compress(msgpack.encode(content), 1)


def _inflated(data: bytes) -> Any:
    return msgpack.decode(zlib.decompress(data))
