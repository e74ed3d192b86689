"""Divide a string of letters into words afresh, comparing all divisions rather than taking the first."""

from collections.abc import Iterator, Sequence

from galley.correctors.degarbler.vocabulary import Beginning, Vocabulary

_EACH_WORD = 2.0  # added to a word's cost: few long words are likelier than many short ones


def divisions(vocabulary: Vocabulary, letters: str, most: int = 2) -> list[tuple[str, ...]]:
    """The likeliest ways to use up every letter.

    >>> divisions(Vocabulary(["the", "there", "remaining"]), "theremaining")
    [('the', 'remaining')]
    """
    best: dict[int, list[tuple[float, tuple[str, ...]]]] = {0: [(0.0, ())]}
    for start in range(len(letters)):
        if start not in best:
            continue
        paths = sorted(best[start])[:most]
        for end, word, cost in joins(vocabulary, letters, start):
            best.setdefault(end, []).extend((spent + cost, (*words, word)) for spent, words in paths)
    return [words for _, words in sorted(best.get(len(letters), []))[:most]]


def joins(vocabulary: Vocabulary, pieces: Sequence[str], start: int) -> Iterator[tuple[int, str, float]]:
    """Each word that the pieces from `start` on make when closed up, as (end, word, cost)."""
    node: Beginning | None = vocabulary.root
    while node is not None and start < len(pieces):
        node = node[pieces[start]]
        start += 1
        if node is not None and node.cost is not None:
            yield start, node.letters, node.cost + _EACH_WORD


def rejoined(vocabulary: Vocabulary, pieces: Sequence[str], dangling: float = 22.0) -> list[tuple[int, int]]:
    """The runs of pieces that the likeliest reading closes up. A piece that is no word costs `dangling`.

    >>> rejoined(Vocabulary(["a", "tab", "table"]), ["a", "t", "a", "b", "le"])
    [(1, 5)]
    """
    best = {0: (0.0, 0)}
    for start in range(len(pieces)):
        for end, _, cost in [(start + 1, "", dangling), *joins(vocabulary, pieces, start)]:
            if end not in best or best[start][0] + cost < best[end][0]:
                best[end] = best[start][0] + cost, start
    runs, end = [], len(pieces)
    while end:
        start = best[end][1]
        if end - start > 1:
            runs.append((start, end))
        end = start
    return runs[::-1]
