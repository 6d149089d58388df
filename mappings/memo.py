"""Remembers what a function says of a tag, its indicators and the like. Never of a field's text."""

from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")
_MOST_KEPT = 8192


class Memo(dict[tuple[Any, ...], Result]):
    """`memo[a, b]` is `function(a, b)`. Under `map`, twice as quick as functools.lru_cache."""

    def __init__(self, function: Callable[..., Result]) -> None:
        self._function = function

    def __missing__(self, arguments: tuple[Any, ...]) -> Result:
        if len(self) >= _MOST_KEPT:
            self.clear()
        result = self[arguments] = self._function(*arguments)
        return result
