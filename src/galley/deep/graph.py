"""Write GPT-2 as ONNX graphs whose matrix products are in 8-bit integers.

The body reads a row for each new token. It is given the keys and values of earlier tokens, and a mask that
says what each row may see, so one run can try many continuations of one text.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from onnx import TensorProto, helper, numpy_helper

from galley.arrays import Array

HEAD_WIDTH = 64
_RUNTIME = "com.microsoft"  # the domain of ONNX Runtime's own operators


def body(tensor: Callable[[str], Array], layers: int) -> bytes:
    """From `embedded`, `mask`, and each layer's `keys N` and `values N`, to each row's last state.

    Further outputs are the keys and values again, with those of the new rows.
    """
    graph = _Graph(tensor)
    state, inputs, remembered = "embedded", ["embedded", "mask"], []
    for layer in range(layers):
        earlier = [f"keys {layer}", f"values {layer}"]
        attended, *memory = graph.attention(graph.normalised(state, f"h.{layer}.ln_1"), layer, *earlier)
        state = graph.node("Add", state, attended)
        inner = graph.dense(graph.normalised(state, f"h.{layer}.ln_2"), f"h.{layer}.mlp.c_fc")
        inner = graph.node("FastGelu", inner, domain=_RUNTIME)
        state = graph.node("Add", state, graph.dense(inner, f"h.{layer}.mlp.c_proj"))
        inputs += earlier
        remembered += memory
    return graph.serialised(inputs, [graph.normalised(state, "ln_f"), *remembered])


def head(tensor: Callable[[str], Array]) -> bytes:
    """From `states` to the logarithm of the sum that turns each one's logits into probabilities."""
    graph, embeddings = _Graph(tensor), tensor("wte.weight")
    # A few columns of a state are hundreds of times the rest. Eight bits can hold both only when the weights
    # have lost what all tokens share, and have taken over the gain that makes those columns large.
    mean, gain = embeddings.mean(axis=0), np.abs(tensor("ln_f.weight")).clip(1) ** 1.5
    embeddings -= mean
    embeddings *= gain
    logits = graph.product(graph.node("Div", "states", gain), embeddings.T)
    # Any one logit less its log probability is the total, and this is quicker than ReduceLogSumExp.
    logit, share = (
        graph.node("Gather", rows, np.array(0), axis=1) for rows in (logits, graph.node("LogSoftmax", logits))
    )
    total = graph.node("Add", graph.node("Sub", logit, share), graph.node("MatMul", "states", mean))
    return graph.serialised(["states"], [total])


def product(weights: Array) -> bytes:
    """From `rows` to their product with the weights, worked out as in the other graphs."""
    graph = _Graph(lambda _: weights)
    return graph.serialised(["rows"], [graph.product("rows", weights)])


class _Graph:
    """Each method adds nodes, and returns the name of their result."""

    def __init__(self, tensor: Callable[[str], Array]) -> None:
        self._tensor = tensor
        versions = [helper.make_opsetid("", 18), helper.make_opsetid(_RUNTIME, 1)]
        self._model = helper.make_model(
            helper.make_graph([], "gpt2", [], []), opset_imports=versions, ir_version=9
        )

    def node(self, operator: str, *inputs: str | Array, **attributes: Any) -> str:
        graph, names = self._model.graph, []
        for value in inputs:
            if not isinstance(value, str):
                graph.initializer.append(numpy_helper.from_array(value, f"constant {len(graph.initializer)}"))
            names.append(value if isinstance(value, str) else graph.initializer[-1].name)
        name = f"{operator} {len(graph.node)}"
        graph.node.append(helper.make_node(operator, names, [name], **attributes))
        return name

    def normalised(self, rows: str, name: str) -> str:
        return self.node(
            "LayerNormalization", rows, self._tensor(f"{name}.weight"), self._tensor(f"{name}.bias")
        )

    def dense(self, rows: str, name: str) -> str:
        return self.node(
            "Add", self.product(rows, self._tensor(f"{name}.weight")), self._tensor(f"{name}.bias")
        )

    def product(self, rows: str, weights: Array) -> str:
        """Each row is scaled by itself: a few tokens have huge values, which must not blunt the others.

        The weights are spoilt.
        """
        steps = np.maximum(weights.max(axis=0), -weights.min(axis=0)) / 127 + np.float32(1e-12)
        weights /= steps
        whole = np.rint(weights, out=weights).astype(np.int8)
        largest = self.node("ReduceMax", self.node("Abs", rows), np.array([1]))
        step, zero = np.array(1 / 127, np.float32), np.array(128, np.uint8)
        levels = self.node("QuantizeLinear", self.node("Div", rows, largest), step, zero)
        product = self.node("MatMulIntegerToFloat", levels, whole, step, steps, zero, domain=_RUNTIME)
        return self.node("Mul", product, largest)

    def attention(self, rows: str, layer: int, keys: str, values: str) -> tuple[str, str, str]:
        heads = len(self._tensor("ln_f.bias")) // HEAD_WIDTH
        parts = self.dense(rows, f"h.{layer}.attn.c_attn")
        parts = self.node("Reshape", parts, np.array([-1, 3, heads, HEAD_WIDTH]))
        parts = self.node("Transpose", parts, perm=[1, 2, 0, 3])
        query, key, value = (self.node("Gather", parts, np.array(part)) for part in range(3))
        keys, values = self.node("Concat", keys, key, axis=1), self.node("Concat", values, value, axis=1)
        scores = self.node("FusedMatMul", query, keys, alpha=HEAD_WIDTH**-0.5, transB=1, domain=_RUNTIME)
        mixed = self.node("MatMul", self.node("Softmax", self.node("Add", scores, "mask")), values)
        mixed = self.node("Transpose", mixed, perm=[1, 0, 2])
        mixed = self.node("Reshape", mixed, np.array([-1, heads * HEAD_WIDTH]))
        return self.dense(mixed, f"h.{layer}.attn.c_proj"), keys, values

    def serialised(self, inputs: list[str], outputs: list[str]) -> bytes:
        for names, listed in (inputs, self._model.graph.input), (outputs, self._model.graph.output):
            listed.extend(helper.make_tensor_value_info(name, TensorProto.FLOAT, None) for name in names)
        serialised: bytes = self._model.SerializeToString()
        return serialised
