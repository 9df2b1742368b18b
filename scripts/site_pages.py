"""Gathers the site's pages in build/pages, from pages that are written to be read in the repository too.

The README becomes the first page, and each file outside docs/ that a page links to becomes a page of its own.
"""

import posixpath
import re
import shutil
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = ROOT / "build/pages"
_link = re.compile(r"(?<=\]\()(?!\w+:)[^)#]+")


def _in_site(path: str) -> str:
    if path == "README.md" or path.startswith("docs/"):
        return "index.md" if path == "README.md" else path.removeprefix("docs/")
    return f"files/{path.removesuffix('.md').replace('README', 'about')}.md"


def _from_root(page: str, link: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), link))


def _page(path: str) -> tuple[str, list[str]]:
    """A file's text in the site, and the files that it links to."""
    file, folder = ROOT / path, posixpath.dirname(_in_site(path)) or "."
    text = "\n".join(sorted(own.name for own in file.iterdir())) if file.is_dir() else file.read_text("utf-8")
    if not path.endswith(".md"):
        return f"# `{path}`\n\n``````{file.suffix[1:]}\n{text}\n``````\n", []
    linked = [_from_root(path, link) for link in _link.findall(text)]
    return _link.sub(lambda link: posixpath.relpath(_in_site(_from_root(path, link[0])), folder), text), linked


if __name__ == "__main__":
    shutil.rmtree(PAGES, ignore_errors=True)
    waiting = ["README.md", *(f"docs/{file.name}" for file in (ROOT / "docs").glob("*.md"))]
    for path in waiting:
        if (target := PAGES / _in_site(path)).exists():
            continue
        target.parent.mkdir(parents=True, exist_ok=True)
        if path.endswith(".png"):
            shutil.copy(ROOT / path, target)
        else:
            text, linked = _page(path)
            target.write_text(text, "utf-8")
            waiting += linked
