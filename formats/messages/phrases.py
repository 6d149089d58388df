"""Tables of sentences in English and Spanish, with gaps for the details."""

from collections.abc import Iterable, Mapping

from .findings import Text


class Phrases:
    """Each entry of the table has an `en` and an `es`. A detail may itself be a Text."""

    def __init__(self, table: Mapping[str, Mapping[str, str]]) -> None:
        self._table = table

    def __call__(self, phrase: str, /, **details: object) -> Text:
        def filled(language: str) -> str:
            worded = {key: x.said_in(language) if isinstance(x, Text) else x for key, x in details.items()}
            return self._table[phrase][language].format(**worded)

        return Text._make(map(filled, Text._fields))


def joined(separator: str, texts: Iterable[Text]) -> Text:
    return Text._make(map(separator.join, zip(*texts, strict=True)))


def all_in(language: str, texts: Mapping[str, Text]) -> dict[str, str]:
    return {name: text.said_in(language) for name, text in texts.items()}
