"""Szanser's rules for Palantype machine shorthand.

An outline is a word's strokes, with `/` between them. The operator may leave out any unaccented vowel, and
then the strokes on both sides may run together, so outlines are matched as lines and not as strokes. Their
consonants find the candidates; a candidate stands if some elision of it is the outline, or is one key away.

>>> shorthand = Shorthand([("PO/'LI.S", "police")])
>>> shorthand.read("PLI.S")
[Reading(slips=0, elisions=1, word='police', standard="PO/'LI.S")]
"""

import re
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from rapidfuzz.distance import OSA

from galley.correctors.elastic.matcher import ElasticMatcher
from galley.errors import GalleyError
from galley.text.folding import plain

# The keyboard from left to right, without the consonants that the right hand repeats.
PALANTYPE = "SCPTH+MFRNLYOEAUI."

_ACCENT = "'"
_VOWEL = re.compile(r"([OEAUI.]+)")  # several keys may make one vowel, and the point lengthens it
_NOT_KEYS = str.maketrans("", "", "/-" + _ACCENT)
_MOST_VOWELS = 12


class Reading(NamedTuple):
    """What an outline may stand for. With no slip and no elision, it is the standard outline."""

    slips: int  # keys missing, extra, wrong or interchanged
    elisions: int
    word: str
    standard: str


class Shorthand:
    """A list of standard outlines and their words. `'` marks an accented stroke, which keeps its vowel."""

    def __init__(self, entries: Iterable[tuple[str, str]]) -> None:
        self._entries: dict[str, list[tuple[str, str]]] = {}
        for outline, word in dict.fromkeys(entries):
            check_outline(outline)
            self._entries.setdefault(_consonants(outline), []).append((outline, word))
        self._matcher = ElasticMatcher(self._entries, PALANTYPE)

    def read(self, outline: str) -> list[Reading]:
        """The readings with the fewest slips (one at most), those with the fewest elisions first."""
        keys, readings = _keys(outline), []
        for consonants in self._matcher.match(_consonants(outline)):
            for standard, word in self._entries[consonants]:
                slips, elisions = min(
                    (OSA.distance(keys, version), elisions) for version, elisions in _versions(standard)
                )
                if slips <= 1:
                    readings.append(Reading(slips, elisions, word, standard))
        readings.sort(key=lambda reading: reading[:2])
        return [reading for reading in readings if reading.slips == readings[0].slips]


def check_outline(outline: str) -> None:
    """Raise a GalleyError unless the outline can be listed."""
    keys = _keys(outline)
    if strange := [key for key in keys if key not in PALANTYPE]:
        raise GalleyError(f"{strange[0]!r} in {outline[:40]!r} is not one of the keys {PALANTYPE}")
    if not keys:
        raise GalleyError(f"the outline {outline[:40]!r} has no keys")
    if len(_VOWEL.findall(plain(outline).upper())) > _MOST_VOWELS:
        raise GalleyError(f"the outline {outline[:40]!r} has more than {_MOST_VOWELS} vowels")


def _keys(outline: str) -> str:
    return plain(outline).upper().translate(_NOT_KEYS)


def _consonants(outline: str) -> str:
    """The keys that no elision touches, after a point so that a bare vowel has some."""
    return "." + _VOWEL.sub("", _keys(outline))


def _versions(standard: str) -> Iterator[tuple[str, int]]:
    """The keys of each way to write the outline, and how many vowels it leaves out."""
    choices = [
        (part, "") if _VOWEL.match(part) and _ACCENT not in stroke else (part,)
        for stroke in plain(standard).upper().split("/")
        for part in _VOWEL.split(_keys(stroke))
        if part
    ]
    for parts in product(*choices):
        if any(parts):
            yield "".join(parts), parts.count("")
