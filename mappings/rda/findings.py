"""What the rules on wording say of the text that they leave alone."""

from ...formats.messages.findings import declare

ABBREVIATION_LEFT = declare(
    "rda.abbreviation-left",
    "info",
    en="An abbreviation is not in the tables, so its phrase was left as it is",
    es="Una abreviatura no está en las tablas, por lo que su frase se dejó como estaba",
    do_en="If it is common in your catalogue, add it to a profile under [abbreviations].",
    do_es="Si es frecuente en su catálogo, agréguela a un perfil en [abbreviations].",
)
PHRASE_LEFT = declare(
    "rda.phrase-left",
    "info",
    en="A phrase was not understood whole, and was left as it is",
    es="Una frase no se entendió por completo, y se dejó como estaba",
    do_en="Look for a slip of the keyboard or a missing unit, and write the phrase in full.",
    do_es="Busque una errata o una unidad que falte, y escriba la frase sin abreviaturas.",
)
