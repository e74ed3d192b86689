import io
from pathlib import Path

import pytest

from galley.cli.main import main
from galley.places import RESOURCES


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("words.txt").write_text("The and\r\nFUEL\twater\r\n", "utf-16")
    Path("in.txt").write_bytes(b"\xef\xbb\xbf6e  fuel\r\n\r\nFUEL PD WA TER\rTHE WATER")


def test_a_line_in_is_a_line_out(capsys):
    assert main(["degarble", "--vocabulary", "words.txt", "in.txt"]) == 0
    assert capsys.readouterr().out == "THE FUEL\n\nFUEL AND WATER\nTHE WATER\n"


def test_the_papers_procedure(capsys):
    assert main(["degarble", "--paper", "--vocabulary", "words.txt", "in.txt"]) == 0
    assert capsys.readouterr().out == "THE FUEL\n\nFUEL PD WATER\nTHE WATER\n"


@pytest.mark.parametrize(
    ("given", "printed"), [(b"\x1b[32m6E STATI9\x1b[0m\n\x1a", "THE STATION\n"), (b"", "")]
)
def test_standard_input_and_english(capsys, monkeypatch, given, printed):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(given)))
    assert main(["degarble", "-"]) == 0
    assert capsys.readouterr().out == printed


def test_the_sample_comes_out_in_its_own_vocabulary(capsys):
    vocabulary = RESOURCES / "morse" / "vocabulary.txt"
    assert main(["degarble", "--vocabulary", str(vocabulary), str(vocabulary.with_name("messages.txt"))]) == 0
    assert set(capsys.readouterr().out.split()) == set(vocabulary.read_text().split())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.txt"], "absent.txt: no such file"),
        (["--vocabulary", "blank.txt", "in.txt"], "blank.txt: the vocabulary has no words"),
        (["--vocabulary", "-", "-"], "both"),
        (["long.txt"], "long.txt: line 2 is longer"),
    ],
)
def test_bad_input(capsys, arguments, cause):
    Path("blank.txt").write_text(" \n--\n")
    Path("long.txt").write_text("A\n" + "THE " * 6000)
    assert main(["degarble", *arguments]) == 2
    printed = capsys.readouterr()
    assert cause in printed.err
    assert not printed.out
