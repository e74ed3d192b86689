"""The degarbler on hand-sent Morse: the procedure of McElwain and Evens, and one that goes past it."""

from galley.correctors.degarbler.morse.best_path import MorseDegarbler
from galley.correctors.degarbler.morse.paper import PaperDegarbler
from galley.correctors.degarbler.morse.restoration import Part, Restoration, State

__all__ = ["MorseDegarbler", "PaperDegarbler", "Part", "Restoration", "State"]
