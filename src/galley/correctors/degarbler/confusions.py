"""What a device puts in place of what: the table that the degarbler's one search is driven by."""

import functools
from collections.abc import Iterable

ANY_LETTER = "*"  # as what was meant: whichever letter makes a word

Confusion = tuple[str, str, float]  # seen, meant, cost


class Confusions:
    """Rows of (seen, meant, cost), in lower case. `seen` is empty for a loss, `meant` for an extra."""

    def __init__(self, rows: Iterable[Confusion]) -> None:
        cheapest: dict[tuple[str, str], float] = {}
        for seen, meant, cost in rows:
            if seen != meant:
                cheapest[seen, meant] = min(cost, cheapest.get((seen, meant), cost))
        self._meant: dict[str, list[tuple[float, int, str, str]]] = {}
        self._commonest: dict[str, list[str]] = {}
        for (seen, meant), cost in cheapest.items():
            self._meant.setdefault(seen, []).append((cost, len(seen), meant[:1], meant[1:]))
            if cost <= 1 and meant.isalpha():
                self._commonest.setdefault(seen, []).append(meant)
        self._longest = max(map(len, self._meant), default=0)
        self._opening = functools.lru_cache(1 << 14)(self._find_opening)

    def undone(self, text: str) -> list[str]:
        """The text with one of the commonest misreadings put right, in every way that it can be."""
        return [
            text[:place] + meant + text[place + len(seen) :]
            for place in range(len(text))
            for seen in (text[place : place + size] for size in range(1, min(3, len(text) - place) + 1))
            for meant in self._commonest.get(seen, ())
        ]

    def at(self, text: str, place: int) -> list[tuple[float, int, str, str]]:
        """Those that could begin there, cheapest first: (cost, length seen, letter meant, more letters)."""
        return self._opening(text[place : place + self._longest])

    def _find_opening(self, letters: str) -> list[tuple[float, int, str, str]]:
        if letters and letters not in self._meant:
            return self._opening(letters[:-1])
        return sorted(row for n in range(len(letters) + 1) for row in self._meant.get(letters[:n], ()))
