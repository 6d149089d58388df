"""The first step of the survey: from a file to the reels in it, each with its compression, container and labels."""

from contextlib import closing
from pathlib import PurePosixPath

from ..isis.master import is_master
from ..messages.evidence import GIVEN, because
from ..messages.findings import Finding, Text
from ..source import InputFile, Listing, Opener, Overrides, Route
from ..streams.compression import CHUNK, compression_of
from ..streams.limits import MAX_MEMBERS, MAX_WRAPPERS
from ..streams.routes import route_chunks
from ..streams.tar import is_tar, list_tar
from ..streams.window import Window
from ..streams.zip import ZIP_MAGIC, list_zip
from ..tape.detection import detect_container, detect_labels
from ..tape.reels import Reel
from .bases import suffix_of
from .refusals import by_signature, by_zip_members, refusal

_FIRST_XRF_BLOCK = (b"\x01\x00\x00\x00", b"\xff\xff\xff\xff")  # its number, negative if it is the last too


def unreadable(error: OSError) -> Text:
    return refusal("unreadable", cause=error.strerror or error)


def reels_in(file: InputFile, opener: Opener, overrides: Overrides) -> list[Reel]:
    try:
        reel, head = _reel(Route(file), opener, overrides)
        if head.startswith(ZIP_MAGIC) and not reel.route.compressions:
            return _members(file, "zip", list_zip(file.path, opener), opener, overrides)
        if is_tar(head):
            listing = list_tar(file.path, reel.route.compressions, opener)
            return _members(file, "tar", listing, opener, overrides)
        return [reel]
    except OSError as error:
        return [Reel(Route(file), refusal=unreadable(error))]


def _members(
    file: InputFile, kind: str, listing: Listing, opener: Opener, overrides: Overrides
) -> list[Reel]:
    """A reel for each member, and a refused one for the archive itself if it is not whole."""
    wanted = [
        (at, name, member) for at, (name, member) in enumerate(listing.members) if not _is_clutter(name)
    ]
    refused = by_zip_members({name for name, _ in listing.members}) if kind == "zip" else None
    if len(wanted) > MAX_MEMBERS:
        refused = refusal("many-members", kind=kind, limit=MAX_MEMBERS)
    elif not wanted:
        refused = refusal(
            "broken-archive" if listing.damage else "empty-archive", kind=kind, cause=listing.damage
        )
    if refused:
        return [Reel(Route(file), kind, refusal=refused)]
    if len(wanted) == 1 and not listing.damage:
        return [_reel(Route(file, wanted[0][2]), opener, overrides)[0]]
    reels, names = [], set()
    for at, inner_name, member in wanted:
        name = f"{file.name}/{inner_name}"
        while name in names:
            name += f"~{at}"
        names.add(name)
        inner = InputFile(file.path, name, member.packed_size, archive=file.name)
        reels.append(_reel(Route(inner, member), opener, overrides)[0])
    if listing.damage:
        reels.append(Reel(Route(file), kind, refusal=refusal("cut-archive", kind=kind, cause=listing.damage)))
    return reels


def _is_clutter(name: str) -> bool:
    """Folders, and what macOS and Windows put in an archive unasked."""
    path = PurePosixPath(name)
    unasked = path.name in (".DS_Store", "Thumbs.db") or path.name.startswith("._")
    return name.endswith("/") or "__MACOSX" in path.parts or unasked


def _reel(route: Route, opener: Opener, overrides: Overrides) -> tuple[Reel, bytes]:
    """The reel, and its first bytes."""
    damage: list[Finding] = []
    with closing(route_chunks(route, opener, damage)) as chunks:
        window = Window(chunks)
        head = window.peek(CHUNK)
        wrappers = [*member.compressions, member.archive] if (member := route.member) else []
        wrappers += route.compressions
        inner = compression_of(head)
        if inner and len(wrappers) < MAX_WRAPPERS:
            return _reel(route._replace(compressions=(*route.compressions, inner)), opener, overrides)
        reel = Reel(route, "+".join(wrappers) or "none")
        reel.evidence["compression"] = because("signature" if wrappers else "no-signature")
        reel.refusal = refusal("nested", limit=MAX_WRAPPERS) if inner else _refusal(head, damage)
        suffix = suffix_of(route.file)
        reel.is_master = is_master(head) or (suffix == "mst" and head.startswith(bytes(4)))
        if suffix == "xrf" and head[:4] in _FIRST_XRF_BLOCK:
            reel.refusal = refusal("no-master")
        if reel.refusal or reel.is_master:
            return reel, head
        container, reel.evidence["container"] = (
            (overrides.container, GIVEN) if overrides.container else detect_container(window)
        )
        reel.family, reel.evidence["labels"] = (
            (overrides.labels, GIVEN) if overrides.labels else detect_labels(window, container)
        )
    reel.route = route._replace(container=container)
    if reel.family != "none":
        reel.read_labels(opener)
    return reel, head


def _refusal(head: bytes, damage: list[Finding]) -> Text | None:
    if not head:
        return refusal("broken-compression", cause=damage[0].value) if damage else refusal("empty")
    return refusal("inner-archive") if head.startswith(ZIP_MAGIC) or is_tar(head) else by_signature(head)
