"""Running totals of a collection, so that a new snapshot costs one decision and a shallow copy."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from galley.store.lessons import Lessons
from galley.text.changes import patterns
from galley.text.folding import fold

_Key = TypeVar("_Key")
_LONGEST_PATTERN = 3
_PARTS = {"accept": "accepted", "type": "accepted", "reject": "rejected", "keep": "kept", "prime": "primed"}


def confusions(was: str, now: str) -> list[tuple[str, str]]:
    """The patterns of a slip. Another word in its place shows none that would hold for other words.

    >>> confusions("rnodern", "Modern"), confusions("utilize", "use")
    ([('rn', 'm')], [])
    """
    found = patterns(was, fold(now))
    sizes = [max(len(old), len(new)) for old, new in found]
    is_slip = max(sizes, default=0) <= _LONGEST_PATTERN and sum(sizes) <= max(2, (len(was) + 1) // 2)
    return found if is_slip else []


def _count(counts: dict[_Key, int], key: _Key, times: int) -> None:
    if (total := counts.get(key, 0) + times) > 0:
        counts[key] = total
    else:
        counts.pop(key, None)


def _count_pair(pairs: dict[str, Mapping[str, int]], was: str, now: str, times: int) -> None:
    counts = dict(pairs.pop(was, ()))  # a copy: earlier snapshots share the old one
    _count(counts, now, times)
    if counts:
        pairs[was] = counts


class Tally:
    def __init__(self) -> None:
        self._totals: dict[str, dict[Any, Any]] = {name: {} for name in vars(Lessons())}
        self._stale: set[str] = set()
        self._snapshot = Lessons()

    def add(self, rows: Iterable[tuple[str, str, str, int]]) -> None:
        """Count entries in, or out where their times are negative."""
        for kind, was, now, times in rows:
            if not was or (part := _PARTS.get(kind)) is None:  # an insertion says nothing about any word
                continue
            self._stale.add(part)
            if part in ("primed", "kept"):
                _count(self._totals[part], was, times)
                continue
            _count_pair(self._totals[part], was, now, times)
            if part == "accepted":
                self._stale.add("patterns")
                for pattern in confusions(was, now):
                    _count(self._totals["patterns"], pattern, times)

    def lessons(self) -> Lessons:
        """A snapshot, which shares with the last one every part that has not changed."""
        if self._stale:
            fresh: dict[str, Any] = {
                name: frozenset(self._totals[name]) if name == "kept" else self._totals[name].copy()
                for name in self._stale
            }
            self._snapshot = replace(self._snapshot, **fresh)
            self._stale.clear()
        return self._snapshot
