"""Joins a separated particle to its verb's lemma, where the corpus does: "nézte meg" has the lemma "megnéz".

The tagger gives such a verb one of the lemmas that it has seen, with or without some particle. So that is taken off,
and a logistic regression then chooses each particle's verb. Kinds of words go by XPOS where there is one, so what is
learned from one corpus serves another with the same XPOS.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from purepos.model.tagset import broader_classes
from purepos.tokens import Analyzer, Token

REACH = 8  # tokens between a particle and its verb


@dataclass(frozen=True)
class Particles:
    """What a corpus has shown."""

    forms: tuple[str, ...]
    kinds: tuple[str, ...]
    verb_kinds: tuple[str, ...]
    weights: dict[str, float]
    is_default: bool = True  # or the user must ask for it

    def changes(self, tokens: Sequence[Token], analyzer: Analyzer | None) -> dict[int, str]:
        """By their positions, the lemmas of a tagged sentence that differ once each particle is on that of its verb."""
        lemmas, best = self.bare_lemmas(tokens), dict[int, tuple[float, int]]()
        for particle, verb, features in self.pairs(tokens, lemmas, analyzer):
            score = sum(self.weights.get(feature, 0) for feature in features)
            best[particle] = max(best.get(particle, (0, -1)), (score, verb))
        for verb, particle in {verb: at for at, (_, verb) in sorted(best.items(), key=lambda item: item[1])}.items():
            if verb >= 0:
                lemmas[verb] = tokens[particle].form.lower() + (lemmas[verb] or "")
        return {at: lemma for at, lemma in enumerate(lemmas) if lemma and lemma is not tokens[at].lemma}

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

    def bare_lemmas(self, tokens: Sequence[Token]) -> list[str | None]:
        """Without any particle that stands apart from its verb."""
        lemmas = [token.lemma for token in tokens]
        for at, token in enumerate(tokens):
            if kind_of(token) in self.verb_kinds and token.lemma and token.lemma.startswith(self._longest_first):
                own = next((form for form in self._longest_first if has_joined(token, form)), "")
                lemmas[at] = token.lemma[len(own) :]
        return lemmas

    def pairs(
        self, tokens: Sequence[Token], lemmas: list[str | None], analyzer: Analyzer | None
    ) -> Iterator[tuple[int, int, list[str]]]:
        """Each particle with each verb near it, and the features of the pair."""
        kinds = list(map(kind_of, tokens))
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


def kind_of(token: Token) -> str:
    """The category of its XPOS, or else its UPOS."""
    return _category(token.xpos) if token.xpos else str(token.upos)


@lru_cache(maxsize=1 << 14)
def _category(xpos: str) -> str:
    return str(broader_classes((None, xpos, None))[1])


def has_joined(verb: Token, particle: str) -> bool:
    """Whether the lemma has the particle, and the word starts as the rest of the lemma does."""
    lemma, form = verb.lemma or "", verb.form.lower()
    rest = lemma[len(particle) :]
    return lemma.startswith(particle) and not form.startswith(particle) and len(rest) > 1 and rest[0] == form[0]
