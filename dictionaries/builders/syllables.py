"""A listed word's division, from its build, its sound and two sets of patterns.

A word that is plainly an inflection or a compound is divided as its parts are. In any other, each gap between
vowels gets the break that the sources agree on. Where they differ dictionaries tend to differ as well
(de'pen'dent, de'pend'ent), and the gap gets none.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from dictionaries.builders.sounds import Gap, align, gaps
from galley.dictionary.lexicon import Entry, Lexicon
from galley.hyphenation.affixes import attach, beginnings, closings
from galley.hyphenation.division import Division, join
from galley.hyphenation.endings import Analysis, analyses
from galley.hyphenation.patterns import ONSET, Patterns, sayable

_VOWEL = re.compile("[aeiouy]")
# Before these, some dictionaries keep the stem whole and others divide by sound.
_DISPUTED = re.compile(
    r"(?:[ae]n(?:t|ce|cy)|ous|i[sz]e|i[sz]ation|is[mt]|ase|ative|[ai]bl[ey]|ary|age|ery?|i?est|ish|al)$"
)
_HOMELY = ("er", "est", "able", "ably", "ible", "ish", "en")  # endings that many words only seem to have
_UNMISTAKABLE = ("ly", "bility", "ization", "isation")
_Y = re.compile("[^l]?y")
_PARTICLE = re.compile("(?<=...)(?:up|out|over|off)$")
_COMMON = 50


class Divider:
    def __init__(
        self,
        words: Lexicon,
        checked: Mapping[str, Division],
        pronunciations: Mapping[str, list[list[str]]],
        american: Patterns,
        british: Patterns,
    ) -> None:
        self._words, self._checked, self._pronunciations = words, checked, pronunciations
        self._american, self._british = american, british
        self._done: dict[str, Division] = {}
        self._sounded_gaps = lru_cache(64)(self._gaps)

    def divide(self, word: str) -> Division:
        if word not in self._done:
            self._done[word] = self._divide(word)
        return self._done[word]

    def _divide(self, word: str) -> Division:
        if word in self._checked:
            return self._checked[word]
        entry = self._words.entry(word)
        if entry and entry.upper and not (entry.lower or entry.name):
            return ()
        heard = self._sounded_gaps(word)
        if heard and not any(heard):
            return ()
        if not heard and word.startswith(("un", "in")) and self._level(word[2:]) <= 20 and len(word) > 6:
            return join((), 2, self.divide(word[2:]))
        if analysis := self._inflection(word):
            return analysis.divide(self.divide(analysis.stem))
        if (division := next(self._compounds(word), None)) is not None:
            return division
        return self._by_agreement(word, heard) if heard else self._by_patterns(word)

    def _gaps(self, word: str) -> list[list[Gap]]:
        """The gaps in each of the word's fullest pronunciations."""
        aligned = [units for each in self._pronunciations.get(word, ()) if (units := align(word, each))]
        # A final e that is sounded only sometimes belongs to a foreign name.
        found = [gaps(units) for units in [units for units in aligned if not units[-1].sounded] or aligned]
        return [each for each in found if len(each) == max(map(len, found))]

    def _stresses(self, word: str) -> str:
        """A digit for each syllable: 1 for the main stress, 2 for a light one, 0 for none."""
        return re.sub(r"\D", "", "".join(self._pronunciations.get(word, [[]])[0]))

    def _level(self, word: str) -> int:
        entry = self._words.entry(word)
        return entry.level if entry and entry.lower else 100

    def _inflection(self, word: str) -> Analysis | None:
        entry = self._words.entry(word)
        found = [
            (not inflects, analysis.stem not in self._checked, stem.level, number, analysis)
            for number, analysis in enumerate(analyses(word))
            if entry and (stem := self._words.entry(analysis.stem))
            if (inflects := entry.stem == analysis.stem) or self._derives(word, entry, analysis, stem)
        ]
        return min(found)[-1] if found else None

    def _derives(self, word: str, entry: Entry, analysis: Analysis, stem: Entry) -> bool:
        """Whether the stem really has the ending: printer is print'er, but number is not numb'er."""
        ending = analysis.ending.letters
        if (
            len(analysis.stem) < 3
            or not (stem.lower or ending == "s")
            or stem.level > max(entry.level, 60) + 10
        ):
            return False
        if (ending == "en" and "verb" not in entry.parts) or (
            _Y.fullmatch(ending) and "adj" not in entry.parts
        ):
            return False
        if (ending == "ly" and entry.parts and not entry.parts & {"adj", "adv"}) or (
            ending.endswith(_HOMELY) and not stem.parts and len(analysis.stem) < 6
        ):
            return False
        if word not in self._pronunciations or (len(analysis.stem) > 4 and ending in _UNMISTAKABLE):
            return True
        if analysis.stem not in self._checked and (analysis.ending.moves or stem.zipf < entry.zipf - 1.2):
            return False
        if ending.endswith(_HOMELY) and analysis.added:
            patterned = analysis.added[0] - 1 in self._american.divide(word)
            if (patterned and ending != "en") or not stem.parts & {"verb", "adj"}:
                return False
        return analysis.ending.moves or self._begins_like(word, analysis.stem)

    def _begins_like(self, word: str, stem: str) -> bool:
        if stem not in self._pronunciations or word not in self._pronunciations:
            return True
        return any(
            _blur(whole).startswith(_blur(part[:-1] if stem.endswith(("y", "le")) else part))
            or (stem.endswith("le") and _blur(whole).startswith(_blur(part[:-2])))
            for whole in self._pronunciations[word]
            for part in self._pronunciations[stem]
        )

    def _sounds_like(self, word: str, first: str | None, second: str) -> bool:
        """Whether the word is said as its parts are, the second keeping a stress."""
        if word not in self._pronunciations:
            return True
        return (first is None or self._begins_like(word, first)) and any(
            _blur(whole).endswith(_blur(part))
            for whole in self._pronunciations[word]
            for part in self._pronunciations.get(second, ())
        )

    def _compounds(self, word: str) -> Iterator[Division]:
        spoken = word in self._pronunciations
        by_patterns = self._american.divide(word)
        heard = self._sounded_gaps(word)
        for seam in closings(word, self._checked.get):
            if not heard:
                division = attach(word, self._divide_front(word[:seam]), seam, self._checked.get)
                # A whole word may keep its last consonant: sar'coid'o'sis, or sar'coi'do'sis.
                disputed = word[seam] in "aeiou" and seam > 4 and self._level(word[:seam]) <= 80
                yield tuple(offset for offset in division if not (disputed and offset == seam - 1))
            elif word[seam] == "o" and len(word) - seam > 4:
                front = [offset for offset in self._by_agreement(word, heard) if offset <= seam]
                yield (*front, *(seam + offset for offset in self._checked[f"-{word[seam:]}"]))
        for seam in beginnings(word, self._checked.get):
            rest = word[seam:]
            usual = self._level(rest) <= (_COMMON if seam < 4 else 80) and len(rest) > 3
            if usual and self._sounds_like(word, None, rest) and (seam > 3 or self._is_prefix(word, seam)):
                yield join(self._checked[f"{word[:seam]}-"], seam, self.divide(rest))
            elif not spoken and seam > 4 and len(rest) > 3 and ONSET.match(rest) and rest[0] not in "aeiouy":
                yield join(self._checked[f"{word[:seam]}-"], seam, self._by_patterns(rest))
        particle = _PARTICLE.search(word)
        if (
            particle
            and self._level(first := word[: particle.start()]) <= 35
            and self._begins_like(word, first)
        ):
            yield join(self.divide(first), len(first), self.divide(particle[0]))
        seams = [len(first) for first in self._words.beginnings(word) if 2 < len(first) < len(word) - 2]
        for seam in sorted(
            seams, key=lambda at: -min(self._words.zipf(word[:at]), self._words.zipf(word[at:]))
        ):
            first, second = word[:seam], word[seam:]
            if max(self._level(first), self._level(second)) > _COMMON or f"-{second}" in self._checked:
                continue
            unlikely = min(len(first), len(second)) < 4 or second[0] in "aeiou" or first[-1] == "s"
            plain = min(len(first), len(second)) > 3 and self._stresses(word).strip("0") in ("12", "102")
            if seam not in by_patterns and not plain and (unlikely or (spoken and seam - 1 in by_patterns)):
                continue
            if self._sounds_like(word, first, second):
                yield join(self.divide(first), seam, self.divide(second))

    def _divide_front(self, front: str) -> Division:
        """The letters before a closing form: a word, opening forms, or failing those what patterns give."""
        if f"{front}-" in self._checked:
            return self._checked[f"{front}-"]
        for seam in beginnings(front, self._checked.get):
            if len(front) - seam > 3 and seam > 2:
                return join(self._checked[f"{front[:seam]}-"], seam, self._divide_front(front[seam:]))
        return self.divide(front) if self._level(front) <= _COMMON else self._by_patterns(front)

    def _is_prefix(self, word: str, seam: int) -> bool:
        """Whether a short prefix stands apart, as in re'place and not in rec'ord."""
        heard = self._sounded_gaps(word)
        if word[seam - 1] not in "aeiou" or not heard:
            return (
                bool(heard) or seam - 1 not in self._american.divide(word) or word.startswith(("un", "non"))
            )
        return all(each[0].chosen == seam or not each[0].firm for each in heard)

    def _by_agreement(self, word: str, heard: list[list[Gap]]) -> Division:
        american, seams = self._american.divide(word), self._disputed_seams(word)
        # An accent that moves between pronunciations mostly tells a noun from a verb.
        accents = {re.sub(r"\D", "", "".join(each)).find("1") for each in self._pronunciations[word]}
        found: list[int] = []
        for variants in zip(*heard, strict=True):
            gap, chosen = variants[0], {variant.chosen for variant in variants}
            if len(accents) > 1 and len({variant.chosen for variant in variants if variant.firm}) > 1:
                continue
            patterned = [offset for offset in american if offset in gap.possible]
            if len(patterned) == 1 and (patterned[0] in (*chosen, *seams) or not gap.firm):
                offset = patterned[0]
            elif not patterned and len(chosen) == 1 and gap.chosen:
                offset = gap.chosen
                # The patterns leave out breaks near the ends and beside a lone vowel. If they leave out
                # another before a single consonant, that is a doubt.
                open_syllable = offset == gap.possible[0] < gap.possible[-1]
                doubted = open_syllable and 2 < offset < len(word) - 3 and offset - 1 not in found
                if offset not in seams and (doubted or not gap.firm):
                    continue
            else:
                continue
            if all(seam == offset or seam not in gap.possible for seam in seams):
                found.append(offset)
        return tuple(sorted(set(found)))

    def _disputed_seams(self, word: str) -> list[int]:
        """Where a word ends inside this one, before an ending that may or may not take its last consonant."""
        seams = [found.end() for found in re.finditer("[st]ion(?=[aei])", word)]
        ending = _DISPUTED.search(word)
        if ending and ending.start() > 3:
            stem = word[: ending.start()]
            cluster = not _VOWEL.search(stem[-2:])
            whole, with_e = self._level(stem) <= _COMMON, self._level(f"{stem}e") <= _COMMON
            if ending[0] == "al":  # only after a stress and one consonant: re'triev'al, but men'tal
                disputed = not cluster and (whole or with_e) and self._stresses(word).endswith("10")
            else:
                disputed = whole or (cluster and with_e and stem[-1] != stem[-2])
            if disputed and not stem.endswith("ic"):
                seams.append(ending.start())
        return seams

    def _by_patterns(self, word: str) -> Division:
        """The American patterns' breaks, less those that a stem or the British patterns put one letter on."""
        american = sayable(word, self._american.divide(word))
        rivals = {*self._disputed_seams(word), *self._british.divide(word)} - set(american)
        return tuple(offset for offset in american if offset + 1 not in rivals or word[offset] in "aeiouy")


def _blur(phones: list[str]) -> str:
    """The phones without the differences that do not bear on division."""
    blurred = ("@" if phone in ("AH0", "IH0", "IY0") else phone.rstrip("012") for phone in phones)
    return "".join(f" {phone} " for phone in blurred)
