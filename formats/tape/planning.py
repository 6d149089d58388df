"""Telling a file's blocking from its first blocks. HDR2 is only a hint: each reading is tried, and the best kept."""

from collections.abc import Sequence
from itertools import pairwise

from ..charsets.ebcdic_view import TO_VIEW
from ..iso2709.detection import is_ebcdic_sample
from ..iso2709.framing import RECORD_START
from ..source import Ledger
from ..streams.as_ascii import EbcdicView
from ..streams.compression import CHUNK
from .blocking import Deblocker, Plan
from .containers import Block
from .labels import Label
from .words import SCHEMES

LC_BLOCK = 2048
_MAX_PREFIX = 99
_TRIED = ("none", "ansi-s", "ansi-d", "vb")
_FILLER = EbcdicView.padding.replace(b"\x00", b"")


def choose_plan(blocks: Sequence[Block], hdr2: Label | None, flat: bool, forced: str | None) -> Plan:
    stated = hdr2.prefix if hdr2 else 0
    plain = Plan(forced or "none", stated, flat, hdr2.block_length if hdr2 else 0)
    first = _as_ascii(next((block.data for block in blocks if block.kind == "data"), b""))
    leader = RECORD_START.search(first)
    if flat and not stated and not forced and (leader.start() == 0 if leader else not hdr2):
        return _named(plain, blocks, hdr2)
    plans = []
    for blocking in (forced,) if forced else _TRIED:
        word = SCHEMES[blocking].size if blocking in SCHEMES else 0
        seen = [leader.start() - word] if leader and (word or not flat) else []
        prefixes = dict.fromkeys(size for size in (stated, 0, *seen) if 0 <= size <= _MAX_PREFIX)
        plans += [plain._replace(blocking=blocking, prefix=size) for size in prefixes]
    best = max(plans, key=lambda plan: _merit(plan, blocks, stated, labelled=hdr2 is not None))
    return best if forced else _named(best, blocks, hdr2)


def _as_ascii(sample: bytes) -> bytes:
    return sample.translate(TO_VIEW) if is_ebcdic_sample(sample) else sample


def _merit(plan: Plan, blocks: Sequence[Block], stated: int, labelled: bool) -> tuple[int, ...]:
    ledger = Ledger()
    stream = b"".join(piece.data for piece in Deblocker(plan, ledger).pieces(blocks))
    score = soundness(stream)
    if plan.prefix != stated and plan.prefix and not plan.has_words:
        score -= 2  # what comes before the first leader may be the end of another record
    # A sample's last segment may be cut short, which is no fault.
    cut_short = plan.flat and ledger.framing > 8 and sum(len(block.data) for block in blocks) >= CHUNK
    faults = max(0, len(ledger.findings) - cut_short)
    # Words that lead from one to the next are no accident, even if no leader follows them.
    credible = (
        plan.has_words and not faults and (score > 0 or labelled or not plan.flat) and ledger.framing > 0
    )
    return score, -faults, plan.prefix == stated, -plan.prefix, credible


def soundness(stream: bytes) -> int:
    """How many records start where the one before ends, by its length and by its terminator."""
    stream = _as_ascii(stream)
    starts = [match.start() for match in RECORD_START.finditer(stream)]
    if not starts:
        return 0
    score = 2 * (not stream[: starts[0]].strip(EbcdicView.padding) and stream[: starts[0]][-1:] in _FILLER)
    for start, following in pairwise([*starts, len(stream)]):
        record = stream[start:following].rstrip(EbcdicView.padding)
        score += (len(record) == int(record[:5])) + record.endswith((b"\x1d", b"##"))
    return score


def _named(plan: Plan, blocks: Sequence[Block], hdr2: Label | None) -> Plan:
    """Several blockings are read alike; this gives the one its own name."""
    sizes = [len(block.data) for block in blocks if block.kind == "data"]
    if plan.blocking == "none":
        name = "fixed" if hdr2 and hdr2.record_format == "F" else "none" if plan.flat else _bare_name(blocks)
    elif plan.blocking == "ansi-s":
        on_grid = _on_lc_grid(blocks[0].data) if plan.flat else set(sizes) == {LC_BLOCK}
        name = (
            "lc-1977"
            if on_grid and not plan.prefix and not (hdr2 and hdr2.record_format == "S")
            else "ansi-s"
        )
    elif plan.blocking == "vb":
        deblocker = Deblocker(plan, Ledger())
        list(deblocker.pieces(blocks))
        spanned = deblocker.spanned or (hdr2 and hdr2.is_spanned)
        name = "rdw" if not deblocker.block_words else "vbs" if spanned else "vb"
    else:
        name = plan.blocking
    return plan._replace(blocking=name)


def _on_lc_grid(data: bytes) -> bool:
    words = [data[at : at + 5] for at in range(0, len(data), LC_BLOCK)]
    return len(data) % LC_BLOCK == 0 and all(map(SCHEMES["lc-1977"].read, words))


def _bare_name(blocks: Sequence[Block]) -> str:
    data = [block.data for block in blocks if block.kind == "data"]
    sizes = [len(block) for block in data]
    one_record_each = all(b"\x1d" not in block.rstrip(EbcdicView.padding + b" @")[:-1] for block in data)
    uniform = len(sizes) > 1 and len(set(sizes)) == 1
    if one_record_each and not uniform and max(sizes, default=0) <= LC_BLOCK and b"\x1d" in b"".join(data):
        return "lc-pre-1977"
    return "fixed" if len(sizes) > 1 and len(set(sizes[:-1])) == 1 else "undefined"
