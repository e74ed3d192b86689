import subprocess
import sys

import pytest

from galley.cli import check
from galley.cli.main import COMMANDS, main
from galley.errors import GalleyError


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert capsys.readouterr().out.startswith(f"usage: galley {command}")


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (GalleyError("a cause"), 2, "galley: a cause\n"),
        (OSError(28, "No space left on device"), 2, "galley: output: No space left on device\n"),
        (BrokenPipeError(), 2, ""),
        (KeyboardInterrupt(), 130, ""),
    ],
)
def test_a_failure_is_a_message_and_no_traceback(error, status, message, monkeypatch, capsys):
    def fail(_):
        raise error

    monkeypatch.setattr(check, "run", fail)
    assert main(["check", "a.txt"]) == status
    assert capsys.readouterr().err == message


def test_the_command_works_in_a_pipe_without_qt():
    command = [sys.executable, "-X", "importtime", "-m", "galley", "correct", "--confidence", "0.5", "-"]
    done = subprocess.run(command, input=b"The boundry layer.\r\n", capture_output=True, check=True)
    assert done.stdout == b"The boundary layer.\r\n"
    assert b"PySide6" not in done.stderr
