"""The Markov corrector, after Araki, Ikehara, Tsukahara and Komatsu (1994): mending with no dictionary."""

from galley.correctors.markov.corrector import Fault, MarkovCorrector, Mend
from galley.correctors.markov.model import MarkovModel

__all__ = ["Fault", "MarkovCorrector", "MarkovModel", "Mend"]
