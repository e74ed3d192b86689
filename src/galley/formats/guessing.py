"""The encoding of a file that has no byte order mark and is not plainly UTF-8.

The Western code pages agree on ASCII, so only the other bytes tell them apart: under the right one, accented
letters stand inside words in a fitting case, and quotation marks at their edges. General detectors weigh
whole languages and go wrong on English with three such bytes; they are asked only about other scripts.
"""

import codecs
import re
import string

from galley.errors import GalleyError

_SAMPLE = 65536
_REACH = 24
_WESTERN = {"cp1252": 0.5, "mac-roman": 0.0, "cp850": -1.5}  # each with its head start, for each byte
_COMMON_LETTERS = "éèàáäöüçñíóúêôâïëßøåæãîûœ"
_COMMON_SIGNS = "–—…°±×µ£€©®§·•²³½¼¾«»\xa0\xad™≤≥"
_EBCDIC_TEXT = f"{string.ascii_letters}{string.digits} .,-()/'\r\n\x85".encode("cp037")
_BINARY = "this is a binary file, not text; if it is text in a rare encoding, name that (--encoding)"


def guess_encoding(data: bytes, controls: bytes) -> str:
    """`controls` are the bytes that text seldom holds."""
    sample = data[:_SAMPLE]
    if wide := _wide(sample):
        return wide
    sample = sample.rstrip(b"\0") or sample  # tapes pad their last block
    if b"\x40" in sample and _share(sample, _EBCDIC_TEXT) > 0.9:
        return "cp037"
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(text.encode("utf-8", "ignore").decode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - strays
    if _share(sample, controls) > (0.04 if strays else 0.1 if b"\0" in sample else 0.3):
        raise GalleyError(_BINARY)
    if sound >= strays:
        return "utf-8"
    if len(re.findall(rb"[\x80-\xff]{4}", sample)) * 4 > len(sample) / 5:
        return _other_script(sample)
    places = [found.start() for found in re.finditer(rb"[\x80-\xff]", data[: 64 * _SAMPLE])][:2000]
    return max(_WESTERN, key=lambda name: _WESTERN[name] * len(places) + _fitness(data, name, places))


def _share(sample: bytes, wanted: bytes) -> float:
    return 1 - len(sample.translate(None, wanted)) / len(sample)


def _wide(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 in the Latin script, in which most characters are a letter's byte and zeros."""
    if b"\0" in sample:
        for encoding in "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
            text = sample.decode(encoding, "replace")
            if len(re.findall(r"[\t\n\r -~]", text)) > 0.6 * len(text):
                return encoding
    return None


def _other_script(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample.rpartition(b"\n")[0] if len(sample) == _SAMPLE else sample).best()
    return codecs.lookup(best.encoding).name if best else "cp1252"


def _fitness(data: bytes, encoding: str, places: list[int]) -> float:
    total = 0.0
    for at in places:
        spans = slice(max(at - _REACH, 0), at), slice(at, at + 1), slice(at + 1, at + _REACH)
        left, character, right = (data[span].decode(encoding, "replace") for span in spans)
        if character in "’–—" and left[-1:].isalpha() and right[:1].isalpha():
            first, second = re.split(r"[\W\d_]", left)[-1], re.split(r"[\W\d_]", right)[0]
            total += 4 if _joins(first.lower(), character, second.lower()) else 1
        else:
            total += _fit(left[-1:] or " ", character, right[:1] or " ")
    return total


def _joins(first: str, sign: str, second: str) -> bool:
    """Whether an apostrophe or a dash belongs here. The Windows bytes for them are letters on a Mac."""
    if sign == "’":
        return len(first) == 1 or second in ("s", "t", "d", "m", "ve", "re", "ll")
    from galley.dictionary import lexicon

    entries = lexicon().entry(first), lexicon().entry(second)
    return all(entry and len(entry.word) > 1 and entry.zipf >= 6.5 - len(entry.word) for entry in entries)


def _fit(before: str, character: str, after: str) -> float:
    """How well a character suits its neighbours."""
    inside = before.isalpha() and after.isalpha()
    if character in "“‘":
        return -2 if before.isalpha() else 3 if after.isalnum() else 0
    if character == "”":
        return -2 if after.isalpha() else 0 if before.isspace() else 3
    if character == "’":
        return 1 if before.isspace() else 3
    if character in _COMMON_SIGNS:
        return 3 if before.isdigit() or after.isdigit() else 1 if inside else 2
    if not character.isalpha():
        return -5 if character == "\ufffd" else -2 if inside else 0
    if not (before.isalpha() or after.isalpha()):
        return 1 if character in "àÅ" else -1
    if character.isupper() and before.islower():
        return -3
    if character.islower() and after.isupper():
        return -2
    if character.lower() not in _COMMON_LETTERS:
        return 0
    return 3 if character.islower() or after.isupper() or before.isupper() else 2
