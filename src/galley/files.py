"""Writing a file whole or not at all."""

import os
import shutil
from pathlib import Path

from galley.errors import GalleyError


def write_whole(path: Path, content: bytes) -> None:
    """Replace the file in one step, so that a kill or a full disk leaves the old one as it was."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".galley-{os.urandom(6).hex()}.part")
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(content)
            return
        if target.exists() and not os.access(target, os.W_OK):
            raise GalleyError(f"{path}: cannot be written: the file is read-only")
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise GalleyError(f"{path}: cannot be written: {error.strerror or error}") from error
