"""The degarbler's vocabulary and trigram lists: the commonest words of the lexicon."""

from galley.correctors.degarbler import Vocabulary
from galley.dictionary import Entry, lexicon
from galley.places import DATA

SIZE = 1 << 16  # a word's number then fits in two bytes
_LEVEL_BY_LENGTH = {
    1: 0,
    2: 20,
    3: 40,
}  # any few letters are some obscure word, which would join and split all


def _frequency(entry: Entry) -> float:
    """In zipfs. The counts of names and abbreviations flatter them, and a short count is a poor one."""
    return max(entry.zipf, (70 - entry.level) / 15) - (0 if entry.lower else 1)


def build() -> None:
    entries = {word: entry for word in lexicon().words(80) if (entry := lexicon().entry(word))}
    zipfs = {
        word: _frequency(entry)
        for word, entry in entries.items()
        if word in ("a", "i") or entry.level <= _LEVEL_BY_LENGTH.get(len(word), 80)
    }
    commonest = sorted(zipfs, key=lambda word: (-zipfs[word], word))[:SIZE]
    Vocabulary({word: 10 ** zipfs[word] for word in commonest}).save(DATA / "degarbler.arrays")
