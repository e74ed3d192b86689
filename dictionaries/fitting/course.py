"""What the weights are fitted on, and in which order."""

import random
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from dictionaries.fitting import channels
from dictionaries.fitting.damage import SCANNER, TYPIST, damaged
from dictionaries.fitting.examples import Example, examples
from dictionaries.fitting.training import contests, train
from dictionaries.fitting.truth import FOLDS, Sample, read_samples
from galley.arrays import Array
from galley.dictionary import Dictionary
from galley.ranking.change import Changes
from galley.ranking.error_model import Channel
from galley.ranking.network import Network
from galley.ranking.second_look import HOPELESS, second_look
from galley.ranking.weights import channel_arrays
from galley.ranking.words import Words

TYPED, SCANNED = ("keypunched", "typed"), ("papers", "book")
Sets = Mapping[str, list[Sample]]


def read_sets(folder: Path) -> Sets:
    return {name: read_samples(folder / f"{name}.jsonl") for name in (*TYPED, "clean", *SCANNED)}


def costs(sets: Sets, without: int | None) -> dict[str, dict[str, float]]:
    typed, scanned = (
        channels.pairs_in(sample for name in names for sample in sets[name] if sample.fold != without)
        for names in (TYPED, SCANNED)
    )
    return {"typing": channels.typing_costs(typed), "scanning": channels.scanning_costs(scanned)}


def _batches(sets: Sets) -> Iterator[tuple[list[Sample], float]]:
    """Each set as a whole, in small batches and singly, since general content differs so; then made-up damage."""
    chance = random.Random(0)
    for name, samples in sets.items():
        yield samples, 2.0 if name == "keypunched" else 1.0
        start = 0
        while start < len(samples):
            size = chance.choice([1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 20])
            yield samples[start : start + size], 0.5
            start += size + (chance.randrange(6) if name == "typed" else 0)
    prose = [sample for name in ("clean", "keypunched", "book") for sample in sets[name]]
    everyday = sets["typed"] + sets["book"] * 6
    for _ in range(12):
        start = chance.randrange(len(prose) - 100)
        yield [damaged(sample, TYPIST, 0.004, chance) for sample in prose[start : start + 100]], 0.3
    for _ in range(500):
        sample = chance.choice(prose)
        sentences = re.split(r"(?<=\.)\s+", sample.truth)
        part = " ".join(
            sentences[(at := chance.randrange(len(sentences))) : at + chance.choice([1, 1, 1, 2, 6])]
        )
        faults, rate = (TYPIST, 1.2 / (len(part.split()) + 2)) if chance.random() < 0.8 else (SCANNER, 0.15)
        yield [damaged(sample._replace(truth=part), faults, rate, chance)], 0.5
    for size in [1] * 20 + [6] * 6 + [30] * 3:
        rate, source = chance.uniform(0.08, 0.35), chance.choice([everyday, everyday, prose])
        yield [damaged(_gathered(source, chance), SCANNER, rate, chance) for _ in range(size)], 0.3


def _gathered(samples: Sequence[Sample], chance: random.Random) -> Sample:
    """About a column of text, from one fold."""
    start = chance.randrange(len(samples))
    truth = "\n".join(
        sample.truth for sample in samples[start : start + 15] if sample.fold == samples[start].fold
    )
    return samples[start]._replace(truth=truth[:1500].rpartition(" ")[0])


def all_examples(sets: Sets) -> list[Example]:
    words = Words(Dictionary())
    changes = [Changes(words, *map(Channel, costs(sets, fold).values())) for fold in range(FOLDS)]
    return [
        example for batch, weight in _batches(sets) for example in examples(batch, weight, words, changes)
    ]


def fit(sets: Sets, every: Sequence[Example], without: int | None = None) -> dict[str, Array]:
    """The arrays of the weights, fitted on all folds or on all but one."""
    used = [example for example in every if example.fold != without]
    arrays = {
        key: array
        for name, table in costs(sets, without).items()
        for key, array in channel_arrays(name, table).items()
    }
    whole = [np.arange(len(example.rows)) for example in used]
    arrays |= train("first", contests(used, whole, [example.rows for example in used]), (64, 32), epochs=4)
    first, chosen, rows = Network(arrays, "first"), [], []
    for example in used:
        log_odds = first(example.rows)
        chosen.append(hopeful := np.flatnonzero(log_odds > HOPELESS))
        rows.append(
            np.hstack(
                [example.rows[hopeful], second_look(example.evidence, example.contest, log_odds, hopeful)]
            )
        )
    return arrays | train("second", contests(used, chosen, rows), (64, 32), epochs=4, members=3)
