"""Galley: a proofreader for keypunched, typed and scanned abstracts. docs/python.md describes these names."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from galley.engine import Proofreader
    from galley.errors import GalleyError
    from galley.formats import export, read
    from galley.options import Options
    from galley.text.document import Document, Edit, apply_edits
    from galley.text.findings import Candidate, Finding

__all__ = [
    "Candidate",
    "Document",
    "Edit",
    "Finding",
    "GalleyError",
    "Options",
    "Proofreader",
    "apply_edits",
    "export",
    "read",
]

_HOMES = ("errors", "text.findings", "text.document", "options", "formats", "engine")  # the lightest first


def __getattr__(name: str) -> object:
    """Import on first use, so that a command loads only what it needs."""
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := importlib.import_module(f"galley.{home}"), name):
            return getattr(module, name)
    raise AttributeError(f"module 'galley' has no attribute {name!r}")
