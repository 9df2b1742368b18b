"""`Tagger` is the class through which a model is trained, used and stored.

`counts` turns sentences into the tables that are stored. The first prediction after a change brings `Estimates` up
to date: the word model of `model`, and the search and the rescorer of `decode`. docs/model.md has the formulas.
"""

import os
import threading
import warnings
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, cast

from purepos import storage
from purepos.counts.corpus_counts import Counts, fingerprint
from purepos.counts.from_sentences import annotated, count, sentence_fingerprints, with_analyses
from purepos.counts.ledger import Ledger
from purepos.decode.constraints import Given, form_of
from purepos.decode.corrections import Corrections
from purepos.decode.fixes import Fixes
from purepos.decode.particles import Particles
from purepos.decode.weights import Weights
from purepos.errors import ModelError
from purepos.estimates import Estimates
from purepos.formats.output import replacing
from purepos.model.text_watch import TextWatch
from purepos.options import Options, Tuning
from purepos.tokens import Analyzer, Assessment, Sentence, Tag, Token, as_written, normalise

MAX_PRIORS = 4  # a prior may have its own


class Tagger:
    """A tagger chooses each word's tag and lemma with a hidden Markov model.

    Threads may share one. The tagger alone owns what changes: under its lock it replaces its counts and its
    estimates. Neither is ever changed in place, so a prediction takes the estimates once and then needs no lock.
    """

    def __init__(self, analyzer: Analyzer | None = None, *, options: Options | None = None) -> None:
        self._analyzer = analyzer
        self._options = options or Options()
        self._tuning = Tuning()
        self._ledger = Ledger(Counts(self._options))
        self._weights: Weights | None = None
        self._prior: Tagger | None = None
        self._corrections: tuple[Corrections, ...] = ()
        self._fixes: Fixes | None = None
        self._rescore = self._second_pass = True
        self._join_particles: bool | None = None
        self._watch = TextWatch()
        self._lock = threading.RLock()
        self._built: Estimates | None = None
        self._packed: bytes | None = None

    @property
    def analyzer(self) -> Analyzer | None:
        """The analyzer, if there is one, is the function that gives a word's candidate lemmas and features."""
        return self._analyzer

    @analyzer.setter
    def analyzer(self, analyzer: Analyzer | None) -> None:
        """Another analyzer has other features, so every learned word is analysed again."""
        with self._lock:
            counts = with_analyses(self._ledger.whole.without_analyses(), analyzer)
            if self._prior:
                self._prior.analyzer = analyzer
            self._analyzer = analyzer
            self._set_counts(counts)

    @property
    def rescore(self) -> bool:
        """This is true if a rescorer has been fitted and is in use. Switching it off leaves it in the model."""
        return self._rescore and self._weights is not None

    @rescore.setter
    def rescore(self, rescore: bool) -> None:
        with self._lock:
            if rescore and self._weights is None:
                raise ModelError("the tagger has no rescorer; call fit_rescorer() first")
            if rescore != self.rescore:
                self._built = None
            self._rescore = rescore

    @property
    def second_pass(self) -> bool:
        """This is true if the rescorer has a network that is in use. Switching it off leaves it in the model."""
        return self.rescore and self._second_pass and bool(self._weights and self._weights.network)

    @second_pass.setter
    def second_pass(self, second_pass: bool) -> None:
        with self._lock:
            if second_pass != self._second_pass:
                self._second_pass, self._built = second_pass, None

    @property
    def join_particles(self) -> bool:
        """This is true if a separated particle is joined to its verb's lemma. The default follows the corpus."""
        particles = self._weights.particles if self._weights and self._rescore else None
        return particles is not None and (
            particles.is_default if self._join_particles is None else self._join_particles
        )

    @join_particles.setter
    def join_particles(self, join: bool) -> None:
        with self._lock:
            if join and not (self._weights and self._weights.particles and self._rescore):
                raise ModelError("the model cannot join particles: that takes a rescorer, and a corpus that joins them")
            self._join_particles, self._built = join, None

    @property
    def options(self) -> Options:
        """The options are the model's parameters. Those that shape the counts are fixed once something is learned."""
        return self._options

    @options.setter
    def options(self, options: Options) -> None:
        with self._lock:
            if options == self._options:
                return
            self._check_counting(options)
            if options.counting != self._options.counting:
                self._ledger = Ledger(Counts(options))
            self._options, self._built, self._packed = options, None, None

    @property
    def token_count(self) -> int:
        """This is the number of tokens that were learned."""
        return self._ledger.token_count

    @property
    def sentence_count(self) -> int:
        """This is the number of sentences that were learned."""
        return self._ledger.sentence_count

    @property
    def tags(self) -> list[Tag]:
        """The tags are the distinct (upos, xpos, feats) triples of the corpus."""
        ledger = self._ledger
        used = ledger.tag_frequencies.nonzero()[0].tolist()
        return sorted({as_written(ledger.base.tags[number]) for number in used}, key=repr)

    def learn(self, sentences: Iterable[Sentence]) -> None:
        """Adds sentences to the counts. If one of them is at fault, none is added."""
        self._add(count(sentences, self._options), 1)

    def forget(self, sentences: Iterable[Sentence]) -> None:
        """Takes learned sentences back out. If one of them was not learned, nothing changes."""
        self._add(count(sentences, self._options), -1)

    def merge(self, other: "Tagger") -> None:
        """Adds the counts of another tagger, which must have the same dictionary or none."""
        if other.token_count:
            self._check_counting(other.options, always=True)
            self._add(other._ledger.whole, 1)

    def fit_rescorer(
        self,
        sentences: Iterable[Sentence],
        prior: "Tagger | None" = None,
        *,
        second_pass: bool | None = None,
        progress: Callable[[str, float], None] | None = None,
    ) -> None:
        """Fits the model that chooses again among the HMM's candidates, on sentences that were learned.

        `prior` is a model in any tagset to draw on; this one keeps a copy, with this one's analyzer. Given less than
        half of what the tagger has learned, a rescorer goes on from its present weights. A network is kept too where
        it pays, unless `second_pass` says yes or no. `progress` is told each stage, and the share of it that is done.
        """
        from purepos.train.rescorer import Fit  # with scipy, which tagging does not need

        gold = list(annotated(sentences))
        if not gold:
            raise ValueError("there are no sentences to fit the rescorer on")
        kept_prior = self._prior if prior is None else prior._as_prior_of(self)
        is_addition = 2 * sum(map(len, gold)) < self.token_count
        start = self._weights if is_addition else None
        if start and prior is not None:
            start = replace(start, translation={})
        decoder = kept_prior.estimates().decoder if kept_prior else None
        counts = self._ledger.whole.with_recent(None)
        settings = self._analyzer, self._options, self._tuning, decoder, start, second_pass
        weights = Fit(counts, *settings, progress or (lambda *_: None)).run(gold)
        with self._lock:
            self._weights, self._prior, self._rescore = weights, kept_prior, True
            self._set_counts(self._ledger.whole if start else self._ledger.whole.with_recent(None))

    def has_learned(self, sentence: Sentence | Sequence[str]) -> bool:
        """Tells whether this very annotation was learned or, given bare words, any annotation of them."""
        if words := [item for item in sentence if isinstance(item, str)]:
            return self._ledger.has_sentence(fingerprint(map(normalise, words)))
        return self._ledger.has_sentence(*sentence_fingerprints(cast(Sentence, sentence)))

    def has_seen(self, word: str) -> bool:
        """Tells whether the corpus had the word in this very case."""
        return bool(self.estimates().seen_tags(word))

    def tag(self, words: Sequence[Given]) -> list[Token]:
        """Annotates one sentence. Where a word is a `Token`, its columns stand and constrain the rest."""
        return self.estimates().tag([words])[0]

    def tag_text(self, sentences: Iterable[Sequence[Given]]) -> list[list[Token]]:
        """Annotates the sentences of one text together, so that the forms of a new word help to settle its lemma."""
        return self.estimates().tag(list(sentences))

    def assess(self, words: Sequence[Given]) -> list[Assessment]:
        """Annotates one sentence as `tag` does, and gives each word's confidence and alternatives too."""
        return self.estimates().assess([words])[0]

    def nbest(self, words: Sequence[Given], n: int) -> list[tuple[list[Token], float]]:
        """Returns the HMM's n likeliest annotations within the beam, each with the natural log of its probability."""
        return self.estimates().nbest(words, n)

    def sentence_starts(self, words: Sequence[Given], spaces: Sequence[bool] | None = None) -> list[int]:
        """Returns the positions after 0 at which a sentence seems to start, judging by the corpus's final marks."""
        if not self.token_count:
            pairs = enumerate(pairwise(map(form_of, words)), 1)
            return [at for at, (last, word) in pairs if _is_final_mark(last) and _may_open_sentence(word)]
        cache = self.estimates().model.words
        return cache.starts(cache.of([form_of(word) for word in words]) or [], spaces)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the model file, wholly or not at all."""
        with replacing(path) as file:
            file.write(self.to_bytes())

    @classmethod
    def load(cls, path: str | os.PathLike[str], analyzer: Analyzer | None = None) -> "Tagger":
        """Reads a model file. The file holds no analyzer, so pass the one that the model was trained with."""
        tagger = cls.from_bytes(Path(path).read_bytes(), analyzer, name=os.fspath(path))
        if analyzer is None and len(tagger._ledger.base.analyses):
            warnings.warn(f"{path} was trained with an analyzer, and is less accurate without it", stacklevel=2)
        return tagger

    def to_bytes(self) -> bytes:
        """Returns the content of the model file."""
        with self._lock:
            if self._packed is None:
                prior = self._prior.to_bytes() if self._prior else None
                parts = self._ledger.whole, self._options, self._tuning, self._weights, prior, self._corrections
                self._packed = storage.pack(storage.Content(*parts))
            return self._packed

    @classmethod
    def from_bytes(cls, data: bytes, analyzer: Analyzer | None = None, *, name: str = "the model") -> "Tagger":
        """Returns the tagger that `to_bytes` stored. `name` stands for the data in error messages."""
        return cls._unpacked(data, analyzer, name, MAX_PRIORS)

    @classmethod
    def _unpacked(cls, data: bytes, analyzer: Analyzer | None, name: str, priors_left: int) -> "Tagger":
        counts, options, tuning, weights, prior, corrections, origin = storage.unpack(data, name)
        if prior and not priors_left:
            raise ModelError(f"{name} is part of a chain of more than {MAX_PRIORS} priors")
        tagger = cls(analyzer, options=options)
        tagger._tuning, tagger._weights, tagger._corrections = tuning, weights, corrections
        tagger._prior = cls._unpacked(prior, analyzer, name, priors_left - 1) if prior else None
        if weights and weights.tags:
            counts.tags.numbers(weights.tags)
        analysed = with_analyses(counts, analyzer)
        tagger._ledger, tagger._packed = (
            (Ledger(counts, origin), data) if analysed is counts else (Ledger(analysed), None)
        )
        return tagger

    def _as_prior_of(self, other: "Tagger") -> "Tagger":
        if not self.token_count:
            raise ModelError("the prior has learned nothing")
        twin = self._unpacked(self.to_bytes(), self._analyzer, "the prior", MAX_PRIORS - 1)
        if self._analyzer != other._analyzer:
            twin.analyzer = other._analyzer
        return twin

    def __copy__(self) -> "Tagger":
        """A copy is cheap, since the two taggers share their counts until one of them learns."""
        with self._lock:
            twin = object.__new__(type(self))
            vars(twin).update(vars(self))  # the lock too, which guards the names that they share
            twin._prior = copy(self._prior)
            return twin

    def __reduce__(self) -> tuple[Any, ...]:
        return (
            type(self).from_bytes,
            (self.to_bytes(), self._analyzer),
            {name: getattr(self, name) for name in ("_rescore", "_second_pass", "_join_particles", "_fixes")},
        )

    # The members from here to `estimates` serve this project's own modules. The manual does not name them.

    @property
    def watch(self) -> TextWatch:
        """The watch gives the notice that a text is not like the corpus."""
        return self._watch

    @property
    def has_prior(self) -> bool:
        """This is true if the rescorer draws on another model."""
        return self._prior is not None

    @property
    def corrections(self) -> tuple[Corrections, ...]:
        """Each corpus that was reviewed with this model has corrections, oldest first. They have the last word."""
        return self._corrections

    @corrections.setter
    def corrections(self, corrections: tuple[Corrections, ...]) -> None:
        with self._lock:
            self._corrections, self._packed = corrections, None

    @property
    def fixes(self) -> Fixes | None:
        """The fixes are the user's lexicon. A component stores them, and the tagger's own file does not."""
        return self._fixes

    @fixes.setter
    def fixes(self, fixes: Fixes | None) -> None:
        with self._lock:
            self._fixes, self._built = fixes, None

    def adopt_analyzer(self, analyzer: Analyzer | None) -> None:
        """Takes an analyzer that answers as the one in training did, which spares analysing every word again."""
        with self._lock:
            self._analyzer, self._built = analyzer, None

    def offer_particles(self, particles: Particles) -> None:
        """Takes what another corpus has shown of particles, to be used only on request."""
        with self._lock:
            assert self._weights
            self._weights = replace(self._weights, particles=replace(particles, is_default=False))
            self._built = self._packed = None

    @property
    def counts(self) -> Counts:
        """The counts are all that was learned, as tables."""
        return self._ledger.whole

    @property
    def tuning(self) -> Tuning:
        """The tuning has the constants of the estimates."""
        return self._tuning

    def with_tuning(self, tuning: Tuning) -> "Tagger":
        """Returns a copy that estimates with other constants."""
        twin = copy(self)
        twin._tuning, twin._built, twin._packed = tuning, None, None
        return twin

    def estimates(self) -> Estimates:
        """Returns the present state of the model, which is built on first use after a change."""
        built, revision = self._built, getattr(self._analyzer, "revision", None)
        if built is not None and self._is_present(built) and built.revision == revision:
            return built
        with self._lock:
            built, ledger = self._built, self._ledger
            if not ledger.token_count:
                raise ModelError("the tagger has learned nothing yet; train it or call learn() first")
            if built and (built.ledger.base is not ledger.base or built.revision != revision):
                built = self._built = None
            if built is None or not self._is_present(built):
                weights = self._weights if self._rescore else None
                if weights and weights.network and not self._second_pass:
                    weights = replace(weights, network=None)
                if weights and not self.join_particles:
                    weights = replace(weights, particles=None)
                prior = self._prior.estimates() if weights and self._prior else None
                settings = self._analyzer, self._options, self._tuning, weights, prior
                built = self._built = Estimates(ledger, *settings, built, self._corrections, self._watch, self._fixes)
            return built

    def _is_present(self, built: Estimates) -> bool:
        return built.ledger is self._ledger and built.corrections is self._corrections

    def _check_counting(self, options: Options, always: bool = False) -> None:
        if options.counting != self._options.counting and (always or self.token_count):
            raise ValueError(
                "the counts were made with other options: (tag_order, emission_order, cut_prefixes, min_stem) "
                f"is {self._options.counting} in the model, not {options.counting}"
            )

    def _add(self, counts: Counts, sign: int) -> None:
        if len(counts.lexicon):
            with self._lock:
                counts = counts.with_recent(counts.lexicon if self._weights else None)
                self._ledger, self._packed = self._ledger.plus(counts, sign, self._analyzer), None

    def _set_counts(self, counts: Counts) -> None:
        self._ledger = Ledger(with_analyses(counts, self._analyzer))
        self._built = self._packed = None


def _is_final_mark(word: str) -> bool:
    return not word.strip(".!?…")


def _may_open_sentence(word: str) -> bool:
    return word[:1].isalnum() and not word.islower()
