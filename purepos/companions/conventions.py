"""Labels a companion as the first corpus would have.

The first corpus's tagger does the labelling, and takes from the companion only what it cannot know: the part of speech
in context, the lemma of a new word, and the features of a verb or a rare word where the two disagree.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain

from purepos.tagger import Tagger
from purepos.tokens import Tag, Token, as_written, feature_values, normalise, tag_of

WELL_KNOWN = 30  # occurrences, from which the first corpus has shown all of a word's parts of speech
RARE = 6  # occurrences, below which it has not shown a word's features
LEAST_AGREEMENT = 0.8  # on the lemmas of a part of speech, for the companion's new ones to be taken
_VERBS = "VERB", "AUX"  # whose person and mood news cannot teach, however common the form is
_FAIR_CHANCE, _SURE = 0.02, 0.9
_SLIPS = 3  # disagreements, from which they show another convention


class Conventions:
    """Those of the corpus that a tagger has learned."""

    def __init__(self, tagger: Tagger) -> None:
        self._tagger, counts, tags = tagger, tagger.estimates().model.counts, Counter[Tag]()
        self._classes: defaultdict[str, Counter[str | None]] = defaultdict(Counter)  # of each word, in lower case
        for word, _, counted_tag, count in counts.counted_words():
            tags[tag := as_written(counted_tag)] += count
            self._classes[word.lower()][_class_of(tag)] += count
        self._tags = [(tag, feature_values(tag[2])) for tag in sorted(tags, key=lambda tag: (-tags[tag], repr(tag)))]
        self._has_upos, self._merged = any(tag[0] for tag in tags), cache(self._merged_tag)

    def converted(self, sentences: Sequence[Sequence[Token]]) -> list[list[Token]]:
        """Returns a companion's sentences as the first corpus would have labelled them. Some may be left out."""
        self._tagger.estimates().prepare([token.form for sentence in sentences for token in sentence])
        if self._has_upos and any(token.upos for token in chain.from_iterable(sentences)):
            pairs = [[*zip(own, self._tagger.tag([*map(self._given, own)]), strict=True)] for own in sentences]
        else:
            pairs = list(self._by_xpos(sentences))
        trusted = self._trusted_lemmas(set(chain.from_iterable(pairs)))
        token_of = cache(lambda theirs, ours: self._token(theirs, ours, _class_of(tag_of(ours)) in trusted))
        return [[token_of(*pair) for pair in sentence] for sentence in pairs]

    def _seen(self, token: Token) -> Counter[str | None]:
        return self._classes.get(normalise(token.form).lower()) or Counter()

    def _by_xpos(self, sentences: Sequence[Sequence[Token]]) -> Iterator[list[tuple[Token, Token]]]:
        """An XPOS is too fine to be imposed. It is taken where it has a fair chance, and the corpora mostly agree.

        A sentence is left out if a new word in it stays in doubt.
        """
        assessed = [self._tagger.assess([token.form for token in sentence]) for sentence in sentences]
        leads = Counter[tuple[str, str | None]]()
        for theirs, found in zip(chain.from_iterable(sentences), chain.from_iterable(assessed), strict=True):
            leads[theirs.form, theirs.xpos] += 1 if found.token.xpos == theirs.xpos else -1
        for sentence, words in zip(sentences, assessed, strict=True):
            pairs = []
            for theirs, found in zip(sentence, words, strict=True):
                alike = [own for own, chance in found.alternatives if own.xpos == theirs.xpos and chance > _FAIR_CHANCE]
                is_shared = alike and leads[theirs.form, theirs.xpos] > -_SLIPS
                if not (is_shared or found.confidence >= _SURE or self._seen(theirs)):
                    break
                pairs.append((theirs, alike[0] if is_shared else found.token))
            else:
                yield pairs

    def _given(self, token: Token) -> Token:
        """A common word that never had this part of speech differs by convention, so it is left free."""
        seen = self._seen(token)
        return Token(token.form, upos=token.upos if seen[token.upos] or seen.total() < WELL_KNOWN else None)

    def _trusted_lemmas(self, pairs: set[tuple[Token, Token]]) -> set[str | None]:
        """Returns the parts of speech in which the two corpora give their shared rare words the same lemmas."""
        leads: defaultdict[str | None, float] = defaultdict(float)
        for theirs, ours in sorted(pairs, key=repr):
            if _agree(theirs, ours) and theirs.lemma:
                is_shared = 0 < self._seen(ours)[kind := _class_of(tag_of(ours))] < WELL_KNOWN
                leads[kind] += is_shared * ((normalise(theirs.lemma) == ours.lemma) - LEAST_AGREEMENT)
        return {kind for kind, lead in leads.items() if lead > 1 - _SLIPS}

    def _token(self, theirs: Token, ours: Token, trusts_lemma: bool) -> Token:
        if not _agree(theirs, ours):
            return ours
        count = self._seen(ours)[_class_of(tag_of(ours))]
        lemma = theirs.lemma if trusts_lemma and theirs.lemma and ours.lemma and not count else ours.lemma
        if theirs.feats and ours.feats is not None and (count < RARE or ours.upos in _VERBS):
            return Token(ours.form, lemma, *self._merged(tag_of(ours), theirs.feats))
        return ours._replace(lemma=lemma)

    def _merged_tag(self, ours: Tag, feats: str) -> Tag:
        """The companion's values win, under names that the first corpus uses. The XPOS is the nearest tag's."""
        upos, guessed, theirs = ours[0], feature_values(ours[2]), feature_values(feats)
        if all(guessed.get(name, value) == value for name, value in theirs.items()):
            return ours
        known, values = [(tag[1], features) for tag, features in self._tags if tag[0] == upos], guessed | theirs
        shapes = (features.keys() for _, features in known if features.keys() <= values.keys())
        names = max(shapes, key=lambda shape: (len(shape & theirs.keys()), -len(shape)), default=guessed.keys())
        merged = {name: values[name] for name in names}
        xpos, _ = min(known, key=lambda tag: len(tag[1].items() ^ merged.items()), default=(ours[1], {}))
        return as_written((upos, xpos, "|".join(f"{name}={value}" for name, value in merged.items())))


def _class_of(tag: Tag) -> str | None:
    return tag[0] or tag[1]


def _agree(theirs: Token, ours: Token) -> bool:
    return theirs.upos == ours.upos if theirs.upos and ours.upos else theirs.xpos in (None, ours.xpos)
