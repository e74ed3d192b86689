"""Elastic matching, after A. J. Szanser (1969): every word of a list within one error of a garble, or two."""

from galley.correctors.elastic.climbing import climb, count_lines
from galley.correctors.elastic.lines import SZANSER
from galley.correctors.elastic.matcher import ElasticMatcher
from galley.correctors.elastic.names import NameList
from galley.correctors.elastic.palantype import Reading, Shorthand

__all__ = ["SZANSER", "ElasticMatcher", "NameList", "Reading", "Shorthand", "climb", "count_lines"]
