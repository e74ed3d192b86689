"""The tables of Araki and others (1994) for six classes of error, with Galley's figures beside theirs.

    python -m tests.benchmarks.markov [english] [japanese] [terms]

The classes are one or two characters substituted, deleted or inserted. P is precision and R is recall, in per
cent. No method is told the class. The paper gives the best point of each curve, so the last column gives the
best point of ours: the corrector keeps silent below that confidence.

English needs the `data` extra, and Japanese needs Debian's manpages-ja.
"""

import gzip
import math
import random
import re
import sys
import time
from pathlib import Path
from typing import NamedTuple

from galley.correctors.markov import MarkovCorrector, MarkovModel, procedures
from galley.correctors.markov.model import ORDER
from galley.dictionary import lexicon
from tests.benchmarks.sets import read_set

EACH = 800
ENGLISH_WORDS, BUNSETSU = 155_459, 283_963  # the sizes of the paper's corpora
MANUALS = Path("/usr/share/man/ja")

# By class: how many characters the error loses, and how many it brings.
CLASSES = {"S1": (1, 1), "S2": (2, 2), "D1": (1, 0), "D2": (2, 0), "I1": (0, 1), "I2": (0, 2)}

# Precision and recall. The paper gives one range for the two lengths of each kind.
ENGLISH_DETECTION = {"S": "42-58 39-42", "D": "94-95 16-19", "I": "38-49 38-39"}
JAPANESE_DETECTION = {"S": "88-94 88-93", "D": "100 57-58", "I": "97-99 97-99"}
JAPANESE_CORRECTION = {"S": "69-94 62-88", "D": "79-86 46-49", "I": "92-98 91-97"}
# The share of words for which Ispell offered the right one at all.
ISPELL = {"S1": 80.5, "S2": 4.0, "D1": 76.0, "D2": 0.0, "I1": 82.0, "I2": 0.0}

THRESHOLDS = [0, 0.0003, 0.001, 0.003, 0.01, 0.03]
CUTS = [step / 20 for step in range(20)] + [0.97, 0.98, 0.99, 0.995, 0.998, 0.999]


class Case(NamedTuple):
    truth: str
    garble: str
    brought: int

    def located_by(self, start, end):
        """Whether the span has the error's length, and the truth differs nowhere else."""
        head, tail = self.garble[:start], self.garble[end:]
        fits = len(head) + len(tail) <= len(self.truth)
        return (
            end - start == self.brought and fits and self.truth.startswith(head) and self.truth.endswith(tail)
        )


def spoil(chains, alphabet, lost, brought, chance, count=EACH):
    """Errors at random places, with wrong characters drawn evenly from the alphabet."""
    cases = []
    while len(cases) < count:
        truth = chance.choice(chains)
        at = chance.randrange(len(truth) - lost + 1)
        wrong = "".join(chance.choices(alphabet, k=brought))
        if not set(wrong) & set(truth[at : at + lost]):
            cases.append(Case(truth, truth[:at] + wrong + truth[at + lost :], brought))
    return cases


def located(model, case):
    spans = procedures.detect(model, case.garble)
    return (1, case.located_by(*spans[0])) if spans else None


def published(model, case):
    """The detection and the correction by Procedures 1 to 4, each as (confidence, right) or None."""
    mended = procedures.correct(model, case.garble, *procedures.detect(model, case.garble))
    return located(model, case), (1, mended == case.truth) if mended else None


def weighed(corrector, case):
    """The same, by Galley's corrector."""
    faults = corrector.faults(case.garble)
    if not faults:
        return None, None
    fault = max(faults, key=lambda fault: fault.probability)
    mend = fault.mends[0]
    return (
        (fault.sureness, case.located_by(fault.start, fault.end)),
        (mend.probability, mend.apply(case.garble) == case.truth),
    )


def figures(answers, cut=0):
    given = [right for confidence, right in filter(None, answers) if confidence >= cut]
    return 100 * sum(given) / max(len(given), 1), 100 * sum(given) / len(answers)


def nearest(answers, paper):
    """The point of our curve that best clears the top of both of the paper's ranges."""
    goal = [float(part.split("-")[-1]) for part in paper.split()]

    def margins(cut):
        return sorted(ours - theirs for ours, theirs in zip(figures(answers, cut), goal, strict=True))

    return max(CUTS, key=margins)


def show(pair):
    return f"{pair[0]:8.1f}{pair[1]:6.1f}"


def best_threshold(model, cases):
    """The threshold at which the procedures' precision times recall is greatest, as in the paper."""

    def product(threshold):
        model.threshold = threshold
        return math.prod(figures([located(model, case) for case in cases]))

    return max(THRESHOLDS, key=product)


def tables(title, corpus, order, chains, detection, correction):
    """Procedures 1 to 4 and Galley's corrector at the paper's order, and then the corrector at its own."""
    known = set(corpus)
    mean, inside = sum(map(len, chains)) / len(chains), sum(chain in known for chain in chains) / len(chains)
    print(f"\n{title}: {mean:.1f} characters on average, and {inside:.0%} of them occur in the corpus")
    model = MarkovModel.train(corpus, order)
    correctors = [MarkovCorrector(MarkovModel.train(corpus, each)) for each in (order, ORDER)]
    chance, rows = random.Random(1), {}
    for name, (lost, brought) in CLASSES.items():
        cases = spoil(chains, model.alphabet, lost, brought, chance)
        model.threshold = best_threshold(model, cases)
        rows[name] = [[published(model, case) for case in cases]]
        rows[name] += [[weighed(corrector, case) for case in cases] for corrector in correctors]
    columns = "paper P R", f"procedures {order}", f"Galley {order}", f"Galley {ORDER}", "with a cut"
    for task, (heading, paper) in enumerate((("detection", detection), ("correction", correction))):
        print(f"{heading:<10}" + "".join(f"{column:>14}" for column in columns[: 5 if paper else 4]))
        for name, methods in rows.items():
            answers = [[answer[task] for answer in method] for method in methods]
            line = f"{name:<10}{paper.get(name[0], 'none'):>14}" + "".join(show(figures(a)) for a in answers)
            if paper:
                cut = nearest(answers[-1], paper[name[0]])
                line += f"{show(figures(answers[-1], cut))}  at {cut}"
            print(line)
    sound = [correctors[-1].faults(chain) for chain in chance.sample(chains, EACH)]
    alarms = sum(any(fault.probability >= 0.5 for fault in faults) for faults in sound)
    print(f"Of right chains, {alarms / EACH:.1%} are given a fault that is likelier than not.")


def with_dictionary(model, words, dictionary):
    print(f"\nWith a dictionary of {len(dictionary):,} words; order {model.order}")
    print(f"{'correction':<11}{'Ispell has':>12}{'Galley P R':>14}{'in five':>10}")
    corrector, chance = MarkovCorrector(model, dictionary.__contains__), random.Random(1)
    for name, (lost, brought) in CLASSES.items():
        answers, offered = [], 0
        for case in spoil(words, model.alphabet, lost, brought, chance):
            mends = [
                mend.apply(case.garble) for fault in corrector.faults(case.garble) for mend in fault.mends
            ]
            answers.append((1, mends[0] == case.truth) if mends else None)
            offered += case.truth in mends
        print(f"{name:<11}{ISPELL[name]:>12}{show(figures(answers))}{100 * offered / EACH:>10.1f}")


def english():
    """The corpus is drawn by wordfreq's frequencies, for want of the paper's five newspapers."""
    from wordfreq import get_frequency_dict

    dictionary = {word for word in lexicon().words(60) if word.isascii() and word.isalpha()}
    frequencies = {word: share for word, share in get_frequency_dict("en").items() if word in dictionary}
    drawn = random.Random(1).choices(list(frequencies), list(frequencies.values()), k=3 * ENGLISH_WORDS)
    corpus, known = drawn[:ENGLISH_WORDS], set(drawn[:ENGLISH_WORDS])
    inside = [word for word in corpus if len(word) >= 5]
    others = [word for word in drawn[ENGLISH_WORDS:] if len(word) >= 5]
    unseen = [word for word in others if word not in known]
    tables("English words of the corpus", corpus, 3, inside, ENGLISH_DETECTION, {})
    tables("English words of another sample", corpus, 3, others, ENGLISH_DETECTION, {})
    tables("English words never seen", corpus, 3, unseen, ENGLISH_DETECTION, {})
    with_dictionary(MarkovModel.train(corpus), inside, dictionary)


def bunsetsu(page):
    """Phrases, near enough: kanji or katakana, and the hiragana that follow."""
    text = gzip.decompress(page.read_bytes()).decode("utf-8", "replace")
    return re.findall("[一-鿿々ァ-ヺー]+[ぁ-ゖ]*", text.replace("\n", ""))


def japanese():
    """The corpus is manual pages, with a narrower vocabulary than the paper's seventy newspapers."""
    pages = [page for page in sorted(MANUALS.glob("*/*.gz")) if not page.is_symlink()]
    if not pages:
        sys.exit(f"{MANUALS} is empty: install manpages-ja")
    random.Random(1).shuffle(pages)
    corpus = [phrase for page in pages[len(pages) // 10 :] for phrase in bunsetsu(page)][:BUNSETSU]
    others = [phrase for page in pages[: len(pages) // 10] for phrase in bunsetsu(page)]
    print(f"\n{len(corpus):,} Japanese phrases, with {len(set(''.join(corpus))):,} different characters")
    for title, phrases in ("phrases of the corpus", corpus), ("phrases of other pages", others):
        chains = [phrase for phrase in phrases if len(phrase) >= 4]
        tables(f"Japanese {title}", corpus, 2, chains, JAPANESE_DETECTION, JAPANESE_CORRECTION)


def terms():
    """The shipped model on right words that the lexicon lacks, each given one error."""
    texts = (document["truth"].lower() for name in ("clean", "keypunched") for document in read_set(name))
    words = sorted(
        {word for text in texts for word in re.findall("[a-z]{8,}", text) if word not in lexicon()}
    )
    corrector, chance = MarkovCorrector(MarkovModel.english()), random.Random(1)
    print(f"\n{len(words)} unlisted terms and names, with the shipped model")
    print(f"{'proposals':<11}{'first':>8}{'in four':>8}{'µs':>6}")
    for name in "S1", "D1", "I1":
        cases = spoil(words, "abcdefghijklmnopqrstuvwxyz", *CLASSES[name], chance)
        began = time.process_time()
        proposals = [corrector.propose(case.garble, True) for case in cases]
        spent = (time.process_time() - began) / EACH
        first = sum(found[:1] == [case.truth] for case, found in zip(cases, proposals, strict=True))
        among = sum(case.truth in found for case, found in zip(cases, proposals, strict=True))
        print(f"{name:<11}{first / EACH:8.1%}{among / EACH:8.1%}{spent * 1e6:6.0f}")


def main():
    parts = {part.__name__: part for part in (english, japanese, terms)}
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
