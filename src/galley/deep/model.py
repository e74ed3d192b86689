"""Load a GPT-2 model from its folder, and run it. Any number of threads may share one."""

import functools
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import onnxruntime
from safetensors import safe_open
from tokenizers import Tokenizer

from galley.arrays import Array
from galley.deep import graph
from galley.deep.download import MODEL_NAME, TOKENIZER, WEIGHTS
from galley.errors import GalleyError

Memory = list[Array]  # the keys and the values of each layer, for the tokens read so far

_MOST_REMEMBERED = 30_000


class Model:
    def __init__(self, folder: Path) -> None:
        onnxruntime.disable_telemetry_events()  # on Windows, older releases heed only this
        self.tokens = functools.lru_cache(_MOST_REMEMBERED)(self._tokens)
        path = folder / TOKENIZER
        try:
            self._tokenizer = Tokenizer.from_file(str(path)).compile()
            path = folder / WEIGHTS
            self._load(path)
            states, _ = self.run([0], [0], np.ones((1, 1), bool), self.blank)
            sound = np.isfinite(self.log_totals(states)).all()
        except MemoryError as error:
            raise GalleyError("there is not enough memory for the model") from error
        except Exception as error:  # the three libraries raise classes of their own, and Exception itself
            cause = str(error).strip().partition("\n")[0]
            raise GalleyError(f"{path}: is damaged, or is not that of {MODEL_NAME} ({cause})") from error
        if not sound:
            raise GalleyError(f"{path}: is damaged: the model gives no probabilities")
        if sorted(self._tokenizer.get_vocab().values()) != list(range(len(self._embeddings))):
            raise GalleyError(f"{folder}: {TOKENIZER} and {WEIGHTS} are of different models")

    def _load(self, path: Path) -> None:
        with safe_open(path, "numpy") as file:
            names = {name.removeprefix("transformer."): name for name in file.keys()}  # noqa: SIM118

        def tensor(name: str) -> Array:
            if name not in names:
                raise LookupError(f"it lacks {name}")
            with safe_open(path, "numpy") as file:  # left open, all of the file would stay in memory
                return np.require(file.get_tensor(names[name]), np.float32, "W")

        layers, careful = sum(name.endswith(".ln_1.weight") for name in names), _products_overflow()
        with np.errstate(all="ignore"):  # damage shows in the trial run
            self._head = _session(graph.head(tensor), careful)
            self._body = _session(graph.body(tensor, layers), careful)
            self._embeddings, self._places = tensor("wte.weight").astype(np.float16), tensor("wpe.weight")
        self._inputs = [given.name for given in self._body.get_inputs()]
        heads = self._places.shape[1] // graph.HEAD_WIDTH
        self.blank: Memory = [np.zeros((heads, 0, graph.HEAD_WIDTH), np.float32)] * (2 * layers)

    def _tokens(self, word: str) -> list[int]:
        """The tokens of a word and the space before it. No token reaches across a space."""
        text = " " + word.encode(errors="replace").decode()
        return self._tokenizer.encode(text, add_special_tokens=False, encode_special_tokens=True).ids

    def run(
        self, tokens: Sequence[int], places: Sequence[int], sees: Array, memory: Memory
    ) -> tuple[Array, Memory]:
        """The state after each token. `sees` has a row for each, over the memory and then the tokens."""
        embedded = self._embeddings[list(tokens)] + self._places.take(places, axis=0, mode="clip")
        mask = np.where(sees, np.float32(0), np.float32(-1e9))
        states, *memory = self._body.run(
            None, dict(zip(self._inputs, [embedded, mask, *memory], strict=True))
        )
        return states, memory

    def logits(self, states: Array, tokens: Sequence[int]) -> Array:
        """Of one token after each state. Less the state's `log_totals`, it is a log probability."""
        logits: Array = (states * self._embeddings[list(tokens)]).sum(axis=1, dtype=np.float64)
        return logits

    def log_totals(self, states: Array) -> Array:
        """This costs nearly half as much as finding the states."""
        totals: Array = self._head.run(None, {"states": states})[0]
        return totals


def _products_overflow() -> bool:
    """They do on x86 processors that lack the VNNI instructions. The cure takes twice the time."""
    size = 64
    ones = np.ones((size, size), np.float32)
    (sums,) = _session(graph.product(ones.copy()), careful=False).run(None, {"rows": ones})
    return not np.allclose(sums, size, rtol=0.01)


def _session(model: bytes, careful: bool) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1  # a text for each core is quicker than all cores on one text
    options.log_severity_level = 4
    options.enable_mem_pattern = False  # no two runs have the same shape
    options.add_session_config_entry("session.x64quantprecision", str(int(careful)))
    return onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"], enable_fallback=False)
