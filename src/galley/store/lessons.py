"""What the proofreader has taught the store, as the engine reads it."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Lessons:
    """A snapshot that can be pickled. Every key is in lower case, as `galley.text.folding.fold` gives it."""

    kept: frozenset[str] = frozenset()  # right words, never raised again
    accepted: Mapping[str, Mapping[str, int]] = field(default_factory=dict)  # was -> now (as typed) -> times
    rejected: Mapping[str, Mapping[str, int]] = field(default_factory=dict)  # was -> candidate -> times
    patterns: Mapping[tuple[str, str], int] = field(default_factory=dict)  # ("rn", "m") -> times
    primed: Mapping[str, int] = field(default_factory=dict)  # word -> count in sound texts
