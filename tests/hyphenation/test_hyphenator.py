import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from galley.errors import GalleyError
from galley.hyphenation import Hyphenator
from galley.text.document import JOINT, OPAQUE, Document


def marked(text, **least):
    return Hyphenator(**least).mark(Document.plain(text), "|")


def test_least_letters_on_each_side():
    assert marked("electricity") == "elec|tric|ity"
    assert marked("electricity", left=1, right=2) == "e|lec|tric|i|ty"
    assert marked("electricity", left=5, right=3) == "electric|ity"
    with pytest.raises(GalleyError, match="at least one letter"):
        Hyphenator(left=0)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(Computing), boundary-layer", "(Com|put|ing), bound|ary-layer"),
        ("COMPUTING", "COM|PUT|ING"),
        ("computer's", "com|puter's"),
        ("input/output", "in|put/out|put"),
        ("eﬃcient", "eﬃ|cient"),
        ("coo\u0308peration", "co|o\u0308p|er|a|tion"),
    ],
)
def test_words_as_they_are_written(text, expected):
    assert marked(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        *("https://example.org/computing", "someone@computing.example", "www.computing.example"),
        *("computing_center", "\\computing", "/usr/computing/manual", "getComputingTime", "computing2"),
        *("compu\u00adtation", "infor-\nmation", "shouldn't", "вычисление", "\ud800"),
    ],
)
def test_what_is_left_alone(text):
    assert marked(text) == text


def test_only_prose_is_marked():
    document = Document("`computing` computing", f"{OPAQUE * 11} computing")
    assert Hyphenator().mark(document, "|") == "`computing` com|put|ing"


def test_a_word_is_read_across_markup_but_not_broken_beside_it():
    document = Document("com**puting", f"com{JOINT * 2}puting")
    assert Hyphenator().mark(document, "|") == "com**put|ing"


@given(
    st.lists(
        st.sampled_from(["computing", "İnformation", "eﬃcient", "e\u0301", "\r\n", " ", "-", JOINT])
        | st.text()
    )
)
def test_breaks_lie_in_order_between_letters(parts):
    text = "".join(parts).replace("|", "")
    breaks = Hyphenator(1, 1).breaks(Document.plain(text))
    assert breaks == sorted(set(breaks))
    assert all(offset > 0 and text[offset].isalnum() for offset in breaks)
    assert marked(text).replace("|", "") == text


def test_an_override_lasts_and_reaches_endings_and_prefixed_forms(home):
    Hyphenator().override("Comp-ute", "database")
    assert marked("compute computing database") == "comp|ute comp|ut|ing database"
    assert json.loads((home / "readouts.json").read_bytes()) == {
        "galley-readouts": 1,
        "readouts": ["comp'ute", "database"],
    }
    assert marked("cryocompute") == "cry|o|comp|ute"


def test_an_override_reaches_an_inflection_that_has_a_readout_of_its_own():
    Hyphenator().override("rec-ord")
    assert marked("recording") == "rec|ord|ing"


def test_an_override_takes_effect_at_once_and_can_be_forgotten():
    hyphenator, document = Hyphenator(), Document.plain("computing")
    assert hyphenator.breaks(document) == [3, 6]
    hyphenator.override("comp·uting")
    assert hyphenator.breaks(document) == [4]
    hyphenator.forget("Computing")
    assert hyphenator.breaks(document) == [3, 6]
    with pytest.raises(GalleyError, match="no readout of yours"):
        hyphenator.forget("computing")


def test_two_windows_keep_each_others_overrides():
    first, second = Hyphenator(), Hyphenator()
    first.override("rec-ord")
    second.override("pres-ent")
    assert list(Hyphenator().overrides) == ["present", "record"]


@pytest.mark.parametrize("readout", ["", "-ing", "a--b", "two words", "h2-o"])
def test_a_bad_readout_is_refused(readout, home):
    with pytest.raises(GalleyError, match="not a readout"):
        Hyphenator().override(readout)
    assert not home.exists()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{"galley-readouts": 2}', "newer Galley"),
        (b'{"galley-readouts": 1, "readouts": "abc"}', "not a file of readouts"),
        (b'{"galley-readouts": 1, "readouts": [3]}', "not a file of readouts"),
        (b"\xff{", "not a file of readouts"),
    ],
)
def test_a_newer_or_damaged_file_is_refused_and_kept(content, message, home):
    hyphenator = Hyphenator()
    home.mkdir()
    (home / "readouts.json").write_bytes(content)
    with pytest.raises(GalleyError, match=message):
        hyphenator.override("rec-ord")
    assert (home / "readouts.json").read_bytes() == content
