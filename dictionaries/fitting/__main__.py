import argparse
from pathlib import Path

import torch

from dictionaries import fitting
from dictionaries.fitting.course import Course
from dictionaries.fitting.truth import FOLDS, held_out_weights, read_sets
from galley.arrays import save_arrays
from galley.ranking.weights import FILE


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m dictionaries.fitting", description=fitting.__doc__)
    parser.add_argument("sets", type=Path, help="the folder of the five sets")
    parser.add_argument(
        "--held-out", action="store_true", help="also fit without each fold, for the benchmarks"
    )
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    course = Course(read_sets(arguments.sets))
    save_arrays(FILE, course.fit())
    for fold in range(FOLDS * arguments.held_out):
        held_out_weights(fold).parent.mkdir(parents=True, exist_ok=True)
        save_arrays(held_out_weights(fold), course.fit(without=fold))


main()
