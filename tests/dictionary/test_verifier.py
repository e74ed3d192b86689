import pytest
from hypothesis import given
from hypothesis import strategies as st

from galley.dictionary import Dictionary, WordClass, lexicon, verifier


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        *[
            (word, WordClass.SIMPLE)
            for word in ("the", "THE", "doesn’t", "\ufb02ow", "nai\u0308ve", "coöperate")
        ],
        *[(word, WordClass.SIMPLE) for word in ("nozzle's", "nozzles'", "trials¹", "tem\u00adperature")],
        *[
            (word, WordClass.PROPER_NAME)
            for word in ("Chicago", "chicago", "Schro\u0308dinger", "Einstein's")
        ],
        *[(word, WordClass.COMPOUND) for word in ("self-similar", "gastro-intestinal", "and/or")],
        ("течение", WordClass.FOREIGN_PHRASE),
        *[(word, WordClass.UNCLASSIFIED) for word in ("", "turbnie's", "mesurements²", "self-simlar", "thé")],
    ],
)
def test_classes(dictionary, word, expected):
    assert dictionary.verify(word).word_class is expected


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("preceeding", "preceding"),
        ("sacreligious", "sacrilegious"),
        ("independant", "independent"),
        ("abhorrable", "abhorrible"),
        ("wastefull", "wasteful"),
        ("COMPUTEING", "computing"),
        ("Teh", "the"),
        ("goverment's", "government's"),
        ("well-recieved", "well-received"),
    ],
)
def test_known_errors(dictionary, wrong, right):
    verdict = dictionary.verify(wrong)
    assert (verdict.verified, verdict.corrections[:1]) == (False, (right,))


def test_surprize_is_changed(dictionary):
    assert dictionary.style("surprized", "us") == ("N", "surprised", True)


@pytest.mark.parametrize("word", ["Varian", "SEMs", "GES", "cocurrent", "unser", "colour"])
def test_names_acronyms_and_foreign_words_are_not_known_errors(dictionary, word):
    assert dictionary.verify(word).corrections == ()


def test_no_known_error_is_a_listed_word():
    entries = filter(None, map(lexicon().entry, lexicon().table("error")))
    assert [entry.word for entry in entries if entry.lower or entry.level < 95] == []


def test_the_cache_is_bounded(monkeypatch):
    monkeypatch.setattr(verifier, "_REMEMBERED", 10)
    dictionary = Dictionary()
    assert all(dictionary.verify(str(number)).verified for number in range(50))
    assert len(dictionary._verdicts) <= 10


@given(st.text(st.characters(), max_size=12) | st.text("aeinost'-/.12²İßµ\ud800\t", max_size=90))
def test_any_text_gets_an_answer(dictionary, word):
    verdict = dictionary.verify(word)
    assert not (verdict.verified and (verdict.corrections or verdict.split))
    assert dictionary.style(word, "keep") is None or verdict.verified
    assert dictionary.in_context([word, word], 0, False, False) in WordClass


@given(
    st.lists(
        st.sampled_from(["non", "hydro", "gastr", "steel", "copy", "itis", "ing", "s", "proof"]), min_size=1
    )
)
def test_the_parts_spell_the_word(dictionary, pieces):
    verdict = dictionary.verify("".join(pieces))
    assert "".join(verdict.parts) == ("".join(pieces) if verdict.verified else "")
