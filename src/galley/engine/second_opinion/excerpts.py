"""A sheet as the language model sees it: a few sentences at a time, tidied, with the likely mends made."""

import itertools
import re
from collections.abc import Iterator, Mapping

from galley.deep.trial import Swap
from galley.engine.casing import in_case
from galley.ranking.readings import Reading
from galley.ranking.sheet import Sheet
from galley.ranking.words import Kind

_ENOUGH, _MOST = 400, 800  # bytes: an excerpt ends at the first stop after the one, or else at the other
_BLANK_LINE = re.compile(r"\n\s*\n")
_CLOSING = frozenset(".,;:?!")


def cut(sheet: Sheet) -> Iterator[range]:
    """The tokens of each excerpt. None reaches across a passage, a paragraph or what is not prose."""
    kinds, edge = sheet.kind.tolist(), int(sheet.firsts[0])  # so many stops of its own follow each passage
    for first, following in itertools.pairwise(sheet.firsts.tolist()):
        size, end = 0, following - edge
        for token in range(first, end):
            gap, word = sheet.gaps[token], sheet.words[token].text
            stopped = size > _ENOUGH and kinds[token - 1] == Kind.STOP and gap and kinds[token] == Kind.WORD
            if stopped or size > _MOST or kinds[token] == Kind.OTHER or _BLANK_LINE.search(gap):
                yield range(first, token)
                first, size = token + (kinds[token] == Kind.OTHER), 0
            size += len(word.encode(errors="replace")) + bool(gap)
        yield range(first, end)


class Excerpt:
    """`mends` are readings that do not overlap, each under its first token."""

    def __init__(self, sheet: Sheet, tokens: range, mends: Mapping[int, Reading]) -> None:
        self._sheet, self._tokens = sheet, tokens
        self._single_case = sheet.single_case[sheet.passage[tokens.start]]
        self._units: dict[int, tuple[range, int, int]] = {}  # for a token: its mend's tokens, start and end
        self.text, token = "", tokens.start
        while token < tokens.stop:
            mend = mends.get(token)
            if mend and mend.end <= tokens.stop:
                unit, written = range(token, mend.end), self._meant(mend)
            else:
                unit, written = range(token, token + 1), self._word(token)
            start = len(self.text) + len(self._gap(token))
            self.text += self._gap(token) + written
            self._units |= dict.fromkeys(unit, (unit, start, len(self.text)))
            token = unit.stop

    def swaps(self, reading: Reading) -> tuple[Swap, Swap]:
        """The text without the reading and with it. Either undoes the mends that the reading overlaps."""
        (low, start, _), (high, _, end) = self._units[reading.first], self._units[reading.end - 1]
        before = "".join(self._word(t) + self._gap(t + 1) for t in range(low.start, reading.first))
        after = "".join(self._gap(t) + self._word(t) for t in range(reading.end, high.stop))
        was, now = self._written(reading), self._meant(reading)
        return Swap(start, end, before + was + after), Swap(start, end, before + now + after)

    def _gap(self, token: int) -> str:
        spaced = self._sheet.gaps[token] and self._sheet.tokens[token] not in _CLOSING
        return " " if spaced and token > self._tokens.start else ""

    def _word(self, token: int) -> str:
        sheet = self._sheet
        if token > self._tokens.start and sheet.tokens[token - 1] == sheet.tokens[token] == ".":
            return ""
        word = sheet.words[token]
        return self._in_sentence_case(token, word.folded) if self._single_case else word.text

    def _written(self, reading: Reading) -> str:
        rest = range(reading.first + 1, reading.end)
        return self._word(reading.first) + "".join(self._gap(token) + self._word(token) for token in rest)

    def _meant(self, reading: Reading) -> str:
        if self._single_case:
            return self._in_sentence_case(reading.first, reading.now)
        titled = self._sheet.opens_sentence(reading.first)
        return in_case(self._written(reading), reading.now, capitals=False, small=False, titled=titled)

    def _in_sentence_case(self, token: int, folded: str) -> str:
        return folded.capitalize() if folded == "i" or self._sheet.opens_sentence(token) else folded
