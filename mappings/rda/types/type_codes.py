"""The codes of content, media and carrier, and how they go together."""

from msgspec import Struct

from ....formats.record import Field
from ...tables import table
from .material_names import Named, names_in

CODES = table("rda/types")
CARRIER_OF_007 = {code: carrier for carrier, codes in CODES["carriers-007"].items() for code in codes.split()}
CONTENT_OF = {
    code: content for content, codes in CODES["content-of-carrier"].items() for code in codes.split()
}
UNMEDIATED, COMPUTER, MICROFORM = "n", "c", "h"
VOLUME, SHEET, ONLINE = "nc", "nb", "cr"
TEXT = "txt"


class Material(Struct, frozen=True, gc=False):
    """The codes of 336, 337 and 338. Each is empty if the record does not tell."""

    content: str
    media: str
    carrier: str


def media_of(carrier: str) -> str:
    prefix = carrier[:1]
    return str(CODES["media-of-prefix"].get(prefix, prefix))


def media_named(names: list[Named]) -> str:
    """The media that the first telling name may be of."""
    for name in names:
        if media := name.media or "".join(dict.fromkeys(map(media_of, name.carriers))):
            return media
    return ""


def stated_media(type_field: Field) -> str:
    return media_of(type_field.get("b")) or media_named(names_in(type_field.get("a")))


def form_position(leader: str) -> int:
    """Where 008 gives the form of item."""
    return int(CODES["record-types"].get(leader[6], {}).get("form", 23))
