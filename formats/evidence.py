"""Why each layer of a source was decided as it was. The words are in evidence.toml."""

from .phrases import Phrases, own_table

because = Phrases(own_table("evidence"))
GIVEN = because("given")
