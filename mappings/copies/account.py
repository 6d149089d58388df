"""What became of a record's copies, once every rule and correction has had its turn."""

from collections import defaultdict, deque
from collections.abc import Sequence
from datetime import date

from ...formats.messages.findings import Finding
from ...formats.record import Field
from ..draft import Draft
from ..profiles.profile import Profile
from .items import items_in, read_item
from .model import Copy, SheetRow
from .notices import REPEATED_BARCODE
from .parts import Reading
from .sources import find_copies


def account_of(draft: Draft, is_written: bool) -> list[Copy]:
    """A written copy's parts are read from its item, so that the account cannot differ from the record."""
    copies = draft.profile.copies
    assert copies
    if draft.copies is None:  # the record was rejected before the rule's turn
        return unwritten(draft.profile, draft.original.fields, draft.sheet_rows, draft.language, draft.date)
    items = items_in(copies.to, draft.fields) if is_written else []
    unclaimed: defaultdict[Field | None, deque[int]] = defaultdict(deque)
    for at, item in enumerate(items):
        unclaimed[item[-1]].append(at)
    successors = _successors(draft)
    account = []
    for copy in draft.copies:
        field = copy.item[-1] if copy.item else None
        while field and not unclaimed[field]:
            field = successors[field].popleft() if successors[field] else None
        if field:
            item = items[unclaimed[field].popleft()]
            account.append(Copy(copy.origin, copy.row, read_item(copies.to, item), item))
        else:
            account.append(Copy(copy.origin, copy.row, copy.parts or read_item(copies.to, copy.item)))
    added = (items[at] for places in unclaimed.values() for at in places)
    return account + [Copy(item[-1].tag, None, read_item(copies.to, item), item) for item in added]


def unwritten(
    profile: Profile, fields: Sequence[Field], rows: Sequence[SheetRow], language: str, today: date
) -> list[Copy]:
    assert profile.copies
    return [
        Copy(found.origin, found.row, Reading(found, profile.copies, language, today).parts())
        for found in find_copies(profile.copies, fields, rows)
    ]


def _successors(draft: Draft) -> defaultdict[Field, deque[Field | None]]:
    successors: defaultdict[Field, deque[Field | None]] = defaultdict(deque)
    for change in draft.changes:
        if change.before and change.tag in ("952", "876"):
            successors[change.before].append(change.after)
    return successors


def barcode_findings(account: Sequence[Copy]) -> list[Finding]:
    """What a review sheet may say of these copies. Only the whole run shows of which it is true."""
    return [
        REPEATED_BARCODE.on(copy.item[-1], copy.parts["barcode"])
        for copy in account
        if copy.item and "barcode" in copy.parts
    ]
