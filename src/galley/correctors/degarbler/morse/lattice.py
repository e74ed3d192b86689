"""Every reading of every stretch of a message, and the best path through them all.

Costs are minus natural logarithms. A path pays for its words, for the confusions that turn them into the
letters received, and for each received space that it overrules.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from galley.correctors.degarbler.morse.channel import LETTER_RATE, ONE_ERROR

# For pairs of words: the logarithm of how much likelier the first makes the second.
WordContext = Callable[[Sequence[tuple[str, str]]], Sequence[float]]

SPACE_RATE = 0.15
_BEAM = 8.0  # context seldom makes up more than this
_NEAR_RIVAL = 5.0
_COMMON = 8.5  # the rarity of a word that is met every few pages
_MOST_AT_A_PLACE = 12


class Arc(NamedTuple):
    start: int
    end: int
    text: str
    rarity: float
    garbling: float  # the cost of its confusions
    spaces: int  # received spaces inside it, and a lacking one before it
    known: bool = True
    suspect: float = 0.0  # what an unlisted word costs more in a garbled message


class Noise(NamedTuple):
    """How readily a fault is believed."""

    space: float  # the cost of an overruled space
    garbling: float  # the factor on the costs of confusions
    suspicion: float  # from 0 to 1: how far an unlisted word is suspected
    calm: float  # the cost, for each character, of nothing going wrong

    @classmethod
    def at(cls, spaces: float, letters: float) -> "Noise":
        """For those shares of wrong spaces and wrong letters."""
        letters = min(letters, LETTER_RATE)
        return cls(
            math.log((1 - spaces) / spaces),
            1 + math.log(LETTER_RATE / letters) / ONE_ERROR,
            min(1.5 * spaces / SPACE_RATE, 1),
            letters - math.log(1 - spaces),
        )

    @classmethod
    def along(cls, path: Sequence[Arc]) -> "Noise":
        """As a path shows it. Wrong spaces vouch for some wrong letters too."""
        size = path[-1].end + 10
        spaces = min((sum(arc.spaces for arc in path) + 0.5) / size, 0.3)
        return cls.at(spaces, (sum(arc.garbling for arc in path) / ONE_ERROR + 0.3) / size + spaces / 10)


_NOISY, _QUIET = Noise.at(SPACE_RATE, LETTER_RATE), Noise.at(0.01, 0.005)


class Lattice:
    def __init__(self, size: int) -> None:
        self._noise = _NOISY
        self._from: list[dict[tuple[int, str], Arc]] = [{} for _ in range(size)]

    def add(self, arcs: Iterable[Arc]) -> None:
        for arc in arcs:
            rival = self._from[arc.start].get((arc.end, arc.text))
            if rival is None or arc.rarity + arc.garbling < rival.rarity + rival.garbling:
                self._from[arc.start][arc.end, arc.text] = arc

    def _cost(self, arc: Arc) -> float:
        space, garbling, suspicion, _ = self._noise
        return arc.rarity + arc.garbling * garbling + arc.spaces * space + arc.suspect * suspicion

    def settle(self) -> None:
        """Find how noisy the message is. An estimate confirms itself, so it starts from both extremes."""
        outcomes = []
        for noise in _NOISY, _QUIET:
            self._noise = noise
            for _ in range(2):
                path = self.best()
                self._noise = Noise.along(path)
            outcomes.append((sum(map(self._cost, path)) + len(self._from) * self._noise.calm, self._noise))
        self._noise = min(outcomes)[1]

    def _onward(self) -> tuple[list[float], list[Arc]]:
        """The least cost from each place to the end, and the best path."""
        size, cost = len(self._from), self._cost
        rest, first = [math.inf] * size + [0.0], {}
        for place in reversed(range(size)):
            for arc in self._from[place].values():
                if (total := cost(arc) + rest[arc.end]) < rest[place]:
                    rest[place], first[place] = total, arc
        path = [first[0]]
        while path[-1].end < size:
            path.append(first[path[-1].end])
        return rest, path

    def best(self) -> list[Arc]:
        """The best path, with each word taken by itself."""
        return self._onward()[1]

    def _contenders(self, beam: float) -> list[Arc]:
        """In order, the arcs of the paths that come within the beam of the best."""
        rest, _ = self._onward()
        spent = [0.0] + [math.inf] * len(self._from)
        kept = []
        for place, arcs in enumerate(self._from):
            if spent[place] + rest[place] <= rest[0] + beam:
                ranked = sorted((self._cost(arc) + rest[arc.end], arc) for arc in arcs.values())
                for total, arc in ranked[:_MOST_AT_A_PLACE]:
                    if spent[place] + total <= rest[0] + beam:
                        kept.append(arc)
                        spent[arc.end] = min(spent[arc.end], spent[place] + self._cost(arc))
        return kept

    def word_edges(self, path: Sequence[Arc]) -> set[int]:
        """Where words may well meet: on the near rivals of the best path, or at a sound word's other end."""
        on_path = {edge for arc in path for edge in (arc.start, arc.end)}
        sound = [
            arc
            for arcs in self._from
            for arc in arcs.values()
            if not arc.garbling and arc.rarity < _COMMON and (arc.start in on_path or arc.end in on_path)
        ]
        return {edge for arc in self._contenders(_NEAR_RIVAL) + sound for edge in (arc.start, arc.end)}

    def weighed(self, context: WordContext | None) -> list[tuple[Arc, float]]:
        """The best path when each word is weighed after the one before it, and each word's probability."""
        arcs = self._contenders(_BEAM)
        ending: defaultdict[int, list[int]] = defaultdict(list)
        for number, arc in enumerate(arcs):
            ending[arc.end].append(number)
        pairs = list({(arcs[before].text, arc.text): None for arc in arcs for before in ending[arc.start]})
        fit = dict(zip(pairs, context(pairs) if context else [0.0] * len(pairs), strict=True))
        # For each arc: the arcs that may come before it, and what it costs after each.
        steps = [
            [(before, own - fit[arcs[before].text, arc.text]) for before in ending[arc.start]]
            for arc, own in zip(arcs, map(self._cost, arcs), strict=True)
        ]
        openings = [self._cost(arc) for arc in arcs if not arc.start]
        closings = ending[len(self._from)]
        chances = _chances(openings, steps, closings)
        rivals: defaultdict[str, list[int]] = defaultdict(list)
        for number, arc in enumerate(arcs):
            rivals[arc.text].append(number)

        def chance(arc: Arc) -> float:
            """The same word with a letter more or less at its edge is no rival."""
            middle = (arc.start + arc.end) // 2
            return sum(chances[n] for n in rivals[arc.text] if arcs[n].start <= middle < arcs[n].end)

        return [(arcs[number], chance(arcs[number])) for number in _cheapest(openings, steps, closings)]


Steps = list[list[tuple[int, float]]]


def _cheapest(openings: list[float], steps: Steps, closings: list[int]) -> list[int]:
    """Viterbi's algorithm."""
    best = [(cost, -1) for cost in openings]
    for ways in steps[len(openings) :]:
        best.append(min((best[before][0] + cost, before) for before, cost in ways))
    path = [min(closings, key=best.__getitem__)]
    while (before := best[path[-1]][1]) >= 0:
        path.append(before)
    return path[::-1]


def _chances(openings: list[float], steps: Steps, closings: list[int]) -> list[float]:
    """The share of all paths, by probability, that goes through each arc."""
    reaching = list(openings)
    for ways in steps[len(openings) :]:
        reaching.append(_either([reaching[before] + cost for before, cost in ways]))
    total, chances = _either([reaching[number] for number in closings]), [0.0] * len(steps)
    for number in closings:
        chances[number] = math.exp(total - reaching[number])
    for number in reversed(range(len(steps))):
        for before, cost in steps[number]:
            chances[before] += chances[number] * math.exp(reaching[number] - reaching[before] - cost)
    return chances


def _either(costs: list[float]) -> float:
    least = min(costs)
    return least - math.log(sum(math.exp(least - cost) for cost in costs))
