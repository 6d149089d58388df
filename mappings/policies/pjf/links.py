"""The links between records that the PJF's policies prescribe: 773 for Aleph's LKR, and notes in 580."""

from collections import defaultdict
from collections.abc import Iterator

from ....formats.messages.findings import Text
from ....formats.record import Field
from ...draft import Draft
from ...legacy.punctuation import bare, folded
from ...rule import Edit, FieldResult, field_rule, record_rule
from .rules import POLICIES

_TO_HOST = ("UP", "ANA")  # LKR $a. The other links lead down, sideways or to copies
_PARTS: dict[str, str] = POLICIES["related-parts"]


@field_rule(
    "pjf.host-item",
    "LKR",
    en="Give Aleph's link to a host item, LKR, as a 773",
    es="Registra como 773 el vínculo de Aleph con el documento fuente, LKR",
    drops=Text(
        "Aleph's codes for the kind and order of the link",
        "Los códigos de Aleph para el tipo y el orden del vínculo",
    ),
    optional=True,
)
def host_item(field: Field, draft: Draft) -> FieldResult:
    given = {
        code: " ".join(filter(None, map(str.strip, field.values(code)))) for code, _ in field.subfields()
    }
    if given.pop("a", "").upper() not in _TO_HOST:
        return None
    # $n names the host, as this record shows it; $m names this record, as the host shows it.
    title, own_title, library, number = (given.pop(code, "") for code in "nmlb")
    parts = [
        pattern.format(text) if text[0].isdigit() else text
        for code, pattern in _PARTS.items()
        if (text := given.pop(code, ""))
    ]
    if any(
        folded(own_title) in (folded(own.get("a")), folded(own.get("a") + " " + own.get("b")))
        for own in draft.all("245")
    ):
        own_title = ""
    subfields = [
        ("t", title),
        ("g", " ".join([*parts, given.pop("g", "")]).strip()),
        *(("n", text) for text in (own_title, *(text for code, text in given.items() if code not in "rs"))),
        ("w", f"({library}){number}" if library and number else number),
    ]
    kept = [(code, text) for code, text in subfields if text]
    return Field.of("773", "1 ", kept) if title or number else None  # the indicator of the policies' examples


@record_rule(
    "pjf.link-note",
    "780 785",
    en="Write the 580 that a 780 or 785 which shows no note needs",
    es="Redacta el 580 que necesita un 780 o 785 que no genera nota",
    optional=True,
)
def link_notes(draft: Draft) -> Iterator[Edit]:
    if "580" in draft.by_tag or draft.language != "spa":
        return
    titles: defaultdict[str, list[str]] = defaultdict(list)  # by phrase
    for link in (*draft.all("780"), *draft.all("785")):
        phrases = POLICIES["notes"][link.tag]
        relation = "012345678"[: len(phrases)].find(link.indicators[1])
        title = ". ".join(bare(text) for code, text in link.subfields() if code in "ast")
        if link.indicators[0] == "1" and relation >= 0 and title:
            titles[phrases[relation]].append(title)
    for phrase, named in titles.items():
        if "{last}" in phrase and len(named) > 1:
            note = phrase.format(titles="; ".join(named[:-1]), last=named[-1])
        else:
            note = phrase.partition(";")[0].format(titles="; ".join(named))
        yield Edit(None, Field.of("580", "  ", [("a", note.removesuffix(".") + ".")]))
