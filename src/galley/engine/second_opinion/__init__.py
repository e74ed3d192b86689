"""Deep reading in the engine: ask the language model where the ranking is unsure, and revise the odds."""

from pathlib import Path

from galley.arrays import load_arrays
from galley.deep.reader import Reader
from galley.engine.proposals import Proposer
from galley.engine.second_opinion.hearing import hear
from galley.engine.second_opinion.testimony import testimony
from galley.engine.weighing import Weighing
from galley.places import DATA
from galley.ranking.network import Network
from galley.ranking.sheet import Sheet

FILE = DATA / "deep.arrays"
NETWORK = "deep"


class SecondOpinion:
    """The model is taken from the folder, or else from the download. A GalleyError says why it cannot be."""

    def __init__(self, folder: Path | None) -> None:
        self.reader, self.network = Reader(folder), Network(load_arrays(FILE), NETWORK)

    def revise(self, sheet: Sheet, weighing: Weighing, proposer: Proposer) -> Weighing:
        """The same readings with new odds, and after them any that the model has raised."""
        weighing, answers = hear(sheet, weighing, proposer, self.reader)
        if answers:
            revised, rows = testimony(sheet, weighing, answers, proposer)
            weighing.log_odds[revised] += self.network(rows)
        return weighing
