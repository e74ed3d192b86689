"""Stepping from finding to finding, round the whole batch."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from galley.review.findings import CONFIDENCE, START, Filter, Findings
from galley.review.proof import Proof
from galley.review.schedule import starting_with
from galley.text.document import Span
from galley.text.findings import Finding


class Stop(NamedTuple):
    """A finding; or, with none, a place that must be checked before anyone can say what comes next."""

    proof: Proof
    position: int
    finding: Finding | None


def seek(proofs: list[Proof], proof: Proof, position: int, forward: bool, wanted: Filter) -> Stop | None:
    """The first finding at or after the position, or the last before it. None if none is left."""
    others = list(starting_with(proofs, proof))[1:]
    ahead, behind = Span(position, len(proof.text)), Span(0, position)
    stretches = [(proof, ahead), *((other, Span(0, len(other.text))) for other in others), (proof, behind)]
    for each, span in stretches if forward else reversed(stretches):
        if (len(each.findings) or each.unchecked) and (stop := _stop_in(each, span, forward, wanted)):
            return stop
    return None


def _stop_in(proof: Proof, span: Span, forward: bool, wanted: Filter) -> Stop | None:
    findings = proof.findings.starting_in(span)
    indices = findings.matching(wanted).nonzero()[0]
    finding = findings[indices[0 if forward else -1]] if len(indices) else None
    if finding:
        span = Span(span.start, finding.start) if forward else Span(finding.end, span.end)
    if unknown := proof.unchecked.within(span):
        return Stop(proof, unknown.start, None)
    return Stop(proof, finding.start, finding) if finding else None


def seek_by_confidence(
    proofs: list[Proof], proof: Proof, position: int, last: Finding | None, forward: bool, wanted: Filter
) -> Stop | None:
    """As `seek`, but in the filter's order of confidence, from the rank of the last finding shown."""
    everything = Findings.joined([each.findings for each in proofs])
    files = np.repeat(np.arange(len(proofs)), [len(each.findings) for each in proofs])
    shown = everything.matching(wanted).nonzero()[0]
    if not len(shown):
        return None
    ranks = wanted.order * everything.table[CONFIDENCE]
    shown = shown[np.argsort(ranks[shown], kind="stable")]
    number = 0
    if last:
        here = wanted.order * Findings.of([last]).table[CONFIDENCE, 0], proofs.index(proof), position
        number = bisect_left(shown, here, key=lambda i: (ranks[i], files[i], everything.table[START, i]))
    index = shown[(number if forward else number - 1) % len(shown)]
    return Stop(proofs[files[index]], everything[index].start, everything[index])
