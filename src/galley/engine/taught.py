"""Let the proofreader's decisions move the odds."""

import functools
import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from galley.arrays import Array
from galley.dictionary import lexicon
from galley.ranking.change import Changes
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import NEAR, Sheet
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
_LEAST_PATTERN, _MOST_PATTERN = 0.7, 6.0
_PRIMED = 1.0
_OWN_TERM = 5.0  # the ranking takes a word that English hardly uses for a long shot
_NEVER = -40.0

_MORE_CHANCES = 10  # added to those that a confusion had, so that one sighting is not a certainty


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


def _habits(accepted: Mapping[str, Mapping[str, int]]) -> dict[str, str]:
    """The corrections that the proofreader has nearly always written with the same capitals."""
    forms: dict[str, Counter[str]] = {}
    for offers in accepted.values():
        for now, times in offers.items():
            forms.setdefault(key(now), Counter())[now] += times
    usual = {folded: (*counts.most_common(1)[0], counts.total()) for folded, counts in forms.items()}
    return {
        folded: now for folded, (now, times, total) in usual.items() if now != folded and times > 0.7 * total
    }


class Taught:
    def __init__(self, lessons: Lessons, listed: frozenset[str] = frozenset()) -> None:
        """`listed` holds the words of the user's own lists."""
        self.lessons, self._listed = lessons, listed
        self.kept = frozenset(map(key, lessons.kept))
        self.accepted, self.rejected = _by_key(lessons.accepted), _by_key(lessons.rejected)
        self.written = _habits(lessons.accepted)
        self.corrections = frozenset(now for offers in self.accepted.values() for now in offers)
        self._chances = functools.cache(self._count_chances)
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
                    end <= sheet.firsts[sheet.passage[token] + 1] - NEAR
                    and sheet.written(token, end) == was
                    and sheet.has_word(token, end)
                ):
                    for now in self.accepted[was]:
                        if now and now != was:
                            yield Reading(token, end, now, _fault(sheet, token, end, now), Source.STORE)

    def adjust(self, sheet: Sheet, readings: Sequence[Reading], log_odds: Array, changes: Changes) -> Array:
        lessons = self.lessons
        if not (
            self.kept or self.accepted or self.rejected or lessons.patterns or lessons.primed or self._listed
        ):
            return log_odds
        odds: list[float] = log_odds.tolist()
        favoured: list[tuple[int, int]] = []
        covering: dict[int, list[int]] = {}
        for row, (first, end, now, fault, _) in enumerate(readings):
            was = sheet.written(first, end)
            if was in self.kept:
                odds[row] = _NEVER
                continue
            if was in lessons.primed and sheet.doubt[first]:
                odds[row] -= 3 * _PRIMED + math.log(lessons.primed[was])
            if fault != Fault.UNKNOWN and odds[row] > -14:
                odds[row] += self._likeness(was, now, changes) + self._familiarity(now)
            balance = self.accepted.get(was, {}).get(now, 0) - self.rejected.get(was, {}).get(now, 0)
            if balance > 0:
                favoured.append((row, balance))
                continue
            if balance:
                odds[row] = min(odds[row], _EACH_REJECTION - 2) + _EACH_REJECTION * balance
            for token in range(first, end):
                covering.setdefault(token, []).append(row)
        for row, times in favoured:
            first, end = readings[row][:2]
            rivals = {rival for token in range(first, end) for rival in covering.get(token, ())}
            within = {
                rival for rival in rivals if first <= readings[rival].first < readings[rival].end <= end
            }
            best = max((odds[rival] for rival in within), default=_NEVER)
            least = best + 0.5 if _may_be_right(sheet, first, end) else max(best, 0) + _AHEAD
            odds[row] = max(odds[row] + 1, least) + _EACH_ACCEPTANCE * math.log(times)
            # What was once the whole fault may now be a piece of a longer one.
            if (longer := max((odds[rival] for rival in rivals - within), default=0)) > 0:
                odds[row] = min(odds[row], longer - 2)
        return np.array(odds)

    def _familiarity(self, now: str) -> float:
        """How much it counts that the proofreader knows the word."""
        if now in self.lessons.primed or now in self.kept or now in self._listed or now in self.corrections:
            return _OWN_TERM if len(now) > 5 and lexicon().zipf(now) < 2 else _PRIMED
        return 0.0

    def _likeness(self, was: str, now: str, changes: Changes) -> float:
        """How much commoner the change's confusions are in the proofreader's corrections than elsewhere."""
        gain = 0.0
        for seen, meant in patterns(was, now) if self.lessons.patterns else ():
            if (times := self.lessons.patterns.get((seen, meant))) and (seen + meant).strip(" -,.;:"):
                cost = math.log((self._chances(meant) + _MORE_CHANCES) / times)
                gain += min(max(changes.cost_of(seen, meant) - cost, _LEAST_PATTERN), _MOST_PATTERN)
        return gain

    def _count_chances(self, meant: str) -> int:
        return sum(now.count(meant) for offers in self.accepted.values() for now in offers)


def _may_be_right(sheet: Sheet, first: int, end: int) -> bool:
    """One "form" that was "from" does not condemn every other, nor one "s" every "s"."""
    if end == first + 1:
        word = sheet.words[first]
        return word.doubt == Doubt.NONE or len(word.text) < 3 or (word.listed and word.zipf > 2.5)
    return bool(all(sheet.doubt[first:end] == Doubt.NONE) and sheet.spaced[first + 1 : end].any())


def _fault(sheet: Sheet, first: int, end: int, now: str) -> Fault:
    if end > first + 1:
        return Fault.SPLIT if sheet.spaced[first + 1 : end].any() else Fault.DEBRIS
    if " " in now:
        return Fault.RUN_TOGETHER
    return Fault.LETTERS if sheet.doubt[first] else Fault.REAL_WORD
