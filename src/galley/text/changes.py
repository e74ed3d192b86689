"""The letters that differ between two forms of a word."""

from rapidfuzz.distance import Levenshtein


def changed_runs(was: str, now: str) -> list[tuple[int, int, int, int]]:
    """Each run of changed letters, as its start and end in `was` and its start and end in `now`."""
    runs: list[tuple[int, int, int, int]] = []
    for tag, start, end, new_start, new_end in Levenshtein.opcodes(was, now).as_list():
        if tag == "equal":
            continue
        if runs and runs[-1][1] == start and runs[-1][3] == new_start:
            start, _, new_start, _ = runs.pop()
        runs.append((start, end, new_start, new_end))
    return runs


def patterns(was: str, now: str) -> list[tuple[str, str]]:
    """The confusions that a correction shows.

    >>> patterns("rnodern", "modern")
    [('rn', 'm')]
    """
    return [(was[a:b], now[c:d]) for a, b, c, d in changed_runs(was, now)]
