"""A lemma and a corpus's features in, word forms out: the tagger's bridge, run backwards.

Candidates come from what the corpus's words with that tag did to their lemmas, and from the analyzer's generator with
such words as examples. The analyzer then filters them: a form must have the lemma, and features that went
with the tag. A compound that the dictionary lacks inflects as its last part does.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from math import log
from typing import NamedTuple, TypeAlias

from purepos import Tagger
from purepos.tokens import feature_pairs, normalise
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.humor.analogy import Analogies

Features: TypeAlias = str | Mapping[str, object]
_Tag: TypeAlias = tuple[str, frozenset[str]]  # UPOS and FEATS
_Signature: TypeAlias = frozenset[str]

_MODELS = 400  # of the corpus's words, those whose lemmas end most alike
_EXAMPLES = 3
_SHORTEST_PART = 4  # of a compound that the dictionary lacks
_ENOUGH_USES = 300  # of a tag, below which those of a like tag are models too
_OWN_WEIGHT = 3000  # against such a model, since an adjective may inflect otherwise than a noun that ends alike


class Form(str):
    """A word form. `is_known` tells whether the dictionary or the corpus confirms it, or else it is a guess."""

    is_known: bool

    @classmethod
    def of(cls, text: str, is_known: bool) -> "Form":
        form = cls(text)
        form.is_known = is_known
        return form


class _Use(NamedTuple):
    lemma: str
    word: str
    frequency: int
    weight: int = _OWN_WEIGHT  # as a model


def parse_features(features: Features) -> dict[str, str | None]:
    """Features by name. None, or nothing after the =, asks for a feature to be absent."""
    if not isinstance(features, str):
        return {name: None if value in (None, "") else str(value) for name, value in features.items()}
    pairs = [item.partition("=") for item in features.replace("|", " ").split() if item != "_"]
    for name, sign, _ in pairs:
        if not (name and sign):
            raise ValueError(f"a feature is written Name=Value, unlike {name!r}")
    return {name: value or None for name, _, value in pairs}


class Inflector:
    """Inflects lemmas by a tagger's own features. It only reads the tagger, and notices when that has learnt more."""

    def __init__(self, tagger: Tagger) -> None:
        self._tagger = tagger
        self._state: object = None

    def forms(self, lemma: str, upos: str, features: Features, *, current: Features = "") -> list[Form]:
        """The likeliest first. `current` are features to keep, as far as they go with those that are asked for."""
        if self._state is not self._tagger.estimates():
            self._start()
        asked, lemma = parse_features(features), normalise(lemma)
        for name, value in asked.items():
            if name not in self._values or (value and value not in self._values[name]):
                choices = self._values.get(name) or self._values
                raise ValueError(f"the model has no feature {name}={value}; it has {', '.join(sorted(choices))}")
        wanted = frozenset(f"{name}={value}" for name, value in (parse_features(current) | asked).items() if value)
        if (upos, wanted) in self._uses:
            return self._inflected(lemma, (upos, wanted))
        return self._composed(lemma, upos, wanted) or next(filter(None, self._nearest(lemma, upos, wanted, asked)), [])

    def _start(self) -> None:
        state = self._tagger.estimates()
        counts = state.model.counts
        tags = {tag: (tag[0] or "", frozenset(feature_pairs(tag[2]))) for tag in counts.tags}
        self._uses: dict[_Tag, list[_Use]] = {}
        for text, base, tag, count in counts.counted_words():
            if base and (text[-1].isalnum() or text == base):  # not "segéd-" or "lót."
                self._uses.setdefault(tags[tag], []).append(_Use(base, text.lower() if base.islower() else text, count))
        self._values: dict[str, set[str]] = defaultdict(set)
        for name, _, value in {feature.partition("=") for _, own in self._uses for feature in own}:
            self._values[name].add(value)
        self._bridge, self._models = lru_cache(None)(self._signatures), lru_cache(None)(self._uses_like)
        self._analogies = lru_cache(None)(lambda tag: Analogies(self._models(tag), _MODELS))
        self._seen, self._endings = lru_cache(None)(self._forms_by_lemma), lru_cache(None)(self._added_endings)
        self._bare = lru_cache(None)(self._bare_inflections)
        self._plainer, self._state = lru_cache(None)(self._commoner_tag), state

    def _analyses(self, word: str, lemma: str) -> set[_Signature]:
        """The inflections that the word has on this lemma.

        A dictionary may take the lemma itself for an inflected word: hu_HU has "hajú" as a form of "haj". Then what the
        two signatures share is no part of the inflection, unless a bare stem has it too.
        """
        analyzer, found = self._tagger.analyzer, set()
        for base, features in analyzer(word) if analyzer else ():
            if base.lower() == lemma.lower():
                found.add(_signature(features))
            elif analyzer and not found:
                inflected = (_written_out(own) for other, own in analyzer(lemma) if other == base)
                derived = (own - self._bare() for own in inflected if own)
                found |= {_signature(features) - own for own in derived if own <= _signature(features)}
        return found

    def _bare_inflections(self) -> _Signature:
        """What the dictionary says of lemmas with no suffix, such as that a noun is in the nominative."""
        analyzer = self._tagger.analyzer
        lemmas = [word for uses in self._uses.values() for lemma, word, *_ in uses if word == lemma]
        analyses = (
            own for word in lemmas[:: 1 + len(lemmas) // 500] for _, own in (analyzer(word) if analyzer else ())
        )
        return frozenset(part for own in analyses for part in _signature(own) - _written_out(own))

    def _uses_like(self, tag: _Tag) -> list[_Use]:
        """Few adjectives are in the plural terminative, but they are like the nouns that are."""
        uses = self._uses[tag]
        if len(uses) >= _ENOUGH_USES:
            return uses
        alike = [other for other in self._uses if other[0] != tag[0] and other[1] and len(tag[1] ^ other[1]) <= 1]
        borrowed = max((self._uses[other] for other in alike if other[1] <= tag[1]), key=len, default=[])
        return uses + [use._replace(weight=1) for use in borrowed]

    def _commoner_tag(self, tag: _Tag) -> _Tag | None:
        """The commonest of the tags that have another value of one feature, if its words start this one's."""
        ours = {use.lemma: use.word for use in self._models(tag)}
        best, most = None, len(self._uses[tag])
        for other, uses in self._uses.items():
            if other[0] == tag[0] and len(other[1] - tag[1]) == len(tag[1] - other[1]) == 1 and len(uses) > most:
                starts = [ours[lemma].startswith(word) for lemma, word, *_ in uses if lemma in ours and word != lemma]
                if len(starts) >= _EXAMPLES and sum(starts) > 0.7 * len(starts):
                    best, most = other, len(uses)
        return best

    def _signatures(self, tag: _Tag) -> dict[_Signature, tuple[float, str]]:
        """The signatures that go with a tag: how common each is beside the commonest, and a word that has it."""
        counts, examples = Counter[_Signature](), dict[_Signature, str]()
        uses = self._models(tag)
        for lemma, word, *_ in uses[:: 1 + len(uses) // 500]:
            for signature in (own := self._analyses(word, lemma)):
                counts[signature] += 1
                if len(own) == 1 or signature not in examples:
                    examples[signature] = word
        most = max(counts.values(), default=1)
        return {signature: (count / most, examples[signature]) for signature, count in counts.most_common()}

    def _inflected(self, lemma: str, tag: _Tag) -> list[Form]:
        bridge, votes, analyzer = self._bridge(tag), self._analogies(tag).votes(lemma), self._tagger.analyzer
        seen = self._seen(tag).get(lemma) or Counter[str]()

        def fit(form: str) -> float:
            return max((bridge[own][0] for own in self._analyses(form, lemma) if own in bridge), default=0)

        # "falvakra" goes with "falvak".
        plainer = self._plainer(tag)
        stem = "".join(self._inflected(lemma, plainer)[:1]) if plainer else ""
        longer = [stem + ending for ending in self._endings(tag, plainer)] if plainer and stem else []
        fits = {form: fit(form) for form in dict.fromkeys([*votes, *seen, *longer])}
        if max(fits.values(), default=0) < 0.5 and isinstance(analyzer, Analyzer) and analyzer.engine.can_generate:
            for _, example in islice(bridge.values(), _EXAMPLES):
                fits |= {form: fit(form) for form in analyzer.generate(lemma, like=example)}
        total = sum(votes.values()) or 1
        least = max(0.05, max(fits.values(), default=0) / 3)  # a rarer signature is likelier a slip of the corpus
        scores = {
            form: 4 * log(1 + seen[form])
            + 3 * log(own or 0.1)
            + log(votes[form] / total + 0.001)
            + 8 * bool(stem and form.startswith(stem))
            for form, own in fits.items()
            if own > least or seen[form]
        }
        if scores or (bridge and analyzer and list(analyzer(lemma))):
            return [Form.of(form, True) for form in sorted(scores, key=lambda form: (-scores[form], form))]
        return self._as_compound(lemma, tag) or [Form.of(form, False) for form, _ in votes.most_common(1)]

    def _forms_by_lemma(self, tag: _Tag) -> dict[str, Counter[str]]:
        forms = defaultdict[str, Counter[str]](Counter)
        for use in self._uses[tag]:
            forms[use.lemma][use.word] += use.frequency
        return forms

    def _added_endings(self, tag: _Tag, plainer: _Tag) -> set[str]:
        """Returns what this tag's words add to those of the plainer tag."""
        stems = {use.lemma: use.word for use in self._models(plainer)}
        pairs = ((stems.get(lemma), word) for lemma, word, *_ in self._models(tag)[:_MODELS])
        return {word[len(own) :] for own, word in pairs if own and word.startswith(own)}

    def _as_compound(self, lemma: str, tag: _Tag) -> list[Form]:
        """By the longest last part that the dictionary has."""
        for at in range(2, len(lemma) - _SHORTEST_PART + 1):
            if self._analyses(part := lemma[at:], part) and (forms := self._inflected(part, tag)):
                return [Form.of(lemma[:at] + form, False) for form in forms if form[0] == part[0]]
        return []

    def _composed(self, lemma: str, upos: str, wanted: frozenset[str]) -> list[Form]:
        """For a tag that the corpus lacks: A, and then what turns C into B, where these differ in one feature."""
        known = {own: uses for (category, own), uses in self._uses.items() if category == upos}
        for feature in sorted(wanted):
            name = feature.partition("=")[0]
            for plain in sorted(f"{name}={value}" for value in self._values.get(name, ())):
                pairs = [(own, own - {feature} | {plain}) for own in known if feature in own]
                if (start := wanted - {feature} | {plain}) not in known or not (
                    pairs := [p for p in pairs if p[1] in known]
                ):
                    continue
                marked, unmarked = max(pairs, key=lambda pair: len(known[pair[0]]))
                a, b, c = (next(iter(self._bridge((upos, own))), frozenset()) for own in (start, marked, unmarked))
                bases = self._inflected(lemma, (upos, start))[:1]
                votes = sum((self._analogies((upos, marked)).votes(base) for base in bases), Counter[str]())
                forms = (form for form, _ in votes.most_common())
                if found := [form for form in forms if a - (c - b) | (b - c) in self._analyses(form, lemma)]:
                    return [Form.of(form, True) for form in found]
        return []

    def _nearest(
        self, lemma: str, upos: str, wanted: frozenset[str], asked: dict[str, str | None]
    ) -> Iterator[list[Form]]:
        """An infinitive has no tense, so asking for one drops that."""

        def suits(own: frozenset[str]) -> bool:
            values = parse_features(" ".join(own))
            return all(values.get(name) == value for name, value in asked.items())

        tags = [tag for tag in self._uses if tag[0] == upos and suits(tag[1])]
        tags.sort(key=lambda tag: (-len(tag[1] & wanted), -len(self._uses[tag]), sorted(tag[1])))
        return (self._inflected(lemma, tag) for tag in tags[:3])


def _signature(features: Sequence[str]) -> _Signature:
    """The inflection in the last feature, whatever the stem's category or derivation."""
    parts = (features if isinstance(features, str) else "".join(features[-1:])).split()
    return frozenset(part.replace("ts:", "is:") for part in parts if not part.startswith(("ds:", "po:")))


def _written_out(features: Sequence[str]) -> _Signature:
    """The inflection that a signature's suffixes spell, as against what goes without saying."""
    return _signature(" ".join(part for part in "".join(features[-1:]).split() if not part.startswith("ts:")))
