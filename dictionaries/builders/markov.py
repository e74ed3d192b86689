"""The English character model. Each word counts once: a new term resembles rare words, not common ones."""

from galley.correctors.markov.model import ENGLISH, MarkovModel
from galley.dictionary import lexicon

_ORDER = 4
_THRESHOLD = 0.005
# The obscure words above this level would double the model, and hardly make it better.
_EVERY_WORD_UP_TO = 80


def build() -> None:
    words = lexicon()
    usual = set(words.words(_EVERY_WORD_UP_TO))
    corpus = (
        word
        for word in words.words()
        if word.isascii() and word.replace("'", "").isalpha() and (word in usual or words.zipf(word))
    )
    MarkovModel.train(corpus, _ORDER, _THRESHOLD).save(ENGLISH)
