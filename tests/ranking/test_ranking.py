import numpy as np
import pytest

from galley.dictionary import Dictionary
from galley.ranking.context import UNKNOWN, context
from galley.ranking.network import Contest
from galley.ranking.sheet import Sheet
from galley.ranking.weights import shipped
from galley.ranking.words import Doubt, Words

WORDS = Words(Dictionary())


def numbers(text):
    return [np.array([context().number(word)]) for word in text.split()]


def test_context_prefers_the_usual_phrase():
    tables = context()
    assert (
        tables.trigram(*numbers("more important than")) > 2 > tables.trigram(*numbers("more important then"))
    )
    assert tables.written(*numbers("boundary layer")) > 3
    assert tables.written(*numbers("the of")) < 0


def test_an_unknown_word_gives_no_context():
    assert context().number("qzxv") == UNKNOWN
    assert context().bigram(*numbers("qzxv the")) == 0


def test_each_channel_knows_its_own_confusions():
    typing, scanning = shipped().typing, shipped().scanning
    assert scanning.cost("t", "li", "h", "e") < typing.cost("t", "li", "h", "e") - 3
    assert typing.cost("c", "ie", "ei", "v") < scanning.cost("c", "ie", "ei", "v") - 3


@pytest.mark.parametrize(
    ("token", "doubt"),
    [
        ("layer", Doubt.NONE),
        ("calender", Doubt.RARE),
        ("bowlight", Doubt.GENERATED),
        ("qzxv", Doubt.UNVERIFIED),
    ],
)
def test_a_generated_word_is_weaker_evidence_than_a_listed_one(token, doubt):
    assert WORDS[token].doubt == doubt


def test_a_sheet_knows_where_each_token_lies_in_its_passage():
    texts = ["  One, two.", "", " \n", "😀 three\n"]
    sheet = Sheet(texts, WORDS)
    for token in ("One", ",", "two", "😀", "three"):
        place = sheet.tokens.index(token)
        assert texts[sheet.passage[place]][slice(*sheet.spans[place])] == token


def test_readings_that_cover_a_word_share_it_with_leaving_it():
    sheet = Sheet(["biblio graphy"], WORDS)
    at = sheet.tokens.index("biblio")
    contest = Contest(sheet, np.array([at, at]), np.array([at + 1, at + 2]))
    probability, wrong = contest.settle(np.log([1, 8]))
    assert probability == pytest.approx([0.1, 0.8])
    assert wrong[at : at + 2] == pytest.approx([0.9, 8 / 9])
