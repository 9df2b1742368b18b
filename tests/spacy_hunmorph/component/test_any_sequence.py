"""Whatever has been done to a pipeline, it answers as a fresh one with the same counts does."""

import random
from contextlib import nullcontext

import pytest
import spacy
from samples import DEV, TRAIN, forms
from spacy.tokens import DocBin

from purepos import Record, Tagger
from spacy_hunmorph.pipeline.docbin import as_docs

TEXTS = [" ".join(forms(tokens)) for tokens in TRAIN + DEV]


def pipeline(sentences):
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph", config={"base": None, "dictionary": None}).tagger.learn(sentences)
    return nlp


def annotation(doc):
    return [
        (t.text, t.lemma_, t.pos_, t.tag_, str(t.morph), t.morph.get("Case"), list(t.morph), t.is_sent_start)
        for t in doc
    ]


def alternatives(doc):
    return [[(token, round(p, 4)) for token, p in word._.hunmorph.alternatives] for word in doc]


class Session:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        # Tags that no Vocab starts with.
        self.unlearned = [[token._replace(xpos=f"{token.upos}.{len(token.form)}") for token in s] for s in TRAIN]
        self.learned = [self.unlearned.pop() for _ in range(15)]
        self.nlp, self.fresh = pipeline(self.learned), pipeline(self.learned)

    def text(self):
        return " ".join(self.chance.sample(TEXTS, 2))

    def tag(self):
        doc = self.nlp(self.text())
        expected = self.fresh(doc.text)
        assert (annotation(doc), alternatives(doc)) == (annotation(expected), alternatives(expected))

    def pipe(self, processes=1):
        for doc in self.nlp.pipe([self.text() for _ in range(3)], n_process=processes):
            assert annotation(doc) == annotation(self.fresh(doc.text))

    def use_workers(self):
        self.pipe(2)

    def read_docbin(self):
        expected = self.fresh(self.text())
        (doc,) = DocBin().from_bytes(DocBin(docs=[expected]).to_bytes()).get_docs(self.nlp.vocab)
        assert [(t.lemma_, t.tag_) for t in doc] == [(t.lemma_, t.tag_) for t in expected]

    def retokenize(self):
        text = self.text()
        doc, expected, at = self.nlp(text), self.fresh(text), self.chance.randrange(4)
        alternatives(doc)
        for own in doc, expected:
            with own.retokenize() as retokenizer:
                retokenizer.merge(own[at : at + 2])
            last = [token for token in own if len(token) > 1][-1]
            with own.retokenize() as retokenizer:
                retokenizer.split(last, [last.text[0], last.text[1:]], [(last, 0), (last, 0)])
        assert alternatives(doc) == alternatives(expected)

    def learn(self):
        self._move(self.unlearned, self.learned, self.nlp.get_pipe("hunmorph").learn)

    def forget(self):
        self._move(self.learned, self.unlearned, self.nlp.get_pipe("hunmorph").forget)

    def _move(self, source, target, change):
        if len(source) > 1:
            target.append(source.pop(self.chance.randrange(len(source))))
            change(as_docs([Record(target[-1])], self.nlp.vocab))
            self.fresh = pipeline(self.learned)

    def save_and_load(self):
        self.nlp = spacy.util.load_model_from_config(self.nlp.config).from_bytes(self.nlp.to_bytes())


@pytest.mark.parametrize("seed", range(6))
def test_any_sequence(seed):
    session = Session(seed)
    steps = [session.tag, session.pipe, session.use_workers, session.read_docbin, session.retokenize]
    steps += [session.learn, session.forget]
    for _ in range(8):
        with session.nlp.memory_zone() if session.chance.random() < 0.6 else nullcontext():
            for step in [*session.chance.sample(steps, 2), session.tag]:
                step()
        if session.chance.random() < 0.2:
            session.save_and_load()
    session.pipe()
    expected = Tagger()
    expected.learn(session.learned)
    assert session.nlp.get_pipe("hunmorph").tagger.to_bytes() == expected.to_bytes()


@pytest.mark.parametrize("step", ["tag", "use_workers", "read_docbin"])
def test_the_first_use_may_be_inside_a_zone(step):
    session = Session(0)
    with session.nlp.memory_zone():
        for _ in range(3):
            getattr(session, step)()
        for doc in session.nlp.pipe(TEXTS):
            assert annotation(doc)
    assert list(map(annotation, session.nlp.pipe(TEXTS))) == list(map(annotation, session.fresh.pipe(TEXTS)))
