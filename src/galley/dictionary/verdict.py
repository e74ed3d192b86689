"""What the dictionary says of a word."""

from enum import StrEnum
from typing import Literal, NamedTuple

from galley.dictionary.lexicon import Entry


class WordClass(StrEnum):
    """Galli and Yamada's seven classes."""

    SIMPLE = "simple"
    COMPOUND = "compound"
    SHORTER_MATCH = "shorter-match"
    PROPER_NAME = "proper name"
    SYMBOLISM = "symbolism"
    FOREIGN_PHRASE = "foreign phrase"
    UNCLASSIFIED = "unclassified"


class Verdict(NamedTuple):
    word_class: WordClass
    listed: bool = False  # some list holds it whole; a word that is only generated is weaker evidence
    parts: tuple[str, ...] = ()  # the folded word, cut where the analysis cuts it
    entry: Entry | None = None  # the shipped lexicon's, whatever the letter case of the word
    corrections: tuple[str, ...] = ()  # of a known error, <E>; folded, best first
    split: tuple[str, ...] = ()  # the words that a missing space would have run together

    @property
    def verified(self) -> bool:
        return self.word_class is not WordClass.UNCLASSIFIED


class Style(NamedTuple):
    flag: Literal["N", "B", "U", "R"]
    offer: str  # folded
    safe: bool  # taking the offer cannot change the meaning
