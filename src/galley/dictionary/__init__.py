"""Galli and Yamada's automatic dictionary: is this a word, of which class, and with which flag?"""

from galley.dictionary.enchant_link import enchant_tags
from galley.dictionary.lexicon import Entry, Lexicon, lexicon
from galley.dictionary.verdict import Style, Verdict, WordClass
from galley.dictionary.verifier import Dictionary

__all__ = ["Dictionary", "Entry", "Lexicon", "Style", "Verdict", "WordClass", "enchant_tags", "lexicon"]
