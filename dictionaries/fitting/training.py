"""Train one network: at each word, the right reading, or "leave it", should win the contest."""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import torch

from dictionaries.fitting.examples import Example
from galley.arrays import Array

_WORDS_A_STEP = 512


class Contests(NamedTuple):
    """The pairs of a word and a reading that covers it, each word's together."""

    rows: Array  # the evidence
    row: Array  # for each pair
    right: Array  # for each pair
    starts: Array  # for each word, and one more
    weight: Array  # for each word


def contests(examples: Sequence[Example], chosen: Sequence[Array], rows: Sequence[Array]) -> Contests:
    """Of each example, the `chosen` readings, whose evidence is `rows`."""
    parts, offset = [], 0
    for example, readings in zip(examples, chosen, strict=True):
        number = np.full(len(example.readings), -1)
        number[readings] = offset + np.arange(len(readings))
        offset += len(readings)
        row, token = example.contest.rows, example.contest.tokens
        wanted = (number[row] >= 0) & ~example.unclear[token]
        lost = np.setdiff1d(token[example.right[row]], token[example.right[row] & wanted])
        wanted &= ~np.isin(token, lost)
        order = np.flatnonzero(wanted)[np.argsort(token[wanted], kind="stable")]
        row, token = row[order], token[order]
        # A reading of many words is contested at each, and should count once.
        share = np.ones(len(example.unclear))
        right = example.right[row]
        share[token[right]] = 1 / np.bincount(example.contest.rows)[row[right]]
        tokens, sizes = np.unique(token, return_counts=True)
        parts.append((number[row], right, sizes, example.weight * share[tokens]))
    row, right, sizes, weight = (np.concatenate(part) for part in zip(*parts, strict=True))
    return Contests(np.concatenate(rows), row, right, np.concatenate([[0], np.cumsum(sizes)]), weight)


def train(
    name: str, data: Contests, widths: Sequence[int], epochs: int, decay: float = 0.25, members: int = 1
) -> dict[str, Array]:
    """The network's arrays. Members are trained apart, and stored side by side as one that averages."""
    mean, spread = data.rows.mean(axis=0), np.maximum(data.rows.std(axis=0), 0.3)
    rows = torch.from_numpy((data.rows - mean) / spread)
    trained = [_train(rows, data, widths, epochs, decay, seed) for seed in range(members)]
    arrays: dict[str, Array] = {}
    for depth, layers in enumerate(zip(*trained, strict=True)):
        weights, biases = [layer[0] for layer in layers], [layer[1] for layer in layers]
        if depth == 0:
            weight = np.hstack(weights) / spread[:, None]
            bias = np.concatenate(biases) - mean @ weight
        elif depth == len(widths):
            weight, bias = np.vstack(weights) / members, np.mean(biases, axis=0)
        else:
            weight, bias = torch.block_diag(*map(torch.from_numpy, weights)).numpy(), np.concatenate(biases)
        arrays |= {
            f"{name} weights {depth}": weight.astype(np.float32),
            f"{name} biases {depth}": bias.astype(np.float32),
        }
    return arrays


def _train(
    rows: Any, data: Contests, widths: Sequence[int], epochs: int, decay: float, seed: int
) -> list[tuple[Array, Array]]:
    torch.manual_seed(seed)
    chance = np.random.default_rng(seed)
    sizes = [rows.shape[1], *widths, 1]
    layers = [torch.nn.Linear(a, b) for a, b in itertools.pairwise(sizes)]
    model = torch.nn.Sequential(*[part for layer in layers for part in (layer, torch.nn.ReLU())][:-1])
    steps = max(1, len(data.weight) // _WORDS_A_STEP)
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=decay, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, 0.008, total_steps=epochs * steps, pct_start=0.15
    )
    for _ in range(epochs):
        for words in np.array_split(chance.permutation(len(data.weight)), steps):
            optimiser.zero_grad()
            _loss(model, rows, data, words).backward()
            optimiser.step()
            schedule.step()
    return [(layer.weight.detach().numpy().T, layer.bias.detach().numpy()) for layer in layers]


def _loss(model: Any, rows: Any, data: Contests, words: Array) -> Any:
    sizes = data.starts[words + 1] - data.starts[words]
    word = np.repeat(np.arange(len(words)), sizes)
    pairs = data.starts[words][word] + np.arange(len(word)) - (np.cumsum(sizes) - sizes)[word]
    odds = model(rows[torch.from_numpy(data.row[pairs])])[:, 0].clamp(-30, 30).exp()
    right, index = data.right[pairs], torch.from_numpy(word)
    leave = torch.from_numpy(np.bincount(word, right, len(words)) == 0).float()
    winning = leave.index_add(0, index, odds * torch.from_numpy(right))
    every = torch.ones(len(words)).index_add(0, index, odds)
    return ((every.log() - winning.log()) * torch.from_numpy(data.weight[words]).float()).mean()
