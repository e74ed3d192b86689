import pytest

from galley.deep.reader import Reader
from galley.deep.trial import Swap
from tests.deep import tiny

TEXT = "A thin bound ary-layer forms, and grows."


def expected(before, words, after):
    shares = tiny.log_probabilities(f" ...{before}{words}{after[:4]}")[len(before) + 3 :]
    size = len(words.encode())
    return pytest.approx((shares[:size].sum(), shares[size:].sum(), size), abs=0.3)


@pytest.mark.parametrize(
    ("swap", "parts"),
    [
        (Swap(2, 6, "thin"), (" A", " thin", " bound")),
        (Swap(2, 6, "thick"), (" A", " thick", " bound")),
        (Swap(0, 1, "Thé"), ("", " Thé", " thin")),
        (Swap(7, 16, "boundary"), (" A thin", " boundary-layer", " forms")),
        (Swap(17, 22, "lay er"), (" A thin bound", " ary-lay er", " forms")),
        (Swap(34, 39, "goes"), (" " + TEXT[:33], " goes.", "")),
    ],
)
def test_a_fit_is_what_reading_the_changed_text_in_floating_point_gives(reader, swap, parts):
    assert reader.trial(TEXT).fits([swap]) == [expected(*parts)]


def test_swaps_tried_together_do_not_see_each_other(reader, tiny_folder, runs):
    swaps = [Swap(start, start + 1, letter) for start in (0, 3, 9, 25, 36) for letter in "xyzw"]
    together = reader.trial(TEXT).fits(swaps)
    assert 2 < len(runs) < 6
    alone = Reader(tiny_folder)
    assert together == [pytest.approx(alone.trial(TEXT).fits([swap])[0], abs=0.1) for swap in swaps]


def test_a_glance_costs_only_the_one_reading(reader, runs):
    same, other = reader.trial(TEXT).glances([Swap(2, 6, "thin"), Swap(2, 6, "than")])
    gain = tiny.log_probabilities(" ... A tha")[-1] - tiny.log_probabilities(" ... A thi")[-1]
    assert (same, other) == pytest.approx((0, gain), abs=0.1)
    assert len(runs) == 1


def test_what_is_noted_is_not_run_again(reader, runs):
    swaps = [Swap(2, 6, "thick")]
    first = reader.trial(TEXT).fits(swaps), reader.trial(TEXT).glances(swaps)
    runs.clear()
    assert (reader.trial(TEXT).fits(swaps), reader.trial(TEXT).glances(swaps)) == first
    assert not runs


def test_a_text_may_outrun_the_models_places_and_hold_anything(reader):
    text = "\ud800 <|endoftext|> " + "word " * 220 + "end"
    (fit,) = reader.trial(text).fits([Swap(len(text) - 3, len(text), "and")])
    assert -60 < fit.own < 0
