"""From descriptions to records. Twins, which have one description, are dealt with together and never compared."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, product

from .clustering import DECIDED, Clustering, Link, cluster
from .decision import DIFFERENT, REVIEW, SAME, Judgement, judge
from .description import Description

FEW = 5  # of more twins than these, each is paired with the first alone
IDENTICAL = Judgement(SAME, 0, ("pair.identical",))


def cluster_records(
    twins: Mapping[Description, Sequence[str]],
    matching: Iterable[tuple[Description, Description, Judgement]],
    decided: Mapping[str, Mapping[str, str]],
    originals: Mapping[str, str],
) -> Clustering:
    """`twins` are the keys of each description's records. `decided` is a cataloguer's verdict, by both keys.

    Records with one value in `originals` are one record that was read twice, however little it says.
    """
    leaders: dict[Description, list[str]] = {}
    followers: dict[str, Sequence[str]] = {}
    ranked, joins, doubtful = [], [], []
    for description, keys in twins.items():
        own = judge(description, description) if len(keys) > 1 else DECIDED
        groups = defaultdict(list)
        for key in keys:
            if key not in decided:
                groups["" if own.verdict == SAME else originals.get(key, key)].append(key)
        for first, *rest in groups.values():
            followers[first] = rest
            joins += [Link(first, key, own if own.verdict == SAME else IDENTICAL) for key in rest]
        leaders[description] = [first for first, *_ in groups.values()] + [
            key for key in keys if key in decided
        ]
        links = [Link(a, b, own) for a, b in _among(leaders[description])]
        if own.verdict == SAME:
            ranked += [(-own.points, description, description, link) for link in links]
        elif own.verdict == REVIEW:
            doubtful += links
    for one, other, why in matching:
        ranked += [
            (-why.points, one, other, Link(a, b, why)) for a, b in _between(leaders[one], leaders[other])
        ]
    described = {key: description for description, keys in leaders.items() for key in keys}
    obeyed, apart = [], defaultdict(list)
    for key in sorted(described.keys() & decided.keys() if decided else ()):
        for other_key, verdict in sorted(decided[key].items()):
            if verdict == DIFFERENT:
                apart[key].append(other_key)
            elif key < other_key:
                obeyed.append(Link(key, other_key, DECIDED))
    made = cluster(described, obeyed + [link for *_, link in sorted(ranked)], apart)
    clusters = [
        [key for leader in each for key in (leader, *followers.get(leader, ()))] for each in made.clusters
    ]
    return Clustering(clusters, joins + made.joins, doubtful + made.refused)


def _among(keys: Sequence[str]) -> Iterator[tuple[str, str]]:
    return combinations(keys, 2) if len(keys) <= FEW else product(keys[:1], keys[1:])


def _between(ones: Sequence[str], others: Sequence[str]) -> Iterable[tuple[str, str]]:
    if len(ones) * len(others) <= FEW * FEW:
        return product(ones, others)
    return [*product(ones[:1], others), *product(ones[1:], others[:1])]
