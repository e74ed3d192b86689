import io
import sys

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from galley.cli.main import main


@pytest.fixture
def hyphenate(tmp_path, capsysbinary):
    def run(data, *options, name="a.txt"):
        (tmp_path / name).write_bytes(data)
        status = main(["hyphenate", *options, str(tmp_path / name)])
        out, err = capsysbinary.readouterr()
        return status, out, err.decode()

    return run


def test_the_default_mark_is_a_soft_hyphen(hyphenate):
    assert hyphenate(b"computing\r\n") == (0, "com\u00adput\u00ading\r\n".encode(), "")


def test_mark_and_least_letters(hyphenate):
    assert hyphenate(b"electricity", "--mark", "=", "--left", "1", "--right", "4")[1] == b"e=lec=tricity"


def test_standard_input(monkeypatch, capsysbinary):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"computing")))
    assert main(["hyphenate", "--mark", "-", "-"]) == 0
    assert capsysbinary.readouterr().out == b"com-put-ing"


def test_width_sets_the_text_justified(hyphenate):
    assert hyphenate(b"we are computing it\n", "--width", "12")[1] == b"we are  com-\nputing it\n"


def test_latex_takes_its_own_mark_in_prose_only(hyphenate):
    out = hyphenate(rb"computing $computing$ \label{computing}", "--mark", r"\-", name="a.tex")[1]
    assert out == rb"com\-put\-ing $computing$ \label{computing}"


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(
        st.sampled_from(["computing", "eﬃcient", "e\u0301", "\r\n", "\r", "\n", " ", "\u00ad", "𝔸", "-"])
    ),
    st.sampled_from(["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"]),
)
def test_taking_the_marks_out_gives_back_the_input(hyphenate, parts, encoding):
    data = "".join(["\ufeffinformation ", *parts]).encode(encoding)
    status, out, _ = hyphenate(data, "--mark", "|")
    assert status == 0
    assert out != data
    assert out.decode(encoding).replace("|", "").encode(encoding) == data


@pytest.mark.parametrize("encoding", ["cp1252", "cp037"])
def test_the_output_is_in_the_encoding_of_the_input(hyphenate, encoding):
    out = hyphenate("café computing".encode(encoding), "--encoding", encoding)[1]
    assert out == "café com\u00adput\u00ading".encode(encoding)


def test_a_mark_that_the_encoding_cannot_hold_is_refused(hyphenate):
    status, out, err = hyphenate("café computing".encode("mac-roman"), "--encoding", "mac-roman")
    assert (status, out) == (2, b"")
    assert "cannot hold the mark" in err


def test_a_mark_that_the_text_holds_already_is_noted(hyphenate):
    status, out, err = hyphenate(b"on-line computing", "--mark", "-")
    assert (status, out) == (0, b"on-line com-put-ing")
    assert "already" in err


def test_justified_text_never_replaces_the_original(hyphenate, tmp_path):
    assert hyphenate(b"a  b", "--width", "9", "-o", str(tmp_path / "a.txt"))[0] == 2
    assert (tmp_path / "a.txt").read_bytes() == b"a  b"
    assert hyphenate(b"a  b", "--width", "9", "-o", str(tmp_path / "b.txt"))[0] == 0
    assert (tmp_path / "b.txt").read_bytes() == b"a b"


def test_overrides_are_set_listed_and_unset(hyphenate, capsysbinary):
    assert main(["hyphenate", "--set", "rec-ord", "--set", "database", "--list"]) == 0
    assert capsysbinary.readouterr().out.split() == [b"database", b"rec'ord"]
    assert hyphenate(b"record database", "--mark", "|")[1] == b"rec|ord database"
    assert hyphenate(b"record", "--mark", "|", "--unset", "record")[1] == b"record"


@pytest.mark.parametrize("words", [[], ["missing.txt"], ["--set", "a b"], ["--list", "a.txt"]])
def test_bad_input_gets_a_message(words, capsys):
    assert main(["hyphenate", *words]) == 2
    assert capsys.readouterr().err.startswith("galley: ")


@pytest.mark.parametrize("number", ["0", "-3", "wide", "9" * 30])
def test_a_bad_width_is_refused(number, capsys):
    with pytest.raises(SystemExit):
        main(["hyphenate", "--width", number, "a.txt"])
    assert "not a whole number" in capsys.readouterr().err
