"""The paper's basic information: words tagged as dockable or as subwords, and digram and trigram lists."""

from collections.abc import Iterable

from galley.correctors.degarbler.morse.code import count_marks, pattern
from galley.correctors.degarbler.vocabulary import Vocabulary


class WordLists:
    """Each tag and list is worked out when it is first asked for."""

    def __init__(self, words: Iterable[str]) -> None:
        self._vocabulary = Vocabulary(words)
        self._words = frozenset(self._vocabulary.words)
        self._all = f" {' '.join(self._vocabulary.words)} "
        self._lists: dict[str, list[str]] = {}

    def longest_word(self, letters: str, start: int) -> int:
        """The end of the longest word that begins there; `start` if none does."""
        node, end = self._vocabulary.root, start
        for place in range(start, len(letters)):
            if (onward := node[letters[place]]) is None:
                break
            node = onward
            if node.cost is not None:
                end = place + 1
        return end

    def is_dockable(self, word: str) -> bool:
        return word[:-1] in self._words

    def is_subword(self, word: str) -> bool:
        """Whether it is part of another word, other than itself with a final S."""
        return self._all.count(word) > 1 + (word + "s" in self._words)

    def begins_another(self, word: str) -> bool:
        return self._all.count(f" {word}") > 1

    def ends_another(self, word: str) -> bool:
        return self._all.count(f"{word} ") > 1

    def holding(self, gram: str) -> list[str]:
        """The list of a digram or trigram: most marks first, and among equals most dashes."""
        if gram not in self._lists:
            self._lists[gram] = sorted(
                (word for word in self._vocabulary.words if gram in word),
                key=lambda word: (-count_marks(word), -pattern(word).count("-")),
            )
        return self._lists[gram]
