"""What reading can notice in a CDS/ISIS base."""

from ..messages.findings import declare

LONG_TAG = declare(
    "isis.long-tag",
    "info",
    en="ISIS allows tags above 999 and MARC does not. The field is kept in an 886, with its tag in $a",
    es="ISIS admite etiquetas mayores que 999 y MARC no. El campo se conserva en un 886, con su etiqueta en $a",
    do_en="Nothing. Such fields usually hold the system's own notes.",
    do_es="Nada. Estos campos suelen contener anotaciones del propio sistema.",
)
NOT_CURRENT = declare(
    "isis.not-current",
    "info",
    en="The base holds deleted records or old versions, which were not migrated; the value counts them",
    es="La base contiene registros borrados o versiones antiguas, que no se migraron; el valor indica cuántos",
    do_en="Nothing. To migrate a deleted record, first undelete it in ISIS.",
    do_es="Nada. Para migrar un registro borrado, recupérelo antes en ISIS.",
)
OTHER_FILES = declare(
    "isis.other-files",
    "info",
    en="The base's other files, such as its index and formats, hold no records and were passed over",
    es="Los demás archivos de la base, como su índice y sus formatos, no contienen registros y se omitieron",
    do_en="Nothing.",
    do_es="Nada.",
)
LOST_RECORD = declare(
    "isis.lost-record",
    "error",
    en="The .xrf lists a record that is not at its place in the master file",
    es="El .xrf indica un registro que no está en su lugar del archivo maestro",
    do_en="Check that both files were copied whole and at the same time, or rebuild the .xrf with CISIS's mkxrf.",
    do_es="Compruebe que ambos archivos se copiaron completos y a la vez, o regenere el .xrf con mkxrf, de CISIS.",
)
UNLISTED_RECORD = declare(
    "isis.unlisted-record",
    "review",
    en="The master file holds a record that the .xrf does not know. It was not migrated, as ISIS would not show it",
    es="El archivo maestro contiene un registro que el .xrf no conoce. No se migró, pues ISIS tampoco lo mostraría",
    do_en="If the .xrf is older than the master file, rebuild it with CISIS's mkxrf, on a copy.",
    do_es="Si el .xrf es anterior al archivo maestro, regenérelo con mkxrf, de CISIS, sobre una copia.",
)
