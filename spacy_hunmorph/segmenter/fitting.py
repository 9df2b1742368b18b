"""Learns a `SegmentationModel` from sentences that have their text.

The text is put together again and cut as in use, with a `Recorder` in place of each classifier. Each fold is cut with
the lexicon and the clitics of the other folds, so that the classifiers meet as many unknown words as they will in use.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from random import Random
from typing import NamedTuple

from purepos.formats.surface import SurfaceToken
from purepos.spellings.characters import Alphabet
from purepos.support.folds import fold_positions
from purepos.support.threads import one_blas_thread
from purepos.tokens import Analyzer
from spacy_hunmorph.segmenter.classifier import Evidence, Recorder
from spacy_hunmorph.segmenter.clitics import Clitic, Part, parts_of
from spacy_hunmorph.segmenter.gold import Paragraph, Run
from spacy_hunmorph.segmenter.lexicon import CorpusLexicon
from spacy_hunmorph.segmenter.model import SegmentationModel
from spacy_hunmorph.segmenter.repairs import repair
from spacy_hunmorph.segmenter.sentence_ends import find_sentences
from spacy_hunmorph.segmenter.split import Split
from spacy_hunmorph.segmenter.spoiling import spoilt_copies
from spacy_hunmorph.segmenter.text import Text
from spacy_hunmorph.segmenter.token_boundaries import find_tokens
from spacy_hunmorph.segmenter.unmarked_ends import find_unmarked_sentences
from spacy_hunmorph.segmenter.weights import fitted
from spacy_hunmorph.segmenter.words import WordFinder, choice_of

# The precision of a weight that nothing is known of. `benchmarks/raw_text.py tune` compares others.
TOKEN_PRECISION, SENTENCE_PRECISION, SPLIT_PRECISION, UNMARKED_PRECISION = 0.3, 0.5, 0.3, 5.0
REPAIR_PRECISION = 0.5
MAX_SPOILT_TOKENS = 100_000
TYPING_SLIPS = 1 / 50_000  # of one kind, for each token
MAX_UNMARKED_TOKENS = 120_000  # each of which ends dozens of possible sentences

_ANY_CUT = {-1: 0}  # the answer for the arcs of `paths` that only join two others


class _Cut(NamedTuple):
    """Holds a paragraph with its right answers. All places are offsets."""

    string: str
    text: Text  # cut into tokens as the corpus has it, as far as a boundary can be asked about
    evidence: Evidence
    fold: int
    words: dict[int, int]  # the right choice at the start of each token
    splits: dict[int, tuple[str, Split]]  # the tokens of `text` that are several words
    sentence_starts: list[int]


@one_blas_thread()
def fit(
    runs: Sequence[Run], analyzer: Analyzer | None, base: SegmentationModel, borrowed: Sequence[Run] = ()
) -> SegmentationModel:
    """Returns the base with what these runs of sentences teach. `borrowed` ones say nothing of sentences or habits."""
    habits = base.habits.plus([sentence for run in runs for sentence in chain(*run)])
    is_borrowed, runs = {id(paragraph) for run in borrowed for paragraph in run}, [*runs, *borrowed]
    folds = [[paragraph for at in fold for paragraph in runs[at]] for fold in fold_positions(len(runs))]
    lexicons = [CorpusLexicon.of(chain.from_iterable(fold)) for fold in folds]
    gold = [sentence for run in runs for paragraph in run for sentence in paragraph]
    size = sum(map(len, gold))
    tokens, sentences, words = Recorder(), Recorder(), Recorder()
    lookups: dict[str, int] = {}
    letters = Counter(base.letters) + Counter("".join(token.form for sentence in gold for token in sentence))
    cuts, alphabet = [], Alphabet(letters)
    for at, fold in enumerate(folds):
        others = CorpusLexicon.merged([base.lexicon, *lexicons[:at], *lexicons[at + 1 :]])
        evidence = Evidence(others, analyzer, lookups)
        cuts += [_cut(paragraph, tokens, evidence, alphabet, at) for paragraph in fold]

    model = base._replace(habits=habits, lexicon=CorpusLexicon.merged([base.lexicon, *lexicons]), letters=dict(letters))
    model, splits = _record_words(cuts, words, model, size)
    for at, (cut, paragraph) in enumerate(zip(cuts, chain.from_iterable(folds), strict=True)):
        if id(paragraph) in is_borrowed:
            continue
        if not habits.has_unmarked_ends:
            sentences.answers = dict.fromkeys(cut.sentence_starts, 0)
            find_sentences(cut.text, sentences, cut.evidence)
        elif at % (1 + size // MAX_UNMARKED_TOKENS) == 0:
            starts = cut.text.extents(0)[0]
            numbers = [*(bisect_left(starts, start) for start in cut.sentence_starts), len(starts)]
            sentences.answers = _ANY_CUT | dict(zip(cut.sentence_starts, numbers[1:], strict=True))
            find_unmarked_sentences(cut.text, splits[at], habits.longest_sentence, sentences, cut.evidence)
    precision = UNMARKED_PRECISION if habits.has_unmarked_ends else SENTENCE_PRECISION
    return model._replace(
        tokens=fitted(tokens, base.tokens, TOKEN_PRECISION),
        sentences=fitted(sentences, base.sentences, precision),
        splits=fitted(words, base.splits, SPLIT_PRECISION),
        repairs=fitted(
            _recorded_repairs(cuts[:: 1 + size // MAX_SPOILT_TOKENS], alphabet), base.repairs, REPAIR_PRECISION
        ),
    )


def _recorded_repairs(cuts: list[_Cut], alphabet: Alphabet) -> Recorder:
    recorder, chance = Recorder(), Random(0)
    for cut in cuts:
        for copy, recorder.answers in spoilt_copies(cut.string, chance):
            repair(Text(copy, True, alphabet), recorder, cut.evidence, alphabet)
    return recorder


def _record_words(
    cuts: list[_Cut], recorder: Recorder, model: SegmentationModel, size: int
) -> tuple[SegmentationModel, list[dict[int, Split]]]:
    """Returns the model with the corpus's clitics, and each paragraph's multiword tokens."""
    parts = parts_of(split for cut in cuts for split in cut.splits.values())
    by_fold = [Counter[Clitic]() for _ in range(cuts[-1].fold + 1)]
    for cut in cuts:
        by_fold[cut.fold].update(
            part.clitic for split in cut.splits.values() for part in parts.get(split, ()) if part.clitic
        )
    # A rare cut with no range line is a space that a typist missed.
    uses = sum(by_fold, Counter[Clitic]())
    kept = [clitic for clitic in uses if clitic.is_multiword or uses[clitic] > size * TYPING_SLIPS]
    by_others = ([clitic for clitic in kept if uses[clitic] > fold[clitic] or len(by_fold) == 1] for fold in by_fold)
    finders = [WordFinder(_merged([*model.clitics, *clitics]), model.habits) for clitics in by_others]
    splits = []
    for cut in cuts:
        recorder.answers = _ANY_CUT | cut.words
        for start, split in cut.splits.items():
            recorder.answers |= _choices(start, parts.get(split, ()))
        splits.append(finders[cut.fold].find_words(cut.text, recorder, cut.evidence))
    return model._replace(clitics=_merged([*model.clitics, *kept])), splits


def _choices(start: int, parts: Iterable[Part]) -> dict[int, int]:
    return {start + part.start: choice_of(start + part.end, part.words) for part in parts}


def _merged(clitics: list[Clitic]) -> tuple[Clitic, ...]:
    """Keeps one of each clitic. It may stand inside another if it ever did, and has a range line if it ever had."""
    found: dict[tuple[object, ...], Clitic] = {}
    for new in clitics:
        old = found.get(new[:4], new)
        found[new[:4]] = Clitic(*new[:4], new.is_multiword or old.is_multiword, new.is_inner or old.is_inner)
    return tuple(found.values())


def _cut(paragraph: Paragraph, recorder: Recorder, evidence: Evidence, alphabet: Alphabet, fold: int) -> _Cut:
    """Joins the sentences into one text, and records the questions about its token boundaries."""
    tokens, starts, sentence_starts, string = _joined(paragraph)
    ends = [start + len(token.form) for start, token in zip(starts, tokens, strict=True)]
    recorder.answers = dict.fromkeys([*starts, *ends], 0)
    find_tokens(text := Text(string, True, alphabet), recorder, evidence, is_legacy=False)
    splits = {}
    for start, end in zip(*text.extents(0), strict=True):
        # Where the corpus cuts inside a run of letters, as in "do|n't", the piece holds several of its tokens.
        first, last = bisect_left(starts, start), bisect_left(starts, end) - 1
        if first <= last and (starts[first], ends[last]) == (start, end):
            words = tuple(word.form for token in tokens[first : last + 1] for word in token.words)
            is_multiword = len(words) > last + 1 - first
            if len(words) > 1:
                splits[start] = string[start:end], Split(words, is_multiword)
    choices = {start: choice_of(end, [string[start:end]]) for start, end in zip(starts, ends, strict=True)}
    whole = {start: choices[start] for start in choices.keys() - splits}
    return _Cut(string, text, evidence, fold, whole, splits, sentence_starts)


def _joined(paragraph: Paragraph) -> tuple[list[SurfaceToken], list[int], list[int], str]:
    tokens, starts, sentence_starts, pieces, length = [], [], [], [], 0
    for number, sentence in enumerate(paragraph):
        sentence_starts.append(length)
        for token in sentence:
            # Some corpora put SpaceAfter=No at the end of every sentence, though real text has a space there.
            has_space = token.has_space or (token is sentence[-1] and number % 2 == 0)
            tokens.append(token)
            starts.append(length)
            pieces.append(token.form + " " * has_space)
            length += len(pieces[-1])
    return tokens, starts, sentence_starts, "".join(pieces)
