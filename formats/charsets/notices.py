"""What decoding can notice."""

from ..messages.findings import declare

UNDECODABLE = declare(
    "charset.undecodable-byte",
    "review",
    en="A byte means nothing in the record's character set; the sign � marks its place",
    es="Un byte no corresponde a nada en el juego de caracteres del registro; el signo � marca su lugar",
    do_en="Type the right character. If many records have it, use --encoding or --byte-table.",
    do_es="Escriba el carácter correcto. Si ocurre en muchos registros, use --encoding o --byte-table.",
)
STRAY_ACCENT = declare(
    "charset.stray-accent",
    "review",
    en="An accent has no letter to stand on; it is kept, on a no-break space",
    es="Un acento no va sobre ninguna letra; se conserva sobre un espacio de no separación",
    do_en="Put the accent on its letter, or remove it.",
    do_es="Ponga el acento en su letra o elimínelo.",
)
DIFFERS = declare(
    "charset.differs",
    "info",
    en="The record, or part of it, is in another character set than most of its source",
    es="El registro, o parte de él, está en un juego de caracteres distinto del habitual en su fuente",
    do_en="Nothing.",
    do_es="Nada.",
)
DOUBTFUL = declare(
    "charset.doubtful",
    "review",
    en="The bytes do not settle the character set; the value shows the reading that was chosen",
    es="Los bytes no permiten asegurar el juego de caracteres; el valor muestra la lectura elegida",
    do_en="Check the letters. If the whole file is affected, name its character set with --encoding or "
    "--byte-table.",
    do_es="Revise las letras. Si afecta a todo el archivo, indique su juego de caracteres con --encoding "
    "o --byte-table.",
)
LOST_ESCAPES = declare(
    "charset.lost-escapes",
    "review",
    en="East Asian text in MARC-8 has lost its escape bytes and shows as signs, such as $1!0a(B",
    es="Un texto de Asia oriental en MARC-8 perdió sus bytes de escape y se ve como signos sueltos: $1!0a(B",
    do_en="Copy the field again from the record's original source.",
    do_es="Vuelva a copiar el campo de la fuente original del registro.",
)
MISNAMED_GREEK = declare(
    "charset.misnamed-greek",
    "info",
    en="Greek text opens with MARC-8's escape for three Greek symbols, as Sierra writes it; it was read as Greek",
    es="Un texto griego empieza con el escape de MARC-8 para tres símbolos griegos, como lo escribe Sierra; se "
    "leyó como griego",
    do_en="Nothing.",
    do_es="Nada.",
)
