"""The user's own word lists and name lists: plain text, with any line ends."""

import codecs
import re
from collections.abc import Iterable
from pathlib import Path

from galley.errors import GalleyError
from galley.text.folding import fold

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_WORD = re.compile(r"[^\s,;\"\x00-\x1f]+")


def read_lists(paths: Iterable[Path]) -> frozenset[str]:
    """The folded words of the lists. Text is verified cut at its hyphens, so the pieces count too."""
    words: set[str] = set()
    for path in paths:
        for line in fold(_text(Path(path))).splitlines():
            if not line.lstrip().startswith("#"):
                for word in _WORD.findall(line):
                    words.update(
                        piece.strip(".").removesuffix("'s") for piece in [word, *re.split("[-/]", word)]
                    )
    return frozenset(words - {""})


def _text(path: Path) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise GalleyError(f"{path}: the list cannot be read: {error.strerror or error}") from error
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in content:
        raise GalleyError(f"{path}: is not a plain text list: save it as UTF-8 text, one word to a line")
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8-sig":
            raise GalleyError(f"{path}: the list is damaged: it is not valid {encoding.upper()}") from error
        return content.decode("cp1252", "replace")
