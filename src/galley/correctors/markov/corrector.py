"""Mending a word where its probabilities fall."""

import math
from collections.abc import Callable

from galley.correctors.markov.model import MarkovModel


class MarkovCorrector:
    name = "markov"

    def __init__(self, model: MarkovModel, is_word: Callable[[str], bool] | None = None) -> None:
        self.model, self.is_word = model, is_word

    def propose(self, garble: str, wide: bool) -> list[str]:
        chances = self.model.probabilities(garble)
        if len(garble) > 60 or (lowest := min(chances)) >= self.model.threshold:
            return []
        low = chances.index(lowest)
        mends = []
        for at in range(max(low - 2, 0), low + 1):
            head, tail = garble[:at], garble[at:]
            mends += [head + tail[1:], head + tail[1::-1] + tail[2:]]
            mends += [head + letter + rest for rest in (tail, tail[1:]) for letter in self.model.alphabet]
        gains = self.model.log_probabilities(mends) - sum(map(math.log, chances))
        best = (mends[index] for index in (-gains).argsort()[:12] if gains[index] > 3)
        return list(filter(self.is_word, dict.fromkeys(best)))[:4]
