"""Telling the form and the character set of a stream of records from a sample."""

from codecs import BOM_UTF8
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from .. import forms
from ..charsets.byte_table import ByteTable
from ..charsets.detection import ebcdic_page, usual_charset
from ..charsets.ebcdic_view import TO_VIEW
from ..charsets.plain_text import wide_codec
from ..charsets.registry import OTHER_SCRIPTS, RARITY, canonical_name, is_ebcdic
from ..iso2709.detection import ISIS_SEPARATORS, is_ebcdic_sample, variant_of
from ..messages.errors import UsageError
from ..messages.evidence import GIVEN, because
from ..messages.findings import Finding, Text
from ..parsing import notices
from ..record import Record
from ..source import STANDARD_SEPARATORS, Layout, Ledger, Overrides
from ..streams.as_ascii import WideView
from ..text.trees.marcxml import DECLARED_ENCODING
from . import refusals

_PARSED = 30
_MAX_TRIED = 300
_WESTERN = {"ascii", "iso8859-1", *RARITY} - set(OTHER_SCRIPTS)


class Sniffed(NamedTuple):
    layout: Layout
    evidence: dict[str, Text]
    refusal: Text | None = None
    findings: tuple[Finding, ...] = ()


def as_ascii(sample: bytes) -> bytes:
    codec = wide_codec(sample)
    return b"".join(WideView(codec).shown([sample])) if codec else sample.removeprefix(BOM_UTF8)


def sniff(sample: bytes, layout: Layout, overrides: Overrides) -> Sniffed | None:
    """Adds form and character set to the layout. None if the sample holds no record."""
    ebcdic = is_ebcdic_sample(sample)
    found = _form(sample.translate(TO_VIEW) if ebcdic else as_ascii(sample), overrides.form)
    if found is None:
        return None
    form, separators, form_evidence = found
    wide = wide_codec(sample) if form in forms.TEXT_FORMS else None
    layout = replace(layout, form=form, separators=separators, encoding=wide or "ascii")
    spans = forms.spans([sample], layout, ebcdic, Ledger())
    raws = [span.data for span in spans if span.kind == "record"]
    sniffed, has_records = judged(layout, form_evidence, sample, raws, raws, ebcdic, overrides)
    if not (has_records or sniffed.refusal or overrides.form or form in forms.TEXT_FORMS):
        return None
    if form == "iso2709" and separators != STANDARD_SEPARATORS:
        return sniffed._replace(
            findings=(notices.OWN_SEPARATORS.at(value=bytes.fromhex(separators).hex(" ")),)
        )
    return sniffed


def judged(
    layout: Layout,
    form_evidence: Text,
    sample: bytes,
    raws: list[bytes],
    texts: list[bytes],
    ebcdic: bool,
    overrides: Overrides,
) -> tuple[Sniffed, bool]:
    """Adds the character set, told from the records' `texts`, and refuses what is not MARC. True if any was read."""
    layout, charset_evidence = _with_charset(layout, sample, texts, ebcdic, overrides)
    evidence = {"form": form_evidence, "encoding": charset_evidence}
    if mismatch := _wrong_family(layout, ebcdic):
        return Sniffed(replace(layout, encoding="ascii"), evidence, mismatch), False
    records = _first_records(raws, layout)
    return Sniffed(layout, evidence, refusals.by_tags(records, layout.form.startswith("isis"))), bool(records)


def _first_records(raws: list[bytes], layout: Layout) -> list[Record]:
    # A record that the end of the sample cuts off counts too, which on tape it would not.
    as_file = replace(layout, container="none", labels="none", blocking="none")
    records = (forms.parse(raw, as_file).record for raw in raws[:_MAX_TRIED])
    return list(islice(filter(None, records), _PARSED))


def _wrong_family(layout: Layout, ebcdic: bool) -> Text | None:
    """A refusal, if the user named a character set that the records cannot be in."""
    if not layout.encoding_forced or (is_ebcdic(layout.encoding) == ebcdic and not layout.is_wide):
        return None
    kind = "not-wide" if layout.is_wide else "not-ascii" if ebcdic else "not-ebcdic"
    return refusals.refusal(kind, encoding=layout.encoding)


def _form(sample: bytes, forced: str | None) -> tuple[str, str, Text] | None:
    """The form, its separators and the evidence."""
    if forced in forms.TEXT_FORMS:
        return forced, STANDARD_SEPARATORS, GIVEN
    variant = variant_of(sample)
    if forced:
        usual = ISIS_SEPARATORS if forced == "isis" else STANDARD_SEPARATORS
        return forced, variant.separators if variant else usual, GIVEN
    if variant:
        return variant
    matches = {
        name: match for name, form in forms.TEXT_FORMS.items() if (match := form.signature.search(sample))
    }
    if not matches:
        return None
    name = min(matches, key=lambda name: matches[name].start())
    shown = " ".join(matches[name][0].decode("latin-1").split())[-40:]
    return name, STANDARD_SEPARATORS, because("text-form", shown=shown)


def _with_charset(
    layout: Layout, sample: bytes, raws: list[bytes], ebcdic: bool, overrides: Overrides
) -> tuple[Layout, Text]:
    """The layout with its character set, and the evidence."""
    if layout.is_wide:
        return layout, because("wide")
    if overrides.encoding:
        return replace(layout, encoding=overrides.encoding, encoding_forced=True), GIVEN
    is_text = layout.form in forms.TEXT_FORMS
    name, evidence = ebcdic_page(b"".join(raws)) if ebcdic else usual_charset(raws, is_text)
    if overrides.byte_table:
        base = ByteTable(overrides.byte_table).base or (name if ebcdic else "ascii")
        tabled = replace(layout, encoding=base, encoding_forced=True, byte_table=overrides.byte_table)
        return tabled, because("byte-table", base=base)
    if name != "utf-8" and (declared := _declared(sample)):
        return replace(layout, encoding=declared, encoding_forced=True), because("xml-declaration")
    return replace(layout, encoding=name), evidence


def _declared(sample: bytes) -> str | None:
    """A set that an XML declaration names and that the bytes alone would not tell."""
    if match := DECLARED_ENCODING.match(sample.lstrip()):
        with suppress(UsageError):
            name = canonical_name(match[1].decode())
            if not (name in _WESTERN or name.startswith("utf") or is_ebcdic(name)):
                return name
    return None
