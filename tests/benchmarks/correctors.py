"""What is lost on each set when one corrector proposes nothing. The weights stay as they are."""

import functools

from tests.benchmarks import held_out
from tests.benchmarks.scoring import HEADING
from tests.benchmarks.sets import NAMES


def main():
    print(HEADING)
    for name in NAMES:
        samples = held_out.samples_of(name)
        for without in (None, "degarbler", "elastic", "markov"):
            score = held_out.score(samples, functools.partial(held_out.HeldOut, without=without))
            print(score.row(f"  without {without}" if without else name), flush=True)


if __name__ == "__main__":
    main()
