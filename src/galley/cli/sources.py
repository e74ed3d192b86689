"""Reading one named file, or standard input, for the commands that need no batch."""

import sys

from galley.formats import Source, read, read_bytes
from galley.formats.reading import MAX_BYTES


def read_source(name: str, encoding: str | None = None, format: str | None = None) -> Source:
    """The file, or standard input for `-`. Its notices go to standard error."""
    if name == "-":
        source = read_bytes(sys.stdin.buffer.read(MAX_BYTES + 1), name, encoding, format)
    else:
        source = read(name, encoding, format)
    for notice in source.notices:
        print(f"galley: {name}: {notice}", file=sys.stderr)
    return source
