"""Picks the sentences of a companion that are cut as the first corpus cuts, so that the tokenizer can learn from them.

"Dimmi" as two words is news to a corpus that never says it, and worth learning. "e-mail" as three tokens is another
convention, if the first corpus keeps that word whole, or keeps nearly all words with a hyphen whole.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, starmap
from typing import TypeAlias

from purepos.formats.surface import SurfaceToken
from spacy_hunmorph.segmenter.gold import Run

_LEAST_KINDS, _LEAST_SHARE = 10, 0.1  # of the pieces of one shape, from which a way to cut them counts as foreign

_runs_of_one_class = re.compile(r"([^\W\d_]+)|(\d+)")

Cut: TypeAlias = tuple[tuple[str, ...], ...]  # of a piece of text between spaces: each token's words


def agreeing_runs(runs: Sequence[Run], first: Sequence[Run]) -> list[Run]:
    """Returns a companion's `runs` with only the sentences that agree with the `first` corpus's runs."""
    if not runs:
        return []
    cuts: defaultdict[str, Counter[Cut]] = defaultdict(Counter)
    for text, cut in chain.from_iterable(map(_pieces, _sentences(first))):
        cuts[text][cut] += 1
    shapes: defaultdict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
    for text, counts in cuts.items():
        shapes[_shape(text)][_cut_shape(counts.most_common(1)[0][0])] += 1
    has_multiwords = any(len(words) > 1 for counts in cuts.values() for cut in counts for words in cut)

    def agrees(text: str, cut: Cut) -> bool:
        if text in cuts:
            return cut in cuts[text]
        usual = shapes.get(_shape(text)) or Counter()
        is_usual = usual.total() < _LEAST_KINDS or usual[_cut_shape(cut)] >= _LEAST_SHARE * usual.total()
        return is_usual and (has_multiwords or all(len(words) == 1 for words in cut))

    kept = ([[sentence] for sentence in _sentences([run]) if all(starmap(agrees, _pieces(sentence)))] for run in runs)
    return list(filter(None, kept))


def _sentences(runs: Sequence[Run]) -> Iterator[list[SurfaceToken]]:
    return (sentence for run in runs for paragraph in run for sentence in paragraph)


def _pieces(sentence: list[SurfaceToken]) -> Iterator[tuple[str, Cut]]:
    """Yields the text between each two spaces, with its cut. In a script with no spaces that is a whole sentence."""
    start = 0
    for end, last in enumerate(sentence, 1):
        if last.has_space or end == len(sentence):
            tokens, start = sentence[start:end], end
            words = (token.words if len(token.words) > 1 else [token] for token in tokens)
            cut = tuple(tuple(word.form.lower() for word in group) for group in words)
            yield "".join(token.form for token in tokens).lower(), cut


def _shape(text: str) -> str:
    return _runs_of_one_class.sub(lambda found: "a" if found[1] else "0", text)


def _cut_shape(cut: Cut) -> tuple[str, ...]:
    return tuple(_shape("".join(words)) for words in cut)
