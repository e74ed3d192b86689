"""The form in which words are compared, and the way back to a word's own letter case."""

import unicodedata

from galley.text.document import JOINT

INVISIBLE = "\u00ad\u200b\u200c\u200d\u2060\ufeff" + JOINT

_TYPOGRAPHY = str.maketrans(
    {"’": "'", "ʼ": "'", "‐": "-", "‑": "-", "ſ": "s", **dict.fromkeys(INVISIBLE)}
    | {ligature: unicodedata.normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬅﬆ"}
)


def plain(word: str) -> str:
    """The word without its typography: ligatures spelt out, accents composed, nothing invisible."""
    return word if word.isascii() else unicodedata.normalize("NFC", word.translate(_TYPOGRAPHY))


def fold(word: str) -> str:
    """The word as a key: plain, and in lower case."""
    return plain(word).lower()


def match_case(model: str, word: str) -> str:
    """The word in capitals, or with a first capital, if the model is so.

    >>> match_case("Teh", "the"), match_case("TEH", "the")
    ('The', 'THE')
    """
    if len(model) > 1 and model.isupper():
        return word.upper()
    return word[:1].upper() + word[1:] if model[:1].isupper() else word
