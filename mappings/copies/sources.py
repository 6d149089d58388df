"""Finds a record's copies, and the text of each of their parts. No value moves from one copy to another."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import groupby, pairwise
from typing import NamedTuple

from ...formats.record import Field, Subfield
from ..profiles.profile import Copies, Place
from .model import OF_ONE_COPY, Found, SheetRow

# Parts of which a copy may have several, and what joins them.
_JOINED = {"call-number": " ", "volume": " ", "supplier": "; ", "note": "; ", "private-note": "; "}
_OF_A_SHELF = ("library", "type", "call-number", "location", "collection", "volume")


class _Values(NamedTuple):
    own: Sequence[str] = ()
    doubtful: Sequence[str] = ()


def find_copies(copies: Copies, fields: Sequence[Field], rows: Sequence[SheetRow]) -> list[Found]:
    holders = [field for field in fields if copies.field and field.tag == copies.field.tag]
    code = copies.field.codes if copies.field else ""
    places = [(field, at) for field in holders for at in range(len(field.values(code)) if code else 1)]
    found = partial(_found, copies, fields, len(places) + len(rows))
    return [found(None, 0, row) for row in rows] + [found(field, at, None) for field, at in places]


def _found(
    copies: Copies, fields: Sequence[Field], count: int, field: Field | None, at: int, row: SheetRow | None
) -> Found:
    def values_at(source: Place | str, part: str) -> _Values:
        if isinstance(source, str):
            return _Values([row.cells[source]] if row and source in row.cells else [])
        if not field or not copies.field or source.tag != field.tag:
            return _elsewhere(fields, source, part, count)
        if copies.field.codes:
            return _shared_out(field.subfields(), copies.field.codes, at, source.codes, part)
        return _Values(field.values(source.codes))

    texts, doubts = {}, []
    for part in copies.parts:
        pieces = []
        for source in _by_field(part.sources, copies.field):
            own, doubtful = values_at(source, part.name)
            own = list(dict.fromkeys(filter(None, map(_tidy, own))))
            if part.name not in _JOINED:
                own, doubtful = own[:1], [*own[1:], *doubtful]
            pieces += [_JOINED.get(part.name, "").join(own)] if own else []
            doubts += [(part.name, text) for text in dict.fromkeys(map(_tidy, doubtful)) if text]
        texts[part.name] = " ".join(pieces)
    if row:
        return Found(row.origin, row.number, texts, doubts)
    return Found(str(copies.field), None, texts, doubts, field)


@cache
def _by_field(sources: tuple[Place | str, ...], own: Place | None) -> list[Place | str]:
    """Neighbouring subfields of another field are taken together, and so from one occurrence of it."""
    joined: list[Place | str] = []
    for tag, group in groupby(sources, lambda source: source.tag if isinstance(source, Place) else None):
        if tag is None or (own and tag == own.tag):
            joined += group
        else:
            joined.append(Place(tag, "".join(place.codes for place in group if isinstance(place, Place))))
    return joined


def _tidy(text: str) -> str:
    return " ".join(text.split())


def _elsewhere(fields: Sequence[Field], place: Place, part: str, count: int) -> _Values:
    """Of several, the first speaks for the edition. But a local field may be there once for each copy."""
    holders = [field for field in fields if field.tag == place.tag]
    texts = [_tidy(" ".join(map(field.get, place.codes)) if place.codes else field.data) for field in holders]
    may_be_a_copys = "9" in place.tag[:2] or "841" <= place.tag < "880" or part not in _OF_A_SHELF
    if count > 1 and any(texts) and (part == "barcode" or (may_be_a_copys and len(set(texts)) > 1)):
        return _Values(doubtful=texts)
    return _Values([text for text in texts if text][:1])


def _shared_out(subfields: list[Subfield], marker: str, at: int, code: str, part: str) -> _Values:
    """The values of one of the copies that share a field, each of which has a subfield `marker`."""
    if code == marker:
        return _Values([[text for its, text in subfields if its == marker][at]])
    gaps = list(_between_markers(subfields, marker, code))
    everything, count = [text for gap in gaps for text in gap], len(gaps) - 1
    leading, trailing = len(gaps[0]) == len(everything), len(gaps[-1]) == len(everything)
    if count == 1 or not everything:
        return _Values(everything)
    if leading or trailing:
        if part == "call-number" and len(everything) != count:
            return _Values(everything)
        if len(everything) == count:  # a list beside the list of copies
            return _Values([everything[at]])
        if len(everything) > 1 or (leading and part in OF_ONE_COPY):
            return _Values(doubtful=everything)
        return _Values(everything if leading else gaps[at + 1])
    if not gaps[0]:  # each follows its copy
        return _Values(gaps[at + 1])
    if not gaps[-1]:  # each leads its copy, or a run of copies on one shelf
        latest = next(gap for gap in reversed(gaps[: at + 1]) if gap)
        return _Values(latest if part in _OF_A_SHELF else gaps[at])
    return _Values(doubtful=[*gaps[at], *gaps[at + 1]] or gaps[0])


def _between_markers(subfields: list[Subfield], marker: str, code: str) -> Iterator[list[str]]:
    """The values of `code` before the first marker, and after each."""
    marks = [at for at, (its, _) in enumerate(subfields) if its == marker]
    for start, stop in pairwise([0, *marks, len(subfields)]):
        yield [text for its, text in subfields[start:stop] if its == code]
