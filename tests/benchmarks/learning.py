"""Play a proofreader through `book` page by page, and score the later half with and without what was learnt.

The proofreader decides only on the findings shown: accepts the right candidate, types the right text if none
is, or keeps a right word.
"""

import os
import tempfile

from dictionaries.fitting.truth import FOLDS, normal
from galley.engine import Proofreader
from galley.store.database import Decision, Store
from galley.text.document import Document
from tests.benchmarks.held_out import HeldOut, samples_of
from tests.benchmarks.scoring import HEADING, Score


def decisions(verdicts):
    for finding, is_wrong, right in verdicts:
        offered = [offer.text for offer in finding.candidates if normal(offer.text) == normal(right)]
        if not is_wrong:
            yield Decision("keep", finding.text)
        elif offered:
            yield Decision("accept", finding.text, offered[0])
        elif right:
            yield Decision("type", finding.text, right)


def main():
    pages = samples_of("book")
    documents = [Document.plain(page.text) for page in pages]
    content = Proofreader().survey(documents)
    print(HEADING)
    for label, learns in ("later pages, no learning", False), ("later pages, learning", True):
        engines, earlier, later = [HeldOut(fold) for fold in range(FOLDS)], Score(), Score()
        with tempfile.TemporaryDirectory() as home:
            os.environ["GALLEY_HOME"] = home
            with Store.open() as store:
                for number, (page, document) in enumerate(zip(pages, documents, strict=True)):
                    engine, score = engines[page.fold], later if 2 * number >= len(pages) else earlier
                    engine.lessons = store.lessons()
                    verdicts = score.add(page.text, page.truth, engine.check(document, content))
                    if learns:
                        store.teach(list(decisions(verdicts)))
        print(later.row(label), flush=True)


if __name__ == "__main__":
    main()
