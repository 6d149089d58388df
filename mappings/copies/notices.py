"""What is reported about copies."""

from ...formats.messages.findings import declare

DATE_UNREAD = declare(
    "copies.date-unread",
    "review",
    en="A copy's date cannot be read for certain, and is kept in its private note",
    es="La fecha de un ejemplar no se puede leer con certeza y se conserva en su nota interna",
    do_en="Give the item its date as YYYY-MM-DD.",
    do_es="Ponga al ítem su fecha como AAAA-MM-DD.",
)
DATE_ORDER = declare(
    "copies.date-order",
    "review",
    en="A copy's date has day and month the other way round, and is kept in its note. Others may have been misread",
    es="La fecha de un ejemplar tiene el día y el mes al revés, y queda en su nota. Otras pueden haberse leído mal",
    do_en='If all are so, set the order of acquired in the profile: "mdy" or "dmy". If not, correct the item.',
    do_es='Si todas son así, fije el order de acquired en el perfil: "mdy" o "dmy". Si no, corrija el ítem.',
)
DATE_PARTIAL = declare(
    "copies.date-partial",
    "info",
    en="A copy's date has no day, and is kept in its private note",
    es="La fecha de un ejemplar no tiene día y se conserva en su nota interna",
    do_en="Nothing. Koha gives such an item the day of loading.",
    do_es="Nada. Koha pone a ese ítem el día de la carga.",
)
PRICE_UNREAD = declare(
    "copies.price-unread",
    "review",
    en="A copy's price cannot be read for certain, and is kept in its private note",
    es="El precio de un ejemplar no se puede leer con certeza y se conserva en su nota interna",
    do_en='Give the item its price as 1250.50. If 1.250 always means 1250, set decimal = "," in the profile.',
    do_es='Ponga al ítem su precio como 1250.50. Si 1.250 es siempre 1250, use decimal = "," en el perfil.',
)
NO_AMOUNT = declare(
    "copies.price-absent",
    "info",
    en="A copy's price has no figure, and is kept in its private note",
    es="El precio de un ejemplar no tiene cifra y se conserva en su nota interna",
    do_en="Nothing.",
    do_es="Nada.",
)
NO_NUMBER = declare(
    "copies.number-absent",
    "info",
    en="A copy has s/n or the like in place of a number. It is kept in its private note",
    es="Un ejemplar tiene s/n o algo semejante en lugar de un número. Se conserva en su nota interna",
    do_en="Nothing. Koha loads an item that has no barcode.",
    do_es="Nada. Koha carga un ítem que no tiene código de barras.",
)
NUMBER_FORMATTED = declare(
    "copies.number-formatted",
    "info",
    en="The sheet has a copy's number formatted as an amount, like 5,519 or 5519.0. Its bare digits are written",
    es="La hoja da formato de cantidad al número de un ejemplar, como 5.519 o 5519,0. Se escriben solo sus cifras",
    do_en="Nothing, unless the label on the copy has those signs too.",
    do_es="Nada, salvo que la etiqueta del ejemplar también lleve esos signos.",
)
CURRENCY = declare(
    "copies.currency",
    "info",
    en="A copy's price names a currency. The amount is written, and the whole is kept in its private note",
    es="El precio de un ejemplar nombra una moneda. Se escribe el importe, y el texto queda en su nota interna",
    do_en="Nothing is converted. If it is the library's own, name it as the price's currency in the profile.",
    do_es="No se convierte nada. Si es la de la biblioteca, indíquela como currency del precio en el perfil.",
)
STATUS_ASSUMED = declare(
    "copies.status-assumed",
    "review",
    en="A copy's status is neither a yes nor a no. It is set, so that the copy is not lent, and the text is kept",
    es="El estado de un ejemplar no es un sí ni un no. Se marca, para que no se preste, y se conserva el texto",
    do_en="Accept it, or give that part a table in the profile.",
    do_es="Acéptelo, o dé a esa parte una tabla en el perfil.",
)
NOT_IN_TABLE = declare(
    "copies.not-in-table",
    "review",
    en="A copy has a value that the profile's table lacks. It is kept in the private note",
    es="Un ejemplar tiene un valor que falta en la tabla del perfil. Se conserva en su nota interna",
    do_en="Add the value to the table, or give the part a default.",
    do_es="Agregue el valor a la tabla, o dé a esa parte un valor default.",
)
DEFAULT_TAKEN = declare(
    "copies.default-taken",
    "info",
    en="A copy has a value that the profile's table lacks, and got the default",
    es="Un ejemplar tiene un valor que falta en la tabla del perfil y recibió el predeterminado",
    do_en="If the default is wrong for it, add the value to the table.",
    do_es="Si el predeterminado no le corresponde, agregue el valor a la tabla.",
)
CODE_UNKNOWN = declare(
    "copies.code-unknown",
    "review",
    en="A copy's library or type is missing, or is not among those that the profile lists",
    es="La biblioteca o el tipo de un ejemplar falta, o no está entre los que enumera el perfil",
    do_en="Correct the item, or give that part a table or a default. Koha drops an item of an unknown library.",
    do_es="Corrija el ítem, o dé a esa parte una tabla o un default. Koha descarta el de biblioteca desconocida.",
)
UNFIT = declare(
    "copies.value-unfit",
    "review",
    en="A copy's value is too long or too large for Koha, or a spreadsheet spoilt it. It is kept in the private note",
    es="Un valor de un ejemplar no cabe en Koha, o lo estropeó una hoja de cálculo. Se conserva en su nota interna",
    do_en="Give the item the right value.",
    do_es="Ponga al ítem el valor correcto.",
)
VALUE_DOUBTFUL = declare(
    "copies.value-doubtful",
    "review",
    en="The record does not show which value is this copy's. The doubtful ones are kept in its private note",
    es="El registro no indica qué valor es el de este ejemplar. Los dudosos se conservan en su nota interna",
    do_en="Give the item its own value.",
    do_es="Ponga al ítem el valor que le corresponde.",
)
SUBFIELD_KEPT = declare(
    "copies.subfield-kept",
    "info",
    en="A subfield that the profile does not name cannot stay in the item, and is kept in its private note",
    es="Un subcampo que el perfil no nombra no puede quedar en el ítem y se conserva en su nota interna",
    do_en="If it is a part of the copy, name it under [copies].",
    do_es="Si es una parte del ejemplar, nómbrelo en [copies].",
)
EMPTY = declare(
    "copies.empty",
    "review",
    en="A copy has none of the parts that the profile names, and got no item",
    es="Un ejemplar no tiene ninguna de las partes que nombra el perfil y no recibió ítem",
    do_en="Give the profile a library and a type, which every item then has.",
    do_es="Dé al perfil una biblioteca y un tipo, que tendrá entonces cada ítem.",
)
OTHER_ITEMS = declare(
    "copies.other-items",
    "review",
    en="The record had an item already, which is left as it is",
    es="El registro ya tenía un ítem, que se deja como está",
    do_en="Delete it if it came with a record that was copied from another library.",
    do_es="Elimínelo si vino con un registro copiado de otra biblioteca.",
)
MADE_EARLIER = declare(
    "copies.made-earlier",
    "review",
    en="An earlier run made this record's items, which stay as they are. This copy is not among them",
    es="Una migración anterior hizo los ítems de este registro, que quedan igual. Este ejemplar no está entre ellos",
    do_en="Nothing, if a cataloguer corrected it. Otherwise migrate the original source again.",
    do_es="Nada, si lo corrigió un catalogador. Si no, migre de nuevo la fuente original.",
)
REPEATED_BARCODE = declare(
    "copies.repeated-barcode",
    "review",
    en="Another copy has the same barcode, and a library system loads only the first",
    es="Otro ejemplar tiene el mismo código de barras, y un sistema de biblioteca carga solo el primero",
    do_en="Correct the barcode ($p) in all but one, or delete an item that was entered twice.",
    do_es="Corrija el código ($p) en todos menos uno, o elimine el ítem que se ingresó dos veces.",
)
ROW_UNMATCHED = declare(
    "copies.row-unmatched",
    "review",
    en="A row of the sheet of copies finds no record, and was not written",
    es="Una fila de la hoja de ejemplares no encuentra su registro y no se escribió",
    do_en="Correct its control number in the sheet. The copies table lists every such row.",
    do_es="Corrija su número de control en la hoja. La tabla copies enumera todas esas filas.",
)
ROW_AMBIGUOUS = declare(
    "copies.row-ambiguous",
    "review",
    en="A row of the sheet of copies fits several records, and was not written",
    es="Una fila de la hoja de ejemplares corresponde a varios registros y no se escribió",
    do_en="Give it the 001 exactly. If that repeats, migrate without copies, use `export --latest`, and migrate that.",
    do_es="Ponga el 001 exacto. Si se repite, migre sin ejemplares, use `export --latest` y migre ese archivo.",
)
PART_UNSET = declare(
    "copies.part-unset",
    "review",
    en="Koha needs this part in every item, and the profile does not give it",
    es="Koha necesita esta parte en cada ítem, y el perfil no la da",
    do_en='In a profile that extends this one, give it under [copies], like library = "CEN".',
    do_es='En un perfil que extienda este, indíquela en [copies], como library = "CEN".',
)
