import pytest

from galley.cli.main import main


@pytest.fixture
def look_up(capsys):
    def rows(*arguments):
        assert main(["lookup", *map(str, arguments)]) == 0
        return dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines()[1:])

    return rows


def test_a_listed_word(look_up):
    rows = look_up("computing")
    assert (rows["class"], rows["flag"], rows["readout"]) == ("simple", "none", "com'put'ing")
    assert rows["analysis"] == "listed as computing, common; noun, verb; from compute"


def test_a_generated_word(look_up):
    rows = look_up("coverbounded")
    assert (rows["class"], rows["analysis"]) == ("compound", "generated: cover + bounded")


def test_errors(look_up):
    assert look_up("Computeing")["flag"] == "<E> Computing"
    assert look_up("keptat")["analysis"] == "a space may be missing: kept at"
    assert look_up("turbnie")["candidates"].startswith("turbine")


def test_the_house_style(look_up):
    assert look_up("colour")["flag"] == "<B> color (British spelling)"
    assert look_up("color", "--spelling", "uk")["flag"] == "<B> colour (American spelling)"
    assert look_up("colour", "--spelling", "keep")["flag"] == "none"
    assert "could alter the meaning" in look_up("draught")["flag"]


def test_the_users_lists(look_up, tmp_path):
    (tmp_path / "list").write_text("zorblia\n")
    assert look_up("zorblia")["class"] == "unclassified"
    assert look_up("zorblia", "--words", tmp_path / "list")["class"] == "simple"
    assert look_up("zorblia", "--names", tmp_path / "list")["class"] == "proper name"


def test_several_words_and_an_unknown_enchant_tag(capsys):
    assert main(["lookup", "one two", "5mm", "--enchant", "xx_XX"]) == 0
    printed = capsys.readouterr()
    assert [block.split()[0] for block in printed.out.split("\n\n")] == ["one", "two", "5mm"]
    assert "xx_XX" in printed.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [([" "], "no word"), (["a" * 500], "too long"), (["a", "--words", "absent"], "absent")],
)
def test_bad_input(capsys, arguments, cause):
    assert main(["lookup", *arguments]) == 2
    assert cause in capsys.readouterr().err
