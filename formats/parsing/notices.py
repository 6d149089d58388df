"""What reading can notice about the structure of a record, in any form."""

from ..messages.findings import declare

UNREADABLE = declare(
    "record.unreadable",
    "error",
    en="These bytes cannot be read as a record",
    es="Estos bytes no se pueden leer como un registro",
    do_en="They are in rejects/, unchanged. If they hold a record, mend it there and migrate that file.",
    do_es="Están en rejects/, sin cambios. Si contienen un registro, corríjalo allí y migre ese archivo.",
)
PAST_LIMIT = declare(
    "record.past-limit",
    "error",
    en="The end of the record was not found in 8 MiB of data",
    es="No se encontró el final del registro en 8 MiB de datos",
    do_en="The bytes are in rejects/, in pieces. Check the form of the file with marcal inspect.",
    do_es="Los bytes están en rejects/, en trozos. Compruebe el formato del archivo con marcal inspect.",
)
INCOMPLETE = declare(
    "record.incomplete",
    "error",
    en="Part of this record is missing from the tape",
    es="A la cinta le falta una parte de este registro",
    do_en="Give all the reels in one run, or have the tape read again. What is left is in rejects/.",
    do_es="Indique todos los carretes en una misma ejecución o pida otra lectura de la cinta. Lo que "
    "queda está en rejects/.",
)
CUT_OFF = declare(
    "record.cut-off",
    "review",
    en="The record breaks off before its end; the value lists the fields that are cut or missing",
    es="El registro se interrumpe antes del final; el valor enumera los campos cortados o ausentes",
    do_en="Complete it from another copy of the file, or from the item.",
    do_es="Complételo con otra copia del archivo o con el ejemplar.",
)
WRONG_LENGTH = declare(
    "record.wrong-length",
    "info",
    en="The leader gives a wrong record length; the record was read by its terminators",
    es="La cabecera da una longitud de registro errónea; el registro se leyó por sus terminadores",
    do_en="Nothing.",
    do_es="Nada.",
)
WRONG_BASE = declare(
    "record.wrong-base-address",
    "info",
    en="The leader gives a wrong base address; the fields were read from the end of the directory",
    es="La cabecera da una dirección base errónea; los campos se leyeron desde el final del directorio",
    do_en="Nothing.",
    do_es="Nada.",
)
OVERFLOWED = declare(
    "record.overflowed",
    "info",
    en="The record or a field is longer than ISO 2709 can state; it was read by its terminators",
    es="El registro o un campo es más largo de lo que ISO 2709 puede indicar; se leyó por sus terminadores",
    do_en="Nothing.",
    do_es="Nada.",
)
MARC2_ENDING = declare(
    "record.marc2-ending",
    "info",
    en="The record terminator also ends the last field, as in MARC II",
    es="El terminador de registro cierra también el último campo, como en MARC II",
    do_en="Nothing.",
    do_es="Nada.",
)
NO_TERMINATOR = declare(
    "record.no-terminator",
    "info",
    en="The record is whole but for its terminator",
    es="El registro está completo, salvo su terminador",
    do_en="Nothing.",
    do_es="Nada.",
)
UNLISTED_DATA = declare(
    "record.unlisted-data",
    "review",
    en="The record holds data that belongs to no field. It was left out; the value shows it",
    es="El registro contiene datos que no pertenecen a ningún campo. Se omitieron; el valor los muestra",
    do_en="If the data matters, add it as a field.",
    do_es="Si los datos son útiles, agréguelos en un campo.",
)
STRAY_TERMINATOR = declare(
    "record.stray-terminator",
    "review",
    en="A terminator stood inside a field, or was missing at its end. The directory gave the field's limits",
    es="Había un terminador dentro de un campo, o faltaba al final. El directorio dio los límites del campo",
    do_en="Check the text of the field.",
    do_es="Revise el texto del campo.",
)
DIRECTORY_RECOUNTED = declare(
    "directory.recounted",
    "info",
    en="The directory counts lengths in another character set or from another place; the fields are whole",
    es="El directorio cuenta las longitudes en otro juego de caracteres o desde otra posición; los "
    "campos están completos",
    do_en="Nothing.",
    do_es="Nada.",
)
DIRECTORY_BROKEN = declare(
    "directory.broken",
    "review",
    en="The directory does not fit the fields; its tags were paired with them in order",
    es="El directorio no concuerda con los campos; sus etiquetas se les asignaron por orden",
    do_en="Check that each field has the right tag and all its text.",
    do_es="Compruebe que cada campo tiene la etiqueta correcta y todo su texto.",
)
LEADER_SIZE = declare(
    "leader.wrong-size",
    "review",
    en="The leader is missing or does not have 24 characters; it was filled out or cut",
    es="La cabecera falta o no tiene 24 caracteres; se completó o se recortó",
    do_en="Check the record's status, type and level.",
    do_es="Revise el estado, el tipo y el nivel del registro.",
)
LEADER_SHORT = declare(
    "leader.end-filled",
    "info",
    en="The leader did not end with its 24th character; its codes are all there",
    es="La cabecera no terminaba en su carácter 24; sus códigos están completos",
    do_en="Nothing.",
    do_es="Nada.",
)
LEADER_BYTES = declare(
    "leader.stray-bytes",
    "info",
    en="Bytes that cannot stand in a leader were read as blanks",
    es="Se leyeron como blancos unos bytes que no pueden ir en una cabecera",
    do_en="Nothing.",
    do_es="Nada.",
)
LEADER_FROM_FIELD = declare(
    "leader.from-isis-field",
    "info",
    en="A code that ISIS keeps under a tag from 3000 on was put in its place in the leader",
    es="Un código que ISIS guarda en una etiqueta a partir de 3000 se puso en su lugar de la cabecera",
    do_en="Nothing.",
    do_es="Nada.",
)
BAD_TAG = declare(
    "field.unreadable-tag",
    "review",
    en="A tag is not three letters or digits. The field is kept in an 886, with the tag in $a",
    es="Una etiqueta no consta de tres letras o cifras. El campo se conserva en un 886, con la "
    "etiqueta en $a",
    do_en="Give the field its right tag.",
    do_es="Asigne al campo su etiqueta correcta.",
)
INDICATORS_FILLED = declare(
    "field.indicators-filled",
    "info",
    en="The field did not have two readable indicators; blanks stand for those that are missing",
    es="El campo no tenía dos indicadores legibles; los que faltan quedan en blanco",
    do_en="Nothing.",
    do_es="Nada.",
)
STRAY_BYTES = declare(
    "field.stray-bytes",
    "review",
    en="Stray characters stood among the indicators. They were left out; the value shows what was there",
    es="Había caracteres sueltos entre los indicadores. Se omitieron; el valor muestra lo que había",
    do_en="Check the indicators and the start of the field.",
    do_es="Revise los indicadores y el comienzo del campo.",
)
TEXT_WITHOUT_CODE = declare(
    "field.text-without-code",
    "info",
    en="Text that was in no subfield was put in $a",
    es="El texto que no estaba en ningún subcampo se puso en $a",
    do_en="Nothing.",
    do_es="Nada.",
)
BAD_CODE = declare(
    "field.unreadable-code",
    "review",
    en="A subfield code is damaged; its plain letter, or else $a, was put in its place",
    es="Un código de subcampo está dañado; se sustituyó por la misma letra sin acento o, en su defecto, por $a",
    do_en="Check the code and the first letter of the subfield.",
    do_es="Revise el código y la primera letra del subcampo.",
)
STRAY_DELIMITER = declare(
    "field.stray-delimiter",
    "review",
    en="A subfield mark had a control byte or a punctuation sign for its code. The text after it is kept whole",
    es="Una marca de subcampo tenía por código un byte de control o un signo de puntuación. El texto que sigue "
    "se conserva completo",
    do_en="Check that the text is in the right subfield.",
    do_es="Compruebe que el texto está en el subcampo correcto.",
)
FIELD_REJOINED = declare(
    "field.rejoined",
    "info",
    en="A long field that Aleph had cut in two, and marked with $9^, was put together again",
    es="Se volvió a unir un campo largo que Aleph había partido en dos y marcado con $9^",
    do_en="Nothing.",
    do_es="Nada.",
)
BROKEN_COMPRESSION = declare(
    "source.broken-compression",
    "error",
    en="The compressed file is damaged or cut off; nothing could be read past this point",
    es="El archivo comprimido está dañado o cortado; no se pudo leer nada a partir de este punto",
    do_en="Copy or download the file again.",
    do_es="Vuelva a copiar o descargar el archivo.",
)
OWN_SEPARATORS = declare(
    "source.own-separators",
    "review",
    en="The file marks fields or subfields with other bytes than the standard's; the value lists them",
    es="El archivo marca los campos o subcampos con bytes distintos de los de la norma; el valor los indica",
    do_en="If the subfield mark also occurs in text, as $ does in prices, check those fields.",
    do_es="Si la marca de subcampo aparece también en el texto, como $ en los precios, revise esos campos.",
)
REFUSED = declare(
    "source.refused",
    "error",
    en="This input is not a catalogue that marcal can convert, and was not read",
    es="Este archivo no es un catálogo que marcal pueda convertir, y no se leyó",
    do_en="The finding's value says what the file is, and what can be done with it.",
    do_es="El valor del hallazgo indica qué es el archivo y qué se puede hacer con él.",
)
