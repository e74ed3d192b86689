"""Deal the passages of documents into shares, and set each share as a sheet."""

import functools
import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from galley.correctors.elastic import ElasticMatcher
from galley.ranking.sheet import Sheet
from galley.ranking.words import Doubt, Words
from galley.text.document import OPAQUE, Document, Span
from galley.text.passages import passages
from galley.text.words import close_line_ends, without_addresses

SHARE_LENGTH = 40_000  # characters: enough for arrays to pay, few enough to keep memory small


class Passage(NamedTuple):
    number: int  # of its document, among those given
    start: int
    text: str
    prose: str


Share = list[Passage]


def shares(
    documents: Iterable[Document], within: Span | None = None, sizes: Iterable[int] = ()
) -> Iterator[Share]:
    """The first shares are of the `sizes` given, and any others of the usual one."""
    limits = itertools.chain(sizes, itertools.repeat(SHARE_LENGTH))
    size = next(limits)
    share: Share = []
    length = 0
    for number, document in enumerate(documents):
        for start, end in passages(document, within):
            share.append(Passage(number, start, document.text[start:end], document.prose[start:end]))
            if (length := length + end - start + 10) > size:
                yield share
                share, length, size = [], 0, next(limits)
    if share:
        yield share


def set_sheet(share: Share, words: Words) -> Sheet:
    is_one_word = functools.partial(_is_one_word, words)
    texts = [close_line_ends(without_addresses(passage.prose, OPAQUE), is_one_word) for passage in share]
    return Sheet(texts, words)


def sheets(documents: Iterable[Document], words: Words) -> Iterator[tuple[Sheet, Share]]:
    return ((set_sheet(share, words), share) for share in shares(documents))


def _is_one_word(words: Words, before: str, after: str) -> bool:
    """Whether a hyphen at a line's end divides a word, rather than joining two."""
    left, right, whole = words[before], words[after], words[before + after]
    if whole.listed:
        return True
    if left.doubt == right.doubt == Doubt.NONE or (after.istitle() and len(after) > 1):
        return False
    if left.doubt != Doubt.NONE and right.doubt != Doubt.NONE:
        return True
    if whole.doubt == Doubt.GENERATED:
        return True
    return bool(set(ElasticMatcher.english().match(whole.folded)) - {left.folded, right.folded})
