"""Accuracy and calibration on documents that the weights were not fitted on."""

import argparse
import itertools
import random
from pathlib import Path

from dictionaries.fitting.damage import SCANNER, damaged
from tests.benchmarks import held_out
from tests.benchmarks.scoring import HEADING
from tests.benchmarks.sets import NAMES

BANDS = [0, 0.2, 0.5, 0.7, 0.85, 0.95, 0.99, 1.01]


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--notes", type=Path, metavar="FOLDER", help="write the misses and the alarms there")
    folder = parser.parse_args(argv).notes
    print(HEADING)
    shown = {}
    for name in NAMES:
        score = held_out.score(held_out.samples_of(name))
        print(score.row(name), flush=True)
        shown[name] = score.shown
        for kind, notes in score.notes.items() if folder else ():
            (folder / f"{name}.{kind}").write_text("\n".join(notes) + "\n", "utf-8")
    for name in "keypunched", "clean":
        print(held_out.score_singly(held_out.samples_of(name)).row(f"{name}, each alone"), flush=True)
    chance = random.Random(1)
    pages = [damaged(sample, SCANNER, 0.25, chance) for sample in held_out.samples_of("book")[::8]]
    print(held_out.score(pages).row("book, a quarter damaged"))
    shown = {"all": list(itertools.chain(*shown.values())), **shown}
    del shown["clean"]
    print(f"\n{'Shown: mean, right, count':<26}" + "".join(f"{name:>18}" for name in shown))
    for low, high in itertools.pairwise(BANDS):
        cells = [_cell([pair for pair in pairs if low <= pair[0] < high]) for pairs in shown.values()]
        print(f"{f'{low:.0%} to {min(high, 1):.0%}':<26}" + "".join(f"{cell:>18}" for cell in cells))


def _cell(band):
    mean, right = (sum(column) / len(band) for column in zip(*band, strict=True)) if band else (0, 0)
    return f"{mean:.0%} {right:4.0%} {len(band):5}"


if __name__ == "__main__":
    main()
