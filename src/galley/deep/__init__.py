"""Deep reading: a pretrained language model, run on this computer, says how well a wording suits its place.

Importing this package is cheap, and needs nothing of the `deep` extra.
"""

from galley.deep.download import DOWNLOAD_MB, MODEL_NAME, fetch, installed, missing

__all__ = ["DOWNLOAD_MB", "MODEL_NAME", "fetch", "installed", "missing"]
