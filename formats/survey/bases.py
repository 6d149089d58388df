"""Finding the CDS/ISIS bases among the inputs: each master file with its .xrf, and the files that go with them."""

import re
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from io import SEEK_END
from itertools import islice

from ..forms import frame_base
from ..isis.framing import vote_on_shape
from ..isis.master import FORM, text_of
from ..isis.notices import OTHER_FILES
from ..messages.evidence import because
from ..source import InputFile, Layout, Ledger, Opener, Overrides, Route, Source
from ..streams.routes import route_chunks
from ..tape.reels import Reel
from .contents import Sniffed, judged
from .refusals import ISIS_SUFFIXES, refusal

# Given a file's path, the paths of the files in its folder; none if that cannot be listed.
Beside = Callable[[str], Sequence[str]]

_PARTS = re.compile(r"(.*?)(?:\.([^./\\]*))??(?:\.(?:gz|bz2|xz))?", re.DOTALL | re.IGNORECASE)
_SAMPLED = 200
_NAMED = 12


def _parts(path: str) -> tuple[str, str]:
    """The path without its suffix, and the suffix, in lower case."""
    match = _PARTS.fullmatch(path.lower())
    assert match
    return match[1], match[2] or ""


def _place(file: InputFile) -> str:
    return f"{file.path}/{file.name.removeprefix(file.archive + '/')}" if file.archive else file.path


def suffix_of(file: InputFile) -> str:
    return _parts(_place(file))[1]


def pair_bases(reels: Sequence[Reel], opener: Opener, beside: Beside) -> list[Reel]:
    """Gives each master file its .xrf, or refuses it. Returns the reels less those of the .xrf files."""
    given: dict[str, list[Route]] = {}
    for reel in reels:
        if suffix_of(reel.route.file) == "xrf":
            given.setdefault(_parts(_place(reel.route.file))[0], []).append(reel.route)
    for reel in reels:
        if reel.is_master:
            file = reel.route.file
            is_backup = suffix_of(file) == "bkp"  # which ISIS leaves as it reorganises a base
            found = None if is_backup else given.get(_parts(_place(file))[0])
            own = _place(file).rpartition(".")[0]  # two bases may differ only in the case of their names
            if found:
                reel.xrf = max(found, key=lambda route: _place(route.file).startswith(own))
            elif not (reel.route.member or is_backup):
                reel.xrf = _lying_beside(file, opener, beside)
            if not reel.xrf:
                reel.refusal = refusal("no-xrf")
    taken = {reel.xrf for reel in reels if reel.xrf}
    return [reel for reel in reels if reel.route not in taken]


def _lying_beside(master: InputFile, opener: Opener, beside: Beside) -> Route | None:
    stem = master.path.rpartition(".")[0]
    listed = beside(master.path) or [f"{stem}.xrf", f"{stem}.XRF"]
    paths = [path for path in listed if path.lower() == _parts(master.path)[0] + ".xrf"]
    for path in sorted(paths, key=lambda path: not master.path.startswith(path[:-3])):
        with suppress(OSError), opener(path) as file:
            name = master.name[: master.name.rfind("/") + 1] + re.split(r"[/\\]", path)[-1]
            return Route(InputFile(path, name.encode("utf-8", "replace").decode(), file.seek(0, SEEK_END)))
    return None


def sniff_base(master: Route, xrf: Route, opener: Opener, layout: Layout, overrides: Overrides) -> Sniffed:
    with closing(route_chunks(master, opener, [])) as chunks:
        votes, tried = vote_on_shape(chunks, route_chunks(xrf, opener, []))
    if not votes:
        return Sniffed(layout, {}, refusal("wrong-xrf" if tried else "empty-base", xrf=xrf.file.name))
    [(shape, count)] = votes.most_common(1)
    layout = replace(layout, form=FORM, isis_shape=shape)
    with closing(frame_base(master, xrf, opener, layout, Ledger())) as frames:
        raws = [frame.raw for frame in islice(frames, _SAMPLED)]
    texts = [text_of(raw, layout) for raw in raws]
    evidence = because("isis-master", xrf=xrf.file.name, count=count, tried=tried, shape=shape)
    return judged(layout, evidence, b"", raws, texts, False, overrides)[0]


def without_other_files(sources: list[Source]) -> list[Source]:
    """A base's index, formats and tables are no sources. The base of their name, or else the first, names them."""
    bases = {_parts(_place(x.files[0]))[0]: x for x in reversed(sources) if x.xrf}
    if not bases:
        return sources
    first = next(source for source in sources if source.xrf)
    others: dict[str, list[InputFile]] = {}
    kept = []
    for source in sources:
        stem, suffix = _parts(_place(source.files[0]))
        no_records = source.layout.form == "unknown" and not source.routes[0].compressions and not source.xrf
        goes_with = suffix in ISIS_SUFFIXES["notes"] or (
            stem in bases and suffix not in ISIS_SUFFIXES["records"]
        )
        if suffix in ISIS_SUFFIXES["others"] or (no_records and goes_with):
            others.setdefault(bases.get(stem, first).name, []).extend(source.files)
        else:
            kept.append(source)
    return [_naming(source, others[source.name]) if source.name in others else source for source in kept]


def _naming(base: Source, others: list[InputFile]) -> Source:
    names = ", ".join([file.name for file in others[:_NAMED]])
    more = f" (+{len(others) - _NAMED})" if len(others) > _NAMED else ""
    return replace(
        base, findings=(*base.findings, OTHER_FILES.at(value=names + more)), passed_over=tuple(others)
    )
