"""Fit the network by which deep reading revises the odds: `python -m dictionaries.fitting.deep SETS`.

It needs the ranking's held-out weights, since it has to learn from the ranking's real mistakes.
"""

import argparse
import contextlib
import pickle
import random
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from dictionaries.fitting.damage import TYPIST, damaged, mistaken
from dictionaries.fitting.examples import Answers, label
from dictionaries.fitting.truth import FOLDS, Sample, Sets, held_out_weights, read_sets
from galley.arrays import Array, load_arrays, save_arrays
from galley.deep.reader import Reader
from galley.deep.trial import Notes
from galley.engine import Proofreader, second_opinion
from galley.engine.second_opinion.hearing import hear
from galley.engine.second_opinion.testimony import testimony
from galley.engine.sheets import sheets
from galley.files import write_whole
from galley.ranking.weights import Weights
from galley.store.content import GeneralContent
from galley.text.document import Document

NOTES = held_out_weights(0).with_name("deep-notes.pickle")  # delete it when the model or its use changes

_WIDTH, _MEMBERS, _STEPS, _DECAY = 24, 4, 300, 0.0005


def held_out_network(fold: int) -> Path:
    return held_out_weights(fold).with_name(f"deep-{fold}.arrays")


@contextlib.contextmanager
def noting(reader: Reader) -> Iterator[None]:
    """Keep the reader's notes on disk, so that a second run asks the model only what is new."""
    notes = pickle.loads(NOTES.read_bytes()) if NOTES.exists() else defaultdict(Notes)
    reader.notes = notes.__getitem__
    try:
        yield
    finally:
        write_whole(NOTES, pickle.dumps(notes))


class Example(NamedTuple):
    """The words of one sheet that a revised reading covers, as pairs of a word and a reading."""

    fold: int
    rows: Array  # the testimony
    row: Array  # for each pair; -1 if its reading is not revised
    word: Array  # for each pair
    log_odds: Array  # for each pair
    right: Array  # for each pair
    weight: Array  # for each word


class _Examiner(Proofreader):
    """The ranking as it was fitted without one fold."""

    def __init__(self, fold: int, reader: Reader) -> None:
        super().__init__()
        self._fold, self._reader, self._fitted = fold, reader, Weights(load_arrays(held_out_weights(fold)))

    def _weights(self) -> Weights:
        return self._fitted

    def examples(
        self, samples: Sequence[Sample], content: GeneralContent, weight: float
    ) -> Iterator[Example]:
        own = [sample for sample in samples if sample.fold == self._fold]
        for sheet, places in sheets([Document.plain(sample.text) for sample in own], self._words):
            weighing = self._weigh(sheet, content, deep=False)
            assert self._proposer
            weighing, answers = hear(sheet, weighing, self._proposer, self._reader)
            if not answers:
                continue
            revised, rows = testimony(sheet, weighing, answers, self._proposer)
            keys = [Answers(own[place.number], place.start) for place in places]
            right, unclear = label(sheet, weighing.readings, keys)
            number = np.full(len(right), -1)
            number[revised] = np.arange(len(revised))
            reading, token = weighing.contest.rows, weighing.contest.tokens
            wanted = np.isin(token, token[number[reading] >= 0]) & ~unclear[token]
            reading, (tokens, word) = reading[wanted], np.unique(token[wanted], return_inverse=True)
            odds, weights = weighing.log_odds[reading], np.full(len(tokens), weight)
            yield Example(self._fold, rows, number[reading], word, odds, right[reading], weights)


def _batches(sets: Sets) -> Iterator[tuple[list[Sample], float]]:
    """Each set, then abstracts and sentences with one word put for another, which the sets are short of."""
    yield from ((samples, 1.0) for samples in sets.values())
    chance, faults = random.Random(0), TYPIST | {mistaken: 150}
    prose = sets["clean"][::3] + sets["keypunched"][::12]
    yield [damaged(sample, faults, 0.015, chance) for sample in prose], 0.3
    for sample in chance.choices(sets["clean"] + sets["keypunched"][::4], k=2000):
        sentence = chance.choice(re.split(r"(?<=\.)\s+", sample.truth))
        rate, weight = chance.choices([(0.05, 0.3), (0, 1.0)], [1, 2])[0]
        yield [damaged(sample._replace(truth=sentence), faults, rate, chance)], weight


def gather(sets: Sets, reader: Reader) -> list[Example]:
    examiners, examples = [_Examiner(fold, reader) for fold in range(FOLDS)], []
    for samples, weight in _batches(sets):
        content = examiners[0].survey(Document.plain(sample.text) for sample in samples)
        examples += [example for one in examiners for example in one.examples(samples, content, weight)]
    return examples


def fit(examples: Sequence[Example]) -> dict[str, Array]:
    """Several networks of one hidden layer, trained apart and stored as one that averages them."""
    import torch

    torch.set_num_threads(1)
    torch.manual_seed(0)
    rows = np.concatenate([example.rows for example in examples])
    mean, spread = rows.mean(axis=0), rows.std(axis=0).clip(0.5)
    row_starts, word_starts = np.cumsum([[0, 0]] + [[len(e.rows), len(e.weight)] for e in examples], axis=0).T
    inputs, row, word, log_odds, right, weight = (
        torch.from_numpy(np.concatenate(parts))
        for parts in (
            [(rows - mean) / spread],
            [np.where(e.row < 0, -1, e.row + start) for e, start in zip(examples, row_starts, strict=False)],
            [e.word + start for e, start in zip(examples, word_starts, strict=False)],
            [e.log_odds.astype(np.float32) for e in examples],
            [e.right.astype(np.float32) for e in examples],
            [e.weight for e in examples],
        )
    )
    leave = (torch.zeros(len(weight)).index_add(0, word, right) == 0).float()
    members = []
    for _ in range(_MEMBERS):
        inner, outer = torch.nn.Linear(rows.shape[1], _WIDTH), torch.nn.Linear(_WIDTH, 1)
        optimiser = torch.optim.Adam([*inner.parameters(), *outer.parameters()])
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.03, total_steps=_STEPS)
        for _ in range(_STEPS):
            optimiser.zero_grad()
            revision = torch.cat([outer(inner(inputs).relu())[:, 0], torch.zeros(1)])
            odds = (log_odds + revision[row]).clamp(-30, 30).exp()
            every, winning = (
                torch.ones(len(weight)).index_add(0, word, odds),
                leave.index_add(0, word, odds * right),
            )
            loss = ((every.log() - winning.log()) * weight).sum() / weight.sum()
            (loss + _DECAY * (inner.weight.square().sum() + outer.weight.square().sum())).backward()
            optimiser.step()
            schedule.step()
        members.append([p.detach().numpy() for p in (inner.weight, inner.bias, outer.weight.T, outer.bias)])
    inner_weights, inner_biases, outer_weights, outer_biases = map(np.concatenate, zip(*members, strict=True))
    arrays = {
        "weights 0": (inner_weights / spread).T,
        "biases 0": inner_biases - (inner_weights / spread) @ mean,
        "weights 1": outer_weights / _MEMBERS,
        "biases 1": outer_biases.mean(keepdims=True),
    }
    return {f"{second_opinion.NETWORK} {name}": array for name, array in arrays.items()}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m dictionaries.fitting.deep", description=__doc__)
    parser.add_argument("sets", type=Path, help="the folder of the five sets")
    sets, reader = read_sets(parser.parse_args().sets), Reader(None)
    with noting(reader):
        examples = gather(sets, reader)
    save_arrays(second_opinion.FILE, fit(examples))
    for fold in range(FOLDS):
        save_arrays(held_out_network(fold), fit([example for example in examples if example.fold != fold]))


if __name__ == "__main__":
    main()
