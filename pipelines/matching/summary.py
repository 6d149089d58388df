"""What a match came to, for its manifest and its last words."""

from collections import Counter
from itertools import combinations, groupby
from operator import itemgetter
from sqlite3 import Connection
from typing import Any

from .decisions import Decisions

_SOURCES_PAIRED, _CROWDS_NAMED = 30, 5


def summarise(database: Connection, decisions: Decisions) -> dict[str, Any]:
    sizes: Counter[int] = Counter()
    records: Counter[str] = Counter()
    sharing: Counter[frozenset[str]] = Counter()  # clusters, by their sources
    shared: Counter[str] = Counter()
    by_cluster = database.execute("SELECT cluster, source FROM records ORDER BY cluster")
    for _, members in groupby(by_cluster, itemgetter(0)):
        sources = [source for _, source in members]
        sizes[len(sources)] += 1
        records.update(sources)
        if len(distinct := frozenset(sources)) > 1:
            sharing[distinct] += 1
            shared.update(sources)
    largest = set(sorted(records, key=lambda source: (-records[source], source))[:_SOURCES_PAIRED])
    overlap: Counter[tuple[str, str]] = Counter()
    for among, clusters in sharing.items():
        overlap.update(dict.fromkeys(combinations(sorted(among & largest), 2), clusters))
    decided = Counter(row.applied for row in decisions.rows() if row.decision)
    crowds, passed_over = database.execute("SELECT count(*), coalesce(sum(pairs), 0) FROM crowds").fetchone()
    crowded = "SELECT key, descriptions FROM crowds ORDER BY descriptions DESC, key LIMIT ?"
    return {
        "counts": {
            "records": records.total(),
            "clusters": sizes.total(),
            "review": database.execute("SELECT count(*) FROM pairs WHERE verdict = 'review'").fetchone()[0],
            "decisions_obeyed": decided[True],
            "decisions_without_records": decided[False],
            "crowded_keys": crowds,
            "pairs_passed_over": passed_over,
        },
        "clusters_by_size": {str(size): count for size, count in sorted(sizes.items())},
        "sources": {
            source: {"records": records[source], "shared": shared[source]} for source in sorted(records)
        },
        "overlap": [
            [*pair, count] for pair, count in sorted(overlap.items(), key=lambda each: (-each[1], each))
        ],
        "most_crowded": dict(database.execute(crowded, [_CROWDS_NAMED])),
    }
