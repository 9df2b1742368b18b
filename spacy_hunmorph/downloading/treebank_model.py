"""Trains the best model that we can make of a treebank's files, and scores it."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple
from unicodedata import category

from spacy.language import Language

from purepos import Record, read_corpus
from purepos.evaluation.raw_text import score_from_text
from purepos.formats.surface import surface_tokens, text_of
from spacy_hunmorph import loading, models, training
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.downloading.order import Order
from spacy_hunmorph.models import catalogue
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.parsing import PARSER
from spacy_hunmorph.parsing.fitting import add_parser, with_trees
from spacy_hunmorph.treebank import Treebank, learnable

HELD_OUT_PARTS = 5  # of a treebank that is learned whole, the last of so many parts is scored
MOST_COMPANION_TOKENS = 400_000  # so that no download takes much over three minutes
_EXAMPLE_LENGTHS = range(20, 60)  # characters
_SAFE_MARKS = " .,?'’-。，"  # between double quotation marks, in any shell


class TreebankModel(NamedTuple):
    """A trained pipeline waits here to be credited and saved."""

    nlp: Language
    component: Hunmorph
    dictionary: str | None  # its name, without any table of lemmas
    admissions: list[training.Admission]
    scores: dict[str, float] | None = None  # on sentences that it has not learned
    example: str = ""  # a text to try it on

    def scored_on(self, gold: list[Record]) -> "TreebankModel":
        """Returns the model with its scores from the raw text of these sentences, if there are any."""
        cut = loading.parsing_cutter(self.nlp, self.component.bundle)
        return self._replace(scores=score_from_text(gold, cut, self.component.tagger)) if gold else self

    def credit(self, credit: Credit, treebank: catalogue.Treebank) -> None:
        """Says in the model and in its meta what it was made of."""
        self.component.credit = credit
        self.nlp.meta["name"] = treebank.name.partition("-")[2].lower()
        self.nlp.meta["description"] = f"Tokens, sentences, lemmas and tags as in UD {treebank.name}"


def trained(order: Order, folder: Path, dictionary: str | None, companions: dict[str, Path]) -> TreebankModel:
    """Trains a model. Without a `dictionary`, one of the language's on this machine serves if it knows the text."""
    is_whole = order.treebank.is_learned_whole
    files = Treebank(sorted(map(str, folder.glob("*.conllu"))), [], None) if is_whole else Treebank.find(folder)
    dictionary = dictionary or files.dictionary_for(order.language.code) or "none"
    train, dev, scores = partial(_trained, order, dictionary, companions), list(_records(files.dev)), None
    if is_whole:  # a model of the rest gives the scores
        records = list(_records(files.train))
        cut = len(records) - len(records) // HELD_OUT_PARTS
        scores = train(records[:cut], [], False).scored_on(records[cut:]).scores
    model = train(_records(files.train), dev, order.parser).scored_on(dev)
    return model._replace(scores=scores or model.scores, example=_example(dev or read_corpus(files.train[0])))


def _trained(
    order: Order,
    dictionary: str,
    companions: dict[str, Path],
    records: Iterable[Record],
    dev: list[Record],
    parser: bool,
) -> TreebankModel:
    nlp, component = loading.for_training(None, dictionary, None, None, order.language.code)
    used = component.analyzer.name if component.analyzer else None
    plan = training.Plan(
        companions=[training.Companion(name, _records(learnable(str(path)))) for name, path in companions.items()],
        companion_tokens=MOST_COMPANION_TOKENS,
        fuller_analyzer=Analyzer.load([dictionary] * bool(used) + [order.lemma_table]) if order.lemma_table else None,
        dev=dev,
        parser=parser,
    )
    return TreebankModel(nlp, component, used, training.train(nlp, component, records, plan, order.treebank.name))


def bundled_parser(treebank: catalogue.Treebank, folder: Path, credit: Credit, target: Path) -> dict[str, float] | None:
    """Trains a parser over the bundled model's tags, saves it by itself, and returns its scores."""
    nlp, files = loading.load(models.LANGUAGE, exclude=PARSER), Treebank.find(folder)
    component, dev = loading.component_of(nlp), list(_records(files.dev))
    add_parser(nlp, component.tagger, with_trees(_records(files.train), treebank.name), dev)
    scores = TreebankModel(nlp, component, None, []).scored_on(dev).scores
    nlp.remove_pipe(component.name)
    nlp.meta.update(license=credit.licence, sources=list(credit.sources))
    nlp.to_disk(target, exclude=["tokenizer", "vocab"])
    (target / models.NOTICE_FILE.name).write_text(credit.notice, "utf-8")
    return scores and {key: scores[key] for key in ("uas", "las") if key in scores}  # the tags follow other conventions


def _records(files: list[str]) -> Iterator[Record]:
    return (record for file in files for record in read_corpus(file))


def _example(records: Iterable[Record]) -> str:
    """Returns a short sentence of the corpus, which the user may paste into a shell."""
    for record in records:
        text = text_of(surface_tokens(record)).strip()
        if len(text) in _EXAMPLE_LENGTHS and all(char in _SAFE_MARKS or category(char)[0] in "LMN" for char in text):
            return text
    return "Your text."
