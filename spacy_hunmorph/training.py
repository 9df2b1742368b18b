"""Trains a pipeline on a corpus, as `hunmorph train` and `hunmorph download` do."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, islice
from operator import methodcaller
from typing import NamedTuple

from spacy.language import Language

from purepos import Record, Tagger, Token
from purepos.companions.conventions import Conventions
from purepos.companions.trial import Trial, evenly
from purepos.support.terminal import busy, progress_bar, with_progress
from purepos.tokens import is_annotated
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.parsing.fitting import add_parser, with_trees
from spacy_hunmorph.pipeline import language_data, tokenizer
from spacy_hunmorph.segmenter.companion_cuts import agreeing_runs
from spacy_hunmorph.segmenter.gold import Run, Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter

MOST_COST = 0.3  # points of UPOS, tags or lemmas, that all companions together may cost the first corpus
MOST_COMPANION_TOKENS = 100_000  # that the tokenizer takes from them, or that the labelling rescorer is fitted on
_CHECKED_SENTENCES = 200


class Companion(NamedTuple):
    """A further corpus, in conventions of its own."""

    name: str
    records: Iterable[Record]


class Plan(NamedTuple):
    """What to train besides the counts."""

    is_new: bool = True  # and not a stored model that goes on learning
    tokenizer: str | None = None  # "learned" or "spacy"
    rescore: bool = True
    second_pass: bool | None = None
    prior: str | None = None
    companions: Sequence[Companion] = ()
    companion_tokens: int | None = None  # at most, in all. Of the larger ones, even samples are then learned
    fuller_analyzer: Analyzer | None = None  # to take the place of the pipeline's, if it does better
    dev: Sequence[Record] = ()  # to judge that and the companions by. Without it, parts of the corpus are held out
    parser: bool = False


class Admission(NamedTuple):
    """What became of a companion."""

    name: str
    tokens: int  # that were learned, which is none if it was turned away
    measure: str  # in which the first corpus did worst with it
    gain: float  # in that, in points

    def __str__(self) -> str:
        if self.tokens:
            return f"Learned {self.tokens:,} tokens of the companion {self.name}."
        return f"Turned the companion {self.name} away: it would cost {-self.gain:.2f} points in {self.measure}."


def train(nlp: Language, component: Hunmorph, records: Iterable[Record], plan: Plan, name: str) -> list[Admission]:
    """Adds a corpus to the pipeline that `loading.for_training` gave. `name` is the corpus's, for an error."""
    tagger, sample = component.tagger, Sample()
    before, prior = tagger.token_count, component.bundle.open_prior(plan.prior, borrow_dictionary=False)
    records = with_progress(sample.watching(records), "Counting")
    if before:
        records = _in_tagset(records, tagger, name)
    trees = list[Record]()
    if plan.parser:  # first, so that a corpus with no trees is refused before the wait
        records = list(records)
        trees = with_trees(records, name)
    kept = _sharing_tokens(records) if plan.rescore or prior or plan.companions or plan.fuller_analyzer else []
    tagger.learn(kept or records)
    if tagger.token_count == before:
        raise ValueError(f"no sentences in {name}")
    if plan.fuller_analyzer:
        with busy(f"Trying {plan.fuller_analyzer.name}"):
            _take_if_better(tagger, plan.fuller_analyzer, kept, plan.dev)
    component.credit = component.bundle.credit
    admissions, converted, companion_runs = _learn_companions(tagger, kept, plan)
    with busy("Learning to cut text"):
        train_tokenizer(nlp, component, sample.runs, plan.tokenizer, plan.is_new, companion_runs)
    del sample, companion_runs  # fitting needs the memory
    if plan.rescore or prior:
        with progress_bar() as progress:
            tagger.fit_rescorer(kept + converted, prior, second_pass=plan.second_pass, progress=progress)
    language_data.learn(nlp, tagger)
    if plan.parser:
        add_parser(nlp, tagger, trees, plan.dev)
    return admissions


def _in_tagset(records: Iterable[Record], base: Tagger, name: str) -> Iterator[Record]:
    """Refuses a list of fixes, whose "háziját⇥házi" would be learned as a word with the tag "házi"."""
    start = list(islice(rest := iter(records), _CHECKED_SENTENCES))
    tokens, known = list(chain.from_iterable(start)), base.tags
    if (given := [token.xpos for token in tokens if token.xpos]) and not any(token.upos for token in tokens):
        tags = {xpos for _, xpos, _ in known}
        least_share = 0.5 if any(upos for upos, _, _ in known) else 0
        if sum(xpos in tags for xpos in given) <= least_share * len(given):
            raise ValueError(
                f"{name} has tags that the base lacks, such as {next(own for own in given if own not in tags)!r}. "
                "To fix lemmas, give the file to `hunmorph tag --lexicon`; for another tagset, train with --prior"
            )
    return chain(start, rest)


def _sharing_tokens(records: Iterable[Record]) -> list[list[Token]]:
    """Keeps one object for each distinct token, so that a large corpus takes little memory."""
    distinct: dict[Token, Token] = {}
    return [[distinct.setdefault(token, token) for token in record.tokens] for record in records]


def _take_if_better(tagger: Tagger, analyzer: Analyzer, corpus: list[list[Token]], dev: Sequence[Record]) -> None:
    """Lemmas decide. What the HMM's tags lose to a table of lemmas, the rescorer wins back."""
    (fuller := copy(tagger)).analyzer = analyzer
    if Trial(fuller, corpus, dev).start["lemmas"] > Trial(tagger, corpus, dev).start["lemmas"]:
        tagger.analyzer = analyzer


def _learn_companions(
    tagger: Tagger, corpus: list[list[Token]], plan: Plan
) -> tuple[list[Admission], list[list[Token]], list[Run]]:
    """Returns what became of each, and the sentences and the text of those that were learned."""
    if not plan.companions:
        return [], [], []
    samples = [Sample(max_tokens=MOST_COMPANION_TOKENS // len(plan.companions)) for _ in plan.companions]
    corpora = list(map(_read, plan.companions, samples))
    most_tokens = _fair_share([sum(map(len, sentences)) for sentences in corpora], plan.companion_tokens)
    with busy("Learning the conventions"):
        trial, labeller = Trial(tagger, corpus, plan.dev), copy(tagger)
        if not labeller.rescore:  # its labels are learned, so they should be as good as the final model's
            labeller.fit_rescorer(evenly(corpus, MOST_COMPANION_TOKENS), second_pass=False)
        conventions = Conventions(labeller)
    admissions, learned, runs = list[Admission](), list[list[Token]](), list[Run]()
    for companion, sentences, sample in zip(plan.companions, corpora, samples, strict=True):
        with busy("Trying a companion"):
            converted = conventions.converted(evenly(sentences, most_tokens))
            tried = trial.after(methodcaller("learn", converted))
            measure, gain = min(tried.gains().items(), key=lambda item: item[1])
        if is_admitted := gain >= -max(MOST_COST, trial.chance):
            trial, learned, runs = tried, learned + converted, runs + sample.runs
        admissions.append(Admission(companion.name, is_admitted * sum(map(len, converted)), measure, gain))
    tagger.learn(learned)
    return admissions, learned, runs


def _read(companion: Companion, sample: Sample) -> list[list[Token]]:
    records = with_progress(sample.watching(companion.records), "Reading a companion")
    if not (sentences := list(filter(is_annotated, _sharing_tokens(records)))):
        raise ValueError(f"no sentences with labels in {companion.name}")
    return sentences


def _fair_share(sizes: list[int], total: int | None) -> int:
    """Returns the most that each may give, so that the small ones give all and the sum is within the total."""
    room = total or sum(sizes)
    for at, size in enumerate(sorted(sizes)):
        if size > (share := room // (len(sizes) - at)):
            return share
        room -= size
    return max(sizes)


def train_tokenizer(
    nlp: Language,
    component: Hunmorph,
    runs: Sequence[Run],
    kind: str | None,
    is_new: bool,
    companion_runs: Sequence[Run] = (),
) -> None:
    """Teaches a pipeline its corpus's cuts. The component learns them too, for the tokens of any other tokenizer.

    `kind` is "learned" or "spacy". Without one, a stored model keeps the kind that it has, and a new one learns.
    """
    own = tokenizer.segmenter_in(nlp)
    segmenter = own or component.bundle.segmenter or (Segmenter(None, component.analyzer) if runs else None)
    if segmenter:
        segmenter = component.bundle.segmenter = segmenter.having_learned(runs, agreeing_runs(companion_runs, runs))
    if kind == "learned" and not runs:
        warnings.warn("the corpus gives neither its text nor its spaces, so it cannot teach a tokenizer", stacklevel=1)
    tokenizer.install(nlp, segmenter if (kind == "learned" if kind else own or is_new) else None)
