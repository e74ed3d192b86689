"""McElwain and Evens's degarbler: distrust the spaces, and mend letters by a table of confusions."""

from galley.correctors.degarbler.confusions import Confusions
from galley.correctors.degarbler.corrector import Degarbler
from galley.correctors.degarbler.vocabulary import Vocabulary

__all__ = ["Confusions", "Degarbler", "Vocabulary"]
