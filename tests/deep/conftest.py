import pytest

from galley.deep.reader import Reader
from tests.deep import tiny


@pytest.fixture(scope="session")
def tiny_folder(tmp_path_factory):
    return tiny.write(tmp_path_factory.mktemp("tiny"))


@pytest.fixture
def reader(tiny_folder):
    return Reader(tiny_folder)


@pytest.fixture
def runs(reader, monkeypatch):
    """The number of tokens in each run of any model."""
    sizes, kind = [], type(reader._model)
    run = kind.run

    def counted(model, tokens, *rest):
        sizes.append(len(tokens))
        return run(model, tokens, *rest)

    monkeypatch.setattr(kind, "run", counted)
    return sizes
