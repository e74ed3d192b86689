"""Score findings against texts whose corrected form is known. docs/measurements.md defines the figures."""

import bisect
from collections import Counter, defaultdict

from dictionaries.fitting.truth import is_wrong, normal, pieces

FIGURES = ["seen", "found", "first", "five", "alarms", "queries", "net", "wrong", "harm"]


class Score:
    def __init__(self):
        self.tally = Counter()
        self.notes = defaultdict(list)  # missed, misranked, alarms, harm
        self.shown = []  # for each error finding: its probability, and whether its first candidate is right

    def add(self, text, truth, findings):
        """Returns each error and query, whether it is a hit, which candidates are right, and both texts."""
        cut = pieces(text, truth)
        starts = [piece.start for piece in cut]
        wrong = {number for number, piece in enumerate(cut) if is_wrong(text, piece)}
        self.tally.update(words=len(truth.split()), errors=len(wrong))
        reached, verdicts = defaultdict(set), []
        for finding in findings:
            if finding.level == "style":
                continue
            low = bisect.bisect_right(starts, finding.start) - 1
            high = max(low, bisect.bisect_right(starts, finding.end - 1) - 1)
            hit = wrong.intersection(range(low, high + 1))
            before, after = text[starts[low] : finding.start], text[finding.end : cut[high].end]
            right = " ".join(piece.right for piece in cut[low : high + 1])
            good = [normal(before + offer.text + after) == normal(right) for offer in finding.candidates[:5]]
            verdicts.append((finding, bool(hit), good, before + finding.text + after, right))
            if hit or good[:1] != [True]:  # a right change of punctuation alone counts neither way
                note = f"{_around(text, finding.start, finding.end)}  wanted {right!r}, offered "
                note += ", ".join(
                    f"{offer.text!r} {offer.probability:.2f}" for offer in finding.candidates[:3]
                )
                self._count(finding, hit, good, reached, note)
        self.tally.update({name: len(numbers) for name, numbers in reached.items()})
        for number in sorted(wrong - reached["found"]):
            self.notes["missed"].append(f"{_around(text, *cut[number][:2])}  wanted {cut[number].right!r}")
        return verdicts

    def _count(self, finding, hit, good, reached, note):
        first = bool(hit) and good[:1] == [True]
        self.tally["changes"] += finding.auto
        self.tally["wrong changes"] += finding.auto and not first
        reached["seen"] |= hit
        if finding.level == "error":
            self.shown.append((finding.confidence, first))
            for name, counts in (
                ("found", True),
                ("five", any(good)),
                ("first", first),
                ("fixed", first and finding.auto),
            ):
                reached[name] |= hit if counts else set()
            if not first:
                self.notes["misranked" if hit else "alarms"].append(note)
        if not hit:
            self.tally[f"false {finding.level}"] += 1
            self.tally["harm"] += finding.auto
            self.notes["harm"] += [note] * finding.auto

    def figures(self):
        tally = self.tally

        def share(count, whole, scale=100):
            return scale * count / tally[whole] if tally[whole] else None

        return {
            **{name: share(tally[name], "errors") for name in FIGURES[:4]},
            "alarms": share(tally["false error"], "words", 1000),
            "queries": share(tally["false query"], "words", 1000),
            "net": share(tally["fixed"] - tally["harm"], "errors"),
            "wrong": share(tally["wrong changes"], "changes"),
            "harm": share(tally["harm"], "words", 10000),
        }

    def row(self, label):
        cells = [f"{'-' if value is None else f'{value:.1f}':>8}" for value in self.figures().values()]
        return f"{label:<28}{''.join(cells)}"


HEADING = f"{'':<28}" + "".join(f"{name:>8}" for name in FIGURES)


def _around(text, start, end):
    return f"{text[max(0, start - 30) : start]}[{text[start:end]}]{text[end : end + 30]}".replace("\n", " ")
