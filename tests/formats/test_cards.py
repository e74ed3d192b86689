import pytest
from hypothesis import given
from hypothesis import strategies as st

from galley.errors import GalleyError
from galley.formats import export
from galley.text.document import Edit, apply_edits
from tests.formats.samples import changed, deck, opened, words


def full(ending):
    """A card's text that ends in column 72."""
    return ("THE " + "AND " * 20)[: 71 - len(ending)].rstrip().ljust(71 - len(ending)) + " " + ending


@pytest.mark.parametrize("end", ["\n", "\r\n", ""])
@pytest.mark.parametrize(
    ("first", "second", "seen"),
    [
        (full("REFER"), "ENCE BOOKS", ["REFERENCE", "BOOKS"]),
        (full("BOUN"), "DRY LAYERS", ["BOUNDRY", "LAYERS"]),
        (full("REFER"), "ENSE BOOKS", ["REFERENSE", "BOOKS"]),
        (full("LAMINAR"), "FLOW", ["LAMINAR", "FLOW"]),
        (full("THE"), "BOUNDRY", ["THE", "BOUNDRY"]),
        (full("THIN"), "LAYERS", ["THIN", "LAYERS"]),
        ("THE TURBU-", "LENT WAKE", ["TURBULENT", "WAKE"]),
        ("A THIN-", "WALLED TUBE", ["THIN", "WALLED", "TUBE"]),
    ],
)
def test_a_word_is_read_whole_across_the_edge(first, second, seen, end):
    assert words(opened(deck(first, second, end=end), "a.txt"))[-len(seen) :] == seen


def test_the_rest_of_the_deck_decides_a_doubtful_edge():
    rows = "ENCE " + full("IN")[5:], "FORMATION"
    assert "INFORMATION" in words(opened(deck(full("REFER"), *rows), "a.txt"))
    assert "FORMATION" in words(opened(deck(full("THE")[:-4], *rows), "a.txt"))


@pytest.mark.parametrize("end", ["\n", "\r\n", ""])
def test_padding_is_taken_and_given(end):
    text = deck("THE BOUNDRY LAYER", "IS THINN.", end=end)
    wanted = deck("THE BOUNDARY LAYER", "IS THIN.", end=end)
    assert changed(text, "a.txt", ("BOUNDRY", "BOUNDARY"), ("THINN", "THIN")) == wanted


@pytest.mark.parametrize(
    ("first", "second", "mended", "rows"),
    [
        ("REFER", "ENSE BOOKS", "REFER|ENCE", ("REFER", "ENCE BOOKS")),
        ("REFFER", "ENCE BOOKS", "REFER|ENCE", ("REFERE", "NCE BOOKS")),
        ("REFR", "ENCE BOOKS", "REFER|ENCE", ("REFE", "RENCE BOOKS")),
    ],
)
def test_a_word_across_the_edge_stays_whole(first, second, mended, rows):
    tail = "ZZQ00010\n"
    pair = first + tail + second[:4], mended.replace("|", tail)
    assert changed(deck(full(first), second), "a.txt", pair) == deck(full(rows[0]), rows[1])


def test_a_word_with_no_room_moves_to_the_next_card_or_a_new_one():
    first = full("BOUNDRY WAS")
    shorter = first.replace("BOUNDRY WAS", "BOUNDARY")
    assert changed(deck(first, "THIN."), "a.txt", ("BOUNDRY", "BOUNDARY")) == deck(shorter, "WAS THIN.")
    lines = deck(shorter, "  NEW PARAGRAPH").splitlines(keepends=True)
    lines.insert(1, f"{'WAS':<80}\n")
    assert changed(deck(first, "  NEW PARAGRAPH"), "a.txt", ("BOUNDRY", "BOUNDARY")) == "".join(lines)


def test_a_line_longer_than_a_card_is_noticed():
    assert "line 2 is longer than a card" in opened(deck("ONE") + "WORD " * 20, "a.crd").notices[0]


def test_a_card_may_go_but_its_number_cannot_be_edited():
    text = deck("ONE", "TWO", "THREE")
    second = text.splitlines(keepends=True)[1]
    assert changed(text, "a.txt", (second, "")) == text.replace(second, "")
    assert changed("ONE\n", "a.crd", ("E\n", "")) == "ON"
    with pytest.raises(GalleyError, match=r"line 2: .* sequence number"):
        changed(text, "a.txt", ("ZZQ00020", "ZZQ00025"))


@given(
    st.lists(st.tuples(st.integers(0, 2), st.integers(0, 70), st.text("XY \n", max_size=90)), max_size=4),
    st.sampled_from(["\n", "\r\n"]),
)
def test_whatever_is_typed_the_numbers_stay_and_no_letter_is_lost(typed, end):
    text = deck(full("REFER"), "ENCE " + full("THIN")[5:], "LAYERS", end=end)
    places = {card * (80 + len(end)) + column // 2 * 2: now for card, column, now in typed}
    edits = [Edit(at, at + 1, now) for at, now in places.items()]
    cards = export(opened(text, "a.txt"), "same", edits).decode().split(end)[:-1]
    assert {len(card) for card in cards} == {80}
    assert [card[72:] for card in cards if card[72:].strip()] == ["ZZQ00010", "ZZQ00020", "ZZQ00030"]
    wanted = "".join(apply_edits(text, edits).split())
    for number in "ZZQ00010", "ZZQ00020", "ZZQ00030":
        wanted = wanted.replace(number, "")
    assert "".join(card[:72] for card in cards).replace(" ", "") == wanted
