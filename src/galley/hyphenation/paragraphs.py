"""A document's lines gathered into paragraphs, apart from the lines that must stay as they are."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from galley.text.document import OPAQUE, Document

_LINE = re.compile(r"([^\r\n\f\u2028\u2029]*)(\r\n|[\r\n\f\u2028\u2029]|\Z)")
_ITEM = re.compile(r"(?:[-*•]|\(?\d{1,2}[.)]|#{1,6}|>)[ \t]")
_TABLE_ROW = re.compile(r"\||[^\t]*\t")
_LETTER = re.compile(r"[^\W_]")
_LONGEST_WRAPPED_LINE = 160  # a longer line was not wrapped by its writer, so it ends its paragraph


class Block(NamedTuple):
    start: int
    end: int  # before the last line end
    line_end: str
    flows: bool


def blocks(document: Document) -> Iterator[Block]:
    """A paragraph ends at a blank line, and before a list item or a line indented further than the last."""
    text, prose = document.text, document.prose
    paragraph, indent, hanging = None, 0, False
    for line in _LINE.finditer(text):
        start, end = line.span(1)
        if start == len(text):
            break
        body = line[1].lstrip(" \t")
        was, indent = indent, len(line[1]) - len(body)
        flows = (
            _LETTER.search(prose, start, end) is not None
            and not _TABLE_ROW.match(body.rstrip())
            and not any(edge == OPAQUE and text[at] in "\r\n" for at, edge in _edges(prose, start, end))
        )
        item = _ITEM.match(body) is not None
        if paragraph and (not flows or item or (indent > was and not hanging)):
            yield paragraph
            paragraph = None
        block = Block(paragraph.start if paragraph else start, end, line[2], flows)
        hanging = item
        paragraph = block
        if not flows or len(body.rstrip()) > _LONGEST_WRAPPED_LINE or body[0] == "#" or line[2] in "\f\u2029":
            yield block
            paragraph = None
    if paragraph:
        yield paragraph


def _edges(prose: str, start: int, end: int) -> list[tuple[int, str]]:
    """What stands in the prose for the line ends on both sides of a line."""
    return [(at, prose[at]) for at in (start - 1, end) if 0 <= at < len(prose)]
