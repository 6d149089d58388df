"""HTML in two languages. Any text that did not come from `tag` is escaped, so a record's text stays text."""

from collections.abc import Iterable
from functools import cache
from html import escape

from ...formats.messages.findings import Text
from ...formats.toml_tables import read_table


class Html(str):
    __slots__ = ()


# A Text is shown in the reader's language. None stands for what is left out.
Content = str | Text | Iterable["Content"] | None

_VOID = ("input", "link", "meta")
# Control characters are shown by their pictures, since a browser would hide them.
_VISIBLE = {code: 0x2400 + code for code in range(0x20)}


def tag(selector: str, *content: Content, **attributes: str | bool) -> Html:
    """The selector is a name and its classes, as `div.example`. An attribute may end in _, as `for_`."""
    name, *classes = selector.split(".")
    head = name + (f' class="{" ".join(classes)}"' if classes else "")
    for key, value in attributes.items():
        if value:
            head += " " + key.rstrip("_").replace("_", "-") + ("" if value is True else f'="{escape(value)}"')
    return Html(f"<{head}>" if name in _VOID else f"<{head}>{_html(content)}</{name}>")


def _html(content: Content) -> str:
    if isinstance(content, Html):
        return content
    if isinstance(content, str):
        return escape(content if content.isprintable() else content.translate(_VISIBLE), quote=False)
    if isinstance(content, Text):
        if content.en == content.es:
            return _html(content.en)
        return f'<span lang="en">{_html(content.en)}</span><span lang="es">{_html(content.es)}</span>'
    return "".join(map(_html, content or ()))


def folded(summary: Content, *content: Content, count: int, kind: str = "row", is_open: bool = False) -> Html:
    """A line with a count, which opens on a click."""
    line = tag("summary", tag("b.count", number(count)), tag("span", summary))
    return tag(f"details.{kind}", line, tag("div.inside", *content), open=is_open)


def say(key: str, *details: int | str) -> Text:
    """A sentence of words.toml."""
    shown = [number(detail) if isinstance(detail, int) else detail for detail in details]
    return Text._make(sentence.format(*shown) for sentence in words()[key])


@cache
def words() -> dict[str, list[str]]:
    return read_table(__package__, "words")


def number(value: int) -> str:
    """Grouped by thin spaces, which read the same in both languages."""
    return f"{value:,}".replace(",", "\u202f")


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length].rstrip() + "…"
