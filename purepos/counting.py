"""Turns sentences into `Counts`."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import lru_cache
from itertools import chain

import numpy as np

from purepos.counts import Counts, fingerprint
from purepos.edits import NO_EDIT, edit_between
from purepos.kernel.letters import Shape, shapes
from purepos.options import Options
from purepos.tally import Tally
from purepos.tokens import Analyzer, Sentence, Tag, Token, as_token, normalise, sorted_features

BATCH_TOKENS = 200_000


def count(sentences: Iterable[Sentence], options: Options) -> Counts:
    """Memory follows the size of the model, not of the corpus."""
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
    found = [
        (word, place, features, lemma)
        for word in missing
        for place, (lemma, features) in enumerate(analyse(analyzer, counts.words[word]) or [("", ())])
    ]
    words, places, signatures, lemmas = zip(*found, strict=True)
    rows = np.column_stack([words, places, counts.signatures.numbers(signatures), counts.lemmas.numbers(lemmas)])
    result = copy(counts)
    result.analyses = counts.analyses.plus(Tally.of(rows.astype(np.int32)))
    return result


def analyse(analyzer: Analyzer | None, word: str) -> list[tuple[str, tuple[str, ...]]]:
    if analyzer is None:
        return []
    return [(lemma or word, _as_signature(features)) for lemma, features in analyzer(word)]


def _as_signature(features: Sequence[str]) -> tuple[str, ...]:
    return (features,) if isinstance(features, str) else tuple(features) or ("",)


def sentence_mark(sentence: Sentence) -> tuple[int, int]:
    return _mark([_cleaned(as_token(item)) for item in sentence])


def _mark(tokens: list[tuple[str, str, Tag, str]]) -> tuple[int, int]:
    return fingerprint([token[3] for token in tokens])


@lru_cache(maxsize=1 << 16)
def _cleaned(token: Token) -> tuple[str, str, Tag, str]:
    """The word, the lemma, the tag, and all three as one text."""
    if not token.form or not all(value is None or isinstance(value, str) for value in token):
        raise ValueError(f"a token needs a form, and strings or None for the rest: {token!r}")
    word, lemma = normalise(token.form), normalise(token.lemma or "")
    tag = token.upos or None, token.xpos or None, None if token.feats is None else sorted_features(token.feats)
    return word, lemma, tag, f"{word}\t{lemma}\t{tag[0]}\t{tag[1]}\t{tag[2]}"


def _batches(sentences: Iterable[Sentence]) -> Iterator[list[list[tuple[str, str, Tag, str]]]]:
    batch, size = [], 0
    for sentence in sentences:
        if tokens := [_cleaned(item if type(item) is Token else as_token(item)) for item in sentence]:
            batch.append(tokens)
            size += len(tokens)
        if size >= BATCH_TOKENS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _count_batch(batch: list[list[tuple[str, str, Tag, str]]], options: Options) -> Counts:
    counts = Counts(options)
    words, lemmas, tags, _ = zip(*chain.from_iterable(batch), strict=True)
    word, lemma, tag = counts.words.numbers(words), counts.lemmas.numbers(lemmas), counts.tags.numbers(tags)
    shape = np.array([shape for tokens in batch for shape in shapes([token[0] for token in tokens])])

    lexicon = Tally.of(np.column_stack([word, tag, lemma, np.zeros_like(word), shape == Shape.OPENING]))
    lexicon.rows[:, 3] = counts.edits.numbers(
        [
            edit_between(counts.words[word], counts.lemmas[lemma], options) if lemma else NO_EDIT
            for word, lemma in lexicon.rows[:, [0, 2]].tolist()
        ]
    )
    counts.lexicon = lexicon

    # All the tags in a row, with enough boundaries between sentences for the longest context.
    gap = 3
    lengths = np.array([len(tokens) for tokens in batch])
    at = np.arange(len(tag)) + gap * np.repeat(np.arange(1, len(batch) + 1), lengths)
    padded = np.zeros(at[-1] + gap, np.int32)
    padded[at] = tag
    predicted = np.concatenate([at, at[np.cumsum(lengths) - 1] + 1])
    counts.ngrams = Tally.of(np.column_stack([padded[predicted - back] for back in range(options.tag_order, -1, -1)]))
    if options.emission_order > 1:
        earlier = [padded[at - back] for back in range(1, options.emission_order)]
        counts.before = Tally.of(np.column_stack([word, tag, *earlier]))
    counts.after = Tally.of(np.column_stack([word, tag, padded[at + 1]]))
    counts.sentences = Tally.of(np.array([_mark(tokens) for tokens in batch], np.int32))
    return counts
