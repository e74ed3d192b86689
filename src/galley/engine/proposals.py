"""Ask the dictionary, the three correctors and the general content what a doubtful word may have been."""

import functools
import math
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from galley.correctors import Corrector
from galley.correctors.degarbler import Degarbler
from galley.correctors.elastic import ElasticMatcher
from galley.correctors.markov import MarkovCorrector, MarkovModel
from galley.dictionary import lexicon
from galley.ranking.change import Changes
from galley.ranking.readings import Fault, Source
from galley.ranking.words import Doubt, Word, Words, is_jumbled
from galley.store.content import GeneralContent
from galley.store.lessons import Lessons

_MOST_REMEMBERED = 30_000
_MOST = 10  # proposals for one word that go on to be weighed in context
_MARGIN = 9.0  # context seldom makes up more than this, in natural logarithms
_FROM_EACH = 12

_DIGITS = str.maketrans("oilszb", "011526")
_NUMBER = re.compile(r"([\doilszb]+?)(s?|st|nd|rd|t(?:h|li|b|ii))")

Proposal = tuple[str, int, int]  # now, fault, sources


class Correctors(NamedTuple):
    """Any may be left out, to measure what it adds."""

    degarbler: Degarbler | None
    elastic: Corrector | None
    markov: Corrector | None

    @classmethod
    def english(cls, lessons: Lessons) -> "Correctors":
        learnt = [
            (seen, meant, 0.7)
            for seen, meant in lessons.patterns
            if seen and len(seen) < 4 and len(meant) < 4
        ]
        return cls(
            Degarbler.english(learnt), ElasticMatcher.english(), MarkovCorrector(MarkovModel.english())
        )


class Proposer:
    """The proposals for each distinct word of one batch."""

    def __init__(
        self,
        correctors: Correctors,
        words: Words,
        changes: Changes,
        content: GeneralContent,
        lessons: Lessons,
    ) -> None:
        self.correctors, self.content, self.lessons = correctors, content, lessons
        self._words, self._changes = words, changes
        self.for_word = functools.lru_cache(_MOST_REMEMBERED)(self._for_word)
        self.for_debris = functools.lru_cache(_MOST_REMEMBERED)(self._for_debris)
        self.for_halves = functools.lru_cache(_MOST_REMEMBERED)(self._for_halves)

    def is_known(self, folded: str) -> bool:
        """Whether anything vouches for the word: a list, its use in English, the batch or the proofreader."""
        return (
            folded in self.content.words
            or folded in self._own
            or folded in lexicon()
            or lexicon().zipf(folded) > 0
        )

    @functools.cached_property
    def _own(self) -> frozenset[str]:
        primed = {word for word in self.lessons.primed if word not in lexicon()}
        return self._words.dictionary.user_words | self.lessons.kept | primed

    @functools.cached_property
    def _terms(self) -> ElasticMatcher:
        return ElasticMatcher(sorted(term for term in self._own | self.content.terms.keys() if len(term) > 2))

    def _for_word(self, token: str, damaged: bool) -> list[Proposal]:
        word = self._words[token]
        found: dict[str, int] = {}
        for source, proposed in self._ask(word, damaged):
            for now in proposed:
                found[now] = found.get(now, 0) | source
        found.pop(word.folded, None)
        proposals = [
            (now, Fault.RUN_TOGETHER if " " in now else Fault.LETTERS, found[now])
            for now in self._likeliest(word.folded, found, self._floor(word))
        ]
        if (
            word.listed
            and is_jumbled(word.text)
            and word.verdict
            and word.verdict.entry
            and word.verdict.entry.word != word.text
        ):
            proposals.append((word.folded, Fault.CASE, Source.DICTIONARY))
        return proposals

    def _floor(self, word: Word) -> float:
        """The least promise that is worth weighing, against the word as it stands."""
        if word.doubt == Doubt.UNVERIFIED or not word.zipf:
            return -math.inf
        return self._commonness(word) - 9.0

    def _ask(self, word: Word, damaged: bool) -> Iterator[tuple[int, Iterable[str]]]:
        garble, (degarbler, elastic, markov) = word.folded, self.correctors
        if word.verdict:
            yield Source.DICTIONARY, word.verdict.corrections
            yield Source.DICTIONARY, [" ".join(word.verdict.split).lower()] * bool(word.verdict.split)
        wide = len(garble) > 3 and not word.listed and (damaged or word.doubt == Doubt.UNVERIFIED)
        if elastic:
            near = elastic.propose(garble, False)
            yield Source.ELASTIC, self._some(near)
            if wide:
                yield (
                    Source.ELASTIC,
                    self._some([now for now in elastic.propose(garble, True) if now not in near]),
                )
        if degarbler:
            yield Source.DEGARBLER, self._cuts(garble)
            yield Source.DEGARBLER, _numbers(garble)
            if damaged or word.doubt == Doubt.UNVERIFIED:
                yield Source.DEGARBLER, degarbler.propose(garble, wide and damaged)
        if not word.listed and len(garble) > 2:
            count = self.content.words[garble]
            terms = self._terms.match(garble, 1 + (len(garble) > 5 and wide))
            yield (
                Source.STORE,
                [t for t in terms if t in self._own or self.content.words[t] >= count][:_FROM_EACH],
            )
            if markov and len(garble) > 5 and not word.zipf:
                yield Source.MARKOV, markov.propose(garble, wide)

    def _some(self, matches: Iterable[str]) -> list[str]:
        """The commonest few, and any that the batch uses."""
        used = self.content.words
        return [now for place, now in enumerate(matches) if place < _FROM_EACH or now in used][
            : 2 * _FROM_EACH
        ]

    def _cuts(self, garble: str) -> list[str]:
        """Divisions in two, which may use rare words, numbers and the terms of the batch."""
        cuts = [(garble[:place], garble[place:]) for place in range(1, len(garble))]
        return [
            f"{left} {right}"
            for left, right in cuts
            if self._stands_alone(left) and self._stands_alone(right)
        ]

    def _stands_alone(self, piece: str) -> bool:
        if len(piece) < 4:
            return piece.isdecimal() or (piece in lexicon() and self._words[piece].doubt == Doubt.NONE)
        return piece.isdecimal() or piece in lexicon() or self.content.words.get(piece, 0) > 1

    def _commonness(self, word: Word) -> float:
        in_batch = self.content.words.get(word.folded, 0) / (self.content.signs[0] + 2000)
        return math.log(10 ** (max(word.zipf, 4.0 * word.text.isdecimal(), 0.5) - 9) + in_batch / 4)

    def _likeliest(self, was: str, found: Iterable[str], floor: float) -> list[str]:
        promise = {}
        for now in found:
            change = self._changes[was, now]
            promise[now] = (
                sum(map(self._commonness, change.words))
                - min(change.measures[:2])
                + 2 * (len(change.words) > 1)
            )
        best = sorted(promise, key=lambda now: (-promise[now], now))[:_MOST]
        return [now for now in best if promise[now] > max(floor, promise[best[0]] - _MARGIN)]

    def _for_halves(self, whole: str, damaged: bool) -> list[str]:
        """For two pieces that make no word even when closed up."""
        elastic = self.correctors.elastic
        matches = elastic.propose(whole, damaged and len(whole) > 6) if elastic else ()
        return self._likeliest(whole, self._some(matches), -math.inf)[:3]

    def _for_debris(self, tokens: tuple[str, ...], damaged: bool) -> list[tuple[int, int, Proposal]]:
        """For folded tokens with no space between: readings of several that take marks for letters."""
        degarbler, elastic, _ = self.correctors
        places = [len("".join(tokens[:number])) for number in range(len(tokens) + 1)]
        text, solid = "".join(tokens), [False, *(token[0].isalnum() for token in tokens), False]
        starts = [places[n] for n in range(len(tokens) - 1) if not solid[n]][:5]
        ends = [places[n] for n in range(2, len(tokens) + 1) if not solid[n + 1]]
        found: dict[tuple[int, int], dict[str, int]] = {}
        for start, end, now in degarbler.mend(text, starts, ends, damaged) if degarbler else ():
            found.setdefault((start, end), {})[now] = Source.DEGARBLER
        inner = [n for n in range(len(tokens)) if solid[n + 1]]
        start, end = places[inner[0]], places[inner[-1] + 1]
        if len(inner) > 1 and end - start > 4:
            core = found.setdefault((start, end), {})
            for source, matcher in (Source.ELASTIC, elastic), (Source.STORE, self._terms):
                for now in self._some(matcher.propose(text[start:end], damaged) if matcher else ()):
                    core[now] = core.get(now, 0) | source
            for now in degarbler.propose(text[start:end], True) if degarbler and damaged else ():
                core[now] = core.get(now, 0) | Source.DEGARBLER
        proposals = []
        for (start, end), sources in found.items():
            first, last, was = places.index(start), places.index(end), text[start:end]
            if last - first > 1 and any(
                token[0].isalnum() and not token.isdecimal() for token in tokens[first:last]
            ):
                words = [now for now in sources if now not in tokens[first:last] and now != was]
                proposals += [
                    (first, last, (now, Fault.DEBRIS, sources[now]))
                    for now in self._likeliest(was, words, -32)[:5]
                ]
        return proposals


def _numbers(garble: str) -> list[str]:
    """A number in which digits were taken for letters, or an ordinal with its ending misread."""
    if not (found := _NUMBER.fullmatch(garble)) or not any(letter.isdecimal() for letter in garble):
        return []
    return [found[1].translate(_DIGITS) + ("th" if found[2].startswith("t") else found[2])]
