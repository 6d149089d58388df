"""Reads the [copies] section of a profile: where a library's copies are, and what their parts are."""

import re
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from ...formats.charsets.plain_text import folded
from ...formats.messages.errors import nearest_hint
from ...formats.record import is_control
from ..copies.items import KOHA_CODES, LAYOUTS
from ..validation.koha_items import subfield_fault
from .profile import STATUSES, Copies, CopyPart, Place
from .values import Mistake, choice, refuse_unknown, section, text, texts

_KEYS = ("from", "to", "record", "libraries", "types", *KOHA_CODES)
_OPTIONS = {"acquired": ("order",), "price": ("decimal", "currency"), **dict.fromkeys(STATUSES, ())}
_FIELD = re.compile(r"([0-9A-Z]{3})(?:\s*\$([0-9a-z]))?")
_PLACES = re.compile(r"([0-9A-Z]{3})?\s*((?:\$[0-9a-z]+)+)\s*|(00[1-9])\s*")


def read_copies(base: Copies | None, value: object, folder: Path, top_keys: Collection[str]) -> Copies | None:
    """Each key replaces that of the extended profile. An empty text takes one back."""
    if value == "":
        return None
    keys = section("copies", value, "[copies]")
    try:
        if misplaced := [key for key in keys if key in top_keys]:
            raise Mistake(f"{misplaced[0]} is out of place. Move it above the first [section].")
        refuse_unknown(keys, _KEYS)
        copies = _where(base, keys, folder)
        parts = {part.name: part for part in copies.parts if part.name not in keys}
        parts |= {key: _part(key, keys[key], copies) for key in keys if key in KOHA_CODES and keys[key] != ""}
        copies = replace(copies, parts=tuple(parts[name] for name in KOHA_CODES if name in parts))
        for part in copies.parts:
            _check_codes(part, copies)
    except Mistake as mistake:
        raise Mistake(f"in [copies], {mistake}") from None
    return copies


def _where(base: Copies | None, keys: dict[str, object], folder: Path) -> Copies:
    if base is None and "from" not in keys:
        raise Mistake('say where they are: from = "859", from = "090$p" or from = "ejemplares.xlsx".')
    copies = base or Copies()
    if "from" in keys:
        copies = _moved(copies, text("from", keys["from"]), folder)
    if "record" in keys and not copies.sheet:
        raise Mistake("record names a column, and from names no sheet. Remove it.")
    if copies.sheet and not (copies.record or "record" in keys):
        raise Mistake('name the column that holds the control number (001), like record = "Ficha".')
    return replace(
        copies,
        to=choice("to", keys.get("to", copies.to), LAYOUTS),
        record=text("record", keys["record"]) if "record" in keys else copies.record,
        libraries=tuple(texts("libraries", keys.get("libraries", [*copies.libraries]) or [])),
        types=tuple(texts("types", keys.get("types", [*copies.types]) or [])),
    )


def _moved(copies: Copies, where: str, folder: Path) -> Copies:
    """The parts that the extended profile read from its own field or sheet do not follow to another kind."""
    old, found = copies.field, _FIELD.fullmatch(where)
    if found and not is_control(found[1]):
        field = Place(found[1], found[2] or "")
        parts = [replace(part, sources=_retagged(part, old, field)) for part in copies.parts]
        kept = [part for part in parts if not any(isinstance(source, str) for source in part.sources)]
        return replace(copies, field=field, sheet="", path="", record="", parts=tuple(kept))
    path = folder / where
    if not path.is_file():
        hint = nearest_hint(path.name, (file.name for file in path.parent.glob("*.*")), 0.6)
        raise Mistake(
            f'from names a field ("859"), one subfield ("090$p") or a sheet, and there is no file {path}. {hint}'
        )
    kept = [part for part in copies.parts if _retagged(part, old, Place("")) == part.sources]
    return replace(copies, field=None, sheet=path.name, path=str(path.absolute()), parts=tuple(kept))


def _retagged(part: CopyPart, old: Place | None, new: Place) -> tuple[Place | str, ...]:
    return tuple(
        Place(new.tag, source.codes)
        if old and isinstance(source, Place) and source.tag == old.tag
        else source
        for source in part.sources
    )


def _part(name: str, value: object, copies: Copies) -> CopyPart:
    if not isinstance(value, dict):
        constant = _value(name, value)
        if re.fullmatch(r"(?:(?:[0-9]{3})?\$[a-z]+\s*)+|\$[0-9]", constant):
            raise Mistake(
                f'{name} = "{constant}" would be a constant. Write {name} = {{ from = "{constant}" }}.'
            )
        return CopyPart(name, default=constant)
    try:
        refuse_unknown(value, ("from", "table", "default", *_OPTIONS.get(name, ("prefix",))))
        if "from" not in value:
            raise Mistake('say where it is, like from = "$p", or give a constant in place of the braces.')
        return CopyPart(
            name,
            sources=tuple(
                source for each in texts("from", value["from"]) for source in _sources(each, copies)
            ),
            table=_table(value.get("table", {})),
            default=_value("default", value["default"]) if "default" in value else None,
            prefix=_value("prefix", value.get("prefix", "")),
            order=choice("order", value.get("order", "dmy"), ("dmy", "mdy", "ymd")),
            decimal=choice("decimal", value["decimal"], (",", ".")) if "decimal" in value else "",
            currency=_value("currency", value.get("currency", "")),
        )
    except Mistake as mistake:
        raise Mistake(f"for {name}, {mistake}") from None


def _value(key: str, value: object) -> str:
    if isinstance(value, int):
        return str(int(value))
    return "" if value == "" else text(key, value)


def _sources(where: str, copies: Copies) -> list[Place | str]:
    """A subfield with no tag is the copy's own. With a sheet, what is no place in the record is a column."""
    if _PLACES.sub("", where) or (copies.sheet and where.startswith("$")):
        if copies.sheet:
            return [where]
        raise Mistake(f'from names subfields, like "$p", "$h $i" or "082$a", not {where!r}.')
    places: list[Place | str] = []
    tag = ""
    for named, codes, control in _PLACES.findall(where):
        tag = control or named or (copies.field.tag if copies.field else tag)
        if codes and is_control(tag):
            raise Mistake(f'{tag} has no subfields. Write from = "{tag}".')
        places += [Place(tag, code) for code in codes.replace("$", "") or [""]]
    return places


def _table(value: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(value, dict):
        raise Mistake('table is written like { "DVD" = "VM" }.')
    pairs = tuple(
        (text("a key of table", key), _value(f"{key!r} in table", its)) for key, its in value.items()
    )
    seen: dict[str, str] = {}
    for key, its in pairs:
        if seen.setdefault(folded(key), its) != its:
            raise Mistake(f"table has {key!r} twice, since letter case and accents do not count. Keep one.")
    return pairs


def _check_codes(part: CopyPart, copies: Copies) -> None:
    if part.name not in ("library", "type"):
        return
    known = copies.codes(part.name)
    for code in (part.prefix + code for code in [part.default, *dict(part.table).values()] if code):
        if known and code not in known:
            raise Mistake(
                f"{part.name} gives {code!r}, which is not among {', '.join(known)}. {nearest_hint(code, known)}"
            )
        if copies.to == "koha" and subfield_fault(KOHA_CODES[part.name], code):
            raise Mistake(
                f"{part.name} gives {code!r}, which is too long for a code of Koha's. Give the code."
            )
