"""Gives a record an item for each of its copies."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator

from ...formats.messages.findings import Finding, FindingKind
from ...formats.record import Field
from ..draft import Draft
from ..profiles.profile import Copies
from ..rule import Edit, RecordResult, record_rule
from ..validation.koha_items import subfield_fault
from . import notices
from .items import LAYOUTS, items_in, last_link, read_item, write_item
from .model import Copy, Found, Item
from .parts import Reading
from .sources import find_copies


@record_rule(
    "copies.items",
    en="Write an item for each copy that the profile's [copies] finds: Koha's 952 and 942, or 852 and 876",
    es="Escribe un ítem por cada ejemplar que indica [copies] en el perfil: 952 y 942 de Koha, u 852 y 876",
    for_rda_records=True,
)
def make_items(draft: Draft) -> RecordResult:
    copies = draft.profile.copies
    if copies is None or draft.copies is not None:  # or this is the pass after a cataloguer's corrections
        return None
    draft.copies = []
    found = find_copies(copies, draft.fields, draft.sheet_rows)
    if any(copies.mark in stamp.get("a").split("; ") for stamp in draft.all("884")):
        return _as_made_earlier(draft, copies, [] if copies.is_in_place else found, draft.copies)
    return [*_new_items(draft, copies, found, draft.copies), *_record_type(draft, copies, draft.copies)]


def _new_items(
    draft: Draft, copies: Copies, found: list[Found], account: list[Copy]
) -> Iterator[Edit | Finding]:
    sources = {each.field for each in found if each.field} if copies.is_in_place else set()
    present = Counter(item for item in items_in(copies.to, draft.fields) if sources.isdisjoint(item))
    # Where the source has the item's own tag, the item takes its place.
    to_replace = Counter(field for field in draft.fields if field in sources)
    for link, each in enumerate(found, last_link(draft.fields) + 1):
        reading = Reading(each, copies, draft.language, draft.date)
        source = each.field if copies.is_in_place else None
        item = _item(reading, copies, source, link, draft.language)
        account.append(Copy(each.origin, each.row, reading.parts(), item if item[0].data else ()))
        if not item[0].data:
            yield notices.EMPTY.at(None, _place(each, len(account)))
            continue
        if present[item]:
            present[item] -= 1
            continue
        for field in item:
            if source and source.tag == field.tag and to_replace[source]:
                to_replace[source] -= 1
                yield Edit(source, field)
            else:
                yield Edit(None, field)
        yield from (_finding(kind, text, each, len(account), item) for kind, text in reading.noticed)
    for item in present.elements():
        account.append(Copy(item[-1].tag, None, {}, item))
        yield notices.OTHER_ITEMS.on(item[-1], read_item(copies.to, item).get("barcode"))


def _item(reading: Reading, copies: Copies, source: Field | None, link: int, language: str) -> Item:
    """The subfields of a replaced field that no part reads stay in it, or else in the private note."""
    item = write_item(copies.to, reading.parts(), link, language)
    if source is None:
        return item
    read = {place.codes for place in copies.places() if place.tag == source.tag}
    written = next(field for field in item if field.tag == source.tag)
    is_shared = copies.field and copies.field.codes and len(source.values(copies.field.codes)) > 1
    staying: dict[str, str] = {}
    for code, text in source.subfields():
        if code in read or text == written.get(code):
            continue
        is_unfit = copies.to == "koha" and subfield_fault(code, text)
        if is_shared or is_unfit or written.has(code) or code in staying:
            reading.keep(notices.SUBFIELD_KEPT, f"{source.tag}${code}", text)
        else:
            staying[code] = text
    item = write_item(copies.to, reading.parts(), link, language)
    return tuple(_with_rest(field, staying, source) if field.tag == source.tag else field for field in item)


def _with_rest(field: Field, staying: dict[str, str], source: Field) -> Field:
    subfields = [(code, text) for code, text in field.subfields() if code not in staying]
    subfields += [(code, "; ".join([text, *field.values(code)])) for code, text in staying.items()]
    return source if sorted(subfields) == sorted(source.subfields()) else source.with_subfields(subfields)


def _finding(kind: FindingKind, text: str, found: Found, ordinal: int, item: Item) -> Finding:
    """It names the copy, since two of a record may have the same fault. It offers the field of that part."""
    part = text.partition(" ")[0]
    layouts = {tag: layout for form in LAYOUTS.values() for tag, layout in form.items()}
    field = next((field for field in reversed(item) if part in layouts[field.tag]), item[0])
    return kind.on(field, f"{_place(found, ordinal)}: {text}")


def _place(found: Found, ordinal: int) -> str:
    return f"{found.origin}, row {found.row}" if found.row else f"{found.origin} ({ordinal})"


def _as_made_earlier(draft: Draft, copies: Copies, found: list[Found], account: list[Copy]) -> list[Finding]:
    """The items stay, as cataloguers may have corrected them. Each copy is counted once, with its own."""
    waiting: defaultdict[str | None, deque[Item]] = defaultdict(deque)
    for item in items_in(copies.to, draft.fields):
        waiting[read_item(copies.to, item).get("barcode")].append(item)
    strangers, findings = [], []
    for ordinal, each in enumerate(found, 1):
        parts = Reading(each, copies, draft.language, draft.date).parts()
        if own := waiting[parts.get("barcode")]:
            account.append(Copy(each.origin, each.row, parts, own.popleft()))
        else:
            strangers.append(Copy(each.origin, each.row, parts))
            findings.append(notices.MADE_EARLIER.at(None, _place(each, ordinal)))
    account += strangers
    account += [Copy(item[-1].tag, None, {}, item) for items in waiting.values() for item in items]
    return findings


def _record_type(draft: Draft, copies: Copies, account: list[Copy]) -> Iterator[Edit]:
    """Koha's 942 $c: the type of most of the copies, unless the record has one."""
    types = Counter(copy.parts["type"] for copy in account if "type" in copy.parts)
    if copies.to == "koha" and types and not any(field.has("c") for field in draft.all("942")):
        old = draft.first("942")
        data = f"{old.data if old else ''}\x1fc{types.most_common(1)[0][0]}"
        yield Edit(old, Field("942", old.indicators if old else "  ", data))
