"""Learns from a corpus which words are separable particles, and which verb each belongs to."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from purepos.decode.particles import REACH, Particles, has_joined, kind_of
from purepos.support import logistic
from purepos.tokens import Analyzer, Token

LEAST_JOINS = 20
LEAST_JOINED_SHARE = 0.3  # of the words of a particle's kind
NEAR_SENTENCES = 10  # with particles, on either side, that show whether a text joins them
_PRECISION = 1.0


def learned_particles(sentences: Sequence[Sequence[Token]], analyzer: Analyzer | None) -> Particles | None:
    """None for a corpus that does not join them."""
    joins = [(s[particle], s[verb]) for s in sentences for particle, verb in _joins(s)]
    kinds, verb_kinds = (Counter(kind_of(pair[side]) for pair in joins) for side in (0, 1))
    totals = Counter(kind_of(token) for sentence in sentences for token in sentence) if joins else Counter()
    joined = [kind for kind, n in kinds.items() if n >= max(LEAST_JOINS, LEAST_JOINED_SHARE * totals[kind])]
    if not joined:
        return None
    forms = tuple(sorted({particle.form.lower() for particle, _ in joins if kind_of(particle) in joined}))
    verbs = sorted(kind for kind, n in verb_kinds.items() if 50 * n >= len(joins))
    blank = Particles(forms, tuple(sorted(joined)), tuple(verbs), {})
    return replace(blank, weights=_fitted(blank, _joining(blank, sentences), analyzer))


def _joining(particles: Particles, sentences: Sequence[Sequence[Token]]) -> list[Sequence[Token]]:
    """Those with particles, less the stretches whose annotator did not join them, which would blur the rules."""
    own = [sentence for sentence in sentences if any(kind_of(token) in particles.kinds for token in sentence)]
    joins = [any(_joins(sentence)) for sentence in own]
    windows = (joins[max(0, at - NEAR_SENTENCES) : at + NEAR_SENTENCES + 1] for at in range(len(own)))
    kept = [s for s, near in zip(own, windows, strict=True) if sum(near) >= LEAST_JOINED_SHARE * len(near)]
    return kept or own


def _fitted(particles: Particles, sentences: Iterable[Sequence[Token]], analyzer: Analyzer | None) -> dict[str, float]:
    numbers, cells, labels = dict[str, int](), list[tuple[int, int]](), list[bool]()
    for sentence in sentences:
        for particle, verb, features in particles.pairs(sentence, particles.bare_lemmas(sentence), analyzer):
            cells += [(len(labels), numbers.setdefault(feature, len(numbers))) for feature in sorted(features)]
            labels.append(has_joined(sentence[verb], sentence[particle].form.lower()))
    rows = csr_array((np.ones(len(cells)), tuple(zip(*cells, strict=True))))
    values = logistic.fit(
        logistic.Data(rows, np.array(labels)), np.zeros(len(numbers)), np.full(len(numbers), _PRECISION)
    )
    return {
        feature: round(value, 2) for feature, value in zip(numbers, values.tolist(), strict=True) if abs(value) > 0.05
    }


def _joins(sentence: Sequence[Token]) -> Iterator[tuple[int, int]]:
    for verb, token in enumerate(sentence):
        if token.lemma and token.lemma[:2] != token.form[:2].lower():
            for at in range(max(0, verb - REACH), min(len(sentence), verb + REACH + 1)):
                if has_joined(token, sentence[at].form.lower()):
                    yield at, verb
