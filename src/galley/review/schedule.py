"""Which piece of which text to check next: what is in view, then outwards from it, then the other files."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from galley.review.pending import Pending
from galley.review.proof import Proof
from galley.text.document import Span


class Attention(NamedTuple):
    """Where the proofreader is."""

    proof: Proof
    position: int
    view: Span


class Piece(NamedTuple):
    proof: Proof
    span: Span


def in_view(attention: Attention, size: int) -> Piece | None:
    """A piece that the proofreader is waiting for."""
    proof, position, view = attention
    here = Span(max(0, position - 100), position + size)
    for span in here, view:
        waiting = [part for pending in (proof.unchecked, proof.stale) if (part := pending.within(span))]
        if waiting:
            start = min(part.start for part in waiting)
            return Piece(proof, Span(start, min(start + size, max(part.end for part in waiting))))
    return None


def nearest(
    proofs: list[Proof], attention: Attention, size: int, waiting: Callable[[Proof], Pending]
) -> Piece | None:
    for proof in starting_with(proofs, attention.proof):
        if pending := waiting(proof):
            span = pending.nearest(attention.position if proof is attention.proof else 0, size)
            if span:
                return Piece(proof, span)
    return None


def starting_with(proofs: list[Proof], first: Proof) -> Iterator[Proof]:
    """The files in order, round from one of them."""
    index = proofs.index(first)
    yield from proofs[index:]
    yield from proofs[:index]
