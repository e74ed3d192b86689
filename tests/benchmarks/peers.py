"""Accuracy and speed beside Aspell, Hunspell, SymSpell and Harper, each as a whole process on the same files.

Galley's accuracy is that of weights fitted without the document in hand; its speed is the command's.
"""

import json
import sys
import tempfile
from pathlib import Path

from galley.text.findings import Candidate, Finding
from tests.benchmarks import held_out, peer
from tests.benchmarks.processes import GALLEY, run, write_files
from tests.benchmarks.scoring import HEADING, Score
from tests.benchmarks.sets import NAMES


def scored(samples, output):
    score = Score()
    for sample, line in zip(samples, output.splitlines(), strict=True):
        findings = [
            Finding(f["start"], f["end"], "", "error", None, f["auto"], offers(f), "")
            for f in json.loads(line)["findings"]
        ]
        score.add(sample.text, sample.truth, findings)
    return score


def offers(finding):
    return tuple(Candidate(offer["text"], 1.0, ()) for offer in finding["candidates"])


def main():
    print(f"{HEADING}{'words/s':>10}{'Galley is':>11}")
    for name in NAMES:
        samples = held_out.samples_of(name)
        words = sum(len(sample.truth.split()) for sample in samples)
        with tempfile.TemporaryDirectory() as folder:
            paths = write_files(Path(folder), [sample.text for sample in samples])
            ours = run([*GALLEY, *paths], times=3).seconds
            print(f"{held_out.score(samples).row(f'{name}: Galley')}{words / ours:>10,.0f}", flush=True)
            for other in peer.PEERS:
                theirs = run(
                    [sys.executable, peer.__file__, other, *paths], times=3 if other == "Aspell" else 1
                )
                if theirs.output:
                    speed = f"{words / theirs.seconds:>10,.0f}{theirs.seconds / ours:>10.2f}x"
                    print(scored(samples, theirs.output).row(f"  {other}") + speed, flush=True)
                else:
                    print(f"  {other} is not installed")


if __name__ == "__main__":
    main()
