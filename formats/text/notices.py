"""What reading can notice in the text forms."""

from ..messages.findings import declare

MALFORMED = declare(
    "text.malformed",
    "error",
    en="The record breaks the syntax of its form; the value says how",
    es="El registro infringe la sintaxis de su formato; el valor indica cómo",
    do_en="It is in rejects/, unchanged. Mend it in a text editor and migrate that file.",
    do_es="Está en rejects/, sin cambios. Corríjalo con un editor de texto y migre ese archivo.",
)
UNKNOWN_NAME = declare(
    "text.unknown-name",
    "review",
    en="An XML entity or a MarcEdit mnemonic is not known; it is kept as it was written",
    es="No se conoce una entidad XML o un mnemónico de MarcEdit; se conserva tal como se escribió",
    do_en="Type the character that it stands for.",
    do_es="Escriba el carácter que representa.",
)
UNESCAPED = declare(
    "text.unescaped-ampersand",
    "info",
    en="An & that XML wants escaped was read as itself",
    es="Un & que XML exige escapar se leyó como tal",
    do_en="Nothing.",
    do_es="Nada.",
)
LINE_JOINED = declare(
    "text.line-joined",
    "review",
    en="A line has no tag; it was read as the continuation of the field above",
    es="Una línea no tiene etiqueta; se leyó como continuación del campo anterior",
    do_en="Check that it is not a field of its own.",
    do_es="Compruebe que no sea un campo aparte.",
)
SYSTEM_FIELD = declare(
    "text.aleph-format-line",
    "info",
    en="Aleph's FMT line, which the leader implies, is not a MARC field and was not kept",
    es="La línea FMT de Aleph, que se deduce de la cabecera, no es un campo MARC y no se conservó",
    do_en="Nothing.",
    do_es="Nada.",
)
SYMPHONY_FORM = declare(
    "text.symphony-form-line",
    "info",
    en="Symphony's FORM line, which the leader implies, is not a MARC field and was not kept",
    es="La línea FORM de Symphony, que se deduce de la cabecera, no es un campo MARC y no se conservó",
    do_en="Nothing.",
    do_es="Nada.",
)
BARE_DOLLAR = declare(
    "text.bare-dollar",
    "info",
    en="A $ with no subfield code after it was read as a currency sign",
    es="Un $ sin código de subcampo a continuación se leyó como signo de moneda",
    do_en="Nothing.",
    do_es="Nada.",
)
DOLLAR_AMOUNT = declare(
    "text.dollar-amount",
    "review",
    en="A $ before a number was read as a currency sign, and not as the start of a subfield",
    es="Un $ seguido de un número se leyó como signo de moneda, y no como comienzo de un subcampo",
    do_en="Check that it is an amount of money.",
    do_es="Compruebe que se trata de un importe.",
)
