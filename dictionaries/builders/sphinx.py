"""Read the trigram model that pocketsphinx ships. Its own ARPA export stops part way through this model.

The file is a trie, last word first: a table of unigrams, then bigrams and trigrams packed at odd bit widths,
whose probabilities and back-off weights index tables of 65,536 values.
"""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pocketsphinx

from galley.arrays import Array

_MAGIC = b"Trie Language Model\x03"
_NATS = math.log(1.0001)
_LEVELS = 1 << 16


class Grams(NamedTuple):
    words: Array  # a row of word numbers for each n-gram, in the order of the text
    probability: Array  # natural logarithms
    backoff: Array


def _field(packed: Array, count: int, stride: int, offset: int, width: int) -> Array:
    bit = np.arange(count, dtype=np.int64) * stride + offset
    window: Array = sum(packed[(bit >> 3) + i].astype(np.int64) << (8 * i) for i in range(5))  # type: ignore[assignment]
    field: Array = (window >> (bit & 7)) & ((1 << width) - 1)
    return field


def read_model() -> tuple[list[str], Grams, Grams, Grams]:
    """The vocabulary, the unigrams, the bigrams and the trigrams."""
    data = Path(pocketsphinx.get_model_path("en-us/en-us.lm.bin")).read_bytes()
    if not data.startswith(_MAGIC):
        raise SystemExit("pocketsphinx's model is not a trigram trie")
    ones, twos, threes = np.frombuffer(data, "<u4", 3, len(_MAGIC)).tolist()
    at = len(_MAGIC) + 16
    tables = np.frombuffer(data, "<f4", 3 * _LEVELS, at).reshape(3, _LEVELS) * _NATS
    at += 12 * _LEVELS
    unigrams = np.frombuffer(data, [("p", "<f4"), ("backoff", "<f4"), ("next", "<u4")], ones + 1, at)
    packed = np.frombuffer(data, np.uint8, offset=at + unigrams.nbytes)

    bits, stride = ones.bit_length(), ones.bit_length() + 32 + threes.bit_length()
    count = int(unigrams["next"][-1])
    last = np.repeat(np.arange(ones), np.diff(unigrams["next"]))
    pairs = np.column_stack([_field(packed, count, stride, 0, bits), last])
    bigrams = Grams(
        pairs,
        tables[0][_field(packed, count, stride, bits + 16, 16)],
        tables[1][_field(packed, count, stride, bits, 16)],
    )
    following = _field(packed, count + 1, stride, bits + 32, threes.bit_length())

    packed = packed[((twos + 1) * stride + 7) // 8 + 8 :]
    count = int(following[-1])
    trigrams = Grams(
        np.column_stack(
            [_field(packed, count, bits + 16, 0, bits), pairs.repeat(np.diff(following), axis=0)]
        ),
        tables[2][_field(packed, count, bits + 16, bits, 16)],
        np.zeros(count),
    )
    words = packed[((threes + 1) * (bits + 16) + 7) // 8 + 12 :].tobytes().decode().split("\0")[:ones]
    singles = Grams(np.arange(ones)[:, None], unigrams["p"][:-1] * _NATS, unigrams["backoff"][:-1] * _NATS)
    return words, singles, bigrams, trigrams
