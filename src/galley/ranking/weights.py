"""The fitted part of the ranking: the two channels of the error model, and the networks."""

import functools
from collections.abc import Mapping

import numpy as np

from galley.arrays import Array, load_arrays
from galley.places import DATA
from galley.ranking.error_model import Channel
from galley.ranking.network import Network

FILE = DATA / "ranking.arrays"
_BETWEEN = "\0"


class Weights:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.typing, self.scanning = (_channel(arrays, name) for name in ("typing", "scanning"))
        self.triage, self.first, self.second = (
            Network(arrays, name) for name in ("triage", "first", "second")
        )


@functools.cache
def shipped() -> Weights:
    return Weights(load_arrays(FILE))


def channel_arrays(name: str, costs: Mapping[str, float]) -> dict[str, Array]:
    return {
        f"{name} keys": np.frombuffer(_BETWEEN.join(costs).encode(), np.uint8),
        f"{name} costs": np.array(list(costs.values()), np.float16),
    }


def _channel(arrays: Mapping[str, Array], name: str) -> Channel:
    keys = arrays[f"{name} keys"].tobytes().decode().split(_BETWEEN)
    return Channel(dict(zip(keys, arrays[f"{name} costs"].tolist(), strict=True)))
