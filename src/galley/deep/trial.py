"""Try other wordings in a text. The text is read once, and each wording goes on from the words before it."""

import bisect
import functools
import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from galley.arrays import Array

if TYPE_CHECKING:
    from galley.deep.model import Memory, Model

_OPENING = "..."  # stands for whatever came before; the first token of all has no probability
_AFTER = 4  # tokens that are scored after a swap
_ROWS = 128  # about so many tokens go into one run
_FURTHER_TOKEN = -1.5  # a glance's guess at the log probability of each token of a word but the first


class Swap(NamedTuple):
    start: int
    end: int
    text: str


class Fit(NamedTuple):
    """Log probabilities, in natural logarithms."""

    own: float  # of the words that the swap touches, from space to space
    after: float  # of the tokens that follow them
    tokens: int  # in those words


@dataclass
class Notes:
    """What has been found out about one text."""

    glances: dict[Swap, float] = field(default_factory=dict)
    fits: dict[Swap, Fit] = field(default_factory=dict)


class _Branch(NamedTuple):
    """The tokens that stand for those of the text from `first` up to `end`."""

    first: int
    end: int
    tokens: list[int]


class Trial:
    """One text, with a single space between its words. The model runs only for what the notes lack."""

    def __init__(self, model: "Model", text: str, notes: Notes) -> None:
        self._model, self._text, self._notes = model, text, notes
        words = text.split(" ")
        pieces = [model.tokens(word) for word in (_OPENING, *words)]
        self._tokens = list(itertools.chain.from_iterable(pieces))
        self._firsts = list(itertools.accumulate(map(len, pieces)))  # each word's first token
        self._starts = [0, *itertools.accumulate(len(word) + 1 for word in words)]
        self._totals = np.full(len(self._tokens), np.nan)

    def glances(self, swaps: Sequence[Swap]) -> list[float]:
        """Roughly, what each swap gains in log probability from the words before it. Next to free."""
        known = self._notes.glances
        if new := [swap for swap in dict.fromkeys(swaps) if swap not in known]:
            branches = [self._parted(self._branch(swap)) for swap in new]
            # The two first tokens follow one state, so its total cancels.
            self._find_totals([row for first, end, _ in branches for row in range(first, end - 1)])
            states = self._read[0][[branch.first - 1 for branch in branches]]
            logits = self._model.logits(states, [branch.tokens[0] for branch in branches]).tolist()
            for swap, (first, end, tokens), logit in zip(new, branches, logits, strict=True):
                standing = self._logits[first - 1 : end - 1].sum() - self._totals[first : end - 1].sum()
                known[swap] = logit + _FURTHER_TOKEN * (len(tokens) - 1) - float(standing)
        return [known[swap] for swap in swaps]

    def fits(self, swaps: Sequence[Swap]) -> list[Fit]:
        """How well each swap suits its place. One that changes nothing gives the fit of the text itself."""
        known = self._notes.fits
        branches = {swap: self._branch(swap) for swap in swaps if swap not in known}
        runs: list[list[Swap]] = []
        rows, standing = _ROWS, []
        for swap, (first, end, tokens) in branches.items():
            if tokens == self._tokens[first:end]:
                standing.append(swap)
            elif (rows := rows + len(tokens) + _AFTER) > _ROWS:
                runs.append([swap])
                rows = len(tokens) + _AFTER
            else:
                runs[-1].append(swap)
        reached = {swap: self._rows(branches[swap]) for swap in standing}
        self._find_totals([*(b.first - 1 for b in branches.values()), *itertools.chain(*reached.values())])
        for swap, span in reached.items():
            known[swap] = _fit(self._logits[span] - self._totals[span], branches[swap])
        for run in runs:
            known.update(zip(run, self._follow([branches[swap] for swap in run]), strict=True))
        return [known[swap] for swap in swaps]

    def _branch(self, swap: Swap) -> _Branch:
        low, high = bisect.bisect_right(self._starts, swap.start) - 1, bisect.bisect(self._starts, swap.end)
        text = self._text[self._starts[low] : swap.start] + swap.text
        words = (text + self._text[swap.end : self._starts[high] - 1]).split(" ")
        tokens = [token for word in words for token in self._model.tokens(word)]
        return _Branch(self._firsts[low], self._firsts[high], tokens)

    def _parted(self, branch: _Branch) -> _Branch:
        """The branch without the tokens at either end that the text has too."""
        first, end, tokens = branch
        while min(end - first, len(tokens)) > 1 and tokens[0] == self._tokens[first]:
            first, tokens = first + 1, tokens[1:]
        while min(end - first, len(tokens)) > 1 and tokens[-1] == self._tokens[end - 1]:
            end, tokens = end - 1, tokens[:-1]
        return _Branch(first, end, tokens)

    def _rows(self, branch: _Branch) -> list[int]:
        """The text's states that foretell its tokens under a branch, and those after."""
        return list(range(branch.first - 1, min(branch.end + _AFTER, len(self._tokens)) - 1))

    @functools.cached_property
    def _read(self) -> "tuple[Array, Memory]":
        size = len(self._tokens) - 1
        return self._model.run(self._tokens[:-1], range(size), np.tri(size, dtype=bool), self._model.blank)

    @functools.cached_property
    def _logits(self) -> Array:
        """After each state, of the token that does come next."""
        return self._model.logits(self._read[0], self._tokens[1:])

    def _find_totals(self, rows: list[int]) -> None:
        if new := sorted({row for row in rows if np.isnan(self._totals[row])}):
            self._totals[new] = self._model.log_totals(self._read[0][new])

    def _follow(self, branches: list[_Branch]) -> list[Fit]:
        """In one run: each branch sees the text before it, and itself."""
        model, (states, memory) = self._model, self._read
        paths = [tokens + self._tokens[end : end + _AFTER] for _, end, tokens in branches]
        firsts = np.array([branch.first for branch in branches])
        sizes = np.array([len(path) - 1 for path in paths])
        owner = np.repeat(np.arange(len(paths)), sizes)
        shares = model.logits(states[firsts - 1], [path[0] for path in paths]) - self._totals[firsts - 1]
        further = np.zeros(0)
        if len(owner):
            places = firsts[owner] + np.arange(len(owner)) - (np.cumsum(sizes) - sizes)[owner]
            before = np.arange(len(states)) < firsts[owner, None]
            sees = np.hstack([before, np.tril(owner == owner[:, None])])
            states, _ = model.run([t for path in paths for t in path[:-1]], places.tolist(), sees, memory)
            further = model.logits(states, [t for path in paths for t in path[1:]]) - model.log_totals(states)
        return [
            _fit(np.append(shares[number], further[owner == number]), branch)
            for number, branch in enumerate(branches)
        ]


def _fit(shares: Array, branch: _Branch) -> Fit:
    size = len(branch.tokens)
    return Fit(float(shares[:size].sum()), float(shares[size:].sum()), size)
