"""The driver's part: from the workers' links to clusters and pairs, one family of linked descriptions at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import chain
from sqlite3 import Connection

from ...mappings.matching.decision import DIFFERENT, SAME, Judgement
from ...mappings.matching.description import unpacked
from ...mappings.matching.twins import FEW, cluster_records

# `links` join descriptions, and `pairs` records. Until it is joined, a record is its own cluster.
# One that can match nothing has no digest.
SCHEMA = """
    CREATE TABLE records (key TEXT PRIMARY KEY, number, source, fingerprint, fullness, digest BLOB, cluster TEXT);
    CREATE TABLE descriptions (digest BLOB PRIMARY KEY, data);
    CREATE TABLE links (a BLOB, b BLOB, verdict, points, outcomes, PRIMARY KEY (a, b));
    CREATE TABLE crowds (key, descriptions, pairs);
    CREATE TABLE pairs (a TEXT, b TEXT, verdict, points, outcomes);
    CREATE TABLE apart (a TEXT, b TEXT);
"""
# A doubt between two descriptions is one between their records. A cataloguer is asked once for each two clusters,
# and not at all about two that they have told apart.
_ASK_ONCE = f"""
    CREATE TABLE askable AS SELECT digest, key FROM (
        SELECT digest, min(key) AS key, row_number() OVER (PARTITION BY digest ORDER BY min(key)) AS place
        FROM records WHERE digest IN (SELECT a FROM links UNION SELECT b FROM links) GROUP BY digest, cluster
    ) WHERE place <= {FEW};
    CREATE INDEX askable_by_digest ON askable (digest);
    INSERT INTO pairs SELECT min(x.key, y.key), max(x.key, y.key), verdict, points, outcomes
        FROM links JOIN askable x ON x.digest = a JOIN askable y ON y.digest = b WHERE verdict = 'review';
    CREATE TABLE clusters_apart AS SELECT x.cluster AS one, y.cluster AS other
        FROM apart JOIN records x ON x.key = a JOIN records y ON y.key = b;
    CREATE INDEX told_apart ON clusters_apart (one, other);
    DELETE FROM pairs WHERE verdict = 'review' AND rowid NOT IN (SELECT id FROM (
        SELECT pairs.rowid AS id, row_number() OVER (
            PARTITION BY min(x.cluster, y.cluster), max(x.cluster, y.cluster) ORDER BY points DESC, a, b, outcomes
        ) AS place
        FROM pairs JOIN records x ON x.key = a JOIN records y ON y.key = b
        WHERE verdict = 'review' AND x.cluster != y.cluster
            AND NOT EXISTS (SELECT 1 FROM clusters_apart WHERE one = x.cluster AND other = y.cluster)
    ) WHERE place = 1);
"""

Verdicts = Mapping[str, Mapping[str, str]]  # a cataloguer's, by the keys of two records in either order


def make_clusters(database: Connection, decided: Verdicts) -> None:
    def digest_of(key: str) -> bytes:
        return bytes(database.execute("SELECT digest FROM records WHERE key = ?", [key]).fetchone()[0])

    database.execute("CREATE INDEX by_digest ON records (digest, key)")
    told = [(a, b, verdict) for a, others in decided.items() for b, verdict in others.items()]
    database.executemany(
        "INSERT INTO apart VALUES (?, ?)", [each[:2] for each in told if each[2] == DIFFERENT]
    )
    joined = chain(
        database.execute("SELECT digest, digest FROM records GROUP BY digest HAVING count(digest) > 1"),
        database.execute("SELECT a, b FROM links WHERE verdict = 'same'"),
        ((digest_of(a), digest_of(b)) for a, b, verdict in told if verdict == SAME),
    )
    for family in _families(joined):
        _cluster_family(database, family, decided)
    database.executescript(_ASK_ONCE)


def _families(links: Iterable[tuple[bytes, bytes]]) -> Iterator[list[bytes]]:
    parents: dict[bytes, bytes] = {}

    def root(digest: bytes) -> bytes:
        while (parent := parents.setdefault(digest, digest)) != digest:
            parents[digest] = digest = parents[parent]
        return digest

    for a, b in links:
        parents[root(a)] = root(b)
    families = defaultdict(list)
    for digest in parents:
        families[root(digest)].append(digest)
    return map(sorted, families.values())


def _cluster_family(database: Connection, family: list[bytes], decided: Verdicts) -> None:
    described, twins, ranks, originals = {}, defaultdict(list), {}, {}
    for digest in family:
        (data,) = database.execute("SELECT data FROM descriptions WHERE digest = ?", [digest]).fetchone()
        described[digest] = unpacked(data)
        query = "SELECT key, number, fullness, fingerprint FROM records WHERE digest = ? ORDER BY key"
        for key, number, fullness, fingerprint in database.execute(query, [digest]):
            twins[described[digest]].append(key)
            ranks[key] = (-fullness, fingerprint, key)  # of two as full, the same one in any order of input
            originals[key] = fingerprint if number else key
    query = "SELECT b, points, outcomes FROM links WHERE a = ? AND verdict = 'same'"
    matching = [
        (described[a], described[b], _judgement(points, outcomes))
        for a in family
        for b, points, outcomes in database.execute(query, [a])
    ]
    made = cluster_records(twins, matching, decided, originals)
    for keys in made.clusters:
        kept = min(keys, key=ranks.__getitem__)
        database.executemany("UPDATE records SET cluster = ? WHERE key = ?", [(kept, key) for key in keys])
    database.executemany(
        "INSERT INTO pairs VALUES (?, ?, ?, ?, ?)",
        (
            (min(a, b), max(a, b), why.verdict, why.points, " ".join(why.outcomes))
            for a, b, why in made.joins + made.refused
        ),
    )


@lru_cache(1 << 10)
def _judgement(points: int, outcomes: str) -> Judgement:
    return Judgement(SAME, points, tuple(outcomes.split()))
