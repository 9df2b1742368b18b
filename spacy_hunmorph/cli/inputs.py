"""Sentences to tag, out of plain text, tokenized text or a corpus file."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import count, pairwise
from typing import TYPE_CHECKING

from purepos import Record, Tagger, Token
from purepos.formats.corpus import READERS, corpus_files, sniff
from purepos.formats.text import Source, name_of, read_lines
from spacy_hunmorph.corpus import read_corpus

if TYPE_CHECKING:
    from spacy.language import Language

_WRAPPED_LENGTH = 50  # a shorter line with no final mark is a heading or a list item
_LONGEST_PARAGRAPH = 100_000


class Inputs:
    def __init__(self, model: str, tagger: Tagger, format: str | None, encoding: str | None) -> None:
        if format not in (None, "text", "tokens", "docbin", *READERS):
            raise ValueError(f"unknown input format {format!r}; see --help")
        self._model = model
        self._tagger = tagger
        self._format = format
        self._encoding = encoding
        self._sentence_ids = count(1)

    def read(self, sources: Iterable[str]) -> Iterator[Record]:
        return (record for source in sources for file in corpus_files(source) for record in self._read(file))

    def _read(self, file: Source) -> Iterator[Record]:
        format, lines = (
            (self._format, read_lines(file, self._encoding)) if self._format else sniff(file, self._encoding)
        )
        if format == "docbin":
            return read_corpus(file, format)
        if format in READERS:
            return READERS[format](lines, name_of(file))
        if format == "tokens":
            return (self._record(words, [True] * len(words)) for line in lines if (words := line.split()))
        return (record for paragraph in _paragraphs(lines) for record in self._sentences(paragraph))

    @cached_property
    def _nlp(self) -> "Language":
        from spacy_hunmorph.pipelines import tokenizer_pipeline

        return tokenizer_pipeline(self._model)

    def _sentences(self, paragraph: str) -> Iterator[Record]:
        doc = self._nlp.tokenizer(" ".join(paragraph.split()))
        words = [token.text for token in doc]
        spaces = [bool(token.whitespace_) for token in doc[:-1]] + [True]
        for start, end in pairwise([0, *self._tagger.sentence_starts(words), len(words)]):
            yield self._record(words[start:end], spaces[start:end])

    def _record(self, words: list[str], spaces: list[bool]) -> Record:
        text = "".join(word + " " * space for word, space in zip(words, spaces, strict=True)).rstrip()
        return Record(
            [Token(word) for word in words],
            [f"# sent_id = {next(self._sentence_ids)}", f"# text = {text}"],
            [[str(at), *"________", "_" if space else "SpaceAfter=No"] for at, space in enumerate(spaces, 1)],
        )


def _paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """A line break ends a sentence, unless the line seems to have been wrapped in the middle of one."""
    held, is_long = "", False
    for line in map(str.strip, lines):
        if held and not (line and len(held) < _LONGEST_PARAGRAPH and (is_long or line[0].islower())):
            yield held
            held = ""
        held = f"{held} {line}" if held else line
        is_long = len(line) >= _WRAPPED_LENGTH
        if held and held[-1] in ".!?…":  # no need to wait for the next line, which someone may yet have to type
            yield held
            held = ""
    if held:
        yield held
