"""Why each layer of a source was decided as it was. The words are in evidence.toml."""

from ..toml_tables import read_table
from .phrases import Phrases

because = Phrases(read_table(__package__, "evidence"))
GIVEN = because("given")
