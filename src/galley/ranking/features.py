"""The evidence for each reading, as a row of numbers.

A row describes the most doubtful token that the reading covers, its surroundings, its passage and its batch,
and then the reading itself: the change, the new words, and how much better they suit the context.
"""

from collections.abc import Sequence

import numpy as np

from galley.arrays import Array
from galley.dictionary import WordClass
from galley.ranking.change import FIRST_CORRECTION, MEASURES, Changes
from galley.ranking.fit import fit, neighbours, proposed_phrases, written_phrases
from galley.ranking.readings import Fault, Reading, Source
from galley.ranking.sheet import MARK_CLASSES, NEAR, Sheet
from galley.ranking.words import OF_ANY_CASE, OF_CASE, Doubt, Kind, Sign, Word, Words
from galley.store.content import GeneralContent

_LIKELIHOODS = [0, 18]  # the traits that add up over words: by commonness, and letter by letter
_OF_A_MARK = [-6.0, -0.625]  # exact in binary, so that a running sum does not depend on where it began
_RATES = slice(Sign.UNKNOWN, Sign.BRITISH)
_READING_COLUMNS = MEASURES + OF_ANY_CASE.stop + 4 + 12 + 5 + 1
_SOURCES = [Source.DICTIONARY, Source.DEGARBLER, Source.ELASTIC, Source.MARKOV, Source.STORE]


class Evidence:
    """The readings of one sheet, and the means to describe them."""

    def __init__(
        self,
        sheet: Sheet,
        readings: Sequence[Reading],
        words: Words,
        changes: Changes,
        content: GeneralContent,
    ) -> None:
        self.sheet, self._words, self._content = sheet, words, content
        self.first, self.end, self.fault, self._sources = np.array(
            [(r[0], r[1], r[3], r[4]) for r in readings]
        ).T
        self._known = np.flatnonzero(self.fault != Fault.UNKNOWN)
        known = [readings[row] for row in self._known.tolist()]
        self._written = [sheet.written(reading.first, reading.end) for reading in known]
        self._changes = [changes[was, r.now] for was, r in zip(self._written, known, strict=True)]
        self._measures = np.frombuffer(
            b"".join([change.measures for change in self._changes]), np.float32
        ).reshape(-1, MEASURES)
        self._old = written_phrases(sheet, self.first, self.end)
        self._new = self._old.copy()
        self._new[self._known] = proposed_phrases([change.words for change in self._changes])
        self.slip = np.zeros(len(readings), np.intp)  # the same for readings that assume the same confusion
        self.slip[self._known] = [change.slip for change in self._changes]
        self.scanned = np.zeros(len(readings), bool)  # whether a scanner is the likelier cause
        self.scanned[self._known] = self._measures[:, 1] < self._measures[:, 0] - 1
        self.is_listed_correction = np.zeros(len(readings), bool)  # the first that the table of errors gives
        self.is_listed_correction[self._known] = self._measures[:, FIRST_CORRECTION] > 0
        self.is_number = np.array([r.fault == Fault.LETTERS and r.now[0].isdecimal() for r in readings])
        self._focus = self.first.copy()
        for row in np.flatnonzero(self.end - self.first > 1).tolist():
            self._focus[row] = max(range(*readings[row][:2]), key=self._doubtfulness)

    def _doubtfulness(self, token: int) -> tuple[int, int, float]:
        word = self.sheet.words[token]
        return word.codes[0], word.doubt, -word.zipf

    def rows(self) -> Array:
        sheet = self.sheet
        tokens, of_row = np.unique(self._focus, return_inverse=True)
        around = neighbours(sheet, self.first, self.end)
        old = fit(self._old, around, self._content, counted=True)
        readings = np.zeros((len(self.first), _READING_COLUMNS), np.float32)
        if len(known := self._known):
            new = fit(self._new[known], around[known], self._content, counted=False)
            readings[known] = self._of_readings(old[known], new)
        columns = [
            self.fault[:, None] == np.arange(len(Fault)),
            self._sources[:, None] & np.array(_SOURCES) > 0,
            self._of_tokens(tokens)[of_row],
            self._of_edges(),
            self._of_texts()[sheet.passage[self.first]],
            old,
            readings,
        ]
        return np.concatenate(columns, axis=1, dtype=np.float32)

    def gain_among_mended(self, rows: Array, likely: Array) -> Array:
        """The fit that readings gain once their neighbours are read in the likely way."""
        mends = self.first[likely], self.end[likely], self._new[likely]
        around = neighbours(self.sheet, self.first[rows], self.end[rows], mends)
        old, new = (
            fit(words[rows], around, self._content, counted=False) for words in (self._old, self._new)
        )
        gain: Array = (new - old)[:, :9]
        return gain

    def _in_batch(self, words: Sequence[Word]) -> tuple[Array, Array]:
        """How often the batch uses each word, and its other forms."""
        counts, stems = self._content.words.get, self._content.stems.get
        own = np.array([counts(word.folded, 0) for word in words], np.float32)
        return own, np.array([stems(word.stem, 0) for word in words], np.float32) - own

    def _in_passage(self, tokens: Array, words: Sequence[Word]) -> Array:
        counts = self.sheet.counts
        passages = self.sheet.passage[tokens].tolist()
        return np.array(
            [counts[p].get(word.folded, 0) for p, word in zip(passages, words, strict=True)], np.float32
        )

    def _of_tokens(self, tokens: Array) -> Array:
        sheet = self.sheet
        words = [sheet.words[token] for token in tokens.tolist()]
        table = self._words.traits(words).copy()
        here = self._in_passage(tokens, words)
        batch, stems = self._in_batch(words)
        single_case = np.array(sheet.single_case)[sheet.passage[tokens]]
        classes = np.zeros((len(tokens), 2))
        for row in np.flatnonzero(sheet.doubt[tokens] == Doubt.UNVERIFIED).tolist():
            found = class_in_context(sheet, self._words, int(tokens[row]))
            classes[row] = found == WordClass.PROPER_NAME, found == WordClass.FOREIGN_PHRASE
        # Where all is in one case, a word's case says nothing.
        table[single_case, OF_CASE] = 0
        counts = np.log1p(np.maximum([here - 1, batch - here, stems], 0)).T
        return np.column_stack([table, counts, self._surplus(batch - 1, table), classes, single_case])

    def _surplus(self, counts: Array, table: Array) -> Array:
        """How much commoner the words are in the batch than in English at large."""
        expected = self._content.signs[Sign.WORD] * np.exp(table[:, 0])
        surplus: Array = np.log((np.maximum(counts, 0) + 0.3) / (expected + 0.3))
        return surplus

    def _of_edges(self) -> Array:
        sheet, first, end = self.sheet, self.first, self.end
        marks, titled, short, broken = sheet.shapes
        columns = []
        for token, spaced, word in (
            (first - 1, sheet.spaced[first], sheet.stream[sheet.before[first] - 1]),
            (end, sheet.spaced[end], sheet.stream[sheet.before[end]]),
        ):
            columns += [marks[token] == mark for mark in range(1, MARK_CLASSES)]
            columns += [
                spaced,
                titled[word],
                short[word] & (sheet.doubt[word] > 0),
                sheet.kind[word] == Kind.STOP,
            ]
            columns += [sheet.doubt[word] == doubt for doubt in (Doubt.RARE, Doubt.UNVERIFIED)]
        low, high = np.maximum(first - NEAR, 0), np.minimum(end + NEAR, len(marks))
        for sign in (Sign.UNKNOWN, Sign.FRAGMENT, Sign.DEBRIS, Sign.FOREIGN, Sign.NUMBER, Sign.CAPITALISED):
            total = np.concatenate([[0], np.cumsum(sheet.has(sign))])
            columns += [np.log1p(total[high] - total[end] + total[first] - total[low])]
        inner = [np.concatenate([[0], np.cumsum(held)]) for held in (marks == 1, marks > 1, titled)]
        columns += [broken[end - 1] > broken[first], np.log(end - first)]
        columns += [np.minimum(total[end] - total[first + 1], 3) for total in inner]
        return np.column_stack(columns)

    def _of_texts(self) -> Array:
        """The rates of the signs in each passage and in the batch, each drawn towards the wider rate."""
        batch, passages = self._content.signs, self.sheet.signs
        wide = (batch[_RATES] + 0.4) / (batch[Sign.WORD] + 100)
        near = (passages[:, _RATES] + 30 * wide) / (passages[:, [Sign.WORD]] + 30)
        sizes = np.log(np.minimum([batch[Sign.WORD] + 10], 200_000))
        same = np.tile(np.concatenate([np.log(wide + 0.002), sizes]), (len(passages), 1))
        return np.column_stack([np.log(near + 0.002), np.log(passages[:, Sign.WORD] + 10), same])

    def _of_readings(self, old: Array, new: Array) -> Array:
        rows, changes, measures = self._known, self._changes, self._measures
        sizes = np.array([len(change.words) for change in changes])
        rarest = [change.rarest for change in changes]
        table = self._words.traits(rarest)
        batch, stems = self._in_batch(rarest)
        counts = np.log1p(np.maximum([self._in_passage(self.first[rows], rarest), batch, stems], 0)).T

        every = self._words.traits([word for change in changes for word in change.words])[:, _LIKELIHOODS]
        prior, spelling = (np.add.reduceat(every, np.cumsum(sizes) - sizes) - self._likelihoods(rows)).T
        gain = new - old
        odds = prior + gain[:, :4].sum(axis=1)
        sums = np.column_stack([prior, spelling, odds, odds - measures[:, 0], odds - measures[:, 1]])
        surplus, divided = self._surplus(batch, table), self._content.compounds.get
        habit = np.log([divided(was, 1) for was in self._written])
        return np.column_stack(
            [measures, table[:, OF_ANY_CASE], counts, surplus, habit, new, sums.clip(-25, 35)]
        )

    def _likelihoods(self, rows: Array) -> Array:
        """Of the tokens as written, without context."""
        sheet, first, end = self.sheet, self.first[rows], self.end[rows]
        depth = np.zeros(len(sheet.tokens) + 1, np.intp)
        np.add.at(depth, first, 1)
        np.add.at(depth, end, -1)
        covered = np.flatnonzero(np.cumsum(depth))
        logs = np.zeros((len(sheet.tokens) + 1, 2))
        of_words = self._words.traits([sheet.words[token] for token in covered.tolist()])[:, _LIKELIHOODS]
        logs[covered + 1] = np.where(sheet.kind[covered, None] == Kind.WORD, of_words, _OF_A_MARK)
        total = np.cumsum(logs, axis=0)
        likelihoods: Array = total[end] - total[first]
        return likelihoods


def class_in_context(sheet: Sheet, words: Words, token: int) -> WordClass:
    """The dictionary's tests for a name and for a foreign phrase."""
    low = max(0, token - NEAR)
    neighbours = [word.text for word in sheet.words[low : token + NEAR + 1]]
    single_case = sheet.single_case[sheet.passage[token]]
    return words.dictionary.in_context(neighbours, token - low, single_case, sheet.opens_sentence(token))
