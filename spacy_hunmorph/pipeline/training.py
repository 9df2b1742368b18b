"""Fits a learner that counts into `spacy train`, which is built for learners that take many epochs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Corpus, Example
from spacy.util import registry, resolve_dot_names

from purepos import Tagger, Token, read_corpus
from purepos.formats.code_pages import encoding_for
from purepos.formats.corpus import corpus_files, format_by_name
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.pipeline.docbin import as_docs, read_docs, records_of
from spacy_hunmorph.pipeline.host import write_credit
from spacy_hunmorph.segmenter.gold import Sample

TOKENIZER = "hunmorph.Tokenizer.v1"


def learn_new(tagger: Tagger, docs: Iterable[list[list[Token]]]) -> None:
    """Learns each Doc that has a sentence which the tagger had not learned before this call."""
    tagger.learn(sentence for doc in docs if not all(map(tagger.has_learned, doc)) for sentence in doc)


def sampled(examples: Iterable[Example], sample: Sample) -> Iterator[Example]:
    """Yields the same examples. Those that have a real text also go into the sample that teaches where it is cut."""
    for example in examples:
        if isinstance(example, Example) and not example.reference.has_unknown_spaces:
            for record in records_of([example.reference]):
                sample.add(record)
        yield example


def whole_corpus(nlp: Language | None, get_examples: Callable[[], Iterable[Example]]) -> Iterable[Example]:
    """When the corpus is streamed, spaCy initialises components with its first hundred examples only."""
    if nlp is not None and nlp.config["training"]["max_epochs"] == -1:
        return _training_corpus(nlp) or get_examples()
    return get_examples()


def _training_corpus(nlp: Language) -> Iterable[Example] | None:
    """Returns one pass over the training corpus, or None for a custom reader that is streamed and may not end."""
    config = nlp.config.interpolate()
    (corpus,) = resolve_dot_names(config, [config["training"]["train_corpus"]])
    if config["training"]["max_epochs"] == -1 and not isinstance(corpus, Corpus):
        return None
    examples: Iterable[Example] = corpus(nlp)
    return examples


class CorpusReader(Corpus):
    """Extends spaCy's reader to all the formats that `hunmorph train` takes."""

    def __call__(self, nlp: Language) -> Iterator[Example]:
        docs = islice(filter(len, self._docs(nlp)), self.limit or None)
        examples = (self.make_examples_gold_preproc if self.gold_preproc else self.make_examples)(nlp, docs)
        augmenter: Any = self.augmenter
        return (augmented for example in examples for augmented in augmenter(nlp, example))

    def _docs(self, nlp: Language) -> Iterator[Doc]:
        as_written = not self.gold_preproc  # with which the component is given the words, and not the text
        for file in corpus_files(self.path):
            if format_by_name(file) == "docbin":
                yield from read_docs(file, nlp.vocab)
            else:
                yield from as_docs(read_corpus(file, None, encoding_for(nlp.lang)), nlp.vocab, as_written)


@registry.readers("hunmorph.Corpus.v1")
def make_corpus_reader(
    path: Path | None,
    gold_preproc: bool = False,
    max_length: int = 0,
    limit: int = 0,
    augmenter: Callable[[Language, Example], Iterator[Example]] | None = None,
) -> CorpusReader:
    """Makes the reader that a config names as hunmorph.Corpus.v1."""
    if path is None:
        raise ValueError("the corpus has no path; give --paths.train and --paths.dev")
    return CorpusReader(path, gold_preproc=gold_preproc, max_length=max_length, limit=limit, augmenter=augmenter)


@registry.callbacks("hunmorph.learn_corpus.v1")
def make_corpus_learner() -> Callable[[Language], Language]:
    """Makes the callback for [initialize.after_init] that teaches a sourced component, which spaCy passes over."""

    def learn_corpus(nlp: Language) -> Language:
        for name, pipe in nlp.components:
            is_frozen = name in nlp.config["training"]["frozen_components"]
            if nlp.get_pipe_meta(name).factory == "hunmorph" and not is_frozen:
                pipe.update(_training_corpus(nlp) or ())  # type: ignore[attr-defined]
        write_credit(nlp, Credit())  # a sourced component knows only the pipeline that it came from
        return nlp

    return learn_corpus


def score(examples: list[Example], attributes: Sequence[str]) -> dict[str, Any]:
    """Returns the scores of spaCy's tagger, morphologizer and lemmatizer, under the same names."""
    scores: dict[str, Any] = {}
    for attribute in attributes:
        if attribute == "morph":
            scores |= Scorer.score_token_attr(examples, "morph", getter=_morph_key)
            scores |= Scorer.score_token_attr_per_feat(examples, "morph", getter=_morph_key)
        else:
            scores |= Scorer.score_token_attr(examples, attribute)
    return scores


def _morph_key(token: Any, attribute: str) -> int:
    return int(token.morph.key)
