"""Runs a library's own Python function over each record, and audits what it changed."""

import sys
from collections.abc import Callable
from functools import lru_cache
from traceback import extract_tb
from types import ModuleType
from zlib import crc32

from ...formats.messages.findings import declare
from ...formats.record import LEADER_TAG, Field, Record
from ..draft import Draft
from ..engine.pymarc_bridge import from_pymarc, to_pymarc
from ..profiles.profile import OwnFunction
from ..rule import RecordResult, record_rule
from .differences import edits_between

FUNCTION_FAILED = declare(
    "local.function-failed",
    "error",
    en="The profile's own function failed on this record",
    es="La función propia del perfil falló en este registro",
    do_en="Mend the function at the line named, and run the migration again.",
    do_es="Corrija la función en la línea indicada y repita la migración.",
)


@lru_cache(maxsize=8)
def module_of(function: OwnFunction) -> ModuleType:
    """The function's module, made once in each process from the text that the profile carries."""
    module = ModuleType(f"marcal_own_rules_{crc32(function.source.encode()):08x}")
    if not function.module.endswith(".py"):
        module.__package__ = function.module.rpartition(".")[0]
    sys.modules[module.__name__] = module  # dataclasses look their module up there
    exec(compile(function.source, function.module, "exec"), vars(module))
    return module


@record_rule(
    "local.function",
    en="Apply the Python function that the profile names",
    es="Aplica la función de Python que indica el perfil",
    for_rda_records=True,
)
def apply_own_function(draft: Draft) -> RecordResult:
    function = draft.profile.function
    if function is None or "245" not in draft.by_tag:  # the record is about to be rejected, for its own fault
        return None
    # In tag order, which pymarc's add_ordered_field relies on.
    given = Record(draft.leader, tuple(sorted(draft.fields[1:], key=lambda field: field.tag)))
    try:
        result = _call(getattr(module_of(function), function.name), given)
    except (Exception, SystemExit) as error:
        return [FUNCTION_FAILED.at(None, _describe(function, error))]
    return edits_between(draft.fields, [Field(LEADER_TAG, "", result.leader), *result.fields])


def _call(function: Callable[[object], object], given: Record) -> Record:
    record = to_pymarc(given)
    returned = function(record)
    if isinstance(returned, type(record)):
        record = returned
    elif returned is not None:
        raise TypeError(f"it returned a {type(returned).__name__}, not a pymarc Record or None")
    changed = from_pymarc(record)
    leader, fields = changed.leader, changed.fields
    if not any(field.tag == "245" and field.data for field in fields):
        raise ValueError("it left the record without a 245")
    # The lengths, the character set and the layout are the writer's to state.
    ours = given.leader
    leader = ours[:5] + leader[5:9] + ours[9:17] + leader[17:20] + ours[20:]
    return Record(leader, tuple(field for field in fields if field.data or field in given.fields))


def _describe(function: OwnFunction, error: BaseException) -> str:
    lines = [frame.lineno for frame in extract_tb(error.__traceback__) if frame.filename == function.module]
    where = f", line {lines[-1]}" if lines else ""
    return f"{function}{where}: {type(error).__name__}: {error}"
