"""The engine: words to verdicts, error-sequences, candidates and findings."""

from galley.engine.batch import Report
from galley.engine.proofreader import Proofreader

__all__ = ["Proofreader", "Report"]
