"""A GPT-2 of two small layers with random weights, whose tokens are single bytes."""

import json

import numpy as np
from safetensors.numpy import save_file

WIDTH, LAYERS, PLACES = 128, 2, 1024

_PRINTED = [*range(33, 127), *range(161, 173), *range(174, 256)]
_UNPRINTED = [byte for byte in range(256) if byte not in _PRINTED]
VOCABULARY = {chr(byte if byte in _PRINTED else 256 + _UNPRINTED.index(byte)): byte for byte in range(256)}


def tensors():
    shapes = {"wte.weight": (256, WIDTH), "wpe.weight": (PLACES, WIDTH)}
    layers = {"attn.c_attn": (1, 3), "attn.c_proj": (1, 1), "mlp.c_fc": (1, 4), "mlp.c_proj": (4, 1)}
    for name in ["ln_f", *(f"h.{layer}.ln_{n}" for layer in range(LAYERS) for n in (1, 2))]:
        shapes |= {f"{name}.weight": (WIDTH,), f"{name}.bias": (WIDTH,)}
    for layer in range(LAYERS):
        for name, (given, made) in layers.items():
            shapes[f"h.{layer}.{name}.weight"] = given * WIDTH, made * WIDTH
            shapes[f"h.{layer}.{name}.bias"] = (made * WIDTH,)
    chance = np.random.default_rng(0)
    return {
        name: (chance.normal(0, 0.1, shape) + ("ln_" in name and "weight" in name)).astype(np.float32)
        for name, shape in shapes.items()
    }


def write(folder, weights=None, vocabulary=VOCABULARY):
    folder.mkdir(exist_ok=True)
    save_file(weights or tensors(), folder / "model.safetensors")
    tokenizer = {
        "version": "1.0",
        "added_tokens": [],
        "pre_tokenizer": {"type": "ByteLevel", "add_prefix_space": False, "trim_offsets": True},
        "model": {"type": "BPE", "vocab": vocabulary, "merges": []},
    }
    (folder / "tokenizer.json").write_text(json.dumps(tokenizer))
    return folder


def log_probabilities(text):
    """Of each byte but the first, worked out plainly, in floating point."""
    weights, tokens = tensors(), list(text.encode())

    def normalised(rows, name):
        rows = (rows - rows.mean(-1, keepdims=True)) / np.sqrt(rows.var(-1, keepdims=True) + 1e-5)
        return rows * weights[f"{name}.weight"] + weights[f"{name}.bias"]

    def dense(rows, name):
        return rows @ weights[f"{name}.weight"] + weights[f"{name}.bias"]

    def log_softmax(rows):
        return rows - np.logaddexp.reduce(rows, -1, keepdims=True)

    state = weights["wte.weight"][tokens] + weights["wpe.weight"][: len(tokens)]
    for layer in (f"h.{number}" for number in range(LAYERS)):
        parts = dense(normalised(state, f"{layer}.ln_1"), f"{layer}.attn.c_attn")
        query, key, value = parts.reshape(len(tokens), 3, -1, 64).transpose(1, 2, 0, 3)
        scores = np.where(np.tri(len(tokens)), query @ key.mT / 8, -np.inf)
        state = state + dense(np.hstack(np.exp(log_softmax(scores)) @ value), f"{layer}.attn.c_proj")
        inner = dense(normalised(state, f"{layer}.ln_2"), f"{layer}.mlp.c_fc")
        inner = inner / 2 * (1 + np.tanh(np.sqrt(2 / np.pi) * (inner + 0.044715 * inner**3)))
        state = state + dense(inner, f"{layer}.mlp.c_proj")
    shares = log_softmax(normalised(state, "ln_f") @ weights["wte.weight"].T)
    return shares[np.arange(len(tokens) - 1), tokens[1:]]
