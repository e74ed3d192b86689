import pytest

from galley.gui.stress import NOTHING, stressed_pair


def stressed(word):
    return [word.text[start:end] for start, end in word.runs]


@pytest.mark.parametrize(
    ("was", "now", "old", "new"),
    [("rnodel", "model", ["rn"], ["m"]), ("teh", "the", ["eh"], ["he"]), ("a\r\ns", "as", ["↵"], [""])],
)
def test_the_letters_that_differ_are_stressed(qapp, was, now, old, new):
    assert [stressed(word) for word in stressed_pair(was, now, "red")] == [old, new]


def test_a_deletion_is_named_and_a_word_with_no_candidate_is_plain(qapp):
    assert stressed_pair("the", "", "red")[1].text == NOTHING
    assert [word[:2] for word in stressed_pair("upwash", None, "red")] == [("upwash", []), ("", [])]


def test_a_long_word_is_cut_around_the_letters_that_differ(qapp):
    _, now = stressed_pair("internationalisation", "internationalization", "red")
    assert (now.fitted(12).text, stressed(now.fitted(12))) == ("…onalization", ["z"])
    assert now.fitted(20) == now
