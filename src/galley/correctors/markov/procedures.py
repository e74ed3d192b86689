"""Procedures 1 to 4 of Araki and others, as published.

In a model of order m, k wrong or extra characters spoil k + m probabilities in a row, and missing characters
spoil m. So a run of probabilities below the threshold shows where a fault lies, and its length the kind.
The authors' model is not smoothed: a character that the corpus never has in that context is always low.

>>> model = MarkovModel.train(["markov", "model"], order=2, threshold=0.01)
>>> detect(model, "maxkov"), detect(model, "makov")
([Span(start=2, end=3)], [Span(start=2, end=2)])
>>> correct(model, "maxkov", Span(2, 3))
'markov'
"""

from itertools import groupby

from galley.correctors.markov.model import MarkovModel
from galley.text.document import Span

LONGEST = 2  # characters in one fault

_FILLERS = 256


def low_places(model: MarkovModel, chain: str) -> dict[int, float]:
    """The low probabilities by their places, in order. The chain's end is a place too."""
    chances, seen = model.profile(chain)
    return {
        place: chance for place, chance in enumerate(chances) if chance < model.threshold or not seen[place]
    }


def low_runs(model: MarkovModel, chain: str) -> list[Span]:
    """Each run of low probabilities."""
    groups = groupby(enumerate(low_places(model, chain)), lambda pair: pair[1] - pair[0])
    runs = ([place for _, place in group] for _, group in groups)
    return [Span(run[0], run[-1] + 1) for run in runs]


def detect(model: MarkovModel, chain: str) -> list[Span]:
    """Procedures 1 and 2: the wrong or extra characters, or an empty span where some are missing.

    A run that the chain's end cuts short fits more than one length, and gives each.
    """
    return [
        Span(start, start + length)
        for start, end in low_runs(model, chain)
        for length in range(min(LONGEST, len(chain) - start) + 1)
        if end == min(start + length + model.order, len(chain) + 1)
    ]


def correct(model: MarkovModel, chain: str, *faults: Span) -> str | None:
    """Procedures 3 and 4: the likeliest change at one of the faults that leaves nothing low there, if any."""
    trials: list[tuple[str, int, int]] = []
    for start, end in faults:
        head, tail = chain[:start], chain[end:]
        for length in (0, end - start) if end > start else range(1, LONGEST + 1):
            fillers = model.fillers(head, tail, length, _FILLERS) if length else [""]
            trials += [(head + filler + tail, start, start + length + model.order) for filler in fillers]
    logs = model.log_probabilities([mended for mended, _, _ in trials])
    for _, (mended, start, end) in sorted(zip(-logs, trials, strict=True)):
        if mended and not any(start <= place < end for place in low_places(model, mended)):
            return mended
    return None
