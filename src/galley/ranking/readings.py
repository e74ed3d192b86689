"""A reading: what a run of tokens may have been meant as."""

import functools
from enum import IntEnum
from typing import NamedTuple


class Source(IntEnum):
    """Bits, which combine as plain numbers: an `IntFlag` is many times slower."""

    DICTIONARY = 1
    DEGARBLER = 2
    ELASTIC = 4
    MARKOV = 8
    ENCHANT = 16
    STORE = 32


@functools.cache
def source_names(sources: int) -> tuple[str, ...]:
    return tuple(source.name.lower() for source in Source if source & sources)


class Fault(IntEnum):
    UNKNOWN = 0  # the token is wrong, and nothing that was proposed is right
    LETTERS = 1
    DEBRIS = 2
    RUN_TOGETHER = 3
    SPLIT = 4
    HYPHEN = 5
    REAL_WORD = 6
    DOUBLED = 7
    DROPPED = 8
    CASE = 9


class Reading(NamedTuple):
    first: int  # tokens of a sheet
    end: int
    now: str  # folded
    fault: int
    sources: int
