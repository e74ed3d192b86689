import pytest

from galley.dictionary import WordClass

NAME, FOREIGN, SYMBOL, NONE = (
    WordClass.PROPER_NAME,
    WordClass.FOREIGN_PHRASE,
    WordClass.SYMBOLISM,
    WordClass.UNCLASSIFIED,
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("as shown by *Quarnby in his thesis", NAME),
        ("*Finaly it melted", NONE),
        ("Heat Transfer In Laminar *Boundry Layers", NONE),
        ("It agrees with *XRDQ data", SYMBOL),
        ("In chapter *CXLXX of it", NONE),
        ("as shown by j . h . *quarnby in his thesis", NAME),
        ("AS DR . *QUARNBY SHOWED", NAME),
        ("as *quarnby et al . showed", NAME),
        ("as *quarnby ( 1958 ) showed", NAME),
        ("the method of *zhigulev is used", NAME),
        ("the results of einstein and *quarnby agree", NAME),
        ("the *diferential equation is solved", NONE),
        ("a thin layer , i . e . *boundry layer", NONE),
        ("HEAT TRANSFER IN *BOUNDRY LAYERS", NONE),
        ("see *untersuchungen über die grenzschicht", FOREIGN),
        ("ETUDE DE LA *COUCHELIMITE DANS UN GAZ", FOREIGN),
        ("in zhurnal *tekhnicheskoi mekhaniki prikladnoi", FOREIGN),
        ("tlie *blrds arc usuallv found", NONE),
        ("this *prov8des a bound", NONE),
    ],
)
def test_in_context(dictionary, text, expected):
    index = next(place for place, word in enumerate(text.split()) if word.startswith("*"))
    single_case = text.islower() or text.isupper()
    assert dictionary.in_context(text.replace("*", "").split(), index, single_case, index == 0) is expected
