"""Named numpy arrays in one file, mapped rather than parsed, so that starting costs next to nothing.

The file is one line of JSON, `{"galley-arrays": 1, "arrays": {name: [dtype, shape, offset]}}`, padded to a
multiple of 64 bytes, then the arrays' bytes at their offsets from the end of that line.
"""

import json
import math
import mmap
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from galley.errors import GalleyError
from galley.files import write_whole

Array = NDArray[Any]

_VERSION = 1
_ALIGNMENT = 64


def save_arrays(path: Path, arrays: Mapping[str, Array]) -> None:
    body, index = bytearray(), {}
    for name, array in arrays.items():
        index[name] = [array.dtype.str, array.shape, len(body)]
        body += array.tobytes()
        body += bytes(-len(body) % _ALIGNMENT)
    header = json.dumps({"galley-arrays": _VERSION, "arrays": index}).encode()
    write_whole(path, header + b" " * (-(len(header) + 1) % _ALIGNMENT) + b"\n" + body)


def load_arrays(path: Path) -> dict[str, Array]:
    """The file's arrays, read-only."""
    try:
        with path.open("rb") as file:
            line = file.readline(1 << 20)
            mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        header = json.loads(line)
        if header["galley-arrays"] > _VERSION:
            raise GalleyError(f"{path}: was written by a newer Galley")
        return {
            name: np.frombuffer(mapped, dtype, math.prod(shape), len(line) + offset).reshape(shape)
            for name, (dtype, shape, offset) in header["arrays"].items()
        }
    except OSError as error:
        raise GalleyError(f"{path}: cannot be read: {error.strerror or error}") from error
    except (ValueError, KeyError, TypeError) as error:
        raise GalleyError(f"{path}: is damaged, or is not one of Galley's data files") from error
