"""The user's lists, and Enchant."""

import subprocess
import sys

import pytest

from galley.dictionary import Dictionary, WordClass, enchant_tags
from galley.errors import GalleyError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_list_in_any_encoding_with_any_line_ends(tmp_path, encoding, line_end):
    path = tmp_path / "words.txt"
    path.write_bytes(line_end.join(["# a comment", " Zorblé ", "", "quux-frob"]).encode(encoding))
    assert Dictionary([path]).user_words == {"zorblé", "quux-frob", "quux", "frob"}


def test_the_users_words_outrank_the_dictionary(tmp_path):
    (tmp_path / "words").write_text("colour\nteh\n")
    (tmp_path / "names").write_text("Quarnby\n")
    dictionary = Dictionary([tmp_path / "words"], [tmp_path / "names"])
    assert dictionary.style("Colour", "us") is None
    assert dictionary.verify("teh")[:2] == (WordClass.SIMPLE, True)
    assert dictionary.verify("QUARNBY'S")[:2] == (WordClass.PROPER_NAME, True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot be read"), (b"PK\3\4\0\0", "not a plain text"), (b"\xff\xfea", "damaged")],
)
def test_a_bad_list_is_named(tmp_path, content, cause):
    path = tmp_path / "list.txt"
    if content:
        path.write_bytes(content)
    with pytest.raises(GalleyError, match=rf"list\.txt.*{cause}"):
        Dictionary([path])


def run_python(code):
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert result.stderr == ""
    return result.stdout


@pytest.fixture
def hunspell(tmp_path, monkeypatch):
    """A small Hunspell dictionary of our own, which Enchant finds as zu_ZA in a fresh process."""
    if not enchant_tags():
        pytest.skip("Enchant, or a dictionary for it, is not installed")
    folder = tmp_path / "enchant" / "hunspell"
    folder.mkdir(parents=True)
    (folder / "zu_ZA.aff").write_text("SET UTF-8\nTRY abeilorz\nSFX S Y 1\nSFX S 0 s .\n")
    (folder / "zu_ZA.dic").write_text("1\nzorblia/S\n")
    monkeypatch.setenv("ENCHANT_CONFIG_DIR", str(folder.parent))
    if "zu_ZA" not in run_python("from galley.dictionary import *; print(enchant_tags())"):
        pytest.skip("Enchant's Hunspell provider is not installed")


def test_enchant_verifies_and_suggests(hunspell):
    code = """
from galley.dictionary import *
d = Dictionary(enchant="zu_ZA")
alone = Dictionary().verify("zorblias").verified
print(d.notices, alone, d.verify("zorblias").listed, d.verify("zorbla").verified)
print(d.suggest("zorbla")[0], d.suggest(""), d.suggest("a\\0b"), d.suggest("\\ud800"))
"""
    assert run_python(code).splitlines() == ["[] False True False", "zorblia [] [] []"]


@pytest.mark.parametrize("tag", ["xx_XX", "no such/tag", "a\0b"])
def test_an_unknown_tag_is_a_notice(tag):
    dictionary = Dictionary(enchant=tag)
    assert "is not used" in dictionary.notices[0]
    assert dictionary.verify("word").verified


def test_without_the_library(tmp_path, monkeypatch):
    monkeypatch.setenv("PYENCHANT_LIBRARY_PATH", str(tmp_path / "absent.so"))
    code = """
from galley.dictionary import *
d = Dictionary(enchant="en_US")
print(enchant_tags(), d.verify("word").verified, d.suggest("wrod"), *d.notices)
"""
    assert run_python(code) == "[] True [] The Enchant library is not installed, so en_US is not used.\n"
