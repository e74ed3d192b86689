"""Where Galley's own files and the user's files live."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries both folders inside the package; a checkout has them at its top.
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parents[1]

DATA = _ROOT / "dictionaries" / "built"
RESOURCES = _ROOT / "resources"


def home() -> Path:
    """The folder for all of the user's data. It may not exist yet."""
    if chosen := os.environ.get("GALLEY_HOME"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_data_path("galley", appauthor=False)
