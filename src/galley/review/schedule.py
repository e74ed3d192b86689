"""Which piece of which text to check next: what is in view, then outwards from it, then the other files."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from galley.review.pending import Pending
from galley.review.proof import Proof
from galley.text.document import Span

_BEHIND, _AHEAD, _SOON = 60, 400, 3000  # characters from the proofreader's place


class Attention(NamedTuple):
    """Where the proofreader is."""

    proof: Proof
    position: int
    view: Span


class Piece(NamedTuple):
    proof: Proof
    span: Span


def _first(proof: Proof, size: int, *waiting: tuple[Pending, Span]) -> Piece | None:
    for pending, span in waiting:
        if part := pending.within(span):
            return Piece(proof, Span(part.start, min(part.end, part.start + size)))
    return None


def awaited(attention: Attention, size: int) -> Piece | None:
    """A piece that the proofreader is waiting for."""
    proof, position, view = attention
    here = Span(max(0, position - _BEHIND), position + _AHEAD)
    ahead = Span(here.start, position + size) if proof.unchecked.within(here) else Span(0, 0)
    return _first(proof, size, (proof.unchecked, ahead), (proof.stale, here), (proof.unchecked, view))


def nearby(attention: Attention, size: int) -> Piece | None:
    """A piece that the proofreader will soon come to, or can see."""
    proof, position, view = attention
    return _first(proof, size, (proof.unchecked, Span(position, position + _SOON)), (proof.stale, view))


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
