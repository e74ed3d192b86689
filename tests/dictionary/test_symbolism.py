import pytest

from galley.dictionary import WordClass
from galley.dictionary.symbolism import is_roman

SYMBOLS = (
    "1967 1,250 3.2 1e-5 1a 2a 2nd 3d 11th 21ST 1960s 5mm 5MM 240MPa 240mpa 3.2kHz 10fold 20°C cm² "
    "Al2O3 al2o3 CO₂ CO2 co2 H2SO4 C6H12O6 NaCl nacl CaTiO3 6SN7 B52 p53 CD4 NACA0012 x1 alpha1 α Δp TNFα "
    "kHz µm μm rpm varepsilon mRNA MOSFETs e.g. U.S.A. eqn coeff XIV xiv MMMCMXCIX \U0001d6fc"
)
GARBLES = "prov8des 3oung w1th 0f th3 bas8c 1s94 18s9 i6th 4tli 2st 3the of18th CXLXX MMMMCX XxXq ofTHEM"


@pytest.mark.parametrize("word", SYMBOLS.split())
def test_symbols_pass(dictionary, word):
    assert dictionary.verify(word).word_class is WordClass.SYMBOLISM


@pytest.mark.parametrize("word", [*GARBLES.split(), "PROV8DES", "3OUNG"])
def test_garbles_do_not(dictionary, word):
    assert not dictionary.verify(word).verified


def test_every_roman_numeral_passes(dictionary):
    def place(digit, one, five, ten):
        return [
            "",
            one,
            one * 2,
            one * 3,
            one + five,
            five,
            five + one,
            five + one * 2,
            five + one * 3,
            one + ten,
        ][digit]

    for number in range(1, 4000):
        numeral = "M" * (number // 1000) + place(number // 100 % 10, *"CDM")
        numeral += place(number // 10 % 10, *"XLC") + place(number % 10, *"IVX")
        assert is_roman(numeral)
        assert dictionary.verify(numeral).verified
