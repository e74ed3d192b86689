import json
from pathlib import Path

import pytest

from galley.cli.main import main


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("method", [[], ["--published"]])
def test_training_on_japanese_and_checking_with_it(capsys, method):
    Path("corpus").mkdir()
    Path("corpus/a.txt").write_text("ディレクトリを作成します。設定を表示する。\n" * 30, "shift_jis")
    Path("text.txt").write_bytes("設定を表示する。ディレ\nクトリを作猫します。".encode())
    assert main(["markov", "train", "corpus", "--encoding", "shift_jis", "--order", "2", "-o", "ja"]) == 0
    assert "60 words or phrases" in capsys.readouterr().out
    assert main(["markov", "check", "--model", "ja", "text.txt", *method]) == 1
    assert capsys.readouterr().out.startswith(
        'text.txt:2:6: "ディレクトリを作[猫]します" -> "ディレクトリを作成します"'
    )


def test_checking_english_as_json_past_a_missing_file(capsys):
    text = "The HYDROXYBUTYRQTE level"
    Path("text.txt").write_text(text)
    assert main(["markov", "check", "--format", "jsonl", "none.txt", "text.txt"]) == 2
    output = capsys.readouterr()
    (fault,) = json.loads(output.out)["faults"]
    assert (text[fault["start"] : fault["end"]], fault["mends"][0]["text"]) == ("Q", "A")
    assert "none.txt" in output.err


def test_checking_with_a_dictionary(capsys):
    Path("words.txt").write_text("boundary\nlayer\n")
    Path("text.txt").write_text("Bounry layer")
    assert main(["markov", "check", "--words", "words.txt", "text.txt"]) == 1
    assert capsys.readouterr().out == 'text.txt:1:5: "Boun[]ry" -> "Boundary" (100%)\n'
    assert main(["markov", "check", "--words", "words.txt", "words.txt"]) == 0


def test_showing_each_letter(capsys):
    assert main(["markov", "show", "natiqn"]) == 0
    rows = [line.split()[1:] for line in capsys.readouterr().out.splitlines()[1:]]
    assert [row[-1] for row in rows] == [*"natiqn", "end"]
    assert (rows[3], rows[4]) == (["i"], ["low", "q"])


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("train digits.txt -o model", "no words"),
        ("train text.txt -o text.txt", "not overwritten"),
        ("train text.txt -o model --threshold nan", "from 0 to 1"),
        ("check text.txt --model text.txt", "damaged"),
        ("check text.txt --words digits.txt", "has no words"),
    ],
)
def test_bad_input_is_named_and_nothing_is_lost(capsys, command, cause):
    Path("digits.txt").write_text("1 2 3")
    Path("text.txt").write_text("some words")
    assert main(["markov", *command.split()]) == 2
    assert cause in capsys.readouterr().err
    assert Path("text.txt").read_text() == "some words"
