"""Liang's patterns, for the words that the dictionary cannot read out.

A pattern such as `hy3ph` gives a number to gaps between letters. At each gap of a word the highest number
of all the patterns that match there decides, and an odd one allows a break.
"""

import re
from collections.abc import Iterable

from galley.hyphenation.division import Division, spell

ONSET = re.compile(
    r"(?:[bcdfghjklmnpqrstvwxz]|[cpstwrg]h|s?[cpt]r|s?[cp]l|[bdfgk]r|[bfgk]l|[cpst]hr|[cp]hl|s[ckmnpqtw]|s[cp]h"
    r"|[dt]w|wr|kn|ps|pn|pt|gn)?[aeiouy]|[bcdfgkptz]l"
)
_VOWEL = re.compile("[aeiouy]")
_SILENT_END = re.compile(r"[^aeiouy]*|[^aeiouy]*[^aeiouytd]ed|[^aeiouy]*[^aeiouyl]e")


class Patterns:
    def __init__(self, patterns: Iterable[str]) -> None:
        # Every beginning of a pattern is a key too, so that a search knows when to stop.
        self._numbers: dict[str, list[tuple[int, int]]] = {}
        for pattern in patterns:
            letters, numbers = "", []
            for character in pattern:
                if character.isdigit():
                    numbers.append((len(letters), int(character)))
                else:
                    letters += character
                    self._numbers.setdefault(letters, [])
            self._numbers[letters] = numbers

    def divide(self, word: str) -> Division:
        """The breaks of a word in lower case. Patterns say nothing reliable of its first and last letters."""
        dotted = f".{word}."
        gaps = [0] * (len(dotted) + 1)
        for start in range(len(dotted)):
            for end in range(start + 1, len(dotted) + 1):
                numbers = self._numbers.get(dotted[start:end])
                if numbers is None:
                    break
                for offset, number in numbers:
                    if number > gaps[start + offset]:
                        gaps[start + offset] = number
        first_vowel = len(word) - len(word.lstrip("bcdfghjklmnpqrstvwxz"))
        return tuple(
            offset
            for offset in range(max(2, first_vowel + 1), len(word) - 1)
            if gaps[offset + 1] % 2 and not _SILENT_END.fullmatch(word, offset)
        )


def sayable(word: str, division: Division) -> Division:
    """The breaks less those after a syllable with no vowel, or before one that no word could begin with."""
    syllables = spell(word, division).split("'")
    return tuple(
        offset
        for number, offset in enumerate(division)
        if _VOWEL.search(syllables[number]) and ONSET.match(syllables[number + 1])
    )
