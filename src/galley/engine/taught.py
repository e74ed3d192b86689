"""Let the proofreader's decisions move the odds."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from galley.arrays import Array
from galley.dictionary import lexicon
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt
from galley.store.lessons import Lessons
from galley.text.changes import patterns
from galley.text.folding import fold
from galley.text.words import split

_BROKEN_AT_LINE_END = re.compile(r"-[ \t]*[\r\n]\s*")

# All in natural logarithms of odds.
_AHEAD = 3.0  # an accepted correction stands this far before its rivals
_EACH_ACCEPTANCE = 2.0
_EACH_REJECTION = 4.0
_PATTERN = 1.5
_PRIMED = 1.0
_OWN_TERM = 5.0  # the ranking takes a word that English hardly uses for a long shot
_NEVER = -40.0


def key(text: str) -> str:
    """A stored span as a sheet would write it."""
    return " ".join(_BROKEN_AT_LINE_END.sub("", fold(text)).split())


def _by_key(decisions: Mapping[str, Mapping[str, int]]) -> dict[str, dict[str, int]]:
    merged: dict[str, dict[str, int]] = {}
    for was, offers in decisions.items():
        counts = merged.setdefault(key(was), {})
        for now, times in offers.items():
            counts[key(now)] = counts.get(key(now), 0) + times
    return merged


class Taught:
    def __init__(self, lessons: Lessons, listed: frozenset[str] = frozenset()) -> None:
        """`listed` holds the words of the user's own lists."""
        self.lessons, self._listed = lessons, listed
        self.kept = frozenset(map(key, lessons.kept))
        self.accepted, self.rejected = _by_key(lessons.accepted), _by_key(lessons.rejected)
        # How the proofreader wrote each correction, for the letter case of names.
        self.written = {key(now): now for offers in lessons.accepted.values() for now in offers}
        self._by_first_token: dict[str, list[tuple[str, int]]] = {}
        for was in self.accepted:
            if tokens := split(was)[1::2]:
                self._by_first_token.setdefault(tokens[0], []).append((was, len(tokens)))

    def readings(self, sheet: Sheet) -> Iterator[Reading]:
        """The corrections that were made before, wherever their error occurs again."""
        met = [number for number, word in enumerate(sheet.distinct) if word.folded in self._by_first_token]
        for token in np.flatnonzero(np.isin(sheet.type, met)).tolist():
            for was, size in self._by_first_token[sheet.folded[token]]:
                end = token + size
                if (
                    end < sheet.firsts[sheet.passage[token] + 1] - 2
                    and sheet.written(token, end) == was
                    and sheet.has_word(token, end)
                ):
                    for now in self.accepted[was]:
                        if now and now != was:
                            yield Reading(token, end, now, _fault(sheet, token, end, now), Source.STORE)

    def adjust(self, sheet: Sheet, readings: Sequence[Reading], log_odds: Array) -> Array:
        lessons = self.lessons
        if not (
            self.kept or self.accepted or self.rejected or lessons.patterns or lessons.primed or self._listed
        ):
            return log_odds
        odds: list[float] = log_odds.tolist()
        favoured: list[tuple[int, int]] = []
        best: dict[int, float] = {}
        for row, (first, end, now, fault, _) in enumerate(readings):
            was = sheet.written(first, end)
            if was in self.kept:
                odds[row] = _NEVER
                continue
            if was in lessons.primed and sheet.doubt[first]:
                odds[row] -= 3 * _PRIMED + math.log(lessons.primed[was])
            if fault != Fault.UNKNOWN and odds[row] > -12:
                odds[row] += self._likeness(was, now)
            if now in lessons.primed or now in self.kept or now in self._listed:
                odds[row] += _PRIMED if lexicon().zipf(now) > 2 else _OWN_TERM
            balance = self.accepted.get(was, {}).get(now, 0) - self.rejected.get(was, {}).get(now, 0)
            if balance > 0:
                favoured.append((row, balance))
                continue
            odds[row] = (
                min(odds[row], _EACH_REJECTION - 2) + _EACH_REJECTION * balance if balance else odds[row]
            )
            for token in range(first, end):
                best[token] = max(best.get(token, _NEVER), odds[row])
        for row, times in favoured:
            first, end = readings[row][:2]
            rivals = max(best.get(token, _NEVER) for token in range(first, end))
            # One "form" that was "from" does not condemn every other; what is no word stays wrong.
            is_word = end == first + 1 and sheet.doubt[first] == Doubt.NONE
            is_phrase = all(sheet.doubt[first:end] == Doubt.NONE) and sheet.spaced[first + 1 : end].any()
            least = rivals + 0.5 if is_word or is_phrase else max(rivals, 0) + _AHEAD
            odds[row] = max(odds[row] + 1, least) + _EACH_ACCEPTANCE * math.log(times)
        return np.array(odds)

    def _likeness(self, was: str, now: str) -> float:
        """How much it counts that the proofreader has mended the same confusions in other words."""
        shown = patterns(was, now) if self.lessons.patterns else []
        times = [self.lessons.patterns.get(pattern, 0) for pattern in shown]
        return _PATTERN * min(1 + math.log(min(times)) / 4, 1.6) if times and min(times) else 0.0


def _fault(sheet: Sheet, first: int, end: int, now: str) -> Fault:
    if end > first + 1:
        return Fault.SPLIT if sheet.spaced[first + 1 : end].any() else Fault.DEBRIS
    if " " in now:
        return Fault.RUN_TOGETHER
    return Fault.LETTERS if sheet.doubt[first] else Fault.REAL_WORD
