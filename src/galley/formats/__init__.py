"""Files in and out: `read` gives a document with its prose marked, and `export` writes it corrected.

A format's module is imported only when a file needs it.
"""

from galley.formats.encoding import ENCODINGS
from galley.formats.exporting import EXPORTS, export
from galley.formats.reading import find_files, read, read_bytes
from galley.formats.source import FORMATS, SUFFIXES, Erratum, Source

__all__ = [
    "ENCODINGS",
    "EXPORTS",
    "FORMATS",
    "SUFFIXES",
    "Erratum",
    "Source",
    "export",
    "find_files",
    "read",
    "read_bytes",
]
