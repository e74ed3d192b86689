from collections import Counter
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from galley.correctors.degarbler.morse import MorseDegarbler, PaperDegarbler, State
from galley.engine.morse import degarbler, vocabulary_in
from tests.benchmarks.garblers import by_fist, by_table, garble, score

TEXT = (
    "the supply ship will arrive at noon tomorrow with fuel and fresh water comma and the remaining men "
    "are to climb a mountain before dark period there is no amount of snow in the harbor comma but we have "
    "haze on the surface including the road to the northern station period these readings are true"
)
WORDS = TEXT.split()


@pytest.fixture(scope="module")
def listed():
    return degarbler(WORDS)


@pytest.fixture(scope="module")
def english():
    return degarbler()


@pytest.mark.parametrize(
    ("message", "sent"),
    [
        ("THEREMAINING", "THE REMAINING"),
        ("CLIMB AMOUNTAIN", "CLIMB A MOUNTAIN"),
        ("FUEL PD WATER", "FUEL AND WATER"),  # no sound digram
        ("WE HAWE FUEL", "WE HAVE FUEL"),
        ("6ESTA TI9", "THE STATION"),
        ("  fresh\twa ter ", "FRESH WATER"),
    ],
)
def test_what_the_paper_could_not_do(listed, english, message, sent):
    assert listed.restore(message).text == english.restore(message).text == sent


@pytest.mark.parametrize(("message", "sent"), [("INCLDING", "INCLUDING"), ("THESE TRFAKE", "THE SURFACE")])
def test_type_six(listed, message, sent):
    assert listed.restore(message).text == sent


@pytest.mark.parametrize(
    "message",
    [
        "",
        TEXT.upper(),
        "THE SHIP'S DOCTOR, MR. KOWALCZYK, WON'T SAIL AT 0600 ON THE 6TH; SEND 9 MEN & 5 CRATES (3.5 KG).",
        "CQ CQ DE G4ABC",
        "THE SHIP WILL ARRIVE AT GATE B WITH AN X-RAY OF ZORBLAT",
        "CAFÉ 東京 ... WWW.EXAMPLE.ORG",
    ],
)
def test_a_sound_message_is_unchanged(listed, english, message):
    assert listed.restore(message).text == english.restore(message).text == message


def test_names_numbers_and_marks_survive_beside_garbles(listed):
    result = listed.restore('6E SHIP "ZORBLAT" WILL ARR IVE AT 1200, WI6 25MEN.')
    assert result.text == 'THE SHIP "ZORBLAT" WILL ARRIVE AT 1200, WITH 25 MEN.'
    assert [result.received[a:b] for a, b in result.error_sequences()] == ["6E", "ZORBLAT", "WI6"]
    states = {part.text: part.state for part in result.parts}
    assert [states[word] for word in ("THE", "SHIP", "ZORBLAT", "ARRIVE")] == [
        State.MENDED,
        State.SOUND,
        State.UNKNOWN,
        State.RESPACED,
    ]


def test_context_chooses_between_equals_and_without_it_the_letters_stay():
    words = ["zorbi", "zorbm", "plan"]  # each is one swap from ZORBA
    assert MorseDegarbler(words).restore("PLAN ZORBA").text == "PLAN ZORBA"
    for favourite in words[:2]:
        restorer = MorseDegarbler(words, lambda pairs, word=favourite: [4.0 * (b == word) for _, b in pairs])
        assert restorer.restore("PLAN ZORBA").text == f"PLAN {favourite.upper()}"


@pytest.mark.parametrize("error", [by_table, by_fist])
def test_garbled_messages_come_out_better_than_by_the_paper(listed, error):
    random, ours, theirs = Random(1), Counter(), Counter()
    for _ in range(4):
        received, garbled = garble(random, WORDS, 0.07, error)
        ours.update(score(WORDS, garbled, listed.restore(received).text))
        theirs.update(score(WORDS, garbled, PaperDegarbler(WORDS).restore(received).text))
    assert ours["corrected"] > max(0.85 * ours["garbled"], theirs["corrected"])
    assert ours["wrong"] <= 0.05 * ours["garbled"]


def test_scoring_tells_a_wrong_change_from_a_garble_left_alone():
    tally = score(["a", "ship", "to", "fuel", "in", "dark"], ["a", "shap", "to", "fvel", "in", "dakk"],
                  "A SHIP TO FV EL IN DAY")  # fmt: skip
    assert tally == Counter(words=6, garbled=3, right=4, corrected=1, wrong=1)


@given(st.text("THEANDSIP 6905.,'-é\0\ud800", max_size=25) | st.text(max_size=12))
def test_any_line_is_used_up_and_keeps_its_marks(listed, line):
    for restorer in listed, MorseDegarbler([]), PaperDegarbler(WORDS):
        result = restorer.restore(line)
        covered = {place for part in result.parts for place in range(part.start, part.end)}
        assert covered >= {place for place, character in enumerate(result.received) if character != " "}
        assert result.text == " ".join(result.text.split())
        before, after = (
            [c for c in text if not (c.isascii() and c.isalnum()) and c != " "]
            for text in (result.received, result.text)
        )
        assert before == after


def test_a_vocabulary_is_words_in_any_case_between_any_white_space():
    assert vocabulary_in("Ship,\tFUEL\r\nX-ray\xa0ship’s", "list") == [
        "fuel",
        "ray",
        "ship",
        "ships",
        "x",
        "xray",
    ]
