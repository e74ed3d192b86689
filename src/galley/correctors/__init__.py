"""The three correctors. Each proposes candidates through `Corrector`, and knows nothing of the others."""

from collections.abc import Sequence
from typing import Protocol


class Corrector(Protocol):
    name: str

    def propose(self, garble: str, wide: bool) -> Sequence[str]:
        """What a lower-case garble may have been, itself left out. A `wide` search reaches further."""
