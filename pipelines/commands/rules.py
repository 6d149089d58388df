"""List the rules in the order in which they run, or the findings and what to do about each."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from ...mappings.engine.catalogue import RULES, in_force
from ...mappings.profiles.loading import load_profile
from ..finding_catalogue import finding_kinds
from .common import arguments
from .common.exit_codes import OK
from .common.terminal import columns, show

_TAGS_SHOWN = 4
_DROPS = {"en": "Drops", "es": "Descarta"}


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_profile(parser)
    parser.add_argument("--findings", action="store_true", help="list the finding codes instead")
    parser.add_argument("--json", action="store_true", help="print JSON, with both languages")
    arguments.add_reader_language(parser)


def run(options: Namespace) -> int:
    entries = _findings() if options.findings else _rules(options.profile)
    if options.json:
        print(json.dumps(entries, indent=1, ensure_ascii=False))
    elif options.findings:
        for kind in entries:
            heading = f"{kind['code']} ({kind['severity']}): {kind['description'][options.lang]}"
            show([heading, f"    {kind['advice'][options.lang]}"])
    else:
        rows = [
            (rule["id"], _state(rule), _tags(rule["tags"]), _said(rule, options.lang)) for rule in entries
        ]
        show(columns(rows, indent=""))
    return OK


def _rules(profile_name: str) -> list[dict[str, Any]]:
    used = {rule.id for rule in in_force(RULES.values(), load_profile(profile_name))}
    return [
        {
            "id": rule.id,
            "on": rule.id in used,
            "marcal_only": rule.marcal_only,
            "tags": rule.tags,
            "description": rule.description._asdict(),
            "drops": rule.drops._asdict() if rule.drops else None,
        }
        for rule in RULES.values()
    ]


def _findings() -> list[dict[str, Any]]:
    return [
        {
            "code": kind.code,
            "severity": kind.severity,
            "description": kind.message._asdict(),
            "advice": kind.advice._asdict(),
        }
        for kind in finding_kinds()
    ]


def _said(rule: dict[str, Any], language: str) -> str:
    dropped = f". {_DROPS[language]}: {rule['drops'][language]}" if rule["drops"] else ""
    return f"{rule['description'][language]}{dropped}"


def _state(rule: dict[str, Any]) -> str:
    return "off" if not rule["on"] else "MARCAL" if rule["marcal_only"] else "on"


def _tags(tags: tuple[str, ...]) -> str:
    return " ".join(tags) if len(tags) <= _TAGS_SHOWN else f"{len(tags)} tags"
