import pytest

from galley.hyphenation import Hyphenator
from galley.hyphenation.division import parse, spell
from galley.hyphenation.patterns import Patterns, pack, sayable
from galley.hyphenation.readouts import compose


def reads_out(readout):
    return Hyphenator().readout(readout.replace("'", "")) == readout


@pytest.mark.parametrize(
    "readout",
    [
        *("com'pute", "com'put'ing", "com'pu'ta'tion", "dish'wa'ter", "aer'o'dy'nam'ics", "aer'om'e'ter"),
        *("mov'a'ble", "com'man'does", "cal'en'der", "pre'ced'ing", "sac'ri'le'gious", "cop'y"),
        *("met'a'lan'guage", "bow'light", "war'time", "steel'mak'er", "ex'plo'sion'proof"),
    ],
)
def test_the_examples_of_galli_and_yamada(readout):
    assert reads_out(readout)


@pytest.mark.parametrize(
    "word", ["progress", "record", "records", "present", "presents", "project", "minute"]
)
def test_a_word_whose_division_depends_on_its_sense_has_no_break(word):
    assert Hyphenator().readout(word) == word


@pytest.mark.parametrize("readout", ["re'cord'ing", "pre'sent'ed", "pro'gres'sive"])
def test_an_ending_may_settle_the_sense(readout):
    assert reads_out(readout)


@pytest.mark.parametrize(
    "readout",
    ["non'hy'per'son'ic", "mag'ne'to'aer'o'dy'nam'ic", "e'lec'tro'gas'trec'to'my", "cry'o'spec'trom'e'ters"],
)
def test_unlisted_words_are_composed_from_their_parts(readout):
    assert reads_out(readout)


@pytest.mark.parametrize(
    ("stem", "whole"),
    [
        ("com'pute", "com'put'ed"),
        ("com'pute", "com'pu'ta'tions"),
        ("com'pute", "com'put'a'bil'i'ty"),
        ("ad'mit", "ad'mit'ting"),
        ("ad'mit", "ad'mit'ted"),
        ("stop", "stopped"),
        ("han'dle", "han'dling"),
        ("stud'y", "stud'ies"),
        ("box", "box'es"),
        ("eas'y", "eas'i'ly"),
        ("ro'tate", "ro'ta'tion"),
        ("i'on'ize", "i'on'i'za'tion"),
        ("am'pli'fy", "am'pli'fi'ca'tion"),
        ("ac'tive", "ac'tiv'i'ty"),
        ("con'duct", "con'duc'tion"),
    ],
)
def test_endings_keep_or_move_the_breaks_of_a_stem(stem, whole):
    word = whole.replace("'", "")
    assert spell(word, compose(word, dict([parse(stem)]).get)) == whole


def test_the_highest_number_of_the_matching_patterns_decides():
    assert Patterns(pack(["1na", "1ti"])).divide("donating") == (2, 4)
    assert Patterns(pack(["1na", "1ti", "a2ting."])).divide("donating") == (2,)


def test_a_syllable_must_be_sayable():
    assert sayable("cardiography", (3, 6, 7, 9)) == (3, 9)


def test_patterns_divide_what_the_dictionary_cannot():
    assert Hyphenator().readout("blorpendatious").count("'") >= 2


def test_a_readout_keeps_case_and_shows_a_real_apostrophe_apart():
    assert Hyphenator().readout("COMPUTER's") == "COM'PUT'ER’s"
