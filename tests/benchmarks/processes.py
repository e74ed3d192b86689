"""Time whole commands, start included."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

GALLEY = [sys.executable, "-m", "galley", "check", "--format", "jsonl", "--spelling", "keep"]


class Run(NamedTuple):
    seconds: float
    processor: float  # seconds, of all its processes
    megabytes: float  # the peak of its largest process
    output: bytes


def run(command, times=1):
    """The quickest of some runs, with an empty store, and compiled modules as in an install."""
    with tempfile.TemporaryDirectory() as home:
        environment = {**os.environ, "GALLEY_HOME": home, "PYTHONDONTWRITEBYTECODE": ""}
        return min(_once(command, environment, Path(home, "usage")) for _ in range(times))


def _once(command, environment, usage):
    # A child of this large process would start with its peak of memory, so GNU time stands between.
    timed = ["time", "--quiet", "--format", "%U %S %M", "--output", usage, *command]
    began = time.perf_counter()
    done = subprocess.run(timed, stdout=subprocess.PIPE, env=environment, check=False)
    seconds = time.perf_counter() - began
    user, system, kilobytes = map(float, usage.read_text().split())
    return Run(seconds, user + system, kilobytes / 1024, done.stdout)


def write_files(folder, texts):
    folder.mkdir(exist_ok=True)
    paths = [folder / f"{number:06}.txt" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_bytes(text.encode())
    return paths
