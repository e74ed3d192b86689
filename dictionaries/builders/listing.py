"""Which words are listed, at which level, in which letter case and in which variety."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field

from dictionaries.builders import word_sources
from galley.dictionary.lexicon import Variety

SCIENTIFIC_LEVEL = 90  # for terms that only the scientific list holds
_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
# SCOWL gives a variant the level of its standard form, however seldom it is met.
_VARIANT_LEVELS = {"1": 50, "2": 60, "3": 70}


@dataclass(slots=True)
class Listing:
    forms: dict[str, int] = field(default_factory=dict)  # each way to write it, with its level
    spellings: dict[str, int] = field(default_factory=dict)  # the SCOWL lists that hold it in lower case

    def add(self, form: str, level: int) -> None:
        self.forms[form] = min(level, self.forms.get(form, level))

    @property
    def level(self) -> int:
        return min(self.forms.values())

    def level_in(self, *spellings: str) -> int:
        """Its best level in those lists; 100 if it is in none."""
        return min(self.spellings.get(spelling, 100) for spelling in spellings)

    @property
    def variety(self) -> Variety | None:
        american = self.level_in("english", "american", "variant_1")
        british = self.level_in("english", "british", "british_z", "british_variant_1")
        if self.level_in("british", "british_z", "british_variant_1", "british_variant_2") < american:
            return "uk"
        return "us" if self.level_in("american") < british else None


def listings() -> dict[str, Listing]:
    """Every right word, by its folded form."""
    found: dict[str, Listing] = defaultdict(Listing)
    for spelling, kind, level, words in word_sources.scowl():
        for word in words:
            if _WORD.fullmatch(word) and (kind == "contractions" or not word.endswith("'s")):
                listing = found[word.lower()]
                listing.add(word, max(level, _VARIANT_LEVELS.get(spelling[-1], 0)))
                if word.islower():
                    listing.spellings[spelling] = min(level, listing.level_in(spelling))
    for word in word_sources.scientific_terms():
        if len(word) > 3 and word.isalpha() and word.isascii() and word.lower() not in found:
            found[word.lower()].add(word, SCIENTIFIC_LEVEL)
    for lemma in word_sources.wordnet_parts():
        if len(lemma) > 3 and lemma in found and found[lemma].level > 80:
            found[lemma].add(min(found[lemma].forms, key=found[lemma].forms.__getitem__), 80)
    for wrong in word_sources.codespell():
        if wrong in found and found[wrong].level == SCIENTIFIC_LEVEL:
            del found[wrong]
    for folded, listing in list(found.items()):
        # The largest lists hold many a common name in lower case too.
        if listing.forms.get(folded, 0) >= 95 and listing.level <= 70:
            del listing.forms[folded]
        if (bare := _unaccented(folded)) not in found:  # a keypunch has no accents
            for form, level in listing.forms.items():
                found[bare].add(_unaccented(form), level)
    return dict(found)


def _unaccented(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))
