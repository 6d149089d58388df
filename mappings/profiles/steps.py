"""Reads the [[fields]] sections of a profile: what a library does to its local fields."""

import re
from collections.abc import Collection
from typing import Literal

from ...formats.record import is_control
from .profile import FieldStep, Place
from .values import Mistake, refuse_unknown, section, text

# Each action, and the keys that may go with it.
_ACTIONS: dict[Literal["move", "copy", "drop", "set"], tuple[str, ...]] = {
    "move": ("to", "indicators"),
    "copy": ("to", "indicators"),
    "drop": (),
    "set": ("value", "indicators"),
}
_PLACE = re.compile(r"([0-9A-Z]{3})((?:\s*\$[0-9a-z]+)*)")


def field_steps(
    inherited: tuple[FieldStep, ...], sections: object, top_keys: Collection[str]
) -> tuple[FieldStep, ...]:
    if not isinstance(sections, list):
        raise Mistake("each step on fields stands under a line [[fields]], with two pairs of brackets.")
    steps = list(inherited)
    for number, keys in enumerate(sections, 1):
        try:
            step = _step(section("a step", keys, "[[fields]]"), top_keys)
            _refuse_feedback(steps, step)
        except Mistake as mistake:
            raise Mistake(f"in [[fields]] number {number}, {mistake}") from None
        steps.append(step)
    return tuple(steps)


def _step(keys: dict[str, object], top_keys: Collection[str]) -> FieldStep:
    if misplaced := [key for key in keys if key in top_keys]:
        raise Mistake(f"{misplaced[0]} is out of place. Move it above the first [section].")
    if "from" in keys:
        raise Mistake('there is no key \'from\'. Write move = "090$a" or copy = "090$a" in its place.')
    refuse_unknown(keys, (*_ACTIONS, "to", "value", "indicators"))
    actions = [action for action in _ACTIONS if action in keys]
    if len(actions) != 1:
        raise Mistake(f"give exactly one of {', '.join(_ACTIONS)}. Each step has a [[fields]] of its own.")
    action = actions[0]
    if stray := [key for key in keys if key not in (action, *_ACTIONS[action])]:
        allowed = " and ".join(_ACTIONS[action]) or "no other key"
        raise Mistake(f"there is no key {stray[0]!r} for {action}, which takes {allowed}.")
    if isinstance(keys[action], list):
        raise Mistake(f"{action} names one field. Give each a [[fields]] of its own.")
    named = _place(action, keys[action])
    if action in ("drop", "move"):
        _refuse_loss(named)
    if action == "drop":
        return FieldStep(action, source=named)
    needed = _ACTIONS[action][0]
    if needed not in keys:
        raise Mistake(f'{action} needs a line {needed} = "...".')
    indicators = _indicators(keys["indicators"]) if "indicators" in keys else None
    if action == "set":
        _check_target(named, whole_field=is_control(named.tag))
        return FieldStep(action, target=named, value=text("value", keys["value"]), indicators=indicators)
    target = _place("to", keys["to"])
    # A control field has no subfields, yet its text can go to one, and the other way round.
    is_text = bool(named.codes) or is_control(named.tag)
    _check_target(target, whole_field=is_control(target.tag) or not is_text)
    if is_control(target.tag) and not is_text:
        raise Mistake(f"{target} holds plain text. Name a subfield to take it from, like {named}$a.")
    return FieldStep(action, named, target, indicators=indicators)


def _place(key: str, value: object) -> Place:
    match = _PLACE.fullmatch(re.sub(r"^[0-9xX]{3}", lambda tag: tag[0].upper(), text(key, value)))
    if not match or match[1] in ("LDR", "000"):
        raise Mistake(f'{key} names a field or its subfields, like "090", "090$a" or "9XX", not {value!r}.')
    place = Place(match[1], re.sub(r"[\s$]", "", match[2]))
    if place.codes and is_control(place.tag):
        raise Mistake(f'{place.tag} has no subfields. Write {key} = "{place.tag}".')
    return place


def _refuse_loss(source: Place) -> None:
    if source.covers("245") and (not source.codes or "a" in source.codes):
        raise Mistake(f"taking away {source} would leave every record without a title. Name other fields.")


def _check_target(target: Place, whole_field: bool) -> None:
    if target.tag == "008":
        raise Mistake("a step would overwrite all of 008. Change its positions in a function.")
    if "X" in target.tag:
        raise Mistake(f"{target} stands for several tags. Name the one to write to.")
    if whole_field and target.codes:
        raise Mistake(f'a whole field cannot go to {target}. Name its subfields too, like "090$ab".')
    if not whole_field and len(target.codes) != 1:
        raise Mistake(f'name one subfield to write to, like "{target.tag}${target.codes[:1] or "a"}".')


def _indicators(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"[0-9a-z #\\]{2}", value):
        raise Mistake(f'indicators are two characters in quotes, with # for a blank: "1#", not {value!r}.')
    return re.sub(r"[#\\]", " ", value)


def _refuse_feedback(earlier: list[FieldStep], step: FieldStep) -> None:
    """A step may not write where it or an earlier one reads: a second run would move or drop that too."""
    target = step.target
    for other in (*earlier, step):
        source = other.source
        if not (source and target and source.covers(target.tag)):
            continue
        if not source.codes or not target.codes or target.codes in source.codes:
            raise Mistake(
                f'it writes to {target}, which {other.action} = "{source}" would take up on a second run. '
                "Write to another place, or put this step first."
            )
