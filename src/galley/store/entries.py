"""The records that go into the store, and the one form in which it keeps them."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from galley.text.folding import fold, match_case

Kind = Literal["accept", "type", "reject", "keep", "prime"]

KINDS: dict[Kind, str] = {
    "accept": "accepted",
    "type": "typed",
    "reject": "rejected",
    "keep": "kept",
    "prime": "primed",
}
MOST_TIMES = 10**9


@dataclass(frozen=True)
class Decision:
    """What the proofreader did with a finding whose text was `was`. `now` is the correction or candidate."""

    kind: Literal["accept", "type", "reject", "keep"]
    was: str
    now: str = ""


class Entry(NamedTuple):
    """All the decisions that are alike, or a primed word with its count."""

    kind: Kind
    was: str
    now: str = ""
    times: int = 1

    def normal(self) -> "Entry":
        """The entry as it is stored. Capitals that a correction only took from its place are dropped.

        >>> Entry("accept", "Teh", "The").normal().now, Entry("type", "fortarn", "FORTRAN").normal().now
        ('the', 'FORTRAN')
        """
        # SQLite cannot hold the lone surrogates that stand for undecodable bytes.
        was, now = (text.encode(errors="replace").decode() for text in (self.was, self.now))
        if self.kind in ("keep", "prime"):
            now = ""
        elif self.kind == "reject":
            now = fold(now)
        elif fold(was) != fold(now) and match_case(was, now.lower()) == now:
            now = now.lower()
        return Entry(self.kind, fold(was), now, self.times)
