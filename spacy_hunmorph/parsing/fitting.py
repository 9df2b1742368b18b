"""Trains spaCy's parser, and puts it into a pipeline after the component."""

import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import spacy
from spacy.attrs import DEP, HEAD
from spacy.language import Language
from spacy.training import Example
from spacy.training.batchers import minibatch_by_words
from thinc.api import Adam, use_ops

from purepos import Record, Tagger
from purepos.companions.trial import evenly
from purepos.support.terminal import say
from purepos.support.threads import one_blas_thread
from spacy_hunmorph.parsing import PARSER
from spacy_hunmorph.parsing.embedding import EMBEDDING
from spacy_hunmorph.parsing.examples import examples_of, retagged
from spacy_hunmorph.pipeline import language_data
from spacy_hunmorph.pipeline.host import KEEPS_SENTENCES, Host

WIDTH = 64
CONFIG = {
    "min_action_freq": 3,  # spaCy's 30 would turn a small treebank's rarer relations into "dep"
    "update_with_oracle_cut_size": 0,  # the examples are short, and cutting one takes longer than learning it
    "model": {
        "@architectures": "spacy.TransitionBasedParser.v2",
        "state_type": "parser",
        "extra_state_tokens": False,
        "hidden_width": 128,
        "maxout_pieces": 2,
        "use_upper": True,
        "tok2vec": {
            "@architectures": "spacy.Tok2Vec.v2",
            "embed": {"@architectures": EMBEDDING, "width": WIDTH},
            "encode": {
                "@architectures": "spacy.MaxoutWindowEncoder.v2",
                "width": WIDTH,
                "depth": 3,
                "window_size": 1,
                "maxout_pieces": 3,
            },
        },
    },
}
RATE, DROPOUT, BATCH_TOKENS = 0.003, 0.2, 300
EPOCHS, LEAST_READ, MOST_READ = 10, 250_000, 1_800_000  # the last two are tokens over all epochs
MOST_EPOCHS, FEWEST_READ = 30, 8000  # even a handful of sentences needs some hundred steps
TINY_CORPUS, LONGEST_SENTENCE = 2000, 300  # words
MOST_TOKENS = 800_000  # of a corpus; of a larger one an even sample is learned
ROUNDS, PATIENCE = 12, 3  # it is scored so many times, and stops after so many that are worse than the best
MOST_SCORED_TOKENS, HELD_OUT = 8000, 16  # without a development split, one run of sentences in so many is one


def with_trees(records: Iterable[Record], name: str) -> list[Record]:
    """Returns the sentences that a parser can learn from. `name` is the corpus's, for an error."""
    if not (found := [record for record in records if len(record) <= LONGEST_SENTENCE and _has_tree(record)]):
        raise ValueError(f"{name} has no dependency trees in HEAD and DEPREL, so it cannot teach a parser")
    return found


def _has_tree(record: Record) -> bool:
    """Tells whether each word has a head and a relation, and leads to the one root."""
    notes = record.annotations()
    if not all(note.get("HEAD", "").isdecimal() and "DEPREL" in note for note in notes):
        return False
    heads = [0, *(int(note["HEAD"]) for note in notes)]
    if heads.count(0) != 2 or max(heads) >= len(heads):
        return False
    for _ in range(len(heads).bit_length()):
        heads = [heads[head] for head in heads]
    return not any(heads)


def add_parser(nlp: Language, tagger: Tagger, train: Sequence[Record], dev: Sequence[Record]) -> None:
    """Trains a parser on the sentences that `with_trees` gave. It takes the place of any that the pipeline had."""
    train, dev = evenly(train, MOST_TOKENS), evenly(list(filter(_has_tree, dev)), MOST_SCORED_TOKENS)
    say(f"Tagging {sum(map(len, train)):,} words for the parser, each by a model that has not learned it.")
    train, dev = retagged(tagger, train), retagged(tagger, dev)
    if not dev:
        dev = evenly([own for at, own in enumerate(train) if at // 10 % HELD_OUT == 1], MOST_SCORED_TOKENS)
        held = set(map(id, dev))
        train, dev = [own for own in train if id(own) not in held], dev or train
    scratch = spacy.blank("xx")  # so that the corpus's words stay out of the pipeline's Vocab
    examples, scored = (list(examples_of(records, scratch.vocab)) for records in (train, dev))
    with _seeded(), one_blas_thread(), use_ops("numpy", use_blis=False):  # numpy's own BLAS is the quicker
        weights = _fitted(scratch.add_pipe(PARSER, config=CONFIG), examples, scored)
    if PARSER in nlp.component_names:
        nlp.remove_pipe(PARSER)
    parser: Any = nlp.add_pipe(PARSER, config=CONFIG)
    parser.from_bytes(weights, exclude=["vocab"])
    language_data.record(nlp, has_ud_trees=True)
    # Should `spacy train` be run on this config, the parser must get the tags there too.
    nlp.config["training"]["annotating_components"] = [pipe.name for pipe in Host(nlp).components]


def _fitted(parser: Any, examples: list[Example], scored: list[Example]) -> bytes:
    """Returns the parser as it was when it did best on the `scored` examples."""
    if (size := sum(map(len, examples))) < TINY_CORPUS:  # spaCy would prune even the moves that every tree needs
        parser.cfg["min_action_freq"] = 1
    parser.initialize(lambda: examples)
    parser.cfg[KEEPS_SENTENCES] = True
    total = min(max(EPOCHS * size, LEAST_READ), max(MOST_EPOCHS * size, FEWEST_READ), MOST_READ)
    optimizer, batches, read = Adam(RATE, L2=0.01, use_averages=True), _batches(examples), 0
    best, best_round, weights = -1.0, 0, b""
    for number in range(1, ROUNDS + 1):
        while read < total * number / ROUNDS:
            optimizer.learn_rate = RATE * (1 - 0.9 * read / total)
            parser.update(batch := next(batches), drop=DROPOUT, sgd=optimizer)
            read += sum(map(len, batch))
        with parser.model.use_params(optimizer.averages):
            if (score := _attachment_score(parser, scored)) >= best:
                best, best_round, weights = score, number, parser.to_bytes(exclude=["vocab"])
        say(f"Training the parser, round {number} of {ROUNDS}: {score:.1f}% of held-out words are attached rightly.")
        if number - best_round >= PATIENCE:
            break
    return weights


def _batches(examples: list[Example]) -> Iterator[list[Example]]:
    """Yields batches without end. The examples of one are alike in length, since the longest sets its time."""
    while True:
        by_length = sorted(examples, key=lambda example: len(example) * random.uniform(1, 1.5))
        batches = list(minibatch_by_words(by_length, BATCH_TOKENS))
        yield from random.sample(batches, len(batches))


def _attachment_score(parser: Any, examples: list[Example]) -> float:
    docs = parser.pipe(example.predicted.copy() for example in examples)
    pairs = zip(docs, (example.reference for example in examples), strict=True)
    is_right = [(doc.to_array([HEAD, DEP]) == gold.to_array([HEAD, DEP])).all(axis=1) for doc, gold in pairs]
    return 100 * float(np.concatenate(is_right).mean())


@contextmanager
def _seeded() -> Iterator[None]:
    """spaCy draws on the global generators. They are seeded so that a corpus gives one parser, and then put back."""
    states = random.getstate(), np.random.get_state()
    random.seed(0)
    np.random.seed(0)
    try:
        yield
    finally:
        random.setstate(states[0])
        np.random.set_state(states[1])
