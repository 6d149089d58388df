"""What reading can notice about a tape."""

from ..messages.findings import declare

FLAGGED_RECORD = declare(
    "tape.record-in-bad-block",
    "review",
    en="The record lies in a block that was read with an error",
    es="El registro está en un bloque que se leyó con error",
    do_en="Check it for wrong characters.",
    do_es="Compruebe que no tenga caracteres erróneos.",
)
FLAGGED_BLOCK = declare(
    "tape.bad-block",
    "review",
    en="A block was read with an error; its data is there but doubtful",
    es="Un bloque se leyó con error; sus datos están, pero son dudosos",
    do_en="Check the records marked tape.record-in-bad-block, or have the tape read again.",
    do_es="Revise los registros marcados con tape.record-in-bad-block o pida otra lectura de la cinta.",
)
LOST_BLOCK = declare(
    "tape.lost-block",
    "error",
    en="A block could not be read or is missing, and the records in it are lost",
    es="Un bloque no se pudo leer o falta, y sus registros se han perdido",
    do_en="Have the tape read again.",
    do_es="Pida otra lectura de la cinta.",
)
BROKEN_IMAGE = declare(
    "tape.broken-image",
    "error",
    en="The tape image is damaged or cut off here; reading went on at the next sound block, if any",
    es="La imagen de la cinta está dañada o cortada en este punto; la lectura continuó en el siguiente "
    "bloque sano, si lo había",
    do_en="Copy the image again, or check --container.",
    do_es="Vuelva a copiar la imagen o revise --container.",
)
UNKNOWN_MARKER = declare(
    "tape.unknown-marker",
    "info",
    en="The image has a marker that its format reserves; it was skipped",
    es="La imagen tiene un marcador reservado por su formato; se omitió",
    do_en="Nothing.",
    do_es="Nada.",
)
BROKEN_WORD = declare(
    "tape.broken-control-word",
    "review",
    en="A control word is damaged; reading went on at the next record",
    es="Una palabra de control está dañada; la lectura continuó en el registro siguiente",
    do_en="Look for rejected bytes near this place, or check --blocking.",
    do_es="Busque bytes rechazados cerca de este punto o revise --blocking.",
)
MISSING_REEL = declare(
    "tape.missing-reel",
    "error",
    en="The labels show that a reel of this file was not given",
    es="Las etiquetas indican que falta un carrete de este archivo",
    do_en="Give all the reels in one run, in any order.",
    do_es="Indique todos los carretes en una misma ejecución, en cualquier orden.",
)
BLOCK_COUNT = declare(
    "tape.block-count",
    "review",
    en="The trailer label counts more or fewer blocks than were read",
    es="La etiqueta final cuenta más o menos bloques de los que se leyeron",
    do_en="If blocks are missing, so are their records: have the tape read again.",
    do_es="Si faltan bloques, faltan también sus registros: pida otra lectura de la cinta.",
)
NO_TRAILER = declare(
    "tape.no-trailer",
    "review",
    en="A labelled file ends without its trailer label, so the copy may be incomplete",
    es="Un archivo etiquetado termina sin su etiqueta final, por lo que la copia puede estar incompleta",
    do_en="Compare the number of records with what the tape should hold.",
    do_es="Compare el número de registros con el que debería tener la cinta.",
)
OTHER_FILE = declare(
    "tape.file-not-marc",
    "review",
    en="A file on the tape holds no record; its bytes are among the rejects",
    es="Un archivo de la cinta no contiene registros; sus bytes están entre los rechazos",
    do_en="Look at it in rejects/: it may describe the tape.",
    do_es="Examínelo en rejects/: puede que describa la cinta.",
)
