"""Candidates for one word at the user's asking: the engine's own, and Enchant's."""

from dataclasses import replace

from galley.dictionary import Dictionary
from galley.engine.marking import Marker, as_candidate
from galley.engine.weighing import Weighing
from galley.ranking.readings import Fault
from galley.text.findings import Candidate, Finding
from galley.text.folding import fold, match_case

_MOST_FROM_ENCHANT = 3


def for_word(word: str, marker: Marker, weighing: Weighing) -> tuple[Candidate, ...]:
    """Every reading of the whole word, best first."""
    probabilities = weighing.contest.settle(weighing.log_odds)[0].tolist()
    offers: dict[str, Candidate] = {}
    for probability, reading in sorted(zip(probabilities, weighing.readings, strict=True), reverse=True):
        if reading.fault != Fault.UNKNOWN and marker.stored(reading.first, reading.end) == word:
            text = marker.replacement(reading)
            offers.setdefault(text, as_candidate(text, probability, reading.sources))
    offers.pop(word, None)
    return tuple(offers.values())


def with_enchant(finding: Finding, dictionary: Dictionary) -> Finding:
    if finding.level == "style" or not finding.text.isalpha():
        return finding
    offers = {fold(offer): match_case(finding.text, offer) for offer in dictionary.suggest(finding.text)}
    candidates = [
        replace(candidate, sources=tuple(dict.fromkeys((*candidate.sources, "enchant"))))
        if offers.pop(fold(candidate.text), None)
        else candidate
        for candidate in finding.candidates
    ]
    further = [Candidate(text, 0.0, ("enchant",)) for text in list(offers.values())[:_MOST_FROM_ENCHANT]]
    return replace(finding, candidates=(*candidates, *further))
