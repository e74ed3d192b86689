import pytest

from dictionaries.builders.sounds import align, gaps
from galley.hyphenation.division import spell


@pytest.mark.parametrize(
    ("readout", "phones"),
    [
        ("rap'id", "R AE1 P AH0 D"),
        ("ra'dar", "R EY1 D AA2 R"),
        ("con'di'tion", "K AH0 N D IH1 SH AH0 N"),
        ("pub'lic", "P AH1 B L IH0 K"),
        ("se'cret", "S IY1 K R AH0 T"),
        ("sim'ple", "S IH1 M P AH0 L"),
        ("mis'sion", "M IH1 SH AH0 N"),
        ("a'ware", "AH0 W EH1 R"),
        ("gen'er'al", "JH EH1 N ER0 AH0 L"),
    ],
)
def test_stress_and_vowel_length_place_the_breaks(readout, phones):
    word = readout.replace("'", "")
    assert spell(word, [gap.chosen for gap in gaps(align(word, phones.split()))]) == readout


def test_letters_that_do_not_spell_the_sounds_are_not_aligned():
    assert align("lb", ["P", "AW1", "N", "D"]) is None
