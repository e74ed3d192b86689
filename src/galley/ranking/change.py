"""What can be said of a change from one string to another, wherever it occurs."""

import functools
import struct
import zlib
from typing import NamedTuple

import jellyfish
from rapidfuzz.distance import OSA

from galley.ranking.error_model import Channel, slips
from galley.ranking.words import HYPHENED, Word, Words
from galley.text.words import split

_MOST_REMEMBERED = 60_000
_NO_VOWELS = str.maketrans(dict.fromkeys("aeiouy"))
MEASURES = 20
FIRST_CORRECTION = 13  # its place among them
_ROW = struct.Struct(f"{MEASURES}f")


class Change(NamedTuple):
    words: tuple[Word, ...]  # of the new reading
    rarest: Word
    measures: bytes  # a row of numbers, in which the costs of typing and of scanning come first
    slip: int  # a hash of the first confusion


class Changes(dict[tuple[str, str], Change]):
    """Index it by (was, now), both folded."""

    def __init__(self, words: Words, typing: Channel, scanning: Channel) -> None:
        self._words, self._typing, self._scanning = words, typing, scanning
        self._costs = functools.lru_cache(_MOST_REMEMBERED)(self._find_costs)

    def cost(self, was: str, now: str) -> float:
        """By the likelier of typing and scanning."""
        return min(self._costs(was, now)[:2])

    def cost_of(self, seen: str, meant: str) -> float:
        """Of one confusion, wherever it stands."""
        return min(channel.cost("", seen, meant, "") for channel in (self._typing, self._scanning))

    def _find_costs(self, was: str, now: str) -> tuple[float, float, int]:
        """Spaces and hyphens are counted apart from letters, but a hyphen among misread letters is debris."""
        was, now = was.replace(" ", ""), now.replace(" ", "")
        typing = scanning = 0.0
        key = 0
        if was.replace("-", "") != now.replace("-", ""):
            for slip in slips(was, now):
                key = key or zlib.crc32(f"{slip[1]} {slip[2]}".encode(errors="replace"))
                typing += self._typing.cost(*slip)
                scanning += self._scanning.cost(*slip)
        return typing, scanning, key

    def __missing__(self, key: tuple[str, str]) -> Change:
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        was, now = key
        tokens = [now] if now.isalpha() else [token for token in split(now)[1::2] if token[0].isalnum()]
        words = tuple([self._words[token] for token in tokens or [now]])
        rarest = words[0] if len(words) == 1 else min(words, key=lambda word: word.zipf)
        typing, scanning, slip = self._costs(was, now)
        measures = _ROW.pack(min(typing, 40), min(scanning, 40), *self._likeness(was, now, words[0]))
        self[key] = change = Change(words, rarest, measures, slip)
        return change

    def _likeness(self, was: str, now: str, first: Word) -> tuple[float, ...]:
        old, new = was.replace(" ", "").replace("-", ""), now.replace(" ", "").replace("-", "")
        distance = OSA.distance(old, new)
        plain = old.isascii() and new.isascii()
        verdict = self._words[was].verdict if was.isalpha() else None
        return (
            min(distance, 6),
            distance == 1,
            distance / max(len(old), len(new), 1),
            max(-3, min(len(new) - len(old), 3)),
            old[:1] != new[:1],
            old[-1:] != new[-1:],
            plain and jellyfish.metaphone(old) == jellyfish.metaphone(new),
            old.translate(_NO_VOWELS) == new.translate(_NO_VOWELS),
            old.rstrip("s") == new.rstrip("s") and old != new,
            verdict is not None and self._words[was].stem == first.stem,
            verdict is not None and now in verdict.corrections,
            verdict is not None and now in verdict.corrections[:1],
            verdict is not None and now == " ".join(verdict.split).lower(),
            verdict is not None and now in verdict.corrections[1:],
            "-" in was and was.partition("-")[0] in HYPHENED,
            min(was.count(" "), 5),
            min(now.count(" "), 3),
            min(len(new), 16) / 4 if " " not in now else min(map(len, now.split())) / 4,
        )
