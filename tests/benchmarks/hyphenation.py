"""Galley's breaks beside pyphen's, against the Moby Hyphenator, and the speed of marking and setting.

The rules were tuned on the faults in one half of the reference, chosen by a hash of the word.
"""

import os
import tempfile
import time
import zlib

from galley.hyphenation import Hyphenator, justify
from galley.hyphenation.division import parse
from galley.text.document import Document
from tests.benchmarks.sets import SETS, read_set


def reference():
    """Each word, its breaks with two letters before and three after, its count and its half."""
    for line in (SETS / "hyphens.tsv").read_text("utf-8").splitlines():
        divided, count = line.split("\t")
        word, division = parse(divided.replace("-", "'"))
        breaks = {offset for offset in division if 2 <= offset <= len(word) - 3}
        yield word, breaks, int(count), "held out" if zlib.crc32(word.encode()) % 2 else "tuning"


def score(divide, rows):
    made = right = wanted = 0
    for word, breaks, count, _ in rows:
        ours = set(divide(word))
        made += count * len(ours)
        right += count * len(ours & breaks)
        wanted += count * len(breaks)
    return 100 * right / made, 100 * right / wanted


def seconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def main():
    import pyphen

    text = "\n\n".join(document["text"] for document in read_set("keypunched"))
    with tempfile.TemporaryDirectory() as no_overrides:
        os.environ["GALLEY_HOME"] = no_overrides
        hyphenator, fresh = Hyphenator(), Hyphenator()
    peer = pyphen.Pyphen(lang="en_US", left=2, right=3)
    words = text.split()
    marking = seconds(fresh.mark, Document.plain(text))
    peers = seconds(lambda: [peer.inserted(word) for word in words])
    setting = seconds(justify, Document.plain(text), 72, fresh)

    rows = list(reference())
    print(f"{'':20}{'right':>7}{'found':>7}")
    for half in "all", "tuning", "held out":
        chosen = [row for row in rows if half in ("all", row[3])]
        for name, divide in ("galley", hyphenator.divide), ("pyphen", peer.positions):
            right, found = score(divide, chosen)
            print(f"{half:10}{name:10}{right:7.2f}{found:7.2f}")
    print(
        f"{len(words):,} words: marked in {marking:.2f} s (pyphen {peers:.2f} s), justified in {setting:.2f} s"
    )


if __name__ == "__main__":
    main()
