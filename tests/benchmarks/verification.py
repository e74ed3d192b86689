"""The share of words in each class, how quiet the advisory flags are, and what verifying costs."""

import re
import time
from collections import Counter

from galley.dictionary import Dictionary, WordClass
from galley.engine import Proofreader
from galley.text.document import Document
from tests.benchmarks.sets import NAMES, read_set

# The paper counts a word as verified only if the dictionary proper reads it. Listed names and numerals were
# verified there too, but a census does not tell them from those that the later tests class.
VERIFIED = (WordClass.SIMPLE, WordClass.COMPOUND, WordClass.SHORTER_MATCH)


def words_of(text):
    return re.findall(r"[^\W_]+(?:['’][^\W_]+)*", text)


def share(count, total):
    return f"{100 * count / total:.2f}%"


def report_classes(name, proofreader):
    documents = read_set(name)
    census = Counter()
    for document in documents:
        census += proofreader.census(Document.plain(document["text"]))
    words = Counter(word for document in documents for word in words_of(document["text"]))
    dictionary = proofreader.dictionary
    verified = sum(count for word, count in words.items() if dictionary.verify(word).verified)
    styles = [(dictionary.style(word, "us"), count) for word, count in words.items()]
    advice = sum(count for style, count in styles if style and style.flag in "UR")
    print(f"{name}: {census.total():,} words")
    print(f"  verified out of context {share(verified, words.total())}", end=", ")
    print(f"as ordinary words {share(sum(census[kind] for kind in VERIFIED), census.total())}")
    print("  " + ", ".join(f"{kind} {share(census[kind], census.total())}" for kind in WordClass))
    print(f"  <U> and <R>: {1e4 * advice / words.total():.1f} in 10,000 words")


def microseconds(action, words):
    start = time.process_time()
    for word in words:
        action(word)
    return 1e6 * (time.process_time() - start) / len(words)


def report_speed():
    words = {word for name in NAMES for document in read_set(name) for word in words_of(document["text"])}
    known = Dictionary()
    listed = [word for word in words if known.verify(word).listed]
    unlisted = [word for word in words if not known.verify(word).listed]
    fresh = Dictionary()
    print(f"verify, {len(listed):,} listed words: {microseconds(fresh.verify, listed):.1f} µs each")
    print(f"verify, {len(unlisted):,} unlisted words: {microseconds(fresh.verify, unlisted):.1f} µs each")
    print(f"style: {microseconds(lambda word: fresh.style(word, 'us'), listed):.1f} µs each")


def main():
    proofreader = Proofreader()
    for name in NAMES:
        report_classes(name, proofreader)
    print("Targets on keypunched: at least 97% verified, at most 1% unclassified.")
    report_speed()


if __name__ == "__main__":
    main()
