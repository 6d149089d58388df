"""All that is compared of a record: small, so that it can cross a shuffle."""

from typing import NamedTuple

from msgspec import msgpack

from ...formats.record import SUBFIELD, Field, Record, fields_by_tag
from .carriers import Carrier, carrier_of
from .identifiers import identifiers_of
from .names import Authors, Names, authors_of, names_of
from .publication import Date, Edition, Extent, Series, date_of, edition_of, extent_of, series_of
from .titles import Part, Title, part_of, title_of
from .volumes import volume_in, volumes_noted
from .words import Words

_NO_LANGUAGE = ("und", "mul", "zxx")


class Description(NamedTuple):
    """The names of the elements are those of the table of weights."""

    title: Title
    part: Part
    volume: Words
    author: Authors
    edition: Edition
    date: Date
    publisher: Names
    place: Names
    country: str
    extent: Extent
    series: tuple[Series, ...]
    language: str
    carrier: Carrier
    identifier: Words


_DECODER = msgpack.Decoder(Description)


def describe(record: Record) -> Description:
    fields = fields_by_tag(record.fields)
    title = fields["245"][0] if "245" in fields else None
    coded = fields["008"][0].data if "008" in fields else ""
    edition = " ".join(field.get("a") for field in fields.get("250", ()))
    extent = fields["300"][0].get("a") if "300" in fields else ""
    imprints = sorted(fields.get("264", ()) + fields.get("260", ()), key=_is_secondary)
    issuers = [field for field in imprints if not _is_secondary(field)] or imprints
    hosts = [field.get("t") for field in fields.get("773", ()) if record.leader[7] in "ab"]
    # A publisher is often left in $a, after its punctuation.
    places = [text.partition(":") for field in issuers for text in field.values("a")]
    publishers = [text for field in issuers for text in field.values("b")]
    publishers += [rest for *_, rest in places if rest.strip()]
    country, language = coded[15:18].strip(), coded[35:38]
    return Description(
        title_of(title),
        part_of(title, f"{edition} {volume_in(extent)}"),
        volumes_noted(fields),
        authors_of(fields),
        edition_of(edition),
        date_of(imprints, coded, edition, fields.get("500", ())),
        names_of(hosts or publishers),
        names_of([place for place, *_ in places]),
        (country[2:] or country) if country.isalpha() and country != "xx" else "",  # nyu and cau are one
        extent_of(extent),
        series_of(fields.get("490", ()) + fields.get("830", ())),
        language if language.isalpha() and language not in _NO_LANGUAGE else "",
        carrier_of(record.leader, coded, fields),
        identifiers_of(fields, record.leader[7] == "s"),
    )


def _is_secondary(imprint: Field) -> bool:
    """Of a distributor, a printer or the copyright."""
    return imprint.indicators[1] in "234"


def fullness(record: Record) -> int:
    """Its subfields outside the local and holdings fields, which say nothing of the edition."""
    return sum(field.data.count(SUBFIELD) for field in record.fields if "010" <= field.tag < "840")


def packed(description: Description) -> bytes:
    """Equal descriptions give equal bytes."""
    return msgpack.encode(description)


def unpacked(data: bytes) -> Description:
    return _DECODER.decode(data)
