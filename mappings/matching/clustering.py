"""Joins matching records into clusters. Matching is not transitive, so every join is checked against all members."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from .decision import SAME, Judgement, objections, outcome_of
from .description import Description

_MOST_FORMS = 64  # of one element, that a cluster remembers and a newcomer is held against
_CLEARLY_BETTER = 3  # points: as much as a year or a number of pages
DECIDED = Judgement(SAME, 0, ("pair.decided",))


class Link(NamedTuple):
    a: str
    b: str
    judgement: Judgement


class Clustering(NamedTuple):
    clusters: list[list[str]]
    joins: list[Link]  # those that made the clusters
    refused: list[Link]  # doubtful after all


class _Cluster:
    def __init__(self, member: str, description: Description, apart: Iterable[str]) -> None:
        self.members, self.apart = {member}, set(apart)
        self.values: list[set[Any]] = [{value} for value in description]  # of each element

    def take(self, other: "_Cluster") -> None:
        self.members |= other.members
        self.apart |= other.apart
        for ours, theirs in zip(self.values, other.values, strict=True):
            ours.update(sorted(theirs - ours)[: _MOST_FORMS - len(ours)])

    def admits(self, other: "_Cluster", excuses: Iterable[str]) -> bool:
        """A value that both have is settled, if only by a cataloguer's word."""
        outcomes = {
            outcome_of(element, *values) or ""
            for element, ours, theirs in zip(Description._fields, self.values, other.values, strict=True)
            if not (theirs <= ours or ours <= theirs)
            for values in product(ours - theirs, theirs - ours)
        }
        return self.apart.isdisjoint(other.members) and not objections({*outcomes, *excuses} - {""})


def cluster(
    descriptions: Mapping[str, Description], links: Sequence[Link], apart: Mapping[str, Collection[str]]
) -> Clustering:
    """`links` are tried in their order, and a cataloguer's always hold. `apart` is who must not meet whom.

    A record that fits two clusters which exclude each other is torn, and joins neither, unless it fits one
    clearly better.
    """
    torn: set[str] = set()
    placed = {member for link in links if link.judgement == DECIDED for member in (link.a, link.b)}

    def alone(member: str) -> _Cluster:
        return _Cluster(member, descriptions[member], apart.get(member, ()))

    while True:
        clusters, joins = {member: alone(member) for member in descriptions}, []
        for link in links:
            one, other = sorted((clusters[link.a], clusters[link.b]), key=lambda each: -len(each.members))
            is_allowed = (link.a in torn) == (link.b in torn)
            if one is not other and (
                link.judgement == DECIDED or (is_allowed and one.admits(other, link.judgement.outcomes))
            ):
                one.take(other)
                clusters |= dict.fromkeys(other.members, one)
                joins.append(link)
        refused = [link for link in links if clusters[link.a] is not clusters[link.b]]
        best: dict[str, int] = {}
        for a, b, judgement in links:
            if clusters[a] is clusters[b]:
                best |= {member: max(best.get(member, 0), judgement.points) for member in (a, b)}
        newly_torn = {
            member
            for a, b, judgement in refused
            if a not in torn and b not in torn
            for member, elsewhere in ((a, b), (b, a))
            if member not in placed and best.get(member, 0) - judgement.points < _CLEARLY_BETTER
            if clusters[elsewhere].admits(alone(member), judgement.outcomes)
        }
        if not newly_torn:
            members = [sorted(each.members) for each in dict.fromkeys(clusters.values())]
            return Clustering(members, joins, [Link(a, b, why.doubted("pair.torn")) for a, b, why in refused])
        torn |= newly_torn
