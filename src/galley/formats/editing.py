"""Ways of restating edits that several formats need."""

from collections.abc import Iterable

from galley.text.changes import changed_runs
from galley.text.document import Document, Edit, apply_edits


def narrowed(text: str, edits: Iterable[Edit]) -> list[Edit]:
    """The same changes, cut down to the characters that differ.

    >>> narrowed("a boundry", [Edit(2, 9, "boundary")])
    [Edit(start=7, end=7, text='a')]
    """
    return [
        Edit(start + a, start + b, now[c:d])
        for start, end, now in edits
        for a, b, c, d in changed_runs(text[start:end], now)
    ]


def corrected(document: Document, edits: Iterable[Edit]) -> Document:
    """The document after the edits. What they leave alone stays masked as it was."""
    narrow = narrowed(document.text, edits)
    return Document(apply_edits(document.text, narrow), apply_edits(document.prose, narrow))
