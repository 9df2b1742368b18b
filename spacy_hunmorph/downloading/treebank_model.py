"""The best model that we can make of a treebank's files, with its scores."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple
from unicodedata import category

from spacy.language import Language

from purepos import Record, read_corpus
from purepos.evaluation.raw_text import score_from_text
from purepos.formats.surface import surface_tokens, text_of
from spacy_hunmorph import loading, training
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.models import catalogue
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.treebank import Treebank

_EXAMPLE_LENGTHS = range(20, 60)  # characters
_SAFE_MARKS = " .,?'’-。，"  # between double quotation marks, in any shell


class TreebankModel(NamedTuple):
    """A pipeline that is ready to be saved."""

    nlp: Language
    component: Hunmorph
    scores: dict[str, float] | None  # on the development split, which it has not learned
    example: str  # a text to try it on

    def credit(self, credit: Credit, treebank: catalogue.Treebank) -> None:
        """Says in the model and in its meta what it was made of."""
        self.component.credit = credit
        self.nlp.meta["name"] = treebank.name.partition("-")[2].lower()
        self.nlp.meta["description"] = f"Tokens, sentences, lemmas and tags as in UD {treebank.name}"


def trained(language: catalogue.Language, folder: Path, dictionary: str | None) -> TreebankModel:
    """Without a `dictionary`, one of the language's on this machine serves if it knows the text."""
    files = Treebank.find(folder)
    dictionary = dictionary or files.dictionary_for(language.code) or "none"
    nlp, component = loading.for_training(None, dictionary, None, None, language.code)
    records = (record for file in files.train for record in read_corpus(file))
    training.train(nlp, component, records, training.Plan(), ", ".join(files.train))
    dev = [record for file in files.dev for record in read_corpus(file)]
    scores = score_from_text(dev, loading.cutter(nlp, component.bundle), component.tagger) if dev else None
    return TreebankModel(nlp, component, scores, _example(dev or read_corpus(files.train[0])))


def _example(records: Iterable[Record]) -> str:
    """A short sentence of the corpus, which the user may paste into a shell."""
    for record in records:
        text = text_of(surface_tokens(record)).strip()
        if len(text) in _EXAMPLE_LENGTHS and all(own in _SAFE_MARKS or category(own)[0] in "LMN" for own in text):
            return text
    return "Your text."
