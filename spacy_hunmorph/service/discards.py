"""The sentences that a reviewer has discarded, in a file beside the corpus, which they are no part of."""

import json
from pathlib import Path

from purepos import CorpusError
from purepos.formats.output import replacing
from purepos.formats.text import read_lines
from spacy_hunmorph.service.pool import Span

VERSION = 1


class Discards:
    """The file is written whole at each change. Its caller sees to it that one thread writes at a time."""

    def __init__(self, path: Path) -> None:
        self._path, self.spans = path, dict[str, Span]()
        if not path.exists():
            return
        try:
            content = json.loads("\n".join(read_lines(path)))
            version = int(content["hunmorph_discards"])
            if version <= VERSION:
                rows = content["sentences"]
                self.spans = {key: Span(key, str(file), int(start), int(size)) for key, file, start, size in rows}
        except (ValueError, KeyError, TypeError):
            raise CorpusError(f"{path} is damaged; remove it, and the discarded sentences come back") from None
        if version > VERSION:
            raise CorpusError(f"{path} has format {version}, and this release reads up to {VERSION}; upgrade it")

    def write(self, spans: dict[str, Span]) -> None:
        """These in place of the present ones. They are on disk when this returns."""
        with replacing(self._path) as file:
            file.write(json.dumps({"hunmorph_discards": VERSION, "sentences": list(spans.values())}).encode() + b"\n")
        self.spans = spans
