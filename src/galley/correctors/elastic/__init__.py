"""Elastic matching, after A. J. Szanser (1969): every word of a list within one error of a garble, or two."""

from galley.correctors.elastic.lines import SZANSER
from galley.correctors.elastic.matcher import ElasticMatcher

__all__ = ["SZANSER", "ElasticMatcher"]
