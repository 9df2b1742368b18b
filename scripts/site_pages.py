"""MkDocs hooks that make a site of pages which are written to be read in the repository too.

The README becomes the first page, and each file outside docs/ that a page links to becomes a page of its own.
"""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

ROOT = Path(__file__).parents[1]
_link = re.compile(r"(?<=\]\()(?!\w+:)[^)#]+")


def _in_site(path: str) -> str:
    if path == "README.md" or path.startswith("docs/"):
        return "index.md" if path == "README.md" else path.removeprefix("docs/")
    return f"files/{path.removesuffix('.md').replace('README', 'about')}.md"


def _from_root(page: str, link: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), link))


_sources: dict[str, str] = {}  # by their place in the site


def on_files(files: Files, config: MkDocsConfig) -> Files:
    _sources.clear()
    waiting = ["README.md", *(f"docs/{file.src_uri}" for file in files.documentation_pages())]
    for path in waiting:
        if _sources.setdefault(_in_site(path), path) is not path or path.endswith(".png"):
            continue
        file = ROOT / path
        text = "\n".join(sorted(own.name for own in file.iterdir())) if file.is_dir() else file.read_text("utf-8")
        if path.endswith(".md"):
            waiting += [_from_root(path, link) for link in _link.findall(text)]
        else:
            text = f"# `{path}`\n\n``````{Path(path).suffix[1:]}\n{text}\n``````\n"
        if not path.startswith("docs/"):
            files.append(File.generated(config, _in_site(path), content=text, inclusion=InclusionLevel.NOT_IN_NAV))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    source, folder = _sources[page.file.src_uri], posixpath.dirname(page.file.src_uri) or "."
    if not source.endswith(".md"):
        return markdown
    return _link.sub(lambda link: posixpath.relpath(_in_site(_from_root(source, link[0])), folder), markdown)
