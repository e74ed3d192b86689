"""What the store, its exports and the settings share: a format version, and care for a damaged file."""

import json
import os
import time
from pathlib import Path
from typing import Any

from galley.errors import GalleyError


class DamagedError(GalleyError):
    """The file is not what Galley wrote. The message is the cause alone."""


def refuse_newer(path: Path, version: int, known: int) -> None:
    if version > known:
        raise GalleyError(
            f"{path}: written by a newer Galley (format {version}; this one reads up to {known}), "
            "so it is left as it is"
        )


def read_versioned(path: Path, name: str, known: int) -> dict[str, Any]:
    """A JSON object whose `format` is the name, and whose `version` is no newer than the known one."""
    try:
        content = json.loads(path.read_bytes())
    except OSError as error:
        raise GalleyError(f"{path}: cannot be read: {error.strerror or error}") from error
    except json.JSONDecodeError as error:
        raise DamagedError(f"not valid JSON at line {error.lineno}") from error
    except UnicodeDecodeError as error:
        raise DamagedError("not UTF-8 text") from error
    except (ValueError, RecursionError) as error:
        raise DamagedError("not valid JSON") from error
    if not isinstance(content, dict) or content.get("format") != name:
        raise DamagedError(f'its "format" is not "{name}"')
    if type(version := content.get("version")) is not int or version < 1:
        raise DamagedError('its "version" is not a whole number above 0')
    refuse_newer(path, version, known)
    return content


def set_aside(path: Path) -> Path:
    """Give a damaged file a name of its own beside the old one, and return that."""
    aside = path.with_name(f"{path.name}.damaged-{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(3).hex()}")
    try:
        return path.rename(aside)
    except OSError as error:
        raise GalleyError(f"{path}: is damaged and cannot be set aside: {error.strerror or error}") from error


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GalleyError(f"{folder}: the folder cannot be made: {error.strerror or error}") from error


def collection_name(name: str) -> str:
    """The name of a collection without the spaces around it."""
    if not (name := name.strip()) or not name.isprintable() or len(name) > 80:
        raise GalleyError(f"{name!r} cannot name a collection: use 1 to 80 printable characters")
    return name
