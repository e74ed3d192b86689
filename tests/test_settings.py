import shutil
from pathlib import Path

import pytest

from galley.errors import GalleyError
from galley.options import Options
from galley.settings import Settings

CHOSEN = Settings(
    options=Options(
        spelling="uk",
        confidence=0.95,
        word_lists=(Path("terms.txt"),),
        name_lists=(Path("names.txt"),),
        enchant="en_GB",
        deep=True,
        deep_model=Path("model"),
    ),
    collection="medicine",
    theme="dark",
)
HEAD = '{"format": "galley-settings", "version": 1'


@pytest.fixture
def path(home):
    home.mkdir()
    return home / "settings.json"


def test_no_file_gives_the_defaults_and_makes_nothing(home):
    assert (Settings.load(), Settings.load().notices) == (Settings(), ())
    assert not home.exists()


def test_saved_settings_come_back():
    CHOSEN.save()
    assert Settings.load() == CHOSEN


def test_settings_of_format_1_open(path):
    shutil.copy(Path(__file__).parent / "store" / "version1" / "settings.json", path)
    assert Settings.load() == CHOSEN


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_partial_file_from_an_editor_is_read(path, encoding):
    path.write_text(HEAD + ',\r\n"theme": "dark"}', encoding)
    assert Settings.load() == Settings(theme="dark")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not valid JSON"),
        pytest.param("[" * 100_000, "not valid JSON", id="nested"),
        ("[]", '"format"'),
        (HEAD + ', "confidence": NaN}', '"confidence"'),
        (HEAD + ', "spelling": []}', '"spelling"'),
        (HEAD + ', "word_lists": "a.txt"}', '"word_lists"'),
        (HEAD + ', "collection": " "}', '"collection"'),
    ],
)
def test_a_damaged_file_is_set_aside_with_its_cause(home, path, text, cause):
    path.write_text(text)
    settings = Settings.load()
    [aside] = home.iterdir()
    assert settings == Settings()
    assert cause in settings.notices[0]
    assert aside.name in settings.notices[0]
    assert aside.read_text() == text


def test_newer_settings_are_never_overwritten(path):
    path.write_text(text := '{"format": "galley-settings", "version": 2}')
    assert "newer Galley" in Settings.load().notices[0]
    with pytest.raises(GalleyError, match="newer Galley"):
        CHOSEN.save()
    assert path.read_text() == text
