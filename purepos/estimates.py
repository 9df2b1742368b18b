"""Turns a tagger's counts and weights into what tags: the model of `purepos.model`, and its decoder.

The tagger makes a new one after it has learned, and swaps it in whole. So a thread that is tagging "A kutya ugat" while
another learns sees the old model or the new one, and never a part of each.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache, partial
from operator import itemgetter
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from purepos.counts.ledger import Ledger
from purepos.decode import confidence
from purepos.decode.confidence_predictors import predictors
from purepos.decode.constraints import Choices, Constraints, Given, form_of, leaves_lemma
from purepos.decode.corrections import Corrections, Verdict
from purepos.decode.decoder import Decoder, pieces
from purepos.decode.fixes import Fixes, Listed
from purepos.decode.lattice import Lattice
from purepos.decode.listed_words import ListedWords
from purepos.decode.nbest import best_paths
from purepos.decode.spelling_variants import merge_variants
from purepos.decode.text_evidence import TextEvidence
from purepos.decode.weights import Weights
from purepos.model.model import Model
from purepos.model.text_watch import TextWatch
from purepos.model.word import Word
from purepos.options import Options, Tuning
from purepos.support.collector import without_collector
from purepos.support.disk_cache import CacheEntry
from purepos.support.letters import Shape
from purepos.support.table_cache import TableCache
from purepos.tokens import Alternative, Analyzer, Assessment, Tag, Token, normalise, overlaid, tag_of

Found = TypeVar("Found")

LEAST_PROBABILITY = 0.0001  # of an alternative
UNLISTED = 0.01  # the weight of all the tags that are not among the candidates


class Estimates:
    """The HMM, the rescorer and the calibration for one state of the counts.

    Nothing here changes but caches, so a caller that holds this object sees one model whatever is learned meanwhile.
    """

    @without_collector()
    def __init__(
        self,
        ledger: Ledger,
        analyzer: Analyzer | None,
        options: Options,
        tuning: Tuning,
        weights: Weights | None,
        prior: "Estimates | None",
        earlier: "Estimates | None",
        corrections: Sequence[Corrections],
        watch: TextWatch,
        fixes: Fixes | None,
    ) -> None:
        """`earlier` differs only in its ledger's change, so that most of it can be shared."""
        source: Decoder | TableCache
        tuning = weights.applied_to(tuning) if weights else tuning
        if earlier:
            model, source = earlier.model.updated(ledger), earlier.decoder
        else:
            is_plain = ledger.is_folded and not prior
            settings = repr((analyzer is None, weights is None, is_plain, options, tuning))
            source = TableCache(CacheEntry("estimates", ledger.origin, settings) if ledger.origin else None)
            model = Model(ledger.at_base(), analyzer, options, tuning, source)
            if is_plain and (source.is_kept or source.is_mapped):
                source.fill("common", [common := model.words.common_words], common.work_out)
            model = model if ledger.is_folded else model.updated(ledger)
        self.ledger, self._analyzer, self.particles = ledger, analyzer, weights and weights.particles
        self.corrections, self.watch = corrections, watch
        self.model: Model = model
        self.decoder: Decoder = Decoder.fitted(model, weights, prior.decoder if prior else None, tuning, source)
        if isinstance(source, TableCache):
            source.save()
        self.fixes, listed = fixes, ListedWords(fixes, model, analyzer) if fixes else None
        if fixes and listed:
            model.words.limit_word = listed.sieve()
            if mark_token := model.words.mark_token:
                model.words.mark_token = lambda form: None if self.lists(form) else mark_token(form)
        self.constraints = Constraints(self.model, listed)
        self._merged = lru_cache(1 << 15)(partial(_merged, self.model))
        self.revision = getattr(analyzer, "revision", None)
        self._calibration = weights.calibration if weights else confidence.DEFAULT

    def lists(self, form: str, is_opening: bool = False) -> bool:
        """Tells whether the user's lexicon has rows for this form."""
        return bool(self.fixes and self.fixes.of_form(normalise(form), is_opening, self.model.alphabet))

    def are_listed(self, words: Sequence[Given]) -> list[bool]:
        """Tells for each word of a sentence whether the user's lexicon limits its readings."""
        found = iter(self.words([item for item in words if not self.mark(item)]))
        return [not self.mark(item) and isinstance(next(found).given, Listed) for item in words]

    def words(self, words: Sequence[Given]) -> list[Word]:
        """The candidates of each word of a sentence."""
        return self._text([words])[0]

    def _text(self, sentences: Sequence[Sequence[Given]], is_watched: bool = False) -> list[list[Word]]:
        _check_lists(sentences)
        table = self.model.words
        bare = list(map(table.of, sentences))  # None where annotation is given
        forms = [own or table.of(list(map(form_of, words))) or [] for own, words in zip(bare, sentences, strict=True)]
        candidates = table.text(forms)
        if is_watched:
            self.watch.hear(self.model, *table.strange(forms, candidates, self.model.least_seen))
        found = zip(candidates, sentences, bare, strict=True)
        return [self.constraints.applied(words, items) if own is None else words for words, items, own in found]

    def prepare(self, words: list[str]) -> None:
        """Works out the new words of many texts together, which is quicker. It changes no result."""
        self.model.words.prepare(self.model.words.of(words) or [])

    def tag(self, sentences: Sequence[Sequence[Given]]) -> list[list[Token]]:
        """The sentences of one text."""
        return self._around_marks(sentences, self._tag, lambda mark: mark)

    def _tag(self, sentences: Sequence[Sequence[Given]]) -> list[list[Token]]:
        tagged = map(self._tokens, self.decoder.decode_texts([self._text(sentences, True)]))
        return [[token for _ in pieces(len(words)) for token in next(tagged)] for words in sentences]

    def _around_marks(
        self,
        sentences: Sequence[Sequence[Given]],
        work: Callable[[Sequence[Sequence[Given]]], list[list[Found]]],
        of_mark: Callable[[Token], Found],
    ) -> list[list[Found]]:
        """Does the work without the marks, if the corpus has none, and puts a result for each back in its place."""
        if self.model.words.mark_token is None:
            return work(sentences)
        _check_lists(sentences)
        if all(isinstance(item, str) and item.isalpha() for words in sentences for item in words):
            return work(sentences)
        marked = [[(item, self.mark(item)) for item in words] for words in sentences]
        results = map(iter, work([[item for item, mark in words if mark is None] for words in marked]))
        return [
            [next(found) if mark is None else of_mark(mark) for _, mark in words]
            for words, found in zip(marked, results, strict=True)
        ]

    def mark(self, item: Given) -> Token | None:
        """Returns the annotation of a mark that the HMM must not see, or None for any other token."""
        mark_token = self.model.words.mark_token
        mark = mark_token(form_of(item)) if mark_token else None
        if mark is None or isinstance(item, str):
            return mark
        return overlaid(mark, item.tokens[0] if isinstance(item, Choices) else item)

    def evidence_of(self, sentences: Sequence[Sequence[Given]]) -> TextEvidence:
        """For assessing a text piece by piece."""
        if self.model.words.mark_token:
            sentences = [[item for item in words if not self.mark(item)] for words in sentences]
        return TextEvidence(self._text(sentences))

    def revised(self, lattice: Lattice) -> dict[int, Verdict]:
        """By their positions, the tokens that the user's corrections change, or that gain or lose a particle."""
        if not (self.particles or self.corrections):
            return {}
        chosen = lattice.tokens(self.model.make_token)
        tokens, shares = list(chosen), [1.0] * len(chosen)
        for at, lemma in self.particles.changes(chosen, self._analyzer).items() if self.particles else ():
            if leaves_lemma(lattice.words[at].given):
                tokens[at] = tokens[at]._replace(lemma=lemma)
        for corrections in self.corrections:
            for at, (token, share) in enumerate(corrections.verdicts(tokens)):
                if token != tokens[at] and (allowed := self.constraints.corrected(lattice.words[at], token)):
                    tokens[at], shares[at] = allowed, share
        return {at: Verdict(token, shares[at]) for at, token in enumerate(tokens) if token != chosen[at]}

    def _tokens(self, lattice: Lattice) -> list[Token]:
        tokens = lattice.tokens(self.model.make_token)
        for at, verdict in self.revised(lattice).items():
            tokens[at] = verdict.token
        return tokens

    def likeliest(self, variants: Sequence[tuple[tuple[str, float], ...]]) -> list[str]:
        """For each place in a sentence, the best in context of its (word, probability) pairs."""
        texts = [own[0][0] for own in variants]
        words, owners = self.words(texts), {}
        for at, own in enumerate(variants):
            if len(own) > 1:
                words[at], owners[at] = self._merged(own, words[at].shape == Shape.OPENING)
        for piece in pieces(len(words)):
            lattice = self.decoder.lattice(words[piece])
            for at in owners.keys() & range(len(words))[piece]:
                texts[at] = variants[at][owners[at][lattice.chosen(at - piece.start)]][0]
        return texts

    def nbest(self, words: Sequence[Given], n: int) -> list[tuple[list[Token], float]]:
        """Returns the HMM's n likeliest annotations of a sentence, each with the logarithm of its probability."""
        _check_lists([words])
        marks = list(map(self.mark, words))
        lattice = self.decoder.lattice(self.words([item for item, mark in zip(words, marks, strict=True) if not mark]))
        paths = ((map(self.token, lattice.words, path), score) for path, score in best_paths(lattice, n))
        return [([mark or next(tokens) for mark in marks], score) for tokens, score in paths]

    def token(self, word: Word, reading: int) -> Token:
        """One of a word's readings, as strings."""
        return word.tokens[reading] or self.model.make_token(word, reading)

    def seen_tags(self, word: str) -> list[Tag]:
        """The tags that the corpus gave this very spelling."""
        return self.model.seen_tags(word)

    def assess(
        self, sentences: Sequence[Sequence[Given]], evidence: TextEvidence | None = None, *, alternatives: bool = True
    ) -> list[list[Assessment]]:
        """Returns each word's token, confidence and alternatives. It is far quicker if it may leave the last out."""
        return self._around_marks(sentences, partial(self._assess, evidence, alternatives), _certain)

    def _assess(
        self, evidence: TextEvidence | None, alternatives: bool, sentences: Sequence[Sequence[Given]]
    ) -> list[list[Assessment]]:
        # With evidence, these sentences are of a text that has been tagged, and so watched, already.
        lattices = self.decoder.decode_texts([self._text(sentences, evidence is None)], evidence)
        return [
            [word for part in pieces(len(words)) for word in self._assessed(next(lattices), words[part], alternatives)]
            for words in sentences
        ]

    @cached_property
    def _kinds(self) -> NDArray[np.intc]:
        return confidence.kinds_of(self.model.tagset.written)

    def _assessed(self, lattice: Lattice, words: Sequence[Given], alternatives: bool) -> list[Assessment]:
        found = confidence.confidences(predictors(lattice, self._kinds, confidence.SIZE), self._calibration).tolist()
        tokens, revised = lattice.tokens(self.model.make_token), self.revised(lattice)
        assessed = []
        for at, (word, given, token, chance) in enumerate(zip(lattice.words, words, tokens, found, strict=True)):
            if at in revised:
                assessed.append(_overruled(self._assessment(lattice, at, given, token, chance), revised[at]))
            elif word.given is not None or (alternatives and word.size > 1):
                assessed.append(self._assessment(lattice, at, given, token, chance))
            else:
                assessed.append(Assessment(token, chance, (Alternative(token, chance),) if alternatives else ()))
        return assessed

    def _assessment(self, lattice: Lattice, at: int, given: Given, best: Token, probability: float) -> Assessment:
        word, shares, judged = lattice.words[at], dict[Token, float](), confidence.judged_part(tag_of(best))
        chosen = word.candidate(lattice.chosen(at))[0]
        for number, share in enumerate(lattice.probabilities(at)):
            tag, alone = word.candidate(number)
            token = best if tag == chosen else self.token(word, number)
            shares[token] = shares.get(token, 0) + share + 0.01 * alone  # the beam may have cut it
        agreeing = {token for token in shares if token is best or confidence.judged_part(token[2:]) == judged}
        inside = sum(map(shares.__getitem__, agreeing))
        outside = sum([share for token, share in shares.items() if token not in agreeing])
        settled = word.given.tokens if isinstance(word.given, Listed) else [given] if isinstance(given, Token) else []
        if not outside and (isinstance(given, Choices) or any(any(tag_of(token)) for token in settled)):
            probability = 1.0  # the caller has settled it
        # Some of the probability of error belongs to tags that are not among the candidates.
        scales = probability / inside, (1 - probability) / (outside + UNLISTED)
        first = Alternative(best, shares.pop(best) * scales[0])
        scaled = [(token, share * scales[token not in agreeing]) for token, share in shares.items()]
        others = [Alternative(token, share) for token, share in scaled if share >= LEAST_PROBABILITY]
        return Assessment(best, probability, (first, *sorted(others, key=itemgetter(1), reverse=True)))


def _check_lists(sentences: Sequence[Sequence[Given]]) -> None:
    if any(isinstance(words, str) for words in sentences):
        raise TypeError("give the tagger a list of words, not one string")


def _certain(token: Token) -> Assessment:
    return Assessment(token, 1.0, (Alternative(token, 1.0),))


def _overruled(found: Assessment, verdict: Verdict) -> Assessment:
    """What the model chose stays among the alternatives, if it has another tag."""
    (token, share), (first, *others) = verdict, found.alternatives
    others = [other for other in others if other.token != token]
    if confidence.judged_part(tag_of(token)) == confidence.judged_part(tag_of(found.token)):
        return Assessment(token, found.confidence, (Alternative(token, first.probability), *others))
    scaled = (Alternative(other.token, other.probability * (1 - share)) for other in (first, *others))
    return Assessment(token, share, (Alternative(token, share), *scaled))


def _merged(model: Model, variants: tuple[tuple[str, float], ...], is_opening: bool) -> tuple[Word, list[int]]:
    words = [model.words.variant(text, is_opening) for text, _ in variants]
    return merge_variants(words, [weight for _, weight in variants])
