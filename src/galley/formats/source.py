"""A file as it was read, and the formats that it may have."""

import importlib
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol, cast

from galley.text.document import Document, Edit

if TYPE_CHECKING:
    from galley.formats.masking import Mask

FORMATS = {
    "text": "Plain text",
    "cards": "80-column card images",
    "smart": "SMART collection",
    "ris": "RIS",
    "bibtex": "BibTeX",
    "csv": "CSV",
    "markdown": "Markdown",
    "latex": "LaTeX",
    "docx": "Word document",
    "pdf": "PDF",
}

SUFFIXES = {
    ".txt": "text",
    ".text": "text",
    ".crd": "cards",
    ".cards": "cards",
    ".all": "smart",
    ".smart": "smart",
    ".ris": "ris",
    ".nbib": "ris",
    ".bib": "bibtex",
    ".csv": "csv",
    ".tsv": "csv",
    ".md": "markdown",
    ".markdown": "markdown",
    ".tex": "latex",
    ".ltx": "latex",
    ".docx": "docx",
    ".pdf": "pdf",
}


class Source(NamedTuple):
    """A file's bytes and the document in them."""

    path: Path
    data: bytes
    format: str  # a key of FORMATS
    encoding: str  # Python's name for it; empty for a Word document or a PDF
    document: Document
    notices: tuple[str, ...] = ()
    writable: bool = True  # whether it can be written back in its own format


class Erratum(NamedTuple):
    """A row of the errata sheet. The span is in the original text."""

    start: int
    end: int
    now: str
    flag: str | None = None
    source: str = ""
    decision: str = ""


class Syntax(Protocol):
    """What the module of a text-based format provides."""

    def parse(self, text: str) -> "Mask":
        """Mark the prose."""

    def fit(self, document: Document, edits: Sequence[Edit]) -> Sequence[Edit]:
        """The edits, which are in order, as they must be made to keep the file valid; or a GalleyError."""


def syntax(format: str) -> Syntax:
    return cast(Syntax, importlib.import_module(f"galley.formats.{format}"))
