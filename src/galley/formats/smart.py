"""SMART test collections: `.I` opens a record, `.T` its title and `.W` its abstract."""

import re
from collections.abc import Sequence

from galley.formats.masking import Mask
from galley.formats.tagged import Tagged
from galley.text.document import Document, Edit

_SMART = Tagged(
    "SMART",
    re.compile(r"(?<![^\r\n])\.([A-Z])(?![^ \t\r\n])"),
    openers=frozenset("I"),
    titles=frozenset("T"),
    abstracts=frozenset("W"),
)


def parse(text: str) -> Mask:
    return _SMART.parse(text)


def fit(document: Document, edits: Sequence[Edit]) -> Sequence[Edit]:
    return _SMART.fit(document.text, edits)
