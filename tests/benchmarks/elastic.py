"""Elastic matching in the full dictionary: speed and retrieval against a rapidfuzz scan, and the sequence.

python -m tests.benchmarks.elastic
"""

import random
import re
import time
from collections import defaultdict
from statistics import mean
from string import ascii_lowercase

from rapidfuzz.distance import OSA, DamerauLevenshtein
from rapidfuzz.process import extract

from galley.correctors.elastic import SZANSER, ElasticMatcher, climb, count_lines
from galley.dictionary import lexicon
from tests.benchmarks.sets import read_set

SCANNED = 100


def words_of(name):
    return [word for document in read_set(name) for word in re.findall("[a-z]+", document["text"].lower())]


def timed(function, garbles, *arguments):
    """The answers, and the processor time of one in microseconds: the least of three runs."""
    runs = []
    for _ in range(3):
        began = time.process_time()
        answers = [function(garble, *arguments) for garble in garbles]
        runs.append(time.process_time() - began)
    return answers, min(runs) / len(garbles) * 1e6


def speed(matcher, garbles):
    listed = matcher.words()

    def scan(garble, errors, scorer):
        near = extract(garble, listed, scorer=scorer.distance, score_cutoff=errors, limit=None)
        return {word for word, _, _ in near}

    print(f"{len(garbles):,} unlisted words of the typed and scanned sets, against {len(listed):,} words")
    print(f"{'errors':<8}{'look-up µs':>12}{'scan µs':>10}{'times as fast':>15}{'same words':>14}")
    for errors in 1, 2:
        answers, ours = timed(matcher.match, garbles, errors)
        # The scan is timed with the quicker distance, and its words are checked with the exact one.
        _, theirs = timed(scan, garbles[:SCANNED], errors, OSA)
        pairs = zip(garbles[:SCANNED], answers, strict=False)
        same = sum(set(answer) == scan(garble, errors, DamerauLevenshtein) for garble, answer in pairs)
        print(f"{errors:<8}{ours:12.0f}{theirs:10.0f}{theirs / ours:15.0f}{f'{same} of {SCANNED}':>14}")


def equivalents(matcher, garbles):
    counts = defaultdict(list)
    for garble in garbles:
        counts[min(len(garble), 10)].append(len(matcher.match(garble)))
    print("\nWords one error away, by the garble's letters (the last is ten or more)")
    print("  ".join(f"{length}: {mean(counts[length]):.1f}" for length in sorted(counts)))


def sequences(words):
    learnt, tried = words[: len(words) // 2], words[len(words) // 2 :]
    print("\nLetters a line in half of the clean set; the climb is on the other half")
    for title, sequence in ("alphabet", ascii_lowercase), ("Szanser", SZANSER), ("climbed", climb(learnt)):
        print(f"{title:<10}{sequence}  {sum(map(len, tried)) / count_lines(tried, sequence):.3f}")


def main():
    matcher = ElasticMatcher.english()
    garbles = sorted(
        {word for name in ("typed", "papers") for word in words_of(name) if word not in lexicon()}
    )
    random.Random(1).shuffle(garbles)
    speed(matcher, garbles)
    equivalents(matcher, garbles)
    sequences(words_of("clean"))


if __name__ == "__main__":
    main()
