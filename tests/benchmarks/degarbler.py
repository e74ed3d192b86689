"""The Morse degarbler and the procedure of 1962, beside the figures of McElwain and Evens."""

import argparse
import re
import time
from collections import Counter
from random import Random

from galley.engine.morse import degarbler
from tests.benchmarks.garblers import by_fist, by_table, garble, score
from tests.benchmarks.sets import SHARED, read_set

PAPER = SHARED / "papers" / "mcelwain-evens-1962-degarbler.txt"
PAPER_FIGURES = {3: (74.0, 8.0), 5: (69.1, 8.7), 7: (66.6, 9.5), 9: (63.7, 9.6)}  # corrected, wrong changes
MESSAGES, LENGTH = 60, 72
SPELT = {",": "comma", ".": "period", ";": "semicolon", ":": "colon"}
DIGITS = dict(enumerate(["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]))


def spelt_out(text):
    """As in the paper: no hyphens or apostrophes, and punctuation and numerals in words."""
    tokens = re.findall(r"[a-z]+|[0-9,.;:]", re.sub("['’]", "", text.lower()))
    return [DIGITS[int(token)] if token.isdigit() else SPELT.get(token, token) for token in tokens]


def passages(name, random):
    """Prose, rather than figures and formulae."""
    texts = [document["truth"] for document in read_set(name)]
    spelt = [spelt_out(text) for text in texts if sum(map(str.isdigit, text)) < len(text) / 100]
    found = [w[i : i + LENGTH] for w in spelt for i in range(0, len(w) - LENGTH + 1, LENGTH)]
    return random.sample(found, MESSAGES)


def measure(restorer, messages, level, error, seed):
    random, tally = Random(seed + level), Counter()
    for words in messages:
        received, garbled = garble(random, words, level / 100, error)
        began = time.process_time()
        restored = restorer.restore(received).text
        tally["seconds"] += time.process_time() - began
        tally.update(score(words, garbled, restored))
    return (
        f"{tally['garbled']:>9}{tally['corrected'] / tally['garbled']:>11.1%}"
        f"{tally['wrong'] / tally['garbled']:>8.1%}{tally['right'] / tally['words']:>13.1%}"
        f"{tally['seconds'] / len(messages):>11.2f}"
    )


def paper_messages():
    """Each example as received, and as it was sent: the paper's last print-out, less the faults it notes."""
    text = PAPER.read_text("utf-8")
    received = re.findall(r"Input Message\n(.*?)\n[# ]*Message After", text, re.DOTALL)
    printed = re.findall(r"TYPE V 20\n\n(FOR .*)", text) + re.findall(r"TYPE V 11\n\n(.*)", text)
    faults = {
        "QUOTA TION": "QUOTATION", "A AT HE": "AS THE", "THETEMPERATTRE": "THE TEMPERATURE",
        "THEEXTREELY": "THE EXTREMELY", "TRAYS": "RAYS", "OR DEW WS": "ORDER OF", "ELEC TRIC": "ELECTRIC",
        "INCLDING": "INCLUDING", "ETTSEDIN": "USED IN", "HAZE": "HAVE",
        "ATSOETTGREEOINTEI GHTTOSEITEN": "ABOUT THREE POINT EIGHT TO SEVEN",
    }  # fmt: skip
    for garbled, last in zip(received, printed, strict=True):
        sent = " ".join(re.sub(r"<sup>.*?</sup>|[^A-Z $]", "", last).replace("$", " ").split())
        for fault, right in faults.items():
            sent = sent.replace(fault, right)
        yield " ".join(garbled.replace("#", "").split()), sent.lower().split()


def examples(words):
    if not PAPER.is_file():
        print(f"\n{PAPER} is missing, so the paper's two messages are left out")
        return
    pairs = list(paper_messages())
    listed = sorted({*words, *(word for _, sent in pairs for word in sent)})
    print(f"\nThe paper's two messages: words right, with their words added to the list ({len(listed):,})")
    for title, restorer in (
        ("1962", degarbler(listed, True)),
        ("Galley", degarbler(listed)),
        ("English", degarbler()),
    ):
        for number, (received, sent) in enumerate(pairs, 1):
            restored = restorer.restore(received).text
            astray = " ".join((Counter(restored.split()) - Counter(map(str.upper, sent))).elements())
            print(
                f"{title:<9}example {number}: {score(sent, sent, restored)['right']} of {len(sent)}  {astray}"
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--set", default="clean", help="where the messages come from (default: clean)")
    parser.add_argument("--seed", type=int, default=1962)
    parser.add_argument("--english", action="store_true", help="also run Galley without the vocabulary")
    arguments = parser.parse_args()
    messages = passages(arguments.set, Random(arguments.seed))
    words = sorted({word for message in messages for word in message})
    restorers = {"1962": degarbler(words, paper=True), "Galley": degarbler(words)}
    if arguments.english:
        restorers["English"] = degarbler()
    print(f"{MESSAGES} messages of {LENGTH} words, {len(words):,} different")
    for title, restorer in restorers.items():
        texts = [" ".join(message).upper() for message in messages]
        print(f"{title}: {sum(restorer.restore(t).text == t for t in texts)} sound ones unchanged")
    for error in by_table, by_fist:
        print(f"\n{error.__name__:<16}  garbled  corrected   wrong  words right  s/message")
        for level, (corrected, wrong) in PAPER_FIGURES.items():
            print(f"{level}%  {'in print':<21}{corrected:>10.1f}%{wrong:>7.1f}%")
            for title, restorer in restorers.items():
                print(
                    f"    {title:<12}{measure(restorer, messages, level, error, arguments.seed)}", flush=True
                )
    examples(words)


if __name__ == "__main__":
    main()
