"""Many corrections of a kind, gathered from the whole batch to be looked over and made in one step."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from galley.review.findings import CONFIDENCE, LEVEL, LEVELS
from galley.review.proof import Proof
from galley.review.rewriting import Correction
from galley.store.entries import Decision
from galley.text.changes import patterns
from galley.text.document import Edit
from galley.text.findings import Finding
from galley.text.folding import fold, match_case

_JOINING = r"[\w\u0300-\u036f\u00ad\u2064]"


class Occurrence(NamedTuple):
    proof: Proof
    correction: Correction
    probability: float | None = None  # None where the engine did not propose this correction


def whole_word(word: str) -> str:
    """A pattern for the word, but not inside a longer one. A possessive ending may follow."""
    body = r"\s+".join(map(re.escape, word.split(" "))) if word.strip() else re.escape(word)
    return rf"{body}(?!{_JOINING})(?!['’](?!s\b)\w)"


def matches(pattern: re.Pattern[str], text: str, start: int = 0) -> Iterator[re.Match[str]]:
    """Those matches that do not begin inside a word. Testing this apart keeps the search itself fast."""
    inside = re.compile(rf"(?<={_JOINING})|(?<=\w['’])")
    while match := pattern.search(text, start):
        if inside.match(text, match.start()):
            start = match.start() + 1
        else:
            yield match
            start = max(match.end(), start + 1)


def in_case_of(found: str, was: str, now: str) -> str:
    """`now`, which corrects `was`, in the letter case of another occurrence.

    >>> in_case_of("teh", "Teh", "The"), in_case_of("TEH", "teh", "the"), in_case_of("Nsaa", "nsaa", "NASA")
    ('the', 'THE', 'NASA')
    """
    if found == was:
        return now
    borrowed = fold(was) != fold(now) and match_case(was, now.lower()) == now
    return match_case(found, now.lower() if borrowed else now)


def of_word(proofs: Sequence[Proof], was: str, now: str) -> list[Occurrence]:
    """Every occurrence of a word in prose, whether or not it was raised."""
    if not was.strip():
        return []
    pattern, found = re.compile(whole_word(was), re.IGNORECASE), []
    for proof in proofs:
        for match in matches(pattern, proof.review.draft.prose):
            start, end = match.span()
            text = in_case_of(match[0], was, now)
            if text == match[0] or match[0] != proof.text[start:end]:
                continue
            finding = proof.findings.at(start)
            if finding and (finding.start, finding.end) == (start, end):
                found.append(_of_finding(proof, finding, text))
            else:
                lesson = Decision("type", match[0], text) if text else None
                found.append(Occurrence(proof, Correction(Edit(start, end, text), "typed", lesson=lesson)))
    return found


def confusion(was: str, now: str) -> tuple[str, str] | None:
    """The one confusion of letters that a correction shows, if it is just one."""
    found = set(patterns(fold(was), fold(now)))
    return found.pop() if len(found) == 1 else None


def of_pattern(proofs: Sequence[Proof], pattern: tuple[str, str]) -> list[Occurrence]:
    """The open findings that have a candidate with that confusion, such as rn for m."""
    found = []
    for proof in proofs:
        for finding in proof.findings:
            if pattern[0] in fold(finding.text):
                fitting = (c.text for c in finding.candidates if confusion(finding.text, c.text) == pattern)
                if (text := next(fitting, None)) is not None:
                    found.append(_of_finding(proof, finding, text))
    return found


def confident(proofs: Sequence[Proof], least: float) -> list[Occurrence]:
    """The errors whose first candidate is at least that probable, and the safe changes of style."""
    found = []
    for proof in proofs:
        table = proof.findings.table
        for finding in proof.findings.where(
            (table[LEVEL] != LEVELS.index("query")) & (table[CONFIDENCE] > 0)
        ):
            if finding.confidence >= least and (finding.level == "error" or finding.auto):
                found.append(_of_finding(proof, finding, finding.candidates[0].text))
    return found


def _of_finding(proof: Proof, finding: Finding, text: str) -> Occurrence:
    probability = next((c.probability for c in finding.candidates if c.text == text), None)
    return Occurrence(proof, Correction.of(finding, text), probability)
