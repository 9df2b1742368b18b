"""HTML. The document's text is what a browser would show, a paragraph for each block. Nothing is fetched."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from spacy_hunmorph.documents.document import Document, File, Passage
from spacy_hunmorph.documents.markup import whole_text

BLOCKS = {
    *("address", "article", "aside", "blockquote", "body", "button", "caption", "center", "dd", "details", "div", "dl"),
    *("dt", "fieldset", "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr"),
    *("html", "legend", "li", "main", "menu", "nav", "ol", "option", "p", "pre", "section", "select", "summary"),
    *("table", "tbody", "td", "textarea", "tfoot", "th", "thead", "tr", "ul"),
}
HIDDEN = {"script", "style", "template", "noscript", "svg", "math", "iframe", "rt", "rp", "title"}

_spaces = re.compile(r"[ \t\r\n\f]+")
_BREAK = "\0"
_paragraph_break = re.compile(r"\0[ \0]*\0")
_line_break = re.compile(r" ?\0 ?")


class _Parser(HTMLParser):
    """End tags may be missing in HTML, so a block's start ends a paragraph as its end does."""

    def __init__(self) -> None:
        super().__init__()
        self.paragraphs, self.meta = list[str](), dict[str, str]()
        self._pieces, self._hidden = list[str](), list[str]()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = dict(attrs)
        if tag in HIDDEN:
            self._hidden.append(tag)
        elif tag == "meta" and (values.get("name") or "").lower() == "author":
            self.meta["author"] = values.get("content") or ""
        elif tag == "br":
            self._pieces.append(_BREAK)
        elif tag in BLOCKS and not self._hidden:
            self.end_paragraph()

    def handle_endtag(self, tag: str) -> None:
        if tag in self._hidden[-10:]:
            while self._hidden.pop() != tag:
                pass
        elif tag in BLOCKS and not self._hidden:
            self.end_paragraph()

    def handle_data(self, data: str) -> None:
        if self._hidden == ["title"]:
            self.meta.setdefault("title", " ".join(data.split()))
        elif not self._hidden:
            self._pieces.append(data.replace(_BREAK, "\ufffd"))

    def end_paragraph(self) -> None:
        """Two line breaks in a row end one too."""
        texts = _paragraph_break.split(_spaces.sub(" ", "".join(self._pieces)))
        self.paragraphs += filter(None, (_line_break.sub("\n", text).strip() for text in texts))
        self._pieces = []


def read(file: File) -> Iterator[Passage]:
    """The title and the author are metadata."""
    parser = _Parser()
    parser.feed(whole_text(file)[0].removeprefix("\ufeff"))
    parser.close()
    parser.end_paragraph()
    document = Document(file.title, parser.meta)
    return (Passage(document, text + "\n\n" * bool(text)) for text in parser.paragraphs or [""])
