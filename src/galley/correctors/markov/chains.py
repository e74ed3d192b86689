"""Running text as chains of letters: its words or, where there are no spaces, the runs between its stops.

>>> [chain.letters for chain in find_chains("It’s 文字を\\n読む。")]
["it's", '文字を読む']
"""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from galley.text.document import Span
from galley.text.folding import INVISIBLE, fold


class Chain(NamedTuple):
    start: int
    written: str
    letters: str  # folded, and without the line ends inside it

    def span(self, start: int, end: int) -> Span:
        """Where some of the letters lie in the text."""
        first = self._place(start)
        inner = self.written[first : self._place(end)].rstrip(INVISIBLE + "\r\n")
        return Span(self.start + first, self.start + first + len(inner))

    def cased(self, start: int, text: str) -> str:
        """New letters for that position, in the chain's own case."""
        if len(self.written) > 1 and self.written.isupper():
            return text.upper()
        return text[:1].upper() + text[1:] if start == 0 and self.written[0].isupper() else text

    def _place(self, position: int) -> int:
        lengths = range(len(self.written) + 1)
        return bisect_right(lengths, position, key=lambda n: len(_letters(self.written[:n]))) - 1


def find_chains(text: str) -> Iterator[Chain]:
    """A line may end anywhere in Chinese or Japanese, so their chains run on to the next line."""
    letters = [character for character in set(text) if unicodedata.category(character)[0] in "LM"]
    unspaced = {
        c for c in letters if unicodedata.name(c, "").startswith(("CJK", "HIRAGANA", "KATAKANA", "IDEO"))
    }
    patterns = []
    for script, joint in (set(letters) - unspaced, "['’]"), (unspaced, r"\r\n?|\n"):
        if script:
            run = f"[{''.join(sorted(script))}]+"
            patterns.append(f"{run}(?:(?:{joint}|[{INVISIBLE}]+){run})*")
    for found in re.finditer("|".join(patterns), text) if patterns else ():
        yield Chain(found.start(), found[0], _letters(found[0]))


def _letters(written: str) -> str:
    return fold(written.replace("\r", "").replace("\n", ""))
