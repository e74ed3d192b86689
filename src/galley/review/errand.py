"""A piece that is away being checked, and the steps that have been taken since it left."""

from collections.abc import Sequence

from galley.review.batch import Outcome
from galley.review.findings import WORD, Findings, word_key
from galley.review.pending import Pending
from galley.review.schedule import Piece
from galley.text.document import Span
from galley.text.findings import Finding


class Errand:
    def __init__(self, piece: Piece) -> None:
        self.proof, self._span = piece
        self.meanwhile: list[Outcome] = []

    def span(self) -> Span:
        """Where the piece is now."""
        pending = Pending()
        pending.add(self._span)
        for outcome in self.meanwhile:
            if outcome.proof is self.proof and outcome.edits:
                pending.shift(outcome.edits)
        return pending.within(Span(0, len(self.proof.text))) or Span(0, 0)

    def undisturbed(self, findings: Sequence[Finding]) -> Findings:
        """Its findings where they are now, but for those that have been edited, and words that were kept."""
        result = Findings.of(findings)
        for proof, step, edits in self.meanwhile:
            kept = [word_key(lesson.was) for lesson in +step.lessons() if lesson.kind == "keep"]
            result = result.where(~result.among(WORD, kept))
            result = result.after(edits) if proof is self.proof else result
        return result
