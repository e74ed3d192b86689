"""The samples are a tour of Galley, so between them they must show all that it can find."""

from galley.engine import Proofreader
from galley.formats import read
from galley.places import RESOURCES


def test_the_samples_show_every_flag_and_every_corrector():
    proofreader = Proofreader()
    paths = (RESOURCES / "samples").glob("*.txt")
    findings = [finding for path in paths for finding in proofreader.check(read(path).document)]
    assert {finding.flag for finding in findings} >= set("ENBUR")
    sources = {source for finding in findings for first in finding.candidates[:1] for source in first.sources}
    assert sources >= {"dictionary", "degarbler", "elastic", "markov"}
