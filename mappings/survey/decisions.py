"""Decides from a sample of a source how it was catalogued, and says on what evidence."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...formats.messages.findings import Finding, Text, declare
from ...formats.messages.phrases import joined
from ...formats.record import Record, fields_by_tag
from ..draft import is_described_in_rda
from ..profiles.profile import Profile
from ..validation.code_lists import is_country
from ..validation.standard import MAIN_ENTRIES, SUBJECTS, is_book
from .conventions import Conventions, Dialect, Habit, TranslationScheme, because, check_choices
from .habits import habits
from .language import cataloguing_language, source_language

FESTSCHRIFT_ASSUMED = declare(
    "fixed.festschrift-assumed",
    "info",
    en="Most of the source's few records have 008/30 1, so it was taken to follow the MARCAL manual, and turned round",
    es="La fuente tiene pocos registros, la mayoría con 008/30 1; se supuso que sigue el manual MARCAL y se invirtió",
    do_en="If they really are Festschriften, disable the rule fixed.festschrift in a profile.",
    do_es="Si de verdad son libros de homenaje, desactive en un perfil la regla fixed.festschrift.",
)

MARCAL_LANGUAGES = ("spa", "por")
# The share of the sample that must show a sign, so that one miskeyed record does not decide a source.
# A code that only MARCAL defines weighs more than a trait that it shares with all of MARC II.
OWN_CODE_SHARE = 0.01
TRAIT_SHARE = 0.02
# A 2 in 041 is a slip, not a scheme, once MARC's usage is this many times as common.
SLIP_RATIO = 10
FESTSCHRIFT_QUORUM, FESTSCHRIFT_CERTAINTY = 5, 20  # records
MISCODING_QUORUM = 10
MARC_CODE_SHARE = 0.9


def survey(
    records: Sequence[Record],
    profile: Profile,
    *,
    dialect: Dialect | None = None,
    language: str | None = None,
    noticed: Sequence[Sequence[Finding]] = (),
) -> Conventions:
    """The conventions of a source. `dialect` and `language` are the user's flags, and are obeyed.

    `noticed` holds the reader's findings on each record.
    """
    check_choices(dialect, language)
    evidence = {name: because("flag", flag=f"--{name}") for name in ("dialect", "language")}
    forced = language is not None
    if language is None:
        language, evidence["language"] = source_language(records, profile.language)
    # RDA records keep their legacy codes, so they would give the same evidence on every pass.
    legacy = [record for record in records if not _is_rda(record)]
    if dialect is None:
        dialect, evidence["dialect"] = _dialect(
            legacy, Conventions(language=language, language_forced=forced)
        )
    scheme, evidence["translation_scheme"] = _translation_scheme(legacy)
    is_reversed, evidence["festschrift_reversed"] = _festschrift_reversed(legacy, dialect)
    decided = Conventions(dialect, language, forced, scheme, is_reversed, evidence, _has_text_in_b(legacy))
    decided = replace(decided, country_in_b=_has_country_in_b(legacy))
    found = habits(records, noticed, profile, decided)
    if is_reversed and len(legacy) < FESTSCHRIFT_CERTAINTY:
        found += (Habit(FESTSCHRIFT_ASSUMED.code, "008", None, _ones_in_008_30(legacy), len(legacy)),)
    return replace(decided, habits=found)


def _is_rda(record: Record) -> bool:
    return is_described_in_rda(fields_by_tag(record.fields))


def _fixed(record: Record, position: int) -> str:
    field = record.first("008")
    return field.data[position : position + 1] if field else ""


def _own_codes(record: Record) -> Iterator[str]:
    if _fixed(record, 39) == "x":
        yield "008/39 x"
    if any(field.tag == "041" and field.indicators[:1] == "2" for field in record.fields):
        yield "041 ind1 2"


def _traits(record: Record) -> Iterator[str]:
    if any(field.tag in SUBJECTS and field.indicators[1:] == "9" for field in record.fields):
        yield "6XX ind2 9"
    if any(field.tag in MAIN_ENTRIES and field.indicators[1:] in ("0", "1") for field in record.fields):
        yield "1XX ind2"
    if any(field.tag == "260" and field.indicators[:1] in ("0", "1") for field in record.fields):
        yield "260 ind1"
    if is_book(record.leader) and _fixed(record, 32) in ("0", "1"):
        yield "008/32"


def _dialect(records: Sequence[Record], conventions: Conventions) -> tuple[Dialect, Text]:
    own = [signs for record in records if (signs := list(_own_codes(record)))]
    traits = [
        signs
        for record in records
        if (signs := list(_traits(record)))
        and cataloguing_language(fields_by_tag(record.fields), conventions) in MARCAL_LANGUAGES
    ]
    if not own and not traits:
        return "marc21", because("no-signs", total=len(records))
    counts = Counter(sign for signs in own + traits for sign in signs)
    seen = joined(", ", (because("sign", sign=sign, count=count) for sign, count in counts.most_common()))
    if len(own) >= OWN_CODE_SHARE * len(records) or len(traits) >= TRAIT_SHARE * len(records):
        return "marcal", because("signs", signs=seen, total=len(records))
    return "marc21", because("few-signs", signs=seen, total=len(records))


def _translation_scheme(records: Sequence[Record]) -> tuple[TranslationScheme, Text]:
    fields = [field for record in records for field in record.fields if field.tag == "041"]
    printed = sum(field.indicators[:1] == "2" for field in fields)
    marc = sum(field.indicators[:1] == "0" or field.has("h") for field in fields)
    seen = because("translations", total=len(fields), printed=printed, marc=marc)
    if printed and marc <= printed * SLIP_RATIO:
        return "printed", seen
    return "marc" if marc else "unknown", seen


def _has_text_in_b(records: Sequence[Record]) -> bool:
    """No catalogue codes the language of so many summaries, and never that of a text."""
    fields = [field for record in records for field in record.fields if field.tag == "041"]
    return sum(field.has("b") for field in fields) >= MISCODING_QUORUM and not any(
        field.has("a") or field.has("d") for field in fields
    )


def _has_country_in_b(records: Sequence[Record]) -> bool:
    """Many of ISO's country codes are MARC's for another country, so nearly all must be MARC's."""
    fields = [field for record in records for field in record.fields if field.tag == "044"]
    codes = [code.strip() for field in fields for code in field.values("b") if code.strip()]
    return sum(map(is_country, codes)) >= max(MISCODING_QUORUM, MARC_CODE_SHARE * len(codes)) and not any(
        field.get("a").strip() or field.has("2") for field in fields
    )


def _ones_in_008_30(records: Sequence[Record]) -> int:
    return sum(is_book(record.leader) and _fixed(record, 30) == "1" for record in records)


def _festschrift_reversed(records: Sequence[Record], dialect: Dialect) -> tuple[bool, Text]:
    """Festschriften are rare, so the value that most records have means "not one"."""
    if dialect != "marcal":
        return False, because("festschrift-not-marcal")
    ones = _ones_in_008_30(records)
    seen = because("festschrift", ones=ones, total=len(records))
    if len(records) < FESTSCHRIFT_QUORUM:
        return False, because("festschrift-unsure", seen=seen, quorum=FESTSCHRIFT_QUORUM)
    return 2 * ones > len(records), seen
