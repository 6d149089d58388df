"""A record that still has no title, when every rule that could supply one has run, is rejected."""

from ....formats.messages.findings import declare
from ...draft import Draft
from ...rule import RecordResult, record_rule
from ...validation.content import is_titled
from ...validation.standard import MAIN_ENTRIES

TITLE_MISSING = declare(
    "title.missing",
    "error",
    en="The record has no title",
    es="El registro no tiene título",
    do_en="Supply a 245 in the corrections sheet that marcal review writes, and run again.",
    do_es="Escriba un 245 en la hoja de correcciones que genera marcal review, y vuelva a ejecutar.",
)


@record_rule(
    "title.required",
    en="A record that has no title is rejected",
    es="Se rechaza un registro que no tiene título",
    for_rda_records=True,
)
def title_required(draft: Draft) -> RecordResult:
    titles = draft.by_tag.get("245")
    if titles and is_titled(titles[0]):
        return None
    # With no title, this is all that a cataloguer has to find the book by.
    clues = [
        draft.first(*MAIN_ENTRIES),
        draft.first("245"),
        draft.first("264", "260"),
        draft.first("090", "082"),
    ]
    shown = " | ".join(" ".join(text for _, text in field.subfields()) for field in clues if field)
    return [TITLE_MISSING.at("245", shown or None)]
