import pytest

from galley.dictionary import Dictionary


@pytest.fixture(scope="session")
def dictionary():
    return Dictionary()
