"""What validation can find. Nothing here rejects a record: it is loaded or mended as the library sees fit."""

from ...formats.messages.findings import Finding, declare

LEADER_INVALID = declare(
    "marc21.leader-invalid",
    "info",
    en="A position of the leader holds a code that MARC 21 does not define",
    es="Una posición de la cabecera tiene un código que MARC 21 no define",
    do_en="Correct the position named, or convert the file with marcal migrate.",
    do_es="Corrija la posición indicada, o convierta el archivo con marcal migrate.",
)
POSITION_INVALID = declare(
    "marc21.position-invalid",
    "info",
    en="A position of a control field holds a code that is not defined for this kind of material",
    es="Una posición de un campo de control tiene un código no definido para este tipo de material",
    do_en="Correct the position named, or the type of record in Leader/06-07.",
    do_es="Corrija la posición indicada, o el tipo de registro en la cabecera/06-07.",
)
POSITION_OBSOLETE = declare(
    "marc21.position-obsolete",
    "info",
    en="A position of the leader or of 008 holds an obsolete code",
    es="Una posición de la cabecera o del 008 tiene un código obsoleto",
    do_en="Replace it with a current code.",
    do_es="Sustitúyalo por un código vigente.",
)
LENGTH_WRONG = declare(
    "marc21.length-wrong",
    "info",
    en="A control field does not have its fixed length",
    es="Un campo de control no tiene su longitud fija",
    do_en="Give 005 16 characters, 006 18 and 008 40.",
    do_es="El 005 debe tener 16 caracteres, el 006 18 y el 008 40.",
)
FIELD_MISSING = declare(
    "marc21.field-missing",
    "info",
    en="The record lacks its title (245) or its fixed data (008)",
    es="Al registro le falta el título (245) o los datos fijos (008)",
    do_en="Add the field named.",
    do_es="Agregue el campo indicado.",
)
FIELD_REPEATED = declare(
    "marc21.field-repeated",
    "info",
    en="A field that may stand once is repeated, or there are several main entries",
    es="Se repite un campo no repetible, o hay varios asientos principales",
    do_en="Merge the fields, or move the later ones to another tag.",
    do_es="Una los campos, o pase los sobrantes a otra etiqueta.",
)
TAG_UNDEFINED = declare(
    "marc21.tag-undefined",
    "info",
    en="MARC 21 does not define this tag",
    es="MARC 21 no define esta etiqueta",
    do_en="If it is a local field, move it to a 9XX or drop it in a profile.",
    do_es="Si es un campo local, páselo a un 9XX o elimínelo mediante un perfil.",
)
TAG_OBSOLETE = declare(
    "marc21.tag-obsolete",
    "info",
    en="This tag is obsolete",
    es="Esta etiqueta es obsoleta",
    do_en="Move its content to the field that replaced it.",
    do_es="Pase su contenido al campo que la sustituyó.",
)
INDICATOR_INVALID = declare(
    "marc21.indicator-invalid",
    "info",
    en="An indicator has a value that this field does not define",
    es="Un indicador tiene un valor que este campo no define",
    do_en="Correct it, or convert the file with marcal migrate.",
    do_es="Corríjalo, o convierta el archivo con marcal migrate.",
)
INDICATOR_OBSOLETE = declare(
    "marc21.indicator-obsolete",
    "info",
    en="An indicator has an obsolete value",
    es="Un indicador tiene un valor obsoleto",
    do_en="Correct it, or convert the file with marcal migrate.",
    do_es="Corríjalo, o convierta el archivo con marcal migrate.",
)
SUBFIELD_UNDEFINED = declare(
    "marc21.subfield-undefined",
    "info",
    en="This field does not define the subfield",
    es="El campo no define este subcampo",
    do_en="Correct its code; a library system may not show it. A profile can move or drop it.",
    do_es="Corrija su código; el sistema podría no mostrarlo. Un perfil puede moverlo o eliminarlo.",
)
SUBFIELD_OBSOLETE = declare(
    "marc21.subfield-obsolete",
    "info",
    en="The subfield is obsolete in this field",
    es="El subcampo es obsoleto en este campo",
    do_en="Move its text to a current subfield.",
    do_es="Pase su texto a un subcampo vigente.",
)
SUBFIELD_REPEATED = declare(
    "marc21.subfield-repeated",
    "info",
    en="A subfield that may stand once is repeated",
    es="Se repite un subcampo no repetible",
    do_en="Join the subfields, or repeat the field.",
    do_es="Una los subcampos, o repita el campo.",
)
SOURCE_MISSING = declare(
    "marc21.source-missing",
    "info",
    en="An indicator 7 says that $2 names the source, and there is no $2",
    es="Un indicador 7 dice que el $2 nombra la fuente, y no hay $2",
    do_en="Add the source's code in $2. For a subject of unknown source, set the second indicator to 4.",
    do_es="Agregue el código de la fuente en $2. En una materia sin fuente, ponga 4 en el segundo indicador.",
)
LINK_MISSING = declare(
    "marc21.link-missing",
    "info",
    en="An 880 has no $6 to say which field it gives in another script",
    es="Un 880 no tiene un $6 que diga qué campo representa en otra escritura",
    do_en="Add a $6 with that field's tag, such as 245-00.",
    do_es="Agregue un $6 con la etiqueta de ese campo, por ejemplo 245-00.",
)
EMPTY = declare(
    "marc21.empty",
    "info",
    en="A field or a subfield is empty",
    es="Un campo o un subcampo está vacío",
    do_en="Remove it, or convert the file with marcal migrate.",
    do_es="Elimínelo, o convierta el archivo con marcal migrate.",
)
CHARACTER_FORBIDDEN = declare(
    "marc21.character-forbidden",
    "info",
    en="The field holds a character that XML forbids",
    es="El campo tiene un carácter prohibido en XML",
    do_en="Remove it, or convert the file with marcal migrate.",
    do_es="Elimínelo, o convierta el archivo con marcal migrate.",
)
CODE_UNDEFINED = declare(
    "marc21.code-undefined",
    "info",
    en="A language, country or area code is not in the MARC code list",
    es="Un código de idioma, país o área no está en la lista de códigos MARC",
    do_en="Look up the right code; until then, searches limited by it miss the record.",
    do_es="Busque el código correcto; mientras tanto, los filtros por ese dato omiten el registro.",
)
CODE_OBSOLETE = declare(
    "marc21.code-obsolete",
    "info",
    en="A language, country or area code is discontinued",
    es="Un código de idioma, país o área está descontinuado",
    do_en="Replace it with the successor shown.",
    do_es="Sustitúyalo por el sucesor indicado.",
)
CODE_AMBIGUOUS = declare(
    "marc21.code-ambiguous",
    "review",
    en="A discontinued language, country or area code has no certain successor",
    es="Un código descontinuado de idioma, país o área no tiene un sucesor seguro",
    do_en="Choose the current code from the item. esp may mean spa, gal glg, and sv El Salvador (es).",
    do_es="Elija el código vigente según la obra. esp puede ser spa; gal, glg; y sv, El Salvador (es).",
)
ISBN_INVALID = declare(
    "marc21.isbn-invalid",
    "info",
    en="020 $a does not begin with a valid ISBN",
    es="El 020 $a no empieza con un ISBN válido",
    do_en="Check it against the item; a number that is printed wrongly goes in $z.",
    do_es="Cotéjelo con la obra; un número mal impreso va en $z.",
)
ISBN_HYPHENATED = declare(
    "marc21.isbn-hyphenated",
    "info",
    en="A valid ISBN is written with hyphens, which MARC 21 leaves out",
    es="Un ISBN válido está escrito con guiones, que MARC 21 omite",
    do_en="Remove the hyphens if the library system matches records on the ISBN.",
    do_es="Quite los guiones si el sistema identifica los registros por su ISBN.",
)
ISSN_INVALID = declare(
    "marc21.issn-invalid",
    "info",
    en="An ISSN has the wrong form or check digit",
    es="Un ISSN tiene mal la forma o el dígito de control",
    do_en="Check it against the item; a number that is printed wrongly goes in $y.",
    do_es="Cotéjelo con la obra; un número mal impreso va en $y.",
)
NONFILING_DOUBTFUL = declare(
    "marc21.nonfiling-doubtful",
    "info",
    en="The count of nonfiling characters does not fit the start of the title",
    es="El número de caracteres que no alfabetizan no concuerda con el inicio del título",
    do_en="Correct the indicator, unless the first word is part of a name or is no article.",
    do_es="Corrija el indicador, salvo que la primera palabra sea parte de un nombre o no sea artículo.",
)
SERIES_UNTRACED = declare(
    "marc21.series-untraced",
    "info",
    en="A 490 says that the series is traced, and there is no 800, 810, 811 or 830",
    es="Un 490 indica que la serie tiene asiento secundario, y no hay 800, 810, 811 ni 830",
    do_en="Add the series entry, or set the first indicator to 0.",
    do_es="Agregue el asiento de serie, o ponga 0 en el primer indicador.",
)

# What a reader of MARC 21 may pass over. Everything else makes a record invalid.
WARNINGS = frozenset(
    kind.code
    for kind in (
        POSITION_OBSOLETE,
        TAG_UNDEFINED,
        TAG_OBSOLETE,
        INDICATOR_OBSOLETE,
        SUBFIELD_OBSOLETE,
        CODE_OBSOLETE,
        CODE_AMBIGUOUS,
        ISBN_HYPHENATED,
        SOURCE_MISSING,
        NONFILING_DOUBTFUL,
        SERIES_UNTRACED,
    )
)


def is_invalid(finding: Finding) -> bool:
    return finding.kind.code.startswith("marc21.") and finding.kind.code not in WARNINGS
