"""Set documents in sheets, and take the general content of a batch from them."""

import functools
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from galley.correctors.degarbler import Vocabulary
from galley.correctors.elastic import ElasticMatcher
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt, Kind, Sign, Words
from galley.store.content import GeneralContent
from galley.text.document import OPAQUE, Document, Span
from galley.text.passages import passages
from galley.text.words import close_line_ends, without_addresses

SHEET_LENGTH = 100_000  # characters: enough for arrays to pay, few enough to keep memory small


class Passage(NamedTuple):
    number: int  # of its document, among those given
    document: Document
    start: int


def sheets(
    documents: Iterable[Document], words: Words, within: Span | None = None
) -> Iterator[tuple[Sheet, list[Passage]]]:
    is_one_word = functools.partial(_is_one_word, words)
    places: list[Passage] = []
    texts: list[str] = []
    length = 0
    for number, document in enumerate(documents):
        for start, end in passages(document, within):
            places.append(Passage(number, document, start))
            texts.append(close_line_ends(without_addresses(document.prose[start:end], OPAQUE), is_one_word))
            if (length := length + end - start + 10) > SHEET_LENGTH:
                yield Sheet(texts, words), places
                places, texts, length = [], [], 0
    if texts:
        yield Sheet(texts, words), places


def _is_one_word(words: Words, before: str, after: str) -> bool:
    """Whether a hyphen at a line's end divides a word, rather than joining two."""
    left, right, whole = words[before], words[after], words[before + after]
    if whole.listed:
        return True
    if left.doubt == right.doubt == Doubt.NONE or (after.istitle() and len(after) > 1):
        return False
    if left.doubt != Doubt.NONE and right.doubt != Doubt.NONE:
        return True
    return whole.doubt == Doubt.GENERATED or bool(ElasticMatcher.english().match(whole.folded))


def survey(documents: Iterable[Document], words: Words) -> GeneralContent:
    content = GeneralContent(len(Sign))
    for sheet, _ in sheets(documents, words):
        counts: Counter[str] = Counter()
        stems: Counter[str] = Counter()
        terms: dict[str, str] = {}
        for word, count in zip(sheet.distinct, np.bincount(sheet.type).tolist(), strict=True):
            if word.verdict:
                counts[word.folded] += count
                stems[word.stem] += count
                if not word.verdict.listed and not word.verdict.corrections:
                    terms.setdefault(word.folded, word.text)
        content.add(counts, stems, terms, [form for _, _, form in compounds(sheet)])
        hashes = sheet.hash[sheet.stream]
        content.add_pairs(hashes[:-1], hashes[1:])
        content.signs += sheet.signs.sum(axis=0)
    return content


def compounds(sheet: Sheet) -> Iterator[tuple[int, int, str]]:
    """The words of two parts that could be written closed: their tokens, and "data base" or "co-ordinate"."""
    folded, closed = sheet.folded, Vocabulary.english().members
    word = sheet.kind == Kind.WORD
    hyphen = sheet.has(Sign.HYPHEN) & ~sheet.spaced
    for first in np.flatnonzero(word[:-2] & hyphen[1:-1] & word[2:] & ~sheet.spaced[2:]).tolist():
        yield first, first + 3, f"{folded[first]}-{folded[first + 2]}"
    content_word = sheet.is_content_word
    for first in np.flatnonzero(content_word[:-1] & content_word[1:]).tolist():
        if folded[first] + folded[first + 1] in closed:
            yield first, first + 2, f"{folded[first]} {folded[first + 1]}"
