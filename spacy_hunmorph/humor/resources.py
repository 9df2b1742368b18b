"""Finds a thesaurus or a bilingual dictionary by its name or its path."""

import os
from collections.abc import Iterable
from glob import escape, glob
from pathlib import Path


def find(name: str | os.PathLike[str], suffix: str, places: Iterable[str], hint: str) -> Path:
    """The file with this name or path. In each of the places to look, {} stands for the name."""
    text = os.path.expanduser(os.fspath(name))
    paths = [text, text + suffix, *(path for place in places for path in sorted(glob(place.format(escape(text)))))]
    for path in map(Path, paths):
        if path.is_file():
            return path if path.suffix == suffix else path.with_name(path.name.partition(".")[0] + suffix)
    raise FileNotFoundError(f"found no {text!r}; give the path of its {suffix} file, or install {hint}")
