"""The store's SQLite file: its schema, and opening it without harm.

The file uses a rollback journal, so between writes it is one whole file, and reading it leaves no trace.
"""

import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from galley.errors import GalleyError
from galley.stored import DamagedError, make_folder, refuse_newer

VERSION = 1
_APPLICATION_ID = int.from_bytes(b"GALY")
_PATIENCE = 10.0  # seconds to wait for another window's write

_SCHEMA = (
    "CREATE TABLE collections (name TEXT PRIMARY KEY, removals INTEGER NOT NULL DEFAULT 0)",
    """CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    collection TEXT NOT NULL,
    kind TEXT NOT NULL,
    was TEXT NOT NULL,
    now TEXT NOT NULL,
    times INTEGER NOT NULL CHECK (typeof(times) = 'integer'),
    undoes INTEGER)""",
    "CREATE UNIQUE INDEX undone ON entries (undoes) WHERE undoes IS NOT NULL",
    "CREATE TABLE primed_texts (collection TEXT, digest TEXT, PRIMARY KEY (collection, digest))",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {VERSION}",
)
# A missing table or column is SQLITE_ERROR; text that is not UTF-8 comes with no code at all.
_SIGNS_OF_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR, sqlite3.SQLITE_OK)


def _code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", sqlite3.SQLITE_OK)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Tell damage, which is for good, from a lock or a full disk, which may pass."""
    try:
        yield
    except sqlite3.ProgrammingError:
        raise
    except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
        if _code(error) & 0xFF in _SIGNS_OF_DAMAGE:
            raise DamagedError(str(error)) from error
        raise GalleyError(f"{path}: the store cannot be used: {error}") from error
    except OSError as error:
        raise GalleyError(f"{path}: the store cannot be used: {error.strerror or error}") from error


@contextmanager
def transaction(database: sqlite3.Connection, write: bool) -> Iterator[None]:
    database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
    with database:
        yield


def _open(target: str | Path) -> sqlite3.Connection:
    return sqlite3.connect(target, _PATIENCE, isolation_level=None, check_same_thread=False, uri=True)


def _is_blank(database: sqlite3.Connection) -> bool:
    query = "SELECT user_version, (SELECT count(*) FROM sqlite_master) FROM pragma_user_version"
    return not any(database.execute(query).fetchone())


def _create(database: sqlite3.Connection) -> None:
    with transaction(database, write=True):
        if _is_blank(database):  # unless another window was quicker
            for statement in _SCHEMA:
                database.execute(statement)
            # Ids start at the clock's microseconds, above those of any store that this one replaces.
            database.execute("INSERT INTO sqlite_sequence VALUES ('entries', ?)", [time.time_ns() // 1000])


def _verify(database: sqlite3.Connection, path: Path) -> None:
    if database.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise DamagedError("it is not a Galley store")
    refuse_newer(path, database.execute("PRAGMA user_version").fetchone()[0], VERSION)
    if database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
        raise DamagedError("it fails SQLite's check")
    database.execute("SELECT collection, digest FROM primed_texts LIMIT 0")


def in_memory() -> sqlite3.Connection:
    """An empty store that lasts until it is closed."""
    database = _open(":memory:")
    _create(database)
    return database


def is_in_memory(database: sqlite3.Connection) -> bool:
    return bool(database.execute("PRAGMA journal_mode").fetchone()[0] == "memory")


def _rolled_back_copy(path: Path) -> sqlite3.Connection:
    """A killed write must be rolled back before anything is read, so a reader does that to a copy."""
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        for name in f"{path.name}-journal", path.name:
            shutil.copyfile(path.with_name(name), Path(folder, name))
        with closing(_open(Path(folder, path.name).as_uri())) as copy:
            _is_blank(copy)
            copy.backup(database := _open(":memory:"))
    return database


def connect(path: Path, read_only: bool) -> sqlite3.Connection:
    """The checked store in the file, which is made if there is none and it may be written."""
    with explained(path):
        if not read_only:
            make_folder(path.parent)
        elif not path.exists():
            return in_memory()
        database = _open(f"{path.absolute().as_uri()}?mode={'ro' if read_only else 'rwc'}")
        try:
            try:
                blank = _is_blank(database)
            except sqlite3.OperationalError as error:
                if not read_only or _code(error) != sqlite3.SQLITE_READONLY_ROLLBACK:
                    raise
                database.close()
                blank = _is_blank(database := _rolled_back_copy(path))
            if blank and read_only:
                database.close()
                return in_memory()
            if blank:
                _create(database)
            _verify(database, path)
            database.execute("PRAGMA secure_delete = ON")
        except BaseException:
            database.close()
            raise
    return database
