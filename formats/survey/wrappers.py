"""The first step of the survey: from a file to the reels in it, each with its compression, container and labels."""

import zipfile
from contextlib import closing
from pathlib import PurePosixPath

from ..messages.evidence import GIVEN, because
from ..messages.findings import Finding, Text
from ..source import InputFile, Opener, Overrides, Route
from ..streams.compression import CHUNK, ZIP_ERRORS, ZIP_MAGIC, compression_of, route_chunks
from ..streams.limits import MAX_MEMBERS, MAX_WRAPPERS
from ..streams.window import Window
from ..tape.detection import detect_container, detect_labels
from ..tape.reels import Reel
from .refusals import by_signature, by_zip_members, refusal


def unreadable(error: OSError) -> Text:
    return refusal("unreadable", cause=error.strerror or error)


def reels_in(file: InputFile, opener: Opener, overrides: Overrides) -> list[Reel]:
    try:
        with opener(file.path) as stream:
            if not stream.read(4).startswith(ZIP_MAGIC):
                members = None
            else:
                try:
                    members = zipfile.ZipFile(stream).infolist()
                except ZIP_ERRORS as error:
                    return [Reel(Route(file), "zip", refusal=refusal("broken-zip", cause=error))]
        if members is None:
            return [_reel(Route(file), opener, overrides)]
        return _zipped_reels(file, members, opener, overrides)
    except OSError as error:
        return [Reel(Route(file), refusal=unreadable(error))]


def _zipped_reels(
    file: InputFile, members: list[zipfile.ZipInfo], opener: Opener, overrides: Overrides
) -> list[Reel]:
    wanted = [(at, member) for at, member in enumerate(members) if not _is_clutter(member.filename)]
    refused = by_zip_members({member.filename for member in members})
    if len(wanted) > MAX_MEMBERS:
        refused = refusal("many-members", limit=MAX_MEMBERS)
    if refused or not wanted:
        return [Reel(Route(file), "zip", refusal=refused or refusal("empty-zip"))]
    if len(wanted) == 1:
        return [_reel(Route(file, wanted[0][0]), opener, overrides)]
    reels, names = [], set()
    for at, member in wanted:
        name = f"{file.name}/{member.filename}"
        while name in names:
            name += f"~{at}"
        names.add(name)
        inner = InputFile(file.path, name, member.compress_size, archive=file.name)
        reels.append(_reel(Route(inner, at), opener, overrides))
    return reels


def _is_clutter(name: str) -> bool:
    """Folders, and what macOS and Windows put in an archive unasked."""
    path = PurePosixPath(name)
    return name.endswith("/") or "__MACOSX" in path.parts or path.name in (".DS_Store", "Thumbs.db")


def _reel(route: Route, opener: Opener, overrides: Overrides) -> Reel:
    damage: list[Finding] = []
    with closing(route_chunks(route, opener, damage)) as chunks:
        window = Window(chunks)
        head = window.peek(CHUNK)
        wrappers = ["zip"] * (route.member is not None) + list(route.compressions)
        inner = compression_of(head)
        if inner and len(wrappers) < MAX_WRAPPERS:
            return _reel(route._replace(compressions=(*route.compressions, inner)), opener, overrides)
        reel = Reel(route, "+".join(wrappers) or "none")
        reel.evidence["compression"] = because("signature" if wrappers else "no-signature")
        reel.refusal = refusal("nested", limit=MAX_WRAPPERS) if inner else _refusal(head, damage)
        if reel.refusal:
            return reel
        container, reel.evidence["container"] = (
            (overrides.container, GIVEN) if overrides.container else detect_container(window)
        )
        reel.family, reel.evidence["labels"] = (
            (overrides.labels, GIVEN) if overrides.labels else detect_labels(window, container)
        )
    reel.route = route._replace(container=container)
    if reel.family != "none":
        reel.read_labels(opener)
    return reel


def _refusal(head: bytes, damage: list[Finding]) -> Text | None:
    if not head:
        return refusal("broken-compression", cause=damage[0].value) if damage else refusal("empty")
    return refusal("inner-zip") if head.startswith(ZIP_MAGIC) else by_signature(head)
