import pytest

from galley.cli.main import main
from galley.settings import Settings


@pytest.fixture
def store(capsys):
    def run(*words, status=0):
        assert main(["store", *map(str, words)]) == status
        output = capsys.readouterr()
        return output.out + output.err

    return run


def test_viewing_creates_nothing(store, home):
    assert store() == ""
    assert store("collections") == "default\n"
    assert not home.exists()


def test_entries_are_added_listed_and_forgotten(store):
    store("keep", "Stent", "a\x1bb")
    store("correct", "rnan", "man")
    store("reject", "rnan", "ran")
    assert store("list", "--kind", "keep") == "keep\ta\\x1bb\t\t1\nkeep\tstent\t\t1\n"
    assert store("list", "RN") == "type\trnan\tman\t1\nreject\trnan\tran\t1\n"
    assert store("patterns") == "rn\tm\t1\n"
    assert store("forget", "Rnan") == "Forgot 2 entries.\n"
    store("forget", "rnan", status=1)
    assert "needs a word" in store("keep", " ", status=2)


def test_the_collection_comes_from_the_settings_or_the_option(store):
    Settings(collection="law").save()
    store("keep", "tort")
    store("--collection", "air", "keep", "aileron")
    assert store("collections") == "air\nlaw\n"
    assert store("list", "--collection", "air") == "keep\taileron\t\t1\n"
    assert "cannot name a collection" in store("--collection", "", status=2)


def test_an_export_restores_a_cleared_collection_and_importing_twice_adds_nothing(store, tmp_path):
    store("keep", "café", "café")
    store("correct", "algo1", "ALGOL")
    before = store()
    store("export", file := tmp_path / "out.json")
    assert store("export") == file.read_text("utf-8")
    assert "--yes" in store("clear", status=2)
    store("clear", "--yes")
    assert store() == ""
    assert store("import", file) == "Imported 2 entries.\n"
    assert store("import", file) == "Imported 0 entries.\n"
    assert store() == before


def test_an_export_cannot_replace_the_store(store, home):
    store("keep", "word")
    assert "the store itself" in store("export", home / "store.sqlite", status=2)


@pytest.mark.parametrize(
    ("version", "entry", "cause"),
    [
        (1, '{"kind": [], "was": "a"}', '"kind" of entry 2'),
        (1, '{"kind": "keep", "was": 3}', '"was" or "now" of entry 2'),
        (1, '{"kind": "keep", "was": "a", "times": 0}', '"times" of entry 2'),
        (1, "{", "not valid JSON"),
        (2, "{}", "newer Galley"),
    ],
)
def test_a_bad_export_is_refused_whole(store, tmp_path, version, entry, cause):
    entries = f'[{{"kind": "keep", "was": "good"}}, {entry}]'
    (file := tmp_path / "in.json").write_text(
        f'{{"format": "galley-store", "version": {version}, "entries": {entries}}}'
    )
    assert cause in store("import", file, status=2)
    assert store() == ""


def test_priming_reads_the_prose_of_a_folder_and_goes_on_past_a_bad_file(store, tmp_path):
    (folder := tmp_path / "texts").mkdir()
    (folder / "a.docx").write_bytes(b"PK\3\4 broken")
    (folder / "b.md").write_text("Slipstream `code` slipstream")
    assert "a.docx" in store("prime", folder, status=2)
    assert store() == "prime\tslipstream\t\t2\n"


def test_a_store_that_cannot_be_used_fails_the_command(store, home):
    (home / "store.sqlite").mkdir(parents=True)
    assert "cannot be used" in store("keep", "word", status=2)
