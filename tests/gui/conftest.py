import pytest

from galley.review.desk import Desk
from tests.gui.user import User
from tests.review.scripted import ScriptedProofreader


class Near:
    """In place of the engine's process: the same desk, on the lane's thread."""

    def __init__(self):
        self.desk = Desk()

    def call(self, method, *args):
        return method(self.desk, *args)

    def stop(self):
        pass


@pytest.fixture
def real_user(qtbot, tmp_path, monkeypatch):
    """Someone at the window, with the real engine in its own process."""
    user = User(qtbot, tmp_path, monkeypatch)
    yield user
    user.quit()


@pytest.fixture
def user(real_user, monkeypatch):
    """The same, with scripted findings."""
    desks = []
    monkeypatch.setattr("galley.engine.Proofreader", ScriptedProofreader)
    monkeypatch.setattr("galley.gui.checker.Remote", lambda: desks.append(Near()) or desks[-1])
    yield real_user
    real_user.quit()
    for near in desks:
        near.desk.close()
