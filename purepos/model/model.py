"""The estimates that follow from one state of the counts. Learning makes a new model and leaves this one.

A new model shares the tables of its ledger's base with the one before, and lays its own changes over them. The guessers
count word types, and only rare ones. So a word whose counts have changed is taken out as it was, and put back as it is.
"""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from purepos.counts.corpus_counts import After, Analyses, Counts, Lexicon
from purepos.counts.from_sentences import analyse, lemma_kinds
from purepos.counts.ledger import Ledger
from purepos.counts.tables import CountTable, Numbers
from purepos.model.lemma_counts import LemmaCounts
from purepos.model.lemma_guesser import LemmaGuesser
from purepos.model.lemmas import Lemmas
from purepos.model.neighbours import Neighbours
from purepos.model.paradigms import Paradigms
from purepos.model.punctuation import mark_token
from purepos.model.tag_guesser import TagGuesser
from purepos.model.tags import Emissions
from purepos.model.tagset import Tagset
from purepos.model.token_maker import TokenMaker
from purepos.model.transitions import Transitions
from purepos.model.vocabulary import Vocabularies, Vocabulary
from purepos.model.word import Word
from purepos.model.words import WordTable
from purepos.options import Options, Tuning
from purepos.spellings.characters import Alphabet
from purepos.spellings.languages import orthography_of
from purepos.spellings.marks import lacks_punctuation
from purepos.spellings.standard import Spellings
from purepos.spellings.variants import Variants
from purepos.support.letters import Shape
from purepos.support.table_cache import TableCache
from purepos.tokens import Analyzer, Tag, Token, normalise, tag_of

CACHED_WORDS = 150_000
STRAY_WORD = 100_000  # tokens for each occurrence of a word that may be from a quotation in another language


class Model:
    """The parts of the HMM, built from counts. Only their caches change afterwards.

    No part refers back to the model, so its memory is freed as soon as the next one takes its place.
    """

    def __init__(
        self, ledger: Ledger, analyzer: Analyzer | None, options: Options, tuning: Tuning, source: "Model | TableCache"
    ) -> None:
        """`source` is a model of the same base or, for a ledger that is all base, the cache of its tables."""
        self.ledger, self.options = ledger, options
        self._analyzer, self._tuning = analyzer, tuning
        self.least_seen = max(0.1, ledger.token_count / STRAY_WORD)  # for a word to count as one of the language's
        self.tagset: Tagset = Tagset(ledger, source.tagset if isinstance(source, Model) else source)
        classes = self.tagset.classes
        self._guesser = TagGuesser(len(self.tagset.tags), options, tuning)
        self.lemma_counts = LemmaCounts(ledger.base, classes, options, tuning)
        self.paradigms = Paradigms(classes)
        self.transitions = Transitions(
            self.tagset.frequencies, ledger.sentence_count, classes, options.tag_order, tuning.backoffs
        )
        self._before = Neighbours(ledger.base.before, ledger.change.before, classes, tuning.before_smoothing)
        self._after = Neighbours(
            self._following(ledger.base), self._following(ledger.change), classes, tuning.after_smoothing
        )
        self._continue(source) if isinstance(source, Model) else self._count_base(source)

        guesser = LemmaGuesser(self.lemma_counts, lemma_kinds(analyzer), options, tuning)
        self.lemmas = Lemmas(self._shape_counts, guesser, tuning)
        self.emissions = Emissions(
            self.vocabularies,
            self._guesser,
            self.lemmas,
            self._before,
            self._after,
            self.tagset.ranks,
            partial(analyse, analyzer),
            options,
            tuning,
        )
        known = self.vocabularies
        self.seen_tags = partial(_seen_tags, known, self.tagset)
        words, lemmas = (partial(_frequencies, ledger, column) for column in (Lexicon.WORD, Lexicon.LEMMA))
        variants = Variants(orthography_of(known.frequency, ledger.token_count), known, analyzer, words, lemmas)
        # PUNCT would be no tag of a corpus that has only its own tagset.
        skips_marks = lacks_punctuation(self.alphabet.counts, known.frequency, ledger.token_count) and any(
            upos for upos, _, _ in self.tagset.used
        )
        self.words = WordTable(
            self.emissions,
            Spellings(known, analyzer, self.alphabet, variants, partial(_is_pronoun, known, self.tagset)),
            frozenset(ledger.base.words[mark] for mark, lead in self._final_leads.items() if lead > 0),
            partial(mark_token, self.seen_tags) if skips_marks else None,
            CACHED_WORDS,
        )
        respell = variants.lemma if variants.changes_lemmas else None
        make_token = partial(TokenMaker, self.lemmas, Token, self.tagset.complete, respell)
        self.make_token = make_token(partial(_completed, self.tagset, self.emissions, make_token(None)))

    def updated(self, ledger: Ledger) -> "Model":
        """The model of another state of the same base."""
        return Model(ledger, self._analyzer, self.options, self._tuning, self)

    @property
    def counts(self) -> Counts:
        """All the counts in one set of tables."""
        return self.ledger.whole

    def lemma_count(self, lemma: str | None) -> float:
        """How many tokens of the corpus had this lemma."""
        return self._lemma_frequencies.get(lemma or "", 0)

    @cached_property
    def word_counts(self) -> dict[str, float]:
        """The words of the corpus, with their frequencies."""
        return _frequencies(self.ledger, Lexicon.WORD)

    @cached_property
    def strange_share(self) -> float:
        """The share of the corpus's tokens that neither the rest of it nor the dictionary would make known."""
        counts = self.counts
        frequencies, rows = counts.lexicon.totals(Lexicon.WORD, len(counts.words)), counts.analyses.rows
        frequencies[rows[rows[:, Analyses.SIGNATURE] > 0, Analyses.WORD] if self._analyzer else []] = 0
        return float(frequencies[frequencies < self.least_seen + 1].sum()) / self.ledger.token_count

    @cached_property
    def _lemma_frequencies(self) -> dict[str, float]:
        return _frequencies(self.ledger, Lexicon.LEMMA)

    @property
    def _tables(self) -> list[Any]:
        parts = self._guesser, self.lemma_counts, self.paradigms, self.transitions, self._before, self._after
        return [table for part in parts for table in part.tables]

    def _count_base(self, cache: TableCache) -> None:
        counts, vocabulary = self.ledger.base, self._blank_vocabulary(self.ledger.base, None)

        def count() -> None:
            self._index(vocabulary, counts)
            with ThreadPoolExecutor(1) as beside:  # these kernels release the GIL, so two cores build them sooner
                lemmas = beside.submit(self.lemma_counts.count, vocabulary, 1)
                self._guesser.count(vocabulary, 1)
                self._count_rows(counts)
                self.paradigms.count(vocabulary, 1)
            lemmas.result()

        cache.fill("hmm", [vocabulary, *self._tables], count)
        for name, neighbours, table in (
            ("before", self._before, counts.before),
            ("after", self._after, self._following(counts)),
        ):
            neighbours.starts = cache.array(name, partial(table.starts, len(counts.words)))
        self._guesser.read_endings_from(vocabulary)
        self.paradigms.read_endings_from(vocabulary)
        self.lemma_counts.read_endings_from(vocabulary)
        self.vocabularies: Vocabularies = Vocabularies(vocabulary, {})
        shape_counts = np.asarray(cache.array("shapes", partial(vocabulary.shape_counts, self.tagset.classes)))
        self._shape_counts: NDArray[np.float64] = self._by_category(shape_counts)
        self.strange_share = float(cache.array("strange", lambda: np.array([self.strange_share]))[0])
        leads = np.asarray(cache.array("marks", lambda: np.array([*_final_leads(counts).items()], np.int64)))
        self._final_leads: dict[int, int] = dict(leads.reshape(-1, 2).tolist())
        letters = np.asarray(cache.array("letters", lambda: np.array([*_letter_counts(counts).items()], np.int64)))
        self.alphabet: Alphabet = Alphabet({chr(code): count for code, count in letters.reshape(-1, 2).tolist()})

    def _continue(self, earlier: "Model") -> None:
        step = self.ledger.change.summed(earlier.ledger.change, -1)
        for table, under in zip(self._tables, earlier._tables, strict=True):
            table.lay_over(under)
        self._before.starts, self._after.starts = earlier._before.starts, earlier._after.starts
        self._count_rows(step)

        touched = {*step.lexicon.rows[:, Lexicon.WORD].tolist(), *step.recent.rows[:, Lexicon.WORD].tolist()}
        touched.update(*(earlier.vocabularies.casings_of(step.words[word]) for word in list(touched)))
        self._shape_counts = self._by_category(earlier._shape_counts)
        for sign, ledger in (-1, earlier.ledger), (1, self.ledger):
            part, numbers = ledger.part(touched)
            self._index(vocabulary := self._blank_vocabulary(part, numbers), part)
            self._guesser.count(vocabulary, sign)
            self.paradigms.count(vocabulary, sign)
            self.lemma_counts.count(vocabulary, sign)
            self._shape_counts += sign * vocabulary.shape_counts(self.tagset.classes)
        self.vocabularies = earlier.vocabularies.with_newer(vocabulary)
        leads = earlier._final_leads
        self._final_leads = leads | {mark: leads.get(mark, 0) + lead for mark, lead in _final_leads(step).items()}
        letters = Counter(earlier.alphabet.counts)
        letters.update({chr(code): count for code, count in _letter_counts(step).items()})
        self.alphabet = Alphabet(letters)

    def _count_rows(self, counts: Counts) -> None:
        self.transitions.count(counts.ngrams)
        self._before.count(counts.before)
        self._after.count(self._following(counts))

    def _following(self, counts: Counts) -> CountTable:
        return counts.after if self.options.emission_order > 1 else CountTable.empty(3)

    def _blank_vocabulary(self, counts: Counts, numbers: dict[str, Numbers] | None) -> Vocabulary:
        # Without an analyzer, stored analyses would make every new word look like one that it had rejected.
        return Vocabulary(counts.without_analyses() if self._analyzer is None else counts, numbers)

    def _index(self, vocabulary: Vocabulary, counts: Counts) -> None:
        vocabulary.index(
            _emphasised(counts, self.options, self._tuning), counts.signatures.values[:], self.tagset.namings
        )

    def _by_category(self, shape_counts: NDArray[np.float64]) -> NDArray[np.float64]:
        """A copy with a row for each category that there is now."""
        rows = shape_counts.reshape(-1, Shape.SHAPE_COUNT, Shape.SHAPE_COUNT)
        result = np.zeros((self.tagset.category_count, *rows.shape[1:]))
        result[: len(rows)] = rows[: len(result)]
        return result


def _completed(
    tagset: Tagset, emissions: Emissions, make_token: TokenMaker, word: Word, number: int
) -> tuple[str | None, Tag]:
    """A tag from a corpus without some column borrows it, and a lemma, from the likeliest tag that has it."""
    fuller = tagset.matching(tagset.tags[number], whole=True)
    if not fuller:
        return None, tagset.written[number]
    token = make_token(emissions.word(word.text, word.shape == Shape.OPENING, fuller), 0)
    return token.lemma, tag_of(token)


def _frequencies(ledger: Ledger, column: Lexicon) -> dict[str, float]:
    """Returns the corpus's words or its lemmas, each with its number of tokens."""
    texts = ledger.base.words if column == Lexicon.WORD else ledger.base.lemmas
    size = len(texts)
    totals = ledger.base.lexicon.totals(column, size) + ledger.change.lexicon.totals(column, size)
    return {text: count for text, count in zip(texts, totals.tolist(), strict=False) if count and text}


def _seen_tags(vocabularies: Vocabularies, tagset: Tagset, word: str) -> list[Tag]:
    return [tagset.written[number] for number in vocabularies.tags_of(normalise(word))]


def _is_pronoun(vocabularies: Vocabularies, tagset: Tagset, word: str) -> bool:
    return {tagset.tags[number][0] for number in vocabularies.tags_of(word)} == {"PRON"}


def _emphasised(counts: Counts, options: Options, tuning: Tuning) -> NDArray[np.int64]:
    """The lexicon's counts, raised where a rare word was learned after the rescorer: it was a correction."""
    lexicon, recent = counts.lexicon, counts.recent
    if not len(recent):
        return lexicon.counts
    frequencies = lexicon.totals(Lexicon.WORD, len(counts.words))
    recent = recent.where(frequencies[recent.rows[:, Lexicon.WORD]] <= options.rare_frequency)
    raised = lexicon.plus(recent, tuning.correction_weight)
    return raised.counts if len(raised) == len(lexicon) else lexicon.counts


def _letter_counts(counts: Counts) -> dict[int, int]:
    """By the code of each character, how often the corpus has it."""
    numbers, starts = np.unique(counts.lexicon.rows[:, Lexicon.WORD], return_index=True)
    words = list(map(counts.words.values.__getitem__, numbers.tolist()))
    codes = np.frombuffer("".join(words).encode("utf-32-le", "surrogatepass"), np.uint32)
    totals = np.bincount(codes, np.add.reduceat(counts.lexicon.counts, starts).repeat(list(map(len, words))))
    return {code: int(totals[code]) for code in np.flatnonzero(totals).tolist()}


def _final_leads(counts: Counts) -> dict[int, int]:
    """By the number of each mark, how much oftener it ends a sentence than not."""
    rows = counts.after.rows
    words, starts = np.unique(rows[:, After.WORD], return_index=True)
    leads = np.add.reduceat(np.where(rows[:, After.NEXT_TAG] == 0, 1, -1) * counts.after.counts, starts)
    pairs, texts = zip(words.tolist(), leads.tolist(), strict=True), counts.words.values
    return {word: lead for word, lead in pairs if not texts[word].isalpha() and not any(map(str.isalnum, texts[word]))}
