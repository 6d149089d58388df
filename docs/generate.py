"""Rewrites the parts of the manual that come from the code: `make docs`."""

import argparse
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from marcal.audit import tables
from marcal.audit.matches import tables as match_tables
from marcal.mappings.engine.catalogue import RULES, in_force
from marcal.mappings.legacy.fates import crosswalk_rows
from marcal.mappings.profiles.loading import BUILT_IN, load_profile
from marcal.pipelines.cli import command_parser
from marcal.pipelines.finding_catalogue import finding_kinds

DOCS = Path(__file__).parent
_PLACE = re.compile(r"(<!-- generated: (\w+) ?(\w*) -->\n).*?(<!-- end -->)", re.DOTALL)
_HEADERS = {
    "rules": {
        "en": ("Rule", "What it does", "What it drops", "Only in"),
        "es": ("Regla", "Qué hace", "Qué descarta", "Solo en"),
    },
    "findings": {
        "en": ("Code", "Severity", "Meaning", "What to do"),
        "es": ("Código", "Gravedad", "Significado", "Qué hacer"),
    },
}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *([cell.replace("|", "\\|") for cell in row] for row in rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _plain(text: str) -> str:
    """Markdown would take $a ... $b for mathematics."""
    return re.sub(r"([$<*\\])", r"\\\1", text)


def options(command: str) -> str:
    def usage(action: argparse.Action) -> str:
        value = "|".join(action.choices) if action.choices else action.metavar
        return f"`{' '.join(filter(None, [*action.option_strings[-1:], value]))}`"

    actions = command_parser(command)._actions[1:]
    return _table(("Argument", "Meaning"), [(usage(action), _plain(action.help)) for action in actions])


def columns(table: str) -> str:
    owner = tables if table in tables.SCHEMAS else match_tables
    rows = [
        (f"`{each.name}`", str(each.type).replace("<item: string>", ""), each.metadata[b"meaning"].decode())
        for each in owner.SCHEMAS[table]
    ]
    return f"{owner.ROW_TYPES[table].__doc__}\n\n{_table(('Column', 'Type', 'Meaning'), rows)}"


def rules(language: str) -> str:
    used = {name: in_force(RULES.values(), load_profile(name)) for name in BUILT_IN}
    rows = []
    for rule in RULES.values():
        profiles = [f"`{name}`" for name in used if rule in used[name]]
        scope = ["MARCAL"] * rule.marcal_only + (profiles if len(profiles) < len(used) else [])
        said = [_plain(text.said_in(language)) if text else "" for text in (rule.description, rule.drops)]
        rows.append((f"`{rule.id}`", *said, ", ".join(scope)))
    return _table(_HEADERS["rules"][language], rows)


def findings(language: str) -> str:
    rows = [
        (
            f"`{kind.code}`",
            kind.severity,
            *(_plain(getattr(text, language)) for text in (kind.message, kind.advice)),
        )
        for kind in finding_kinds()
    ]
    return _table(_HEADERS["findings"][language], rows)


def crosswalk(_: str) -> str:
    rows = [
        (
            row.tag,
            row.name,
            "<br>".join(
                [_plain(row.fate), *(f"`{element}`: {_plain(fate)}" for element, fate in row.changed)]
            ),
            "; ".join(f"`{element}`" for element in row.kept),
            " ".join(f"`{rule}`" for rule in row.rules),
        )
        for row in crosswalk_rows()
    ]
    return _table(("Tag", "In the manual", "Fate", "Unchanged", "Rules"), rows)


_MAKERS = {maker.__name__: maker for maker in (options, columns, rules, findings, crosswalk)}


def current(page: str) -> str:
    return _PLACE.sub(lambda place: place[1] + _MAKERS[place[2]](place[3]) + place[4], page)


if __name__ == "__main__":
    for path in DOCS.rglob("*.md"):
        path.write_text(current(path.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
