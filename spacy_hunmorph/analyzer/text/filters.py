"""Filters blank out the markup of a line, and keep its length so that offsets hold.

A filter is called with each line in turn, and remembers markup that is still open. Each but Markdown's passes over
what the `hunspell` command passes over.
"""

import re
from collections.abc import Callable
from os.path import splitext

from spacy_hunmorph.analyzer.text.cutter import JOINER

Filter = Callable[[str], str]

_TEX_ARGUMENTS = {  # commands whose first arguments are no text, by their number; a longer name counts too
    1: "cref gls addtocounter autocite autoref begin bibitem bibliography cite color declaregraphicsextensions end "
    "enlargethispage eqref hspace hyphenation include index input label nocite pagecolor pagenumbering pageref "
    "pagestyle parbox psfig ref selectlanguage stepcounter textcite textcolor thispagestyle url usepackage vglue "
    "vskip vspace",
    2: "addcontentsline addtolength fcolorbox newcommand newtheorem renewcommand rule setcounter setlength settowidth",
    3: "definecolor",
}
_TEX_ENVIRONMENTS = r"(?:align|equation)\*?|displaymath|lstlisting|math|verbatim"
_TEX_CLOSERS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_HTML_SKIPPED = "script|style|code|samp|kbd|var|listing|address|pre"
_ODF_SKIPPED = "office:meta|office:settings|office:binary-data"


class _Spans:
    """Blanks from each match of `opener` to the closer that `opened` names."""

    opener: re.Pattern[str]

    def __init__(self) -> None:
        self.closer: re.Pattern[str] | None = None
        self.fill = " "

    def __call__(self, line: str) -> str:
        pieces, at = [], 0
        while at < len(line):
            if self.closer:
                end = self.closed(line, at)
                pieces.append(self.blanked(line[at:end]))
            elif found := self.opener.search(line, at):
                self.fill, end = " ", found.end()
                self.opened(found)
                pieces += [line[at : found.start()], self.in_place_of(found[0])]
            else:
                pieces.append(line[at : (end := len(line))])
            at = end
        return "".join(pieces)

    def opened(self, found: re.Match[str]) -> None:
        raise NotImplementedError

    def wait_for(self, text: str) -> None:
        self.closer = re.compile(re.escape(text), re.IGNORECASE)

    def closed(self, line: str, at: int) -> int:
        """Where the open markup ends, or the line does."""
        found = self.closer and self.closer.search(line, at)
        if found:
            self.closer = None
        return found.end() if found else len(line)

    def in_place_of(self, opener: str) -> str:
        return self.fill * len(opener)

    def blanked(self, markup: str) -> str:
        return self.fill * len(markup)


class Tex(_Spans):
    """Commands, comments, mathematics, the preamble, and arguments that name things."""

    opener = re.compile(
        rf"%.*|\\verb\*?([^a-z]).*?(?:\1|$)|\$\$?|\\[(\[]|\\begin\{{(?P<environment>{_TEX_ENVIRONMENTS})\}}"
        r"|(?P<preamble>\\document(?:class|style))|"
        + "".join(rf"\\(?P<n{count}>{'|'.join(names.split())})|" for count, names in _TEX_ARGUMENTS.items())
        + r"\\(?:(?:[^\W\d_]|@)+|.)",
        re.IGNORECASE,
    )
    _brace = re.compile(r"\\.|[{}]")
    _arguments = _depth = 0

    def opened(self, found: re.Match[str]) -> None:
        if found[0] in _TEX_CLOSERS:
            self.wait_for(_TEX_CLOSERS[found[0]])
        elif found.lastgroup in ("environment", "preamble"):
            self.wait_for("\\begin{document}" if found["preamble"] else f"\\end{{{found['environment']}}}")
        elif found.lastgroup:
            self.closer, self._arguments, self._depth = self._brace, int(found.lastgroup[1:]), 0

    def closed(self, line: str, at: int) -> int:
        if not self._arguments:
            return super().closed(line, at)
        for brace in self._brace.finditer(line, at):
            self._depth += {"{": 1, "}": -1}.get(brace[0], 0)
            self._arguments -= brace[0] == "}" and not self._depth
            if not self._arguments or self._depth < 0:
                self.closer, self._arguments = None, 0
                return brace.end()
        return len(line)


class Xml(_Spans):
    """Tags, comments and entities. The elements in `skipped` go with their content."""

    skipped = "(?!)"

    def __init__(self) -> None:
        super().__init__()
        self.opener = re.compile(rf"<({self.skipped})|<!--|<(?:img|text:span|/text:span)?|&apos;|&", re.IGNORECASE)

    def opened(self, found: re.Match[str]) -> None:
        if found[0] != "&apos;":
            self.wait_for(f"</{found[1]}>" if found[1] else {"<!--": "-->", "&": ";"}.get(found[0], ">"))

    def in_place_of(self, opener: str) -> str:
        return "'" + JOINER * 5 if opener == "&apos;" else super().in_place_of(opener)


class Html(Xml):
    """Also code and scripts. The `alt` and `title` of an image are text."""

    skipped = _HTML_SKIPPED
    _description = re.compile(r"""(?:alt|title)=(["'])(.*?)\1""", re.IGNORECASE)
    _is_image = False

    def opened(self, found: re.Match[str]) -> None:
        super().opened(found)
        self._is_image = found[0].lower() == "<img"

    def blanked(self, markup: str) -> str:
        letters = [" "] * len(markup)
        for found in self._description.finditer(markup) if self._is_image else ():
            letters[found.start(2) : found.end(2)] = Xml()(found[2])
        return "".join(letters)


class OpenDocument(Xml):
    """A change of style does not end a word."""

    skipped = _ODF_SKIPPED

    def opened(self, found: re.Match[str]) -> None:
        super().opened(found)
        self.fill = JOINER if found[0].endswith("text:span") else " "


def nroff(line: str) -> str:
    """A request's name, and changes of font."""
    return re.sub(r"^\.[^ ]*|\\f.", lambda found: " " * len(found[0]), line)


class Markdown:
    """Code, the targets of links, front matter, and HTML."""

    _fence = re.compile(r"[\s>]*(`{3,}(?=[^`]*$)|~{3,})").match
    _item = re.compile(r"\s*(?:[-*+]|\d+[.)])\s").match
    _inline = re.compile(
        r"(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)|\]\([^()\s]*|\]\[[^\[\]]*\]|^ {0,3}\[[^\]]+\]:\s*\S+"
        r"|<(?![a-zA-Z/!])|&(?!#?\w+;)"  # the last two would open HTML
    )

    def __init__(self) -> None:
        self._html, self._closer = Html(), ""
        self._is_first = self._may_be_code = True
        self._in_list = False

    def __call__(self, line: str) -> str:
        is_first, self._is_first = self._is_first, False
        if self._closer:
            self._closer *= not line.lstrip(" \t>").startswith(self._closer)
        elif fence := self._fence(line):
            self._closer = fence[1]
        elif is_first and line.rstrip() == "---":
            self._closer = "---"
        elif not (self._may_be_code and line.startswith(("    ", "\t"))):
            self._in_list = bool(self._item(line)) or (self._in_list and not line[:1].strip())
            self._may_be_code = not line.strip() and not self._in_list
            return self._html(self._inline.sub(lambda found: " " * len(found[0]), line))
        return " " * len(line)


FILTERS: dict[str, Callable[[], Filter]] = {
    "text": lambda: str,
    "tex": Tex,
    "html": Html,
    "xml": Xml,
    "odf": OpenDocument,
    "nroff": lambda: nroff,
    "markdown": Markdown,
}
_EXTENSIONS = {
    "tex": "tex",
    "html": "html?|xhtml",
    "xml": "xml",
    "odf": "f?o[dt][gpst]",
    "nroff": r"[1-9]\w*",
    "markdown": "md|markdown",
}


def format_of(file: str) -> str:
    """The key in `FILTERS` that a file's name calls for."""
    extension = splitext(file.removesuffix(".gz"))[1][1:].lower()
    return next((name for name, pattern in _EXTENSIONS.items() if re.fullmatch(pattern, extension)), "text")
