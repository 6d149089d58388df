"""Deciding each layer of each source from a sample, with the evidence."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from .. import forms
from ..charsets.registry import is_ebcdic
from ..messages.evidence import GIVEN, because
from ..messages.findings import Text
from ..messages.phrases import joined
from ..parsing.spans import BLANK
from ..source import EDITION, InputFile, Layout, Ledger, Opener, Overrides, Source
from ..streams.limits import MAX_BLOCK
from ..tape.detection import is_six_bit
from ..tape.reading import OpenFile, first_of, open_files
from ..tape.reels import Reel, group_reels
from . import refusals
from .bases import Beside, pair_bases, sniff_base, without_other_files
from .contents import Sniffed, as_ascii, sniff
from .overrides import checked
from .wrappers import reels_in, unreadable

SAMPLE = 256 << 10
_FILES_NAMED = 8
_FILES_TRIED = 1_000


def survey_sources(
    files: Sequence[InputFile], opener: Opener, overrides: Overrides, beside: Beside = lambda _: ()
) -> list[Source]:
    """A Source for each stream of records, in input order. Raises only UsageError, for a wrong override."""
    overrides = checked(overrides)
    reels = [reel for file in files for reel in reels_in(file, opener, overrides)]
    tapes = group_reels(pair_bases(reels, opener, beside), opener)
    return without_other_files(list(_sharing(_source(tape, opener, overrides) for tape in tapes)))


def _sharing(sources: Iterable[Source]) -> Iterator[Source]:
    """Thousands of files that are alike keep one layout and one copy of the evidence among them."""
    first: dict[object, Source] = {}
    for source in sources:
        like = first.setdefault((source.layout, *source.evidence.items()), source)
        yield replace(source, layout=like.layout, evidence=like.evidence)


def _source(reels: Sequence[Reel], opener: Opener, overrides: Overrides) -> Source:
    first = reels[0]
    layout = Layout(
        first.compression,
        first.route.container,
        first.family,
        "none" if first.is_master else overrides.blocking or "none",
        blocking_forced=overrides.blocking is not None,
        edition=EDITION,
    )
    try:
        if first.refusal:
            found = Sniffed(layout, {}, first.refusal)
        elif first.xrf:
            found = sniff_base(first.route, first.xrf, opener, layout, overrides)
        else:
            found = _look_inside(reels, opener, layout, overrides)
    except OSError as error:
        found = Sniffed(layout, {}, unreadable(error))
    plain = forms.is_plain_iso2709(found.layout) and not found.layout.on_tape and first.compression == "none"
    return Source(
        name=first.route.file.name,
        layout=found.layout,
        evidence=first.evidence | found.evidence,
        label_text=tuple(label.shown() for reel in reels for label in reel.labels),
        findings=found.findings,
        refusal=found.refusal,
        splittable=plain and not found.refusal and not is_ebcdic(found.layout.encoding),
        routes=tuple(reel.route for reel in reels),
        xrf=first.xrf,
    )


def _look_inside(reels: Sequence[Reel], opener: Opener, layout: Layout, overrides: Overrides) -> Sniffed:
    """The first file that holds records speaks for the tape. A plain file is a tape of one unblocked file."""
    names: list[str] = []
    refused: Sniffed | None = None
    head = b""
    for opened in open_files([reel.route for reel in reels], opener, layout, Ledger()):
        sample = b"".join(piece.data for piece in first_of(opened.pieces, SAMPLE))
        blocked = replace(layout, blocking=opened.plan.blocking)
        if found := sniff(sample, blocked, overrides):
            found.evidence["blocking"] = GIVEN if overrides.blocking else _blocking_evidence(opened)
            if not found.refusal:
                return found
            refused = refused or found
        elif is_six_bit([block.data for block in opened.first_blocks]):
            refused = refused or Sniffed(layout, {}, refusals.refusal("six-bit"))
        head = head or sample
        names.append(opened.file.name)
        if len(names) >= _FILES_TRIED or layout.container == layout.labels == "none":
            break
    return refused or Sniffed(layout, {}, _without_records(reels[0], layout, names, head))


def _blocking_evidence(opened: OpenFile) -> Text:
    plan, hdr2 = opened.plan, opened.file.format
    facts = [because("control-words" if plan.has_words else "no-control-words")]
    if not plan.flat:
        facts.append(because("block-size", size=max(len(block.data) for block in opened.first_blocks)))
    if plan.prefix:
        facts.append(because("block-prefix", size=plan.prefix))
    if hdr2:
        facts.append(because("hdr2", format=hdr2.shown()[4:5], size=hdr2.block_length))
    return joined("; ", facts)


def _without_records(reel: Reel, layout: Layout, names: list[str], head: bytes) -> Text:
    if layout.container != "none" or layout.labels != "none":
        if not names:
            return refusals.refusal("empty-labelled-tape" if reel.labels else "empty-tape")
        listed = ", ".join(names[:_FILES_NAMED]) + (", ..." if len(names) > _FILES_NAMED else "")
        return refusals.refusal("no-marc-tape", files=listed)
    if not as_ascii(head).strip(BLANK) and len(head) < SAMPLE:
        return refusals.refusal("empty")
    if as_ascii(head) == head and MAX_BLOCK < (size := int.from_bytes(head[:4], "little")) < 1 << 24:
        return refusals.refusal("large-block", size=size)
    return refusals.without_records(as_ascii(head))
