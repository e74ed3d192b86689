import numpy as np

from galley.store import content
from galley.store.content import GeneralContent


def test_the_rarest_words_are_forgotten_so_that_memory_stays_flat(monkeypatch):
    monkeypatch.setattr(content, "MOST_WORDS", 10)
    counts = GeneralContent(1)
    for number in range(100):
        counts.add({"pump": 1, f"term{number}": 1}, {}, {f"term{number}": "Term"}, [])
    assert counts.words["pump"] == 100
    assert max(len(counts.words), len(counts.terms)) <= 10


def test_pairs_are_counted_in_their_order_and_never_wrap_round():
    counts, one, two = GeneralContent(1), np.full(200, 1), np.full(200, 2)
    counts.add_pairs(one, two)
    counts.add_pairs(one, two)
    assert (counts.pairs(one, two)[0], counts.pairs(two, one)[0]) == (255, 0)


def test_relatives_leave_out_the_word_itself():
    counts = GeneralContent(1)
    counts.add({"hodograph": 3, "hodographic": 1, "holographic": 1}, {}, {}, [])
    assert (counts.relatives("hodographic"), counts.relatives("holographic")) == (3, 0)
