"""The generative tables: our own, and the further forms and compounding habits that the lexicon shows."""

from collections import Counter
from collections.abc import Iterator, Mapping

from dictionaries.builders.listing import Listing
from dictionaries.builders.word_sources import table, table_words

Note = tuple[str, str, str]  # topic, word, what is said of it

_LEAST_USES_OF_FORM = 12
_LEAST_COMPOUNDS = 4


def affix_notes(listed: Mapping[str, Listing]) -> Iterator[Note]:
    for topic, name in ("ending", "endings"), ("ending fault", "ending_faults"):
        yield from ((topic, key, " ".join(rest)) for key, *rest in table(name))
    for topic, name in ("joining", "joinings"), ("unit", "units"):
        yield from ((topic, word, label) for label, *words in table(name) for word in words)
    for topic, name in ("element", "elements"), ("abbreviation", "abbreviations"):
        yield from ((topic, word, "yes") for word in table_words(name))
    for part, *families in table("suffixes"):
        for family in families:
            start, _, ends = family.partition(":")
            yield from (("suffix", start + end, part) for end in ends.split(","))
    prefixes = {prefix: takes for takes, *row in table("prefixes") for prefix in row}
    levels = {word: listing.forms[word] for word, listing in listed.items() if word in listing.forms}
    yield from (("prefix", *pair) for pair in (dict.fromkeys(_forms(levels), "form") | prefixes).items())
    yield from _compounding(levels, prefixes)


def _forms(levels: Mapping[str, int]) -> list[str]:
    """Beginnings in -o and -yl that stand before many whole words."""
    uses = Counter(
        word[:cut]
        for word in levels
        for cut in range(5, len(word) - 5)
        if word.endswith(("o", "yl", "oxy"), 0, cut) and levels.get(word[cut:], 100) <= 80
    )
    return [form for form, count in uses.items() if count >= _LEAST_USES_OF_FORM]


def _compounding(levels: Mapping[str, int], prefixes: Mapping[str, str]) -> Iterator[Note]:
    """The words that often open, and often close, listed compounds."""
    endings = {row[0] for row in table("endings")} | {"ion", "ant", "age", "ate", "ted", "led", "red", "est"}
    modifiers: Counter[str] = Counter()
    heads: Counter[str] = Counter()
    for word, level in levels.items():
        if level <= 80 and not word.endswith(("s", "ed", "ing")):
            for cut in range(3, len(word) - 2):
                left, right = word[:cut], word[cut:]
                common = max(levels.get(left, 100), levels.get(right, 100)) <= 35
                if common and left not in prefixes and right not in endings:
                    modifiers[left] += len(right) > 3
                    heads[right] += len(left) > 3
    yield from (("modifier", word, "apt") for word, count in modifiers.items() if count >= _LEAST_COMPOUNDS)
    apt = {word: "apt" for word, count in heads.items() if count >= _LEAST_COMPOUNDS}
    yield from (("head", *pair) for pair in (apt | dict.fromkeys(table_words("heads"), "free")).items())
