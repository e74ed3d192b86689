"""Cut a document into passages, each of which is checked by itself.

A passage is an abstract, or about 1,300 words of a longer text: the stretch that Szanser guessed would best
show a text's general content. Each cut depends only on the text near it, so checking part of a document
finds just what checking all of it finds there.
"""

import bisect
import re
from collections.abc import Iterator

from galley.text.document import Document, Span

_LENGTH = 8000
_REACH = 1500
_CUTS = [re.compile(pattern) for pattern in (r"[.!?]\s*\n\s*\n", r"\w{4}[.!?]\s", r"[,;:.]\s", r"\s", r"\W")]


def passages(document: Document, within: Span | None = None) -> Iterator[Span]:
    """The passages in order: all of them, or those that reach into a span."""
    low, high = within or (0, len(document.prose))
    sections = document.sections
    number = bisect.bisect_right(sections, low, lo=min(1, len(sections)), key=lambda section: section.start)
    start = sections[number - 1].start if number > 1 else 0
    while start < min(high, len(document.prose)):
        end = sections[number].start if number < len(sections) else len(document.prose)
        step = max(0, (low - start - _REACH) // _LENGTH)
        while (first := _cut(document.prose, start, end, step)) < min(high, end):
            step += 1
            if (last := _cut(document.prose, start, end, step)) > low:
                yield Span(first, last)
        start, number = end, number + 1


def _cut(prose: str, start: int, end: int, step: int) -> int:
    near = start + step * _LENGTH
    if step == 0:
        return start
    if near + 2 * _REACH >= end:
        return end
    return next((found.end() for cut in _CUTS if (found := cut.search(prose, near, near + _REACH))), near)
