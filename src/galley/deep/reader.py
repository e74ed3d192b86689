"""Keep the model, and its notes on the latest texts, so that checking a passage again is cheap."""

import functools
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from galley.cores import cores
from galley.deep.download import locate
from galley.deep.trial import Notes, Trial
from galley.errors import GalleyError

_MOST_TEXTS = 1000
_MOST_THREADS = 4  # each needs memory of its own

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


class Reader:
    def __init__(self, folder: Path | None) -> None:
        folder = locate(folder)
        # ONNX Runtime reports its use to Microsoft, unless it finds this when it is imported.
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        try:
            from galley.deep.model import Model
        except ImportError as error:
            raise GalleyError(f"the deep extra is installed, but does not load: {error}") from error
        self._model = Model(folder)
        self.notes: Callable[[str], Notes] = functools.lru_cache(_MOST_TEXTS)(lambda _: Notes())

    def trial(self, text: str) -> Trial:
        return Trial(self._model, text, self.notes(text))

    def each(self, work: Callable[[_Task], _Result], tasks: Sequence[_Task]) -> list[_Result]:
        """Do the work on every core. The results are in the order of the tasks."""
        with ThreadPoolExecutor(min(cores(), _MOST_THREADS)) as threads:
            return list(threads.map(work, tasks))
