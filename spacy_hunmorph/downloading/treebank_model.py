"""Trains the best model that we can make of a treebank's files, and scores it."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from unicodedata import category

from spacy.language import Language

from purepos import Record, read_corpus
from purepos.evaluation.raw_text import score_from_text
from purepos.formats.surface import surface_tokens, text_of
from spacy_hunmorph import loading, training
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.downloading.order import Order
from spacy_hunmorph.models import catalogue
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.treebank import Treebank, learnable

MOST_COMPANION_TOKENS = 400_000  # so that no download takes much over three minutes
_EXAMPLE_LENGTHS = range(20, 60)  # characters
_SAFE_MARKS = " .,?'’-。，"  # between double quotation marks, in any shell


class TreebankModel(NamedTuple):
    """A trained pipeline waits here to be credited and saved."""

    nlp: Language
    component: Hunmorph
    dictionary: str | None  # its name, without any table of lemmas
    admissions: list[training.Admission]
    scores: dict[str, float] | None  # on the development split, which it has not learned
    example: str  # a text to try it on

    def credit(self, credit: Credit, treebank: catalogue.Treebank) -> None:
        """Says in the model and in its meta what it was made of."""
        self.component.credit = credit
        self.nlp.meta["name"] = treebank.name.partition("-")[2].lower()
        self.nlp.meta["description"] = f"Tokens, sentences, lemmas and tags as in UD {treebank.name}"


def trained(order: Order, folder: Path, dictionary: str | None, companions: dict[str, Path]) -> TreebankModel:
    """Trains a model. Without a `dictionary`, one of the language's on this machine serves if it knows the text."""
    files, code = Treebank.find(folder), order.language.code
    dictionary = dictionary or files.dictionary_for(code) or "none"
    nlp, component = loading.for_training(None, dictionary, None, None, code)
    used = component.analyzer.name if component.analyzer else None
    dev = list(_records(files.dev))
    plan = training.Plan(
        companions=[training.Companion(name, _records(learnable(str(path)))) for name, path in companions.items()],
        companion_tokens=MOST_COMPANION_TOKENS,
        fuller_analyzer=Analyzer.load([dictionary] * bool(used) + [order.lemma_table]) if order.lemma_table else None,
        dev=dev,
    )
    admissions = training.train(nlp, component, _records(files.train), plan, ", ".join(files.train))
    scores = score_from_text(dev, loading.cutter(nlp, component.bundle), component.tagger) if dev else None
    return TreebankModel(nlp, component, used, admissions, scores, _example(dev or read_corpus(files.train[0])))


def _records(files: list[str]) -> Iterator[Record]:
    return (record for file in files for record in read_corpus(file))


def _example(records: Iterable[Record]) -> str:
    """Returns a short sentence of the corpus, which the user may paste into a shell."""
    for record in records:
        text = text_of(surface_tokens(record)).strip()
        if len(text) in _EXAMPLE_LENGTHS and all(char in _SAFE_MARKS or category(char)[0] in "LMN" for char in text):
            return text
    return "Your text."
