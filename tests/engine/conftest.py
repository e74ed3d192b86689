import pytest

from galley.engine import Proofreader
from galley.options import Options
from galley.text.document import Document


@pytest.fixture
def check():
    def findings(text, lessons=None, **options):
        document = text if isinstance(text, Document) else Document.plain(text)
        return Proofreader(Options(**options), lessons).check(document)

    return findings


@pytest.fixture
def errors(check):
    """Each error in a text, with its first candidate."""

    def first_candidates(text, *arguments, **options):
        found = [finding for finding in check(text, *arguments, **options) if finding.level == "error"]
        return {finding.text: finding.candidates[0].text if finding.candidates else None for finding in found}

    return first_candidates
