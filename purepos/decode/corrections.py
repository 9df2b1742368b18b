"""Lets a small corpus of the user's overrule a large model, whose own counts would outvote it.

It counts what the user made of each answer of the model that the work started from. If "volt" came out with the lemma
"van" and the user wrote "lenni", then that word, and after more such cases any form of "van", gets "lenni". An answer
that was left alone is counted too, so one slip of the tagger does not turn a word that it mostly has right.

A correction that makes a name of a word with a capital, or the reverse, is counted apart, with words whose capital
stands in the same kind of place. So "az Alma" as a band leaves "három almát" a noun.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import copy
from functools import lru_cache, partial
from itertools import chain, repeat
from operator import itemgetter
from typing import Any, NamedTuple, cast

from purepos.counts.from_sentences import sentence_fingerprints
from purepos.support.caches import remember
from purepos.support.letters import text_key
from purepos.tokens import Tag, Token, as_written, feature_pairs, feature_values, normalise, sorted_features

Outcome = tuple[str | None, ...]
Tally = tuple[tuple[Outcome, int], ...]  # the outcome with most evidence first
Levels = tuple[list[int], list[int], list[int]]  # the keys of tallies from the broadest on, as `Smoothing` has them

KEPT: Outcome = ()
KEPT_WEIGHT, SLIP_WEIGHT, FIRM_WEIGHT = 3, 1, 3  # of an answer that stood, a corrected one, and a corrected firm one
REACH = 2  # words on each side that make a context
LEFT_OPEN = 0.05  # the evidence for any other labels in a context that the user has labelled
MOST_NEWER = 4000  # tallies; learning copies these, and shares the rest
_CACHED_TOKENS = 100_000
_ALL_SENTENCES = text_key("sentences")


class Smoothing(NamedTuple):
    """How much evidence a tally leaves to the broader one before it. `benchmarks/corrections.py tune` tries others."""

    part: float = 8.0
    lemma: float = 5.0
    word: float = 2.5


class Answer(NamedTuple):
    """What the model that the work started from says of a word."""

    token: Token
    is_firm: bool = False  # it would never have given the user's label, so their conventions differ


class Reviewed(NamedTuple):
    """A sentence of the user's corpus."""

    tokens: Sequence[Token]
    answers: Sequence[Answer]  # none if that model had learned nothing
    is_counted: bool  # whether the model's counts got it along with these corrections
    marks: Collection[int] = ()  # the positions of those that a model with no punctuation passes over


class Verdict(NamedTuple):
    """A token in the user's conventions, and the share of the evidence that is for it."""

    token: Token
    share: float


class Corrections:
    """Tallies by the hash of what they are about. It never changes; `plus` makes the next, exactly and in any order."""

    def __init__(self, smoothing: Smoothing | None = None) -> None:
        self._smoothing = smoothing or Smoothing()
        self._older: dict[int, Tally] = {}
        self._newer: dict[int, Tally] = {}
        self._verdicts: dict[tuple[Token, str], Verdict] = {}

    def __len__(self) -> int:
        """In sentences."""
        return sum(count for _, count in self._tally(_ALL_SENTENCES))

    def is_counted(self, sentence: Sequence[Token]) -> bool | None:
        """What was said of this sentence when it was added; None if it was not."""
        tally = self._tally(_sentence_key(sentence))
        return any(outcome for outcome, _ in tally) if tally else None

    def plus(self, sentences: Iterable[Reviewed], sign: int = 1) -> "Corrections":
        """With these sentences or, with `sign` -1, without them."""
        result, pairs = copy(self), Counter[tuple[Answer, Token, str]]()
        result._newer, result._verdicts = dict(self._newer), {}
        for tokens, answers, is_counted, marks in sentences:
            labels = list(map(_standard, tokens))
            result._add(_ALL_SENTENCES, KEPT, sign)
            result._add(_sentence_key(tokens), ("counted",) * is_counted, sign)
            # Such a model tags the bare words until it has learned enough marks, so it needs the contexts of both.
            words = [label for at, label in enumerate(labels) if at not in marks] if marks else []
            for key, label in chain(*(zip(_contexts(own), own, strict=True) for own in (labels, words))):
                result._add(key, label[1:], sign)
            pairs.update(zip(answers, labels, _capitals(tokens), strict=False))
        evidence = defaultdict[int, defaultdict[Outcome, int]](lambda: defaultdict(int))
        for (answer, label, capital), count in pairs.items():
            corrected = FIRM_WEIGHT if answer.is_firm else SLIP_WEIGHT
            for key, outcome in _observations(_standard(answer.token), label, capital):
                evidence[key][outcome] += sign * count * (corrected if outcome else KEPT_WEIGHT)
        for key, counts in evidence.items():
            result._newer[key] = _sum(self._tally(key), counts.items())
        if len(result._newer) > MOST_NEWER:
            result._older, result._newer = self._older | result._newer, {}
        return result

    def verdicts(self, tokens: Sequence[Token]) -> list[Verdict]:
        """For a sentence as the model has tagged it. Words in a context that the user has labelled get those labels."""
        verdicts = [
            self._verdicts.get(own) or self._verdict(*own) for own in zip(tokens, _capitals(tokens), strict=True)
        ]
        for at, key in enumerate(_contexts(list(map(_standard, tokens)))):
            if tally := self._tally(key):
                found = [(_labelled(verdicts[at].token, labels), count) for labels, count in tally]
                # Of two that were given equally often, the one that is a correction was the more deliberate.
                token, count = max(found, key=lambda own: (own[1], own[0] != tokens[at], repr(own[0])))
                verdicts[at] = Verdict(token, count / (sum(count for _, count in tally) + LEFT_OPEN))
        return verdicts

    def packed(self) -> dict[str, Any]:
        """As plain data, which is the same for the same sentences."""
        rows = sorted(
            ((key, *item) for key, tally in (self._older | self._newer).items() for item in tally),
            key=lambda row: (row[0], repr(row[1])),
        )
        numbers: dict[Outcome, int] = {}
        tallies = [(key, numbers.setdefault(outcome, len(numbers)), count) for key, outcome, count in rows]
        return {"smoothing": tuple(self._smoothing), "outcomes": list(numbers), "tallies": tallies}

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Corrections":
        """The reverse of `packed`."""
        result, outcomes = cls(Smoothing._make(stored["smoothing"])), list(map(tuple, stored["outcomes"]))
        if not all(0 < weight < 1e6 for weight in result._smoothing) or not all(map(_is_outcome, outcomes)):
            raise ValueError("its corrections are malformed")
        for key, number, count in stored["tallies"]:
            result._older[key] = _with_one(result._older.get(key, ()), outcomes[number], count)
        return result

    def _tally(self, key: int) -> Tally:
        tally = self._newer.get(key)
        return self._older.get(key, ()) if tally is None else tally

    def _add(self, key: int, outcome: Outcome, count: int) -> None:
        self._newer[key] = _with_one(self._tally(key), outcome, count)

    def _verdict(self, answer: Token, capital: str) -> Verdict:
        standard, token = _standard(answer), answer
        likeliest = partial(self._likeliest, capital)
        edit, share = likeliest(_tag_keys(standard), set(feature_pairs(standard.feats)))
        if edit:
            kept = [feature for feature in feature_pairs(standard.feats) if feature not in feature_pairs(edit[1])]
            token = _retagged(token, (edit[0], None, sorted_features("|".join([*kept, *feature_pairs(edit[2])]))))
        if xpos := likeliest(_xpos_keys(standard, _standard(token)))[0]:
            token = token._replace(xpos=xpos[0])
        if lemma := likeliest(_lemma_keys(standard))[0]:
            token = token._replace(lemma=lemma[0])
        return remember(self._verdicts, (answer, capital), Verdict(token, share), _CACHED_TOKENS)

    def _likeliest(self, capital: str, levels: Levels, features: set[str] | None = None) -> tuple[Outcome, float]:
        """Each level backs off to the one before, and the first to keeping the answer.

        Of a level's several tallies, the one that speaks most for a change counts.
        """
        if capital:
            levels = cast(Levels, tuple([*keys, *(_apart(key, capital) for key in keys)] for keys in levels))
        if not any(tally[0][0] for tally in map(self._tally, chain(*levels)) if tally):
            return KEPT, 1.0  # it leads at every level
        shares = {KEPT: 1.0}
        for keys, weight in zip(levels, self._smoothing, strict=True):
            found = []
            for key in keys:
                tally = {own: n for own, n in self._tally(key) if features is None or not own or _fits(own, features)}
                total = sum(tally.values()) + weight
                found.append({own: (tally.get(own, 0) + weight * shares.get(own, 0)) / total for own in shares | tally})
            shares = min(found, key=lambda own: own[KEPT])
        return max(shares.items(), key=lambda item: (item[1], not item[0], repr(item[0])))


@lru_cache(maxsize=1 << 14)
def _observations(answer: Token, label: Token, capital: str) -> list[tuple[int, Outcome]]:
    """A label also speaks for keeping itself, since the model has learned it and may come to give it."""
    found = [pair for own in dict.fromkeys([answer, _labelled(answer, label[1:])]) for pair in _outcomes(own, label)]
    if not capital:
        return found
    if _is_name(answer) != _is_name(_labelled(answer, label[1:])):
        return [(_apart(key, capital), outcome) for key, outcome in found]
    return [*found, *((_apart(key, capital), KEPT) for key, outcome in found if not outcome)]


def _capitals(tokens: Sequence[Token]) -> list[str]:
    """Returns where each word's capital stands: "first" in the sentence, or "inner". A word with none has ""."""
    first = next((at for at, token in enumerate(tokens) if token.form[:1].isalpha()), 0)
    return [("inner" if at > first else "first") * token.form[:1].isupper() for at, token in enumerate(tokens)]


def _is_name(token: Token) -> tuple[bool, bool]:
    return token.upos == "PROPN", (token.lemma or "")[:1].isupper()


def _apart(key: int, capital: str) -> int:
    return _key(capital, str(key))


def _outcomes(answer: Token, label: Token) -> Iterator[tuple[int, Outcome]]:
    if label.upos:
        edit, ((of_upos, *of_features), *narrower) = _edit(answer, label), _tag_keys(answer)
        gone = feature_pairs(edit[1]) if edit else []
        yield of_upos, KEPT if gone and answer.upos == label.upos else edit
        for key, feature in zip(of_features, feature_pairs(answer.feats), strict=True):
            yield key, edit if feature in gone else KEPT
        yield from zip(chain(*narrower), repeat(edit))
    if label.xpos:
        outcome = (label.xpos,) * (label.xpos != answer.xpos)
        yield from zip(chain(*_xpos_keys(answer, _labelled(answer, label[1:]))), repeat(outcome))
    if label.lemma:
        yield from zip(chain(*_lemma_keys(answer)), repeat((label.lemma,) * (label.lemma != answer.lemma)))


def _tag_keys(answer: Token) -> Levels:
    form, lemma, upos, _, feats = answer
    parts = [_key("part", part) for part in (upos, *feature_pairs(answer.feats))]
    return parts, [_key("tag of lemma", lemma, upos)], [_key("tag of word", form, upos, feats)]


def _xpos_keys(answer: Token, retagged: Token) -> Levels:
    tag = answer.xpos, retagged.upos, retagged.feats
    return [_key("xpos", *tag)], [_key("xpos of lemma", answer.lemma, *tag)], [_key("xpos of word", answer.form, *tag)]


def _lemma_keys(answer: Token) -> Levels:
    form, lemma, upos, *_ = answer
    return [_key("lemma", lemma)], [_key("lemma of lemma", lemma, upos)], [_key("lemma of word", form, lemma, upos)]


def _contexts(tokens: Sequence[Token]) -> list[int]:
    words = [*[""] * REACH, *(token.form for token in tokens), *[""] * REACH]
    return [text_key("\t".join(words[at : at + 2 * REACH + 1])) for at in range(len(tokens))]


def _sentence_key(tokens: Sequence[Token]) -> int:
    return _key("sentence", *map(str, sentence_fingerprints(tokens)))


@lru_cache(maxsize=1 << 14)
def _key(*parts: str | None) -> int:
    return text_key("\n".join(part or "" for part in parts))


def _edit(answer: Token, label: Token) -> Outcome:
    """The new UPOS, the features that go and those that come. So it carries over to other forms of a word."""
    old = feature_pairs(answer.feats)
    new = old if label.feats is None else feature_pairs(label.feats)
    if (answer.upos, old) == (label.upos, new):
        return KEPT
    return label.upos, "|".join(own for own in old if own not in new), "|".join(own for own in new if own not in old)


def _fits(edit: Outcome, features: set[str]) -> bool:
    """Whether the features that go are there, and those that come have no rival that stays."""
    gone = feature_pairs(edit[1])
    staying = {feature.partition("=")[0] for feature in features.difference(gone)}
    return features.issuperset(gone) and staying.isdisjoint(feature_values(edit[2]))


def _labelled(token: Token, labels: Outcome) -> Token:
    lemma, upos, xpos, feats = labels
    return _retagged(token._replace(lemma=lemma or token.lemma), (upos, xpos, feats))


def _retagged(token: Token, tag: Tag) -> Token:
    """A column that is not annotated stays, except an XPOS that went with another tag."""
    upos, feats = tag[0] or token.upos, token.feats if tag[2] is None or not (tag[2] or token.feats) else tag[2]
    xpos = tag[1] or (token.xpos if (upos, feats) == (token.upos, token.feats) else None)
    return Token(token.form, token.lemma, upos, xpos, feats)


@lru_cache(maxsize=1 << 16)
def _standard(token: Token) -> Token:
    form, lemma, upos, xpos, feats = token
    return Token(normalise(form).lower(), lemma and normalise(lemma), *as_written((upos or None, xpos or None, feats)))


def _sum(tally: Tally, more: Iterable[tuple[Outcome, int]]) -> Tally:
    counts = dict(tally)
    for outcome, count in more:
        counts[outcome] = counts.get(outcome, 0) + count
    return tuple(sorted((item for item in counts.items() if item[1] > 0), key=itemgetter(1), reverse=True))


@lru_cache(maxsize=1 << 16)
def _with_one(tally: Tally, outcome: Outcome, count: int) -> Tally:
    """Most tallies of contexts are alike, so through the cache one object serves them all."""
    return _sum(tally, [(outcome, count)])


def _is_outcome(outcome: Outcome) -> bool:
    return len(outcome) in (0, 1, 3, 4) and all(cell is None or isinstance(cell, str) for cell in outcome)
