"""Turns sentences into `Counts`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from copy import copy
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from purepos.counts.corpus_counts import Counts, Lexicon, fingerprint
from purepos.counts.lemma_edits import NO_EDIT, edit_between
from purepos.counts.tables import CountTable, Numbering
from purepos.options import Options
from purepos.support.letters import Shape, shapes, text_key
from purepos.tokens import (
    Analyzer,
    Sentence,
    Tag,
    Token,
    as_token,
    is_address,
    is_annotated,
    normalise,
    sorted_features,
)

BATCH_TOKENS = 500_000
# Letters after a hyphen, and in their lemma. Fewer are likelier suffixes, though "house-okban" ends in a form of "ok".
SHORTEST_LAST_PART, SHORTEST_LAST_LEMMA = 4, 3

_CELL_TYPES = {str, type(None)}


def count(sentences: Iterable[Sentence], options: Options) -> Counts:
    """The counts of a corpus. Memory follows the size of the model, not of the corpus."""
    total: Counts | None = None
    for batch in _batches(sentences):
        counts = _count_batch(batch, options)
        total = total.plus(counts) if total else counts
    return total or Counts(options)


def with_analyses(counts: Counts, analyzer: Analyzer | None) -> Counts:
    """Record what the analyzer says of each word that it has not been asked about."""
    missing = np.flatnonzero(counts.present() & ~counts.analysed()).tolist() if analyzer else []
    if not analyzer or not missing:
        return counts
    result = copy(counts)
    result.analyses = counts.analyses.plus(analyses_of(counts, missing, analyzer))
    return result


def analyses_of(counts: Counts, words: Sequence[int], analyzer: Analyzer) -> CountTable:
    """Rows of the table `analyses` for these words."""
    found = [
        (word, place, features, lemma)
        for word in words
        for place, (lemma, features) in enumerate(analyse(analyzer, counts.words[word]) or [("", ())])
    ]
    owners, places, signatures, lemmas = zip(*found, strict=True) if found else ((), (), (), ())
    rows = np.column_stack([owners, places, counts.signatures.numbers(signatures), counts.lemmas.numbers(lemmas)])
    return CountTable.of(rows.astype(np.int32))


def analyse(analyzer: Analyzer | None, word: str) -> list[tuple[str, tuple[str, ...]]]:
    """The analyzer's (lemma, signature) pairs, with neither left empty.

    A word that it lacks is analysed by the part after its last hyphen, as "SPD-híveknek" is.
    """
    if analyzer is None:
        return []
    found = [(lemma or word, _as_signature(features)) for lemma, features in analyzer(word)]
    if not found and 0 < (cut := word.rfind("-")) < len(word) - SHORTEST_LAST_PART and not is_address(word):
        with suppress(LookupError):  # a table of just the words of a text is an analyzer too
            last = [own for own in analyse(analyzer, word[cut + 1 :]) if len(own[0]) >= SHORTEST_LAST_LEMMA]
            return [(word[: cut + 1] + lemma, ("after a hyphen", *features)) for lemma, features in last]
    return found


def lemma_kinds(analyzer: Analyzer | None) -> Callable[[str], int] | None:
    """A function that gives 0 for a text that is no lemma to the analyzer, and else a hash of its kind."""

    def by_analysis(text: str) -> int:
        with suppress(LookupError):
            return next((text_key(own[0]) % 2**31 + 1 for lemma, own in analyse(analyzer, text) if lemma == text), 0)
        return 0

    return analyzer and (getattr(analyzer, "lemma_kind", None) or lru_cache(1 << 14)(by_analysis))


def _as_signature(features: Sequence[str]) -> tuple[str, ...]:
    return (features,) if isinstance(features, str) else tuple(features) or ("",)


def sentence_fingerprints(sentence: Sentence) -> tuple[int, int]:
    """Of the words alone, and of the words with their annotation."""
    tokens = [as_counted(as_token(item)) for item in sentence]
    return fingerprint([token.word for token in tokens]), fingerprint([token.text for token in tokens])


class CountedToken(NamedTuple):
    """A token in the spelling under which it is counted."""

    word: str
    lemma: str
    tag: Tag
    text: str  # all three together, for a fingerprint


@lru_cache(maxsize=1 << 16)
def as_counted(token: Token) -> CountedToken:
    """Checks a token and normalises it."""
    if not token.form or not _CELL_TYPES.issuperset(map(type, token)):
        if not token.form or not all(value is None or isinstance(value, str) for value in token):
            raise ValueError(f"a token needs a form, and strings or None for the rest: {token!r}")
        token = Token._make(value and str(value) for value in token)
    word, lemma = normalise(token.form), normalise(token.lemma or "")
    tag = token.upos or None, token.xpos or None, token.feats and sorted_features(token.feats)
    if not any(tag):
        tag = None, None, None
    return CountedToken(word, lemma, tag, f"{word}\t{lemma}\t{tag[0]}\t{tag[1]}\t{tag[2]}")


def annotated(sentences: Iterable[Sentence]) -> Iterator[list[Token]]:
    """Sentences with no annotation at all are passed over, as in a corpus that is not finished yet."""
    has_words = has_labels = False
    for sentence in sentences:
        tokens = [item if type(item) is Token else as_token(item) for item in sentence]
        has_words |= bool(tokens)
        if is_annotated(tokens):
            has_labels = True
            yield tokens
    if has_words and not has_labels:
        raise ValueError("the sentences have no lemmas, tags or features to learn")


def _batches(sentences: Iterable[Sentence]) -> Iterator[list[list[Token]]]:
    batch, size = [], 0
    for tokens in annotated(sentences):
        batch.append(tokens)
        size += len(tokens)
        if size >= BATCH_TOKENS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _count_batch(batch: list[list[Token]], options: Options) -> Counts:
    counts = Counts(options)
    distinct = Numbering[Token]([])
    kinds = distinct.numbers(list(chain.from_iterable(batch)))
    words, lemmas, tags, texts = zip(*map(as_counted, distinct), strict=True)
    word, lemma = counts.words.numbers(words)[kinds], counts.lemmas.numbers(lemmas)[kinds]
    tag = counts.tags.numbers(tags)[kinds]
    lengths = np.array([len(tokens) for tokens in batch])
    spans = list(pairwise([0, *np.cumsum(lengths).tolist()]))
    running_words, running_texts = (np.array(column, object)[kinds].tolist() for column in (words, texts))
    shape = np.array(list(chain.from_iterable(shapes(running_words[start:end]) for start, end in spans)))

    lexicon = CountTable.of(np.column_stack([word, tag, lemma, np.zeros_like(word), shape == Shape.OPENING]))
    lexicon.rows[:, Lexicon.EDIT] = counts.edits.numbers(
        [
            edit_between(counts.words[word], counts.lemmas[lemma], options) if lemma else NO_EDIT
            for word, lemma in lexicon.rows[:, [Lexicon.WORD, Lexicon.LEMMA]].tolist()
        ]
    )
    counts.lexicon = lexicon

    # All the tags in a row, with enough boundaries between sentences for the longest context.
    gap = 3
    at = np.arange(len(tag)) + gap * np.repeat(np.arange(1, len(batch) + 1), lengths)
    padded = np.zeros(at[-1] + gap, np.int32)
    padded[at] = tag
    predicted = np.concatenate([at, at[np.cumsum(lengths) - 1] + 1])
    counts.ngrams = CountTable.of(
        np.column_stack([padded[predicted - back] for back in range(options.tag_order, -1, -1)])
    )
    if options.emission_order > 1:
        earlier = [padded[at - back] for back in range(1, options.emission_order)]
        counts.before = CountTable.of(np.column_stack([word, tag, *earlier]))
    counts.after = CountTable.of(np.column_stack([word, tag, padded[at + 1]]))
    marks = [(fingerprint(running_words[a:b]), fingerprint(running_texts[a:b])) for a, b in spans]
    counts.sentences = CountTable.of(np.array(marks, np.int32))
    return counts
