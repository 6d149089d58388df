"""The same three model-written books, as each of several systems writes them."""

import json

from marcal.formats.text.notation import from_line
from support.sources import LEADER, book

BOOKS = [book(number) for number in range(3)]
RECORDS = [list(map(from_line, lines)) for lines in BOOKS]


def _lines(opening, control, data, subfield, closing="", blank=" ", between=""):
    text = ""
    for number, fields in enumerate(RECORDS, 1):
        text += opening.format(n=number, leader=LEADER.replace(" ", blank))
        for field in fields:
            parts = between.join(subfield.format(*pair) for pair in field.subfields())
            line = data if field.indicators else control
            ind, plain = field.indicators.replace(" ", blank), field.data.replace(" ", blank)
            text += line.format(n=number, tag=field.tag, ind=ind, text=parts if ind else plain) + "\n"
        text += closing.format(leader=LEADER)
    return text


def _json(control, data, record):
    return "\n".join(
        json.dumps(
            record(
                [control(x) for x in fields if not x.indicators], [data(x) for x in fields if x.indicators]
            ),
            ensure_ascii=False,
        )
        for fields in RECORDS
    )


def _coded(field, code, text):
    return [{code: one, text: other} for one, other in field.subfields()]


_VARFIELD = '<varfield id="{tag}" i1="{ind[0]}" i2="{ind[1]}">{text}</varfield>'
_SUBFIELD = '<subfield label="{}">{}</subfield>'
_BOUNDARY = "*** DOCUMENT BOUNDARY ***\nFORM=MARC\n"

# By the form that each must be taken for.
EXPORTS = {
    "line": [
        _lines("{leader}\n", "{tag} {text}", "{tag} {ind} {text}", "${} {}", "\n", between=" "),  # yaz
        _lines("{leader}\n", "{tag} {text}", "{tag} {ind} {text}", "${} {}", between=" "),
        _lines("000 {leader}\n", "{tag} {text}", "{tag} {ind}{text}", "|{}{}", "\n", "_"),  # Biblivre
        _lines("LEADER {leader}\n", "{tag} {text}", "{tag} {ind}{text}", "${}{}", "\n"),  # marc4j
        _lines("LDR {leader}\n", "{tag} {text}", "{tag} {ind} {text}", "_{}{}", between="\n       "),
        _lines("LDR    {leader}\n", "{tag} {text}", "{tag} {ind} {text}", "‡{} {}", "\n", "#", " "),
        _lines("LDR\t{leader}\n", "{tag}\t{text}", "{tag}\t{ind}\t{text}", "${}{}", "\n"),
        _lines("LDR {leader}\n", "{tag}    {text}", "{tag}{ind}{text}", "${}{}", "\n"),
        _lines("[b]Record type: USmarc\n{leader}\n", "{tag} {text}", "{tag} {ind} {text}", "${}{}", "\n"),
    ],
    "microlif": [
        "HDR de un proveedor`\n"
        + _lines("LDR{leader}^\n", "{tag}{text}^", "{tag}{ind}{text}^", "_{}{}", "`\n"),
        _lines("LDR{leader}^\n", "{tag}{text}^", "{tag}{ind}{text}^", "_{}{}", "`").replace("\n`", "`\n"),
    ],
    "symphony": [
        _lines(_BOUNDARY + ".000. |aam  0n\n", ".{tag}. |a{text}", ".{tag}. {ind}{text}", "|{}{}"),
        _lines("FORM=MARC\n.000. |aam  0n\n", ".{tag}. |a{text}", ".{tag}. {ind}{text}", "|{}{}"),
        _lines(_BOUNDARY + ".000. |a{leader}\n", ".{tag}. |a{text}", ".{tag}. {ind}{text}", "|{}{}"),
    ],
    "isis-id": [
        _lines("!ID {n:07}\n!v3005!n\n!v3006!a\n!v3007!m\n", "!v{tag}!{text}", "!v{tag}!{ind}{text}", "^{}{}")
    ],
    "aleph": [
        _lines(
            "99{n:016} LDR   {leader}\n", "99{n:016} {tag}   {text}", "99{n:016} {tag}{ind} {text}", "$${}{}"
        ),
        _lines("{n:09} LDR   {leader}\n", "{n:09} {tag}   {text}", "{n:09} {tag}{ind} {text}", "$${}{}"),
    ],
    "oai-marc": [
        _lines(
            '<record><doc_number>{n}</doc_number><metadata><oai_marc><fixfield id="LDR">{leader}</fixfield>',
            '<fixfield id="{tag}">{text}</fixfield>',
            _VARFIELD,
            _SUBFIELD,
            "</oai_marc></metadata></record>",
        ).replace(LEADER, LEADER.replace(" ", "^")),
        _lines(
            '<oai_marc xmlns="urn:x" status="n" type="a" level="m">',
            '<fixfield id="{tag[2]}">"{text}"</fixfield>',
            _VARFIELD,
            _SUBFIELD,
            "</oai_marc>",
        ),
    ],
    "json": [
        _json(
            lambda x: {"tag": x.tag, "content": x.data},
            lambda x: {
                "tag": x.tag,
                "ind1": x.indicators[0],
                "ind2": x.indicators[1],
                "subfield": _coded(x, "code", "content"),
            },
            lambda one, other: {
                "_id": {"$oid": "1"},
                "controlfield": one,
                "datafield": other,
                "leader": LEADER,
            },
        ),
        _json(
            lambda x: {"tag": x.tag, "value": x.data},
            lambda x: {
                "tag": x.tag,
                "indicators": list(x.indicators),
                "subfields": _coded(x, "code", "value"),
            },
            lambda one, other: {"leader": LEADER, "fields": one + other},
        ),
        _json(
            lambda x: {"@tag": x.tag, "#text": x.data},
            lambda x: {"@tag": x.tag, "@ind": x.indicators, "subfield": _coded(x, "@code", "#text")[0]},
            lambda one, other: {"leader": LEADER, "controlFields": one, "dataFields": other},
        ),
        _json(
            lambda x: [x.tag, x.data],
            lambda x: [x.tag, *x.indicators, x.subfields()],
            lambda one, other: {"type": "marc-hash", "leader": LEADER, "fields": one + other},
        ),
        _json(  # Sierra's API
            lambda x: {"fieldTag": "y", "marcTag": x.tag, "ind1": " ", "content": x.data},
            lambda x: {
                "marcTag": x.tag,
                "indicators": x.indicators,
                "subfields": _coded(x, "tag", "content"),
            },
            lambda one, other: {
                "ids": [1],
                "varFields": [{"fieldTag": "_", "content": LEADER}, *one, *other],
            },
        ),
        _json(  # FOLIO's editor
            lambda x: {"Tag": int(x.tag), "Content": x.data},
            lambda x: {
                "Tag": x.tag,
                "Indicators": list(x.indicators.replace(" ", "\\")),
                "Content": " ".join(f"${code} {text}" for code, text in x.subfields()),
            },
            lambda one, other: {"Fields": [{"Tag": "LDR", "Content": LEADER}, *one, *other]},
        ),
        _json(  # Catmandu
            lambda x: [x.tag, " ", " ", "_", x.data],
            lambda x: [x.tag, *x.indicators, *x.subfields()[0]],
            lambda one, other: {"record": [["LDR", " ", " ", "_", LEADER], *one, *other]},
        ),
        _json(  # xml2js
            lambda x: {"_": x.data, "$": {"tag": x.tag}},
            lambda x: {"$": {"tag": x.tag, "ind": x.indicators}, "subfield": dict(x.subfields())},
            lambda one, other: {"leader": [LEADER], "controlfield": one, "datafield": other},
        ),
    ],
}
