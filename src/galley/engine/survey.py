"""Take the general content of a batch from its sheets."""

from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from galley.correctors.degarbler import Vocabulary
from galley.engine.sheets import sheets
from galley.ranking.sheet import Sheet
from galley.ranking.words import Kind, Sign, Words
from galley.store.content import GeneralContent, Tally, pair_places
from galley.text.document import Document


def survey(documents: Iterable[Document], words: Words) -> GeneralContent:
    return general_content(tally(sheet) for sheet, _ in sheets(documents, words))


def general_content(tallies: Iterable[Tally]) -> GeneralContent:
    content = GeneralContent(len(Sign))
    for counted in tallies:
        content.add(counted)
    return content


def tally(sheet: Sheet) -> Tally:
    counts: dict[str, int] = {}
    stems: dict[str, int] = {}
    terms: dict[str, str] = {}
    for word, count in zip(sheet.distinct, np.bincount(sheet.type).tolist(), strict=True):
        if verdict := word.verdict:
            counts[word.folded] = counts.get(word.folded, 0) + count
            stems[word.stem] = stems.get(word.stem, 0) + count
            if not verdict.listed and not verdict.corrections:
                terms.setdefault(word.folded, word.text)
    forms, hashes = Counter(form for _, _, form in compounds(sheet)), sheet.hash[sheet.stream]
    return Tally(counts, stems, terms, forms, pair_places(hashes[:-1], hashes[1:]), sheet.signs.sum(axis=0))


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
