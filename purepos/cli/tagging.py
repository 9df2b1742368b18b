"""`purepos tag` reads plain or pre-analysed words, and writes one or more annotated sequences for each sentence."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from purepos.cli.configuration import Configuration
from purepos.decode.constraints import Choices
from purepos.errors import CorpusError
from purepos.formats.classic import blocks, is_markup, items_of, purepos_line, vertical_lines
from purepos.formats.text import read_lines
from purepos.tagger import Tagger
from purepos.tokens import Token

_PRE_ANALYSED = re.compile(r"(.+?)\t?\{\{(.*)\}\}\Z")
_ANALYSIS = re.compile(r"(.[^\[]*)(\[.*?)(?:\$\$(.*))?\Z")


def read_table(path: str, encoding: str | None) -> dict[str, list[str]]:
    """Reads a morphological table, which has a word and its possible tags on each line, separated by tabs."""
    table: dict[str, list[str]] = {}
    for number, line in enumerate(read_lines(path, encoding), 1):
        word, *tags = (cell.strip() for cell in line.split("\t"))
        if not tags and " " in word:
            raise CorpusError(f"{path}, line {number}: a word and its tags must be separated by tabs")
        if word and any(tags):
            table.setdefault(word, []).extend(filter(None, tags))
    return table


@dataclass
class Job:
    """A job holds the model and the settings for one run of `purepos tag`."""

    tagger: Tagger
    configuration: Configuration
    table: dict[str, list[str]]
    results: int
    reads_vertical: bool
    writes_vertical: bool

    def run(self, lines: Iterable[str], name: str) -> Iterator[str]:
        """Yields the output for each sentence of the input, as it is read."""
        numbered = ([(number, item) for item in items_of(line)] for number, line in enumerate(lines, 1))
        for sentence in blocks(lines) if self.reads_vertical else numbered:
            markup = {at: item for at, (_, item) in enumerate(sentence) if is_markup(item)}
            words = [self._word(item, f"{name}, line {number}") for number, item in sentence if not is_markup(item)]
            yield self._tag(words, markup)

    def _word(self, item: str, place: str) -> str | Choices:
        if match := _PRE_ANALYSED.match(item):
            return _choices(match[1], match[2], place) if match[2] else match[1]
        word = item.partition("\t")[0].strip()
        tags, seen = self.table.get(word), self.tagger.estimates().seen_tags(word)
        # A table that lacks every tag which the corpus gave a word knows less than the corpus.
        if tags and (not seen or any(self._known(tag) == xpos for tag in tags for _, xpos, _ in seen)):
            return Choices(tuple(Token(word, xpos=tag) for tag in tags))
        return word

    def _tag(self, words: list[str | Choices], markup: dict[int, str]) -> str:
        """Tags a sentence. `markup` goes back to its places among the words, and is no context for them."""
        separator, end = ("\n", "\n\n") if self.writes_vertical else (" ", "\n")
        if not words:
            return separator.join(markup.values()) + (end if markup else "\n")
        mapped = [
            word if isinstance(word, str) else word._replace(tokens=tuple(map(self._mapped, word.tokens)))
            for word in words
        ]
        paths = self.tagger.nbest(mapped, self.results) if self.results > 1 else [(self.tagger.tag(mapped), 0.0)]
        texts = []
        for tokens, score in paths:
            tokens = [self._finished(token, word) for token, word in zip(tokens, words, strict=True)]
            items = (
                vertical_lines([token])[:-1] if self.writes_vertical else purepos_line([token]) for token in tokens
            )
            text = separator.join(markup.get(at) or next(items) for at in range(len(words) + len(markup)))
            texts.append(f"{text}$${score:.6g}$$" if self.results > 1 else text)
        return (end if self.writes_vertical else "\t").join(texts) + end

    @cached_property
    def _corpus_tags(self) -> set[str | None]:
        return {xpos for _, xpos, _ in self.tagger.tags}

    def _known(self, tag: str) -> str:
        """Returns the corpus's tag that stands in for an analyzer's, or else the analyzer's own."""
        rewritten = (pattern.sub(template, tag) for pattern, template in self.configuration.tag_mappings)
        return next((other for other in (tag, *rewritten, tag.strip("[]")) if other in self._corpus_tags), tag)

    def _mapped(self, token: Token) -> Token:
        return token._replace(xpos=self._known(token.xpos or ""))

    def _finished(self, token: Token, word: str | Choices) -> Token:
        rivals = [] if isinstance(word, str) else word.tokens
        given = [r for r in rivals if self._mapped(r).xpos == token.xpos and r.lemma in (None, token.lemma)]
        marker = "" if given and given[0].lemma else self.configuration.guessed_marker
        return token._replace(lemma=marker + (token.lemma or token.form), xpos=given[0].xpos if given else token.xpos)


def _choices(word: str, text: str, place: str) -> Choices:
    tokens, scores = [], []
    for analysis in text.split("||"):
        match = _ANALYSIS.match(analysis)
        try:
            if not match or (match[3] is not None and not math.isfinite(float(match[3]))):
                raise ValueError
        except ValueError:
            raise CorpusError(f"{place}: expected lemma[tag] or lemma[tag]$$number, found {analysis!r}") from None
        tokens.append(Token(word, match[1], xpos=match[2]))
        scores.append(match[3])
    return Choices(tuple(tokens), tuple(float(score or 0) for score in scores) if any(scores) else None)
