"""The estimates that follow from one state of the counts. Learning builds a new model and leaves this one."""

from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, lru_cache, partial

import numpy as np
from numpy.typing import NDArray

from purepos.counts.corpus_counts import After, Counts, Lexicon
from purepos.counts.from_sentences import analyse
from purepos.counts.tables import CountTable
from purepos.hmm.capitals import usual_case
from purepos.hmm.emissions import Emissions
from purepos.hmm.lattice import Lattice
from purepos.hmm.lemma_candidates import LemmaCandidates
from purepos.hmm.lemma_guesser import LemmaGuesser
from purepos.hmm.neighbours import Neighbours
from purepos.hmm.stuck_marks import seems_abbreviation
from purepos.hmm.tag_guesser import TagGuesser
from purepos.hmm.tagset import Tagset
from purepos.hmm.token_maker import TokenMaker
from purepos.hmm.transitions import Transitions
from purepos.hmm.vocabulary import Vocabulary
from purepos.hmm.word import Word
from purepos.hmm.word_cache import WordCache
from purepos.options import Options, Tuning
from purepos.support.letters import Shape, text_key
from purepos.tokens import Analyzer, Tag, Token, normalise, tag_of

CACHED_WORDS = 150_000


class Model:
    """The parts of the HMM, built from counts. Only their caches change afterwards."""

    def __init__(self, counts: Counts, analyzer: Analyzer | None, options: Options, tuning: Tuning) -> None:
        if analyzer is None:  # or every new word would look like one that the analyzer had rejected
            counts = counts.without_analyses()
        self.counts = counts
        self.options = options
        self.tagset = tagset = Tagset(counts)
        keys = np.array([_signature_keys(signature) for signature in counts.signatures], np.uint64)
        self.vocabulary = vocabulary = Vocabulary(counts, _emphasised(counts, options, tuning), keys, tagset.namings)
        after = counts.after if options.emission_order > 1 else CountTable.empty(3)
        with ThreadPoolExecutor(1) as beside:  # these kernels release the GIL, so two cores build them sooner
            building = beside.submit(LemmaGuesser, vocabulary, counts.edits.values, tagset.classes, options, tuning)
            guesser = TagGuesser(vocabulary, len(tagset.tags), options, tuning)
            chains = beside.submit(Transitions, counts.ngrams, tagset.classes, options.tag_order, tuning.backoffs)
            ratios_before = Neighbours(counts.before, len(counts.words), tagset.classes, tuning.before_smoothing)
            ratios_after = Neighbours(after, len(counts.words), tagset.classes, tuning.after_smoothing)
        self.lemma_guesser, self.transitions = building.result(), chains.result()
        lemma_candidates = LemmaCandidates(vocabulary, self.lemma_guesser, tagset.classes, tuning)
        self.emissions = Emissions(
            vocabulary,
            guesser,
            lemma_candidates,
            ratios_before,
            ratios_after,
            tagset.ranks,
            partial(analyse, analyzer),
            _signature_keys,
            options,
            tuning,
        )
        self.word_cache = WordCache(
            self.emissions,
            normalise,
            partial(usual_case, vocabulary, analyzer),
            partial(seems_abbreviation, analyzer),
            _stops(counts),
            CACHED_WORDS,
        )
        self.make_token = TokenMaker(
            lemma_candidates,
            Token,
            [None if tagset.lacks_column(tag) else tag for tag in tagset.written],
            self._complete,
        )

    def lattice(self, words: list[Word]) -> Lattice:
        """Runs the beam search over one sentence."""
        state_length = max(self.options.tag_order, self.options.emission_order - 1)
        return Lattice(words, self.transitions, self.emissions, state_length, self.options.beam)

    def _complete(self, word: Word, number: int) -> tuple[str | None, Tag]:
        """A tag from a corpus without some column borrows it, and a lemma, from the likeliest tag that has it."""
        fuller = self.tagset.matching(self.tagset.tags[number], whole=True)
        if not fuller:
            return None, self.tagset.written[number]
        token = self.make_token(self.emissions.word(word.text, word.shape == Shape.OPENING, fuller), 0)
        return token.lemma, tag_of(token)

    def lemma_count(self, lemma: str | None) -> float:
        """How many tokens of the corpus had this lemma."""
        return self._lemma_counts.get(lemma or "", 0)

    @cached_property
    def word_counts(self) -> dict[str, float]:
        """The words of the corpus, with their frequencies."""
        lexicon = self.counts.lexicon
        counts = np.bincount(lexicon.rows[:, Lexicon.WORD], lexicon.counts).tolist()
        return {word: count for word, count in zip(self.counts.words, counts, strict=False) if count}

    @cached_property
    def _lemma_counts(self) -> dict[str, float]:
        lexicon = self.counts.lexicon
        return dict(zip(self.counts.lemmas, np.bincount(lexicon.rows[:, Lexicon.LEMMA], lexicon.counts), strict=False))


def _emphasised(counts: Counts, options: Options, tuning: Tuning) -> NDArray[np.int64]:
    """The lexicon's counts, raised where a rare word was learned after the rescorer: it was a correction."""
    lexicon, recent = counts.lexicon, counts.recent
    if not len(recent):
        return lexicon.counts
    frequencies = np.bincount(lexicon.rows[:, Lexicon.WORD], lexicon.counts, len(counts.words))
    recent = recent.where(frequencies[recent.rows[:, Lexicon.WORD]] <= options.rare_frequency)
    raised = lexicon.plus(recent, tuning.correction_weight)
    return raised.counts if len(raised) == len(lexicon) else lexicon.counts


def _stops(counts: Counts) -> frozenset[str]:
    """The marks that mostly end a sentence."""
    after, size = counts.after, len(counts.words)
    total = np.bincount(after.rows[:, After.WORD], after.counts, size)
    final = np.bincount(after.rows[:, After.WORD], after.counts * (after.rows[:, After.NEXT_TAG] == 0), size)
    words = (counts.words[word] for word in np.flatnonzero(2 * final > total).tolist())
    return frozenset(word for word in words if not any(map(str.isalnum, word)))


@lru_cache(maxsize=1 << 16)
def _signature_keys(features: tuple[str, ...]) -> tuple[int, int, int]:
    """Hashes of all the features, of the last and of the first."""
    return text_key("\0".join(features)), text_key("".join(features[-1:])), text_key("".join(features[:1]))
