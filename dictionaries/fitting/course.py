"""What the weights are fitted on, and in which order."""

import random
import re
from collections.abc import Iterator, Sequence

import numpy as np

from dictionaries.fitting import channels
from dictionaries.fitting.damage import SCANNER, SPACER, TYPIST, damaged, restyled, with_one_word_wrong
from dictionaries.fitting.examples import Batch, Example
from dictionaries.fitting.training import Contests, contests, train
from dictionaries.fitting.truth import FOLDS, HELD_OUT, SCANNED, TYPED, Part, Sample, Sets
from galley.arrays import Array
from galley.dictionary import Dictionary
from galley.engine.proposals import Correctors
from galley.ranking.change import Changes
from galley.ranking.error_model import Channel
from galley.ranking.network import Network
from galley.ranking.second_look import HOPELESS, second_look
from galley.ranking.weights import Weights, channel_arrays
from galley.ranking.words import Words
from galley.store.lessons import Lessons


def costs(sets: Sets, without: Part | None) -> dict[str, dict[str, float]]:
    typed, scanned = (
        channels.pairs_in(
            sample for name in names for sample in sets[name] if without not in (sample.fold, name)
        )
        for names in (TYPED, SCANNED)
    )
    return {"typing": channels.typing_costs(typed), "scanning": channels.scanning_costs(scanned)}


def _batches(sets: Sets) -> Iterator[tuple[list[Sample], float]]:
    """Each set whole, in small batches and singly, since general content differs so; then made-up damage."""
    chance = random.Random(0)
    for name, samples in sets.items():
        yield samples, 2.0 if name == "keypunched" else 1.0
        start = 0
        while start < len(samples):
            size = chance.choice([1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 20])
            yield samples[start : start + size], 0.25 if name == "typed" else 0.5
            start += size + chance.randrange(8 if name in TYPED else 3)
    prose = [sample for name in ("clean", "keypunched", "book") for sample in sets[name]]
    everyday = sets["typed"] + sets["book"] * 6
    for _ in range(20):
        start = chance.randrange(len(prose) - 100)
        yield [damaged(sample, TYPIST, 0.007, chance) for sample in prose[start : start + 100]], 0.25
    for _ in range(1400):
        sample = chance.choice(prose if chance.random() < 0.5 else sets["clean"])
        sample = restyled(sample) if chance.random() < 0.4 else sample
        part = _some_sentences(sample, chance)
        errors = 1 / (len(part.split()) + 2)
        faults, rate = chance.choices(
            [(TYPIST, 0), (TYPIST, errors), (SCANNER, 0.15), (SPACER, 0.4)], [30, 58, 9, 3]
        )[0]
        yield [damaged(sample._replace(truth=part), faults, rate, chance)], 0.6
    for _ in range(900):
        sample = chance.choice(prose if chance.random() < 0.5 else sets["clean"])
        part = _some_sentences(sample, chance) if chance.random() < 0.8 else sample.truth
        yield [with_one_word_wrong(sample._replace(truth=part), chance)], 0.4
    for size in [1] * 30 + [6] * 8 + [30] * 3:
        rate, source = chance.uniform(0.02, 0.35), chance.choice([everyday, everyday, prose])
        yield [damaged(_gathered(source, chance), SCANNER, rate, chance) for _ in range(size)], 0.3


def _some_sentences(sample: Sample, chance: random.Random) -> str:
    sentences = re.split(r"(?<=\.)\s+", sample.truth)
    at = chance.randrange(len(sentences))
    return " ".join(sentences[at : at + chance.choice([1, 1, 1, 2, 4])])


def _gathered(samples: Sequence[Sample], chance: random.Random) -> Sample:
    """About a column of text, from one fold."""
    start = chance.randrange(len(samples))
    truth = "\n".join(
        sample.truth for sample in samples[start : start + 15] if sample.fold == samples[start].fold
    )
    return samples[start]._replace(truth=truth[:1500].rpartition(" ")[0])


class Course:
    """The examples, made once, from which weights can be fitted with any part left out."""

    def __init__(self, sets: Sets) -> None:
        self._costs = {without: costs(sets, without) for without in (None, *HELD_OUT)}
        words = Words(Dictionary())
        changes = [Changes(words, *map(Channel, self._costs[fold].values())) for fold in range(FOLDS)]
        batches = [Batch(samples, weight, words, changes) for samples, weight in _batches(sets)]
        self._doubts = [example for batch in batches for example in batch.for_triage()]
        weights, correctors = Weights(self._fit_triage(None)), Correctors.english(Lessons())
        self._examples = [example for batch in batches for example in batch.for_ranking(weights, correctors)]

    def _fit_triage(self, without: Part | None) -> dict[str, Array]:
        arrays = train(
            "triage", _whole([doubt for doubt in self._doubts if without not in doubt.parts]), (32,), epochs=4
        )
        for name, table in self._costs[without].items():
            arrays |= channel_arrays(name, table)
        return arrays

    def fit(self, without: Part | None = None) -> dict[str, Array]:
        """The arrays of the weights, fitted on everything or on all but one part."""
        used = [example for example in self._examples if without not in example.parts]
        arrays = self._fit_triage(without) | train("first", _whole(used), (64, 32), epochs=4)
        first, chosen, rows = Network(arrays, "first"), [], []
        for example in used:
            log_odds = first(example.rows)
            chosen.append(hopeful := np.flatnonzero(log_odds > HOPELESS))
            further = second_look(example.evidence, example.contest, log_odds, hopeful)
            rows.append(np.hstack([example.rows[hopeful], further]))
        return arrays | train(
            "second", contests(used, chosen, rows), (32, 16), epochs=3, decay=0.5, members=4
        )


def _whole(examples: Sequence[Example]) -> Contests:
    return contests(examples, [np.arange(len(e.rows)) for e in examples], [e.rows for e in examples])
