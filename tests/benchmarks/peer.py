"""Run another checker, and report as `galley check --format jsonl` does: `python peer.py NAME FILE...`.

Aspell and Hunspell need Enchant with their en_US dictionaries, SymSpell `symspellpy`, and Harper `harper-py`.
Each is let off words broken at a line's end, and the first three look at each distinct word only once.
"""

import functools
import json
import re
import sys
from importlib.resources import files
from pathlib import Path

WORD = re.compile(r"(?<![\w'’])[^\W\d_]+(?:['’][^\W\d_]+)*(?!\w)")
BROKEN = re.compile(r"\w+-\n\w+")
ABOUT_WORDS = {"Spelling", "Typo", "BoundaryError", "Malapropism", "Eggcorn"}  # Harper's kinds of lint


def by_word(suggest):
    suggest = functools.cache(suggest)

    def check(text):
        for word in WORD.finditer(BROKEN.sub(lambda broken: " " * len(broken[0]), text)):
            if len(word[0]) > 1 and (offers := suggest(word[0])) is not None:
                yield *word.span(), offers

    return check


def through_enchant(provider):
    import enchant

    broker = enchant.Broker()
    broker.set_ordering("en_US", provider)
    dictionary = broker.request_dict("en_US")
    if dictionary.provider.name != provider:
        sys.exit(f"Enchant has no {provider} dictionary for en_US")
    return by_word(lambda word: None if dictionary.check(word) else dictionary.suggest(word))


def symspell():
    from symspellpy import SymSpell, Verbosity

    index = SymSpell()
    index.load_dictionary(str(files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1)

    def suggest(word):
        if word.lower() in index.words:
            return None
        return [offer.term for offer in index.lookup(word, Verbosity.CLOSEST, transfer_casing=True)]

    return by_word(suggest)


def harper():
    import harper as library

    linter = library.Linter()

    def check(text):
        broken = [found.span() for found in BROKEN.finditer(text)]
        for lint in linter.lint(text, language=library.Language.PLAINTEXT):
            start, end = lint.span.start, lint.span.end
            if lint.lint_kind in ABOUT_WORDS and not any(a < end and start < b for a, b in broken):
                yield start, end, [offer.replacement_text for offer in lint.suggestions]

    return check


PEERS = {
    "Aspell": functools.partial(through_enchant, "aspell"),
    "Hunspell": functools.partial(through_enchant, "hunspell"),
    "SymSpell": symspell,
    "Harper": harper,
}


def main():
    name, *paths = sys.argv[1:]
    check = PEERS[name]()
    for path in paths:
        findings = [
            {
                "start": start,
                "end": end,
                "level": "error",
                "auto": bool(offers),
                "candidates": [{"text": offer} for offer in offers[:5]],
            }
            for start, end, offers in check(Path(path).read_bytes().decode())
        ]
        print(json.dumps({"path": path, "findings": findings}))


if __name__ == "__main__":
    main()
