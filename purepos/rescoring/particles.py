"""Joins a separated particle to its verb's lemma, where the corpus does: "nézte meg" has the lemma "megnéz".

The tagger gives such a verb one of the lemmas that it has seen, with or without some particle. So that is taken off,
and a logistic regression then chooses each particle's verb. Kinds of words go by XPOS where there is one, so what is
learned from one corpus serves another with the same XPOS.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from purepos.hmm.tagset import broader_classes
from purepos.tokens import Analyzer, Token

REACH = 8  # tokens between a particle and its verb
LEAST_JOINS = 20
LEAST_JOINED_SHARE = 0.3  # of the words of a particle's kind
NEAR_SENTENCES = 10  # with particles, on either side, that show whether a text joins them
_PRECISION = 1.0


@dataclass(frozen=True)
class Particles:
    """What a corpus has shown."""

    forms: tuple[str, ...]
    kinds: tuple[str, ...]
    verb_kinds: tuple[str, ...]
    weights: dict[str, float]
    is_default: bool = True  # or the user must ask for it

    @classmethod
    def learned(cls, sentences: Sequence[Sequence[Token]], analyzer: Analyzer | None) -> "Particles | None":
        """None for a corpus that does not join them."""
        joins = [(s[particle], s[verb]) for s in sentences for particle, verb in _joins(s)]
        kinds, verb_kinds = (Counter(_kind(pair[side]) for pair in joins) for side in (0, 1))
        totals = Counter(_kind(token) for sentence in sentences for token in sentence) if joins else Counter()
        joined = [kind for kind, n in kinds.items() if n >= max(LEAST_JOINS, LEAST_JOINED_SHARE * totals[kind])]
        if not joined:
            return None
        forms = tuple(sorted({particle.form.lower() for particle, _ in joins if _kind(particle) in joined}))
        verbs = sorted(kind for kind, n in verb_kinds.items() if 50 * n >= len(joins))
        blank = cls(forms, tuple(sorted(joined)), tuple(verbs), {})
        return cls(forms, blank.kinds, blank.verb_kinds, blank._fitted(blank._joining(sentences), analyzer))

    def lemmas(self, tokens: Sequence[Token], analyzer: Analyzer | None) -> list[str | None]:
        """The lemmas of a tagged sentence, with each particle on that of its verb."""
        lemmas, best = self._bare_lemmas(tokens), dict[int, tuple[float, int]]()
        for particle, verb, features in self._pairs(tokens, lemmas, analyzer):
            score = sum(self.weights.get(feature, 0) for feature in features)
            best[particle] = max(best.get(particle, (0, -1)), (score, verb))
        for verb, particle in {verb: at for at, (_, verb) in sorted(best.items(), key=lambda item: item[1])}.items():
            if verb >= 0:
                lemmas[verb] = tokens[particle].form.lower() + (lemmas[verb] or "")
        return lemmas

    def packed(self) -> dict[str, Any]:
        """As plain data, for the model file."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Particles":
        """The reverse of `packed`."""
        forms, kinds, verb_kinds = (tuple(map(str, stored[name])) for name in ("forms", "kinds", "verb_kinds"))
        weights = {str(feature): float(weight) for feature, weight in stored["weights"].items()}
        return cls(forms, kinds, verb_kinds, weights, bool(stored["is_default"]))

    @cached_property
    def _longest_first(self) -> tuple[str, ...]:
        return tuple(sorted(self.forms, key=len, reverse=True))

    def _bare_lemmas(self, tokens: Sequence[Token]) -> list[str | None]:
        lemmas = [token.lemma for token in tokens]
        for at, token in enumerate(tokens):
            if token.lemma and token.lemma.startswith(self._longest_first) and _kind(token) in self.verb_kinds:
                own = next((form for form in self._longest_first if _has_joined(token, form)), "")
                lemmas[at] = token.lemma[len(own) :]
        return lemmas

    def _pairs(
        self, tokens: Sequence[Token], lemmas: list[str | None], analyzer: Analyzer | None
    ) -> Iterator[tuple[int, int, list[str]]]:
        """Each particle with each verb near it, and the features of the pair."""
        kinds = list(map(_kind, tokens))
        for at in (at for at, kind in enumerate(kinds) if kind in self.kinds):
            form = tokens[at].form.lower()
            for verb in range(max(0, at - REACH), min(len(tokens), at + REACH + 1)):
                if verb == at or kinds[verb] not in self.verb_kinds:
                    continue
                side, between = verb < at, range(min(at, verb) + 1, max(at, verb))
                joined, after = form + (lemmas[verb] or ""), kinds[at + 1 : at + 2]
                is_word = bool(analyzer) and any(lemma == joined for lemma, _ in analyzer(joined))  # type: ignore[misc]
                features = [f"offset {max(-4, min(4, verb - at))}", f"word {is_word}", f"form {form}"]
                features += [f"tag {side} {tokens[verb].xpos or tokens[verb].feats}", f"verb {side} {lemmas[verb]}"]
                features += [f"next {side} {after} {len(between) > 0}", f"joined {joined}"]
                features += [f"prefixed {(lemmas[verb] or '').startswith(self._longest_first)}"]
                features += [f"between {side} {kind}" for kind in {kinds[other] for other in between}]
                features += [f"across {side} {lemmas[other]}" for other in between if len(between) < 3]
                yield at, verb, features

    def _joining(self, sentences: Sequence[Sequence[Token]]) -> list[Sequence[Token]]:
        """Those with particles, less the stretches whose annotator did not join them, which would blur the rules."""
        own = [sentence for sentence in sentences if any(_kind(token) in self.kinds for token in sentence)]
        joins = [any(_joins(sentence)) for sentence in own]
        windows = (joins[max(0, at - NEAR_SENTENCES) : at + NEAR_SENTENCES + 1] for at in range(len(own)))
        kept = [s for s, near in zip(own, windows, strict=True) if sum(near) >= LEAST_JOINED_SHARE * len(near)]
        return kept or own

    def _fitted(self, sentences: Iterable[Sequence[Token]], analyzer: Analyzer | None) -> dict[str, float]:
        from scipy.sparse import csr_array  # which tagging does not need

        from purepos.support import logistic

        numbers, cells, labels = dict[str, int](), list[tuple[int, int]](), list[bool]()
        for sentence in sentences:
            for particle, verb, features in self._pairs(sentence, self._bare_lemmas(sentence), analyzer):
                cells += [(len(labels), numbers.setdefault(feature, len(numbers))) for feature in sorted(features)]
                labels.append(_has_joined(sentence[verb], sentence[particle].form.lower()))
        rows = csr_array((np.ones(len(cells)), tuple(zip(*cells, strict=True))))
        values = logistic.fit(
            logistic.Data(rows, np.array(labels)), np.zeros(len(numbers)), np.full(len(numbers), _PRECISION)
        )
        return {
            feature: round(value, 2)
            for feature, value in zip(numbers, values.tolist(), strict=True)
            if abs(value) > 0.05
        }


def _kind(token: Token) -> str:
    return str(broader_classes((None, token.xpos, None))[1] if token.xpos else token.upos)


def _has_joined(verb: Token, particle: str) -> bool:
    """Whether the lemma has the particle, and the word starts as the rest of the lemma does."""
    lemma, form = verb.lemma or "", verb.form.lower()
    rest = lemma[len(particle) :]
    return lemma.startswith(particle) and not form.startswith(particle) and len(rest) > 1 and rest[0] == form[0]


def _joins(sentence: Sequence[Token]) -> Iterator[tuple[int, int]]:
    for verb, token in enumerate(sentence):
        if token.lemma and token.lemma[:2] != token.form[:2].lower():
            for at in range(max(0, verb - REACH), min(len(sentence), verb + REACH + 1)):
                if _has_joined(token, sentence[at].form.lower()):
                    yield at, verb
