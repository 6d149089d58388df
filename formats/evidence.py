"""Why each layer of a source was decided as it was. The words are in evidence.toml."""

from .phrases import Phrases
from .toml_tables import read_table

because = Phrases(read_table(__package__, "evidence"))
GIVEN = because("given")
