"""Conditional hyphens after Galli and Yamada, and justified lines after Knuth and Plass."""

from galley.hyphenation.hyphenator import Hyphenator
from galley.hyphenation.setting import justify

__all__ = ["Hyphenator", "justify"]
