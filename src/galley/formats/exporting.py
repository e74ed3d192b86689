"""A source and its corrections, to the bytes of each export."""

from collections.abc import Sequence
from typing import NamedTuple

from galley.errors import GalleyError
from galley.formats.encoding import splice
from galley.formats.source import Erratum, Source, syntax
from galley.text.document import JOINT, Document, Edit, apply_edits
from galley.text.findings import Finding


class Export(NamedTuple):
    label: str
    suffix: str  # empty for the source's own


EXPORTS = {
    "same": Export("The original format", ""),
    "text": Export("Plain text (UTF-8)", ".txt"),
    "docx": Export("Word document with tracked changes", ".docx"),
    "html": Export("Web page of before and after", ".html"),
    "csv": Export("Errata sheet (CSV)", ".csv"),
    "flagged": Export("Flagged listing", ".txt"),
    "hyphenated": Export("Text with soft hyphens", ".txt"),
    "justified": Export("Justified text", ".txt"),
}


def export(
    source: Source,
    to: str,
    edits: Sequence[Edit],
    open_findings: Sequence[Finding] = (),
    errata: Sequence[Erratum] = (),
    width: int = 72,
) -> bytes:
    """The export named by a key of EXPORTS. All positions are in the source's own text."""
    text = source.document.text
    made = sorted((edit for edit in edits if text[edit.start : edit.end] != edit.text), key=lambda e: e[:2])
    now = apply_edits(text, made)
    findings = sorted(open_findings, key=lambda finding: finding.start)
    try:
        match to:
            case "same":
                return _same(source, made)
            case "text":
                return _utf8(now)
            case "docx":
                from galley.formats.docx.writing import tracked

                return tracked(source, made, findings)
            case "html":
                from galley.formats.page import before_and_after

                return _utf8(before_and_after(source, made, findings))
            case "csv":
                from galley.formats.listings import errata_sheet

                return _utf8(errata_sheet(text, made, findings, errata))
            case "flagged":
                from galley.formats.listings import flagged

                return _utf8(flagged(text, made, findings, errata))
            case "hyphenated" | "justified":
                return _utf8(_hyphenated(source, made, width if to == "justified" else None))
        raise GalleyError(f"{to} is not a known export; try {', '.join(EXPORTS)}")
    except GalleyError as error:
        raise GalleyError(f"{source.path}: {error}") from error


def _utf8(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def _same(source: Source, edits: Sequence[Edit]) -> bytes:
    if not source.writable:
        what = "a PDF" if source.format == "pdf" else f"this file in {source.encoding}"
        raise GalleyError(f"{what} is read only; export it in another format (--to text, --to docx)")
    if not edits:
        return source.data
    if source.format == "docx":
        from galley.formats.docx.writing import untracked

        return untracked(source.data, edits)
    return splice(source.data, source.encoding, source.document.text, _fitted(source, edits))


def _fitted(source: Source, edits: Sequence[Edit]) -> Sequence[Edit]:
    return edits if source.format == "text" else syntax(source.format).fit(source.document, edits)


def _hyphenated(source: Source, edits: Sequence[Edit], width: int | None) -> str:
    from galley.formats.editing import corrected
    from galley.hyphenation import Hyphenator, justify

    document = corrected(source.document, edits)
    if width is None:
        return Hyphenator().mark(document)
    # Columns cannot survive the setting of new lines, so only the text in them is set.
    if source.format == "cards":
        document = Document.plain(document.prose.replace(JOINT, ""))
    elif source.format == "csv":
        from galley.formats.csv import passages

        document = Document.plain(passages(apply_edits(source.document.text, _fitted(source, edits))))
    return justify(document, width, Hyphenator())
