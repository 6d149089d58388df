"""Telling a tape's container and labels from its first bytes. No container has a magic number."""

from collections.abc import Sequence

from ..charsets.plain_text import byte_order_mark
from ..messages.evidence import because
from ..messages.findings import Text
from ..source import Ledger
from ..streams.compression import CHUNK
from ..streams.window import Window
from .blocking import Deblocker
from .containers import CONTAINERS, Block, Stored, unpacked
from .labels import SIZE as LABEL_SIZE
from .labels import flat_blocks, label_of
from .planning import choose_plan, soundness

_WALKED = 64
_SIX_BITS = bytes(range(0x40))
_ODD_PARITY = bytes(byte for byte in range(256) if (byte & 0x7F).bit_count() % 2)


def _walk(window: Window, name: str, at: int = 0) -> tuple[list[Stored], bool]:
    """The first objects under a hypothesis, and whether none of them broke it."""
    frames: list[Stored] = []
    while len(frames) < _WALKED and at < 4 * CHUNK and window.available(at + 1) > at:
        frame = CONTAINERS[name].frame_at(window, at)
        if frame is None:
            return frames, False
        frames.append(frame)
        at += frame.size
    return frames, True


def detect_container(window: Window) -> tuple[str, Text]:
    """The container, and the evidence. Takes nothing from the window."""
    if byte_order_mark(window.peek(4))[1]:
        return "none", because("byte-order-mark")
    return _framed(window, 0) or _tpc(window) or _after_damage(window) or ("none", because("no-framing"))


def _framed(window: Window, at: int, at_least: int = 1) -> tuple[str, Text] | None:
    frames, _ = _walk(window, "simh", at)
    blocks = [frame for frame in frames if frame.data]
    if len(blocks) >= at_least:
        evidence = because("length-words", blocks=len(blocks))
        unpadded = any(frame.size % 2 for frame in blocks)
        return ("e11", because("unpadded", framing=evidence)) if unpadded else ("simh", evidence)
    frames, unbroken = _walk(window, "aws", at)
    blocks = [frame for frame in frames if frame.data]
    if len(blocks) >= at_least and (unbroken or len(frames) > 1):
        evidence = because("headers", blocks=len(blocks))
        if methods := sorted({frame.compression for frame in blocks if frame.compression}):
            return "het", because("compressed-blocks", framing=evidence, methods=", ".join(methods))
        return "aws", evidence
    return None


def _after_damage(window: Window) -> tuple[str, Text] | None:
    """The start of a reel is where a tape is most worn."""
    head = window.peek(CHUNK)
    for name in ("simh", "aws") if b"\x00" in head else ():
        for _, start in zip(range(200), CONTAINERS[name].block_start.finditer(head), strict=False):
            if found := _framed(window, start.start(), at_least=3):
                return found[0], because("damaged-start", framing=found[1])
    return None


def _tpc(window: Window) -> tuple[str, Text] | None:
    """TPC has no redundancy, so what its blocks hold must speak for it."""
    if label_of(window.peek(LABEL_SIZE)):
        return None
    frames, unbroken = _walk(window, "tpc")
    blocks = [Block("data", frame.data) for frame in frames if frame.data]
    if blocks and label_of(blocks[0].data):
        return "tpc", because("tpc-label")
    if blocks and unbroken and frames[-1].kind == "mark" and is_six_bit([block.data for block in blocks]):
        return "tpc", because("tpc-lengths")
    if not blocks or not (unbroken or len(blocks) > 2) or window.peek(5).isdigit():
        return None
    as_blocks = _best_soundness(blocks, flat=False)
    as_copy = _best_soundness([Block("data", window.peek(sum(frame.size for frame in frames)))], flat=True)
    if as_blocks > as_copy or (unbroken and as_blocks == as_copy > 0):
        return "tpc", because("tpc-records", blocks=len(blocks))
    return None


def _best_soundness(blocks: Sequence[Block], flat: bool) -> int:
    pieces = Deblocker(choose_plan(blocks, None, flat, None), Ledger()).pieces(blocks)
    return soundness(b"".join(piece.data for piece in pieces))


def detect_labels(window: Window, container: str) -> tuple[str, Text]:
    """The family of labels, and the evidence."""
    if container == "none":
        blocks = flat_blocks(Window([window.peek(CHUNK)]), True, Ledger())
        candidates = [block.data for block in blocks if block.kind == "label"]
    else:
        frames = _walk(window, container)[0] or _walk(window, container, _first_block(window, container))[0]
        candidates = [unpacked(frame) or b"" for frame in frames[:4]]
    for label in filter(None, map(label_of, candidates)):
        if label.name[:3] in ("VOL", "HDR", "EOF", "EOV"):
            code = "EBCDIC" if label.family == "ibm" else "ASCII"
            return label.family, because("label", name=label.name, code=code)
    return "none", because("no-label")


def _first_block(window: Window, container: str) -> int:
    starts = (match.start() for match in CONTAINERS[container].block_start.finditer(window.peek(CHUNK)))
    return next((at for at in starts if CONTAINERS[container].frame_at(window, at)), 0)


def is_six_bit(blocks: Sequence[bytes]) -> bool:
    """Whether these are the frames of a seven-track tape: six bits each, with or without their parity bit."""
    data = b"".join(blocks)
    if len(set(data)) < 8 or len(data) < 60:
        return False
    odd = len(data) - len(data.translate(None, _ODD_PARITY))
    few_block_starts = sum(byte > 0x7F for byte in data[:4096]) * 8 <= min(len(data), 4096)
    with_parity = few_block_starts and min(odd, len(data) - odd) * 50 <= len(data)
    # Digits and blanks alone are below 0x40 too, but they are text.
    return with_parity or (
        not data.translate(None, _SIX_BITS) and bool(data.translate(None, _SIX_BITS[32:] + b"\r\n\t"))
    )
