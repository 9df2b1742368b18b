"""Reads HTML. The document's text is what a browser would show, a paragraph for each block. Nothing is fetched."""

import html
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from spacy_hunmorph.documents.document import Document, File, Passage
from spacy_hunmorph.documents.html_source import parsed, source_of

if TYPE_CHECKING:
    from selectolax.lexbor import LexborNode

_PREFORMATTED = {"listing", "plaintext", "pre", "textarea", "xmp"}
BLOCKS = {
    *("address", "article", "aside", "blockquote", "body", "button", "caption", "center", "dd", "details", "dialog"),
    *("dir", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5"),
    *("h6", "header", "hgroup", "hr", "html", "legend", "li", "main", "menu", "nav", "ol", "optgroup", "option", "p"),
    *("search", "section", "select", "summary", "table", "tbody", "td", "tfoot", "th", "thead", "tr", "ul"),
    *_PREFORMATTED,
}
_HIDDEN = {"datalist", "noembed", "noframes", "noscript", "rp", "rt", "rtc", "script", "style", "template", "title"}
# These take up room between two words, and what they hold is no prose.
_EMBEDDED = {"audio", "canvas", "embed", "iframe", "img", "input", "math", "meter", "progress", "svg", "video"}

_BREAK = "\0"  # the parser lets none through
_spaces = re.compile(r"[ \t\r\n\f]+")
_paragraph_break = re.compile(r"\0[ \0]*\0")
_line_break = re.compile(r" ?\0 ?")
_is_not_displayed = re.compile(r"(?:^|;)\s*display\s*:\s*none\b", re.I).search
_is_xhtml = re.compile(r"""\A\s*<\?xml|xmlns\s*=\s*["']http://www\.w3\.org/1999/xhtml""").search
_empty_element = re.compile(r"<(?!br\b)([a-z][\w:-]*)(?:\s[^<>]*)?/>")
_character_data = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.S)


def read(file: File) -> Iterator[Passage]:
    """Yields the page's paragraphs. Its title and its author are metadata."""
    source = source_of(file)
    if file.name.lower().removesuffix(".gz").endswith(".xhtml") or _is_xhtml(source, 0, 1024):
        source = _xhtml_as_html(source)
    page, meta = parsed(source), dict[str, str]()
    if title := page.css_first("head > title, body > title"):
        meta["title"] = " ".join(title.text().split())
    if author := page.css_first("meta[name=author i]"):
        meta["author"] = author.attributes.get("content") or ""
    texts = _paragraph_break.split(_spaces.sub(" ", "".join(_shown(page.body)) if page.body else ""))
    paragraphs = [paragraph for text in texts if (paragraph := _line_break.sub("\n", text).strip())]
    document = Document(file.title, meta)
    return (Passage(document, text + "\n\n" * bool(text)) for text in paragraphs or [""])


def _xhtml_as_html(source: str) -> str:
    """In HTML, the `<title/>` of an e-book's chapter would never end, and CDATA would be a comment."""
    source = _character_data.sub(lambda found: html.escape(found[1]), source)
    return _empty_element.sub(r"\g<0></\1>", source)


def _shown(body: "LexborNode") -> Iterator[str]:
    """Yields the visible text, with a `_BREAK` at a line's end and two at a block's edge.

    It keeps a stack of its own, since unclosed tags nest deeper than Python's calls may.
    """
    stack = [(body.iter(include_text=True), "", False)]
    while stack:
        children, edge, keeps_lines = stack[-1]
        if (node := next(children, None)) is None:
            stack.pop()
            yield edge
        elif node.is_text_node:
            text = node.text_content or ""
            yield text.replace("\n", _BREAK) if keeps_lines else text
        elif node.is_element_node and not _is_hidden(node):
            tag = node.tag
            yield _BREAK * 2 if tag in BLOCKS else _BREAK if tag == "br" else " " * (tag in _EMBEDDED)
            if tag not in _EMBEDDED:
                edge = _BREAK * 2 * (tag in BLOCKS)
                stack.append((node.iter(include_text=True), edge, keeps_lines or tag in _PREFORMATTED))


def _is_hidden(element: "LexborNode") -> bool:
    """A section that is hidden "until-found" is only folded, as `<details>` is, so it is read."""
    attributes = element.attributes
    return (
        element.tag in _HIDDEN
        or ("hidden" in attributes and (attributes["hidden"] or "").lower() != "until-found")
        or (element.tag == "dialog" and "open" not in attributes)
        or bool(_is_not_displayed(attributes.get("style") or ""))
    )
