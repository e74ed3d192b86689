"""The WordprocessingML that Galley writes: text, tracked changes and comments."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime
from html import escape
from itertools import count

from galley.formats.wording import describe, visible
from galley.text.findings import Finding

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SIGNS = {
    "\t": "<w:tab/>",
    "\n": "<w:br/>",
    "\f": '<w:br w:type="page"/>',
    "\u2011": "<w:noBreakHyphen/>",
    "\u00ad": "<w:softHyphen/>",
}
_SIGN = re.compile(f"([{''.join(_SIGNS)}])")


def content(text: str, tag: str = "t") -> str:
    """The children of a run that holds this text. `tag` is `delText` in a deletion."""
    return "".join(
        _SIGNS.get(part) or f'<w:{tag} xml:space="preserve">{escape(visible(part), quote=False)}</w:{tag}>'
        for part in _SIGN.split(re.sub("\r\n?", "\n", text))
        if part
    )


class Reviser:
    """Numbers and signs the changes and comments of one document."""

    def __init__(self, parts: Iterable[bytes] = ()) -> None:
        used = (int(number) for xml in parts for number in re.findall(rb""":id=["'](\d{1,9})["']""", xml))
        self._ids = count(max(used, default=-1) + 1)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self.comments: list[str] = []

    def new_id(self) -> int:
        return next(self._ids)

    def signature(self, number: int | None = None) -> str:
        number = self.new_id() if number is None else number
        return f'w:id="{number}" w:author="Galley" w:date="{self._date}"'

    def change(self, kind: str, run: str) -> str:
        """A run as a tracked `ins` or `del`."""
        return f"<w:{kind} {self.signature()}>{run}</w:{kind}>"

    def comment(self, finding: Finding, preface: str = "") -> tuple[str, str]:
        """Note a comment, and give what goes before and after its words."""
        number = self.new_id()
        body = f"<w:p><w:r>{content(preface + describe(finding))}</w:r></w:p>"
        self.comments.append(f'<w:comment {self.signature(number)} w:initials="G">{body}</w:comment>')
        reference = f'<w:r><w:commentReference w:id="{number}"/></w:r>'
        return f'<w:commentRangeStart w:id="{number}"/>', f'<w:commentRangeEnd w:id="{number}"/>{reference}'
