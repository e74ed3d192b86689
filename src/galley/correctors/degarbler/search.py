"""The degarbler's one search: every word that the letters from some place on could be a garble of."""

from galley.correctors.degarbler.confusions import ANY_LETTER, Confusions
from galley.correctors.degarbler.vocabulary import Beginning, Vocabulary


class Search:
    """Walks the tree of beginnings along a text, spending a budget on confusions.

    >>> Search(Vocabulary(["modern"]), Confusions([("rn", "m", 1.0)]), "rnodern").readings(0, budget=1)
    {(7, 'modern'): 1.0}
    """

    def __init__(self, vocabulary: Vocabulary, confusions: Confusions, text: str) -> None:
        self._root, self._text = vocabulary.root, text
        self._confusions = [confusions.at(text, place) for place in range(len(text) + 1)]

    def readings(self, start: int, budget: float) -> dict[tuple[int, str], float]:
        """The least cost of each (end, word) that can be read from `start` within the budget."""
        text, confusions, size = self._text, self._confusions, len(self._text)
        found: dict[tuple[int, str], float] = {}
        paths: list[tuple[Beginning | None, int, float]] = [(self._root, start, 0.0)]
        while paths:
            node, place, spent = paths.pop()
            while node is not None:
                if (
                    node.cost is not None
                    and place > start
                    and spent < found.get((place, node.letters), budget + 1)
                ):
                    found[place, node.letters] = spent
                branches = node.branches or node.grow()
                for cost, seen, first, rest in confusions[place]:
                    if (total := spent + cost) > budget:
                        break
                    if first in branches:
                        paths.append(
                            (branches[first][rest] if rest else branches[first], place + seen, total)
                        )
                    elif not first:
                        paths.append((node, place + seen, total))
                    elif first == ANY_LETTER:
                        paths += [(onward, place + seen, total) for onward in branches.values()]
                if place == size:
                    break
                node = branches.get(text[place])
                place += 1
        return found
