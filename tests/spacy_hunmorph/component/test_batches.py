"""`nlp.pipe` tags many Docs together, and each must come out as it would alone."""

import random

import pytest
import spacy
from spacy.tokens import Doc

import spacy_hunmorph
from purepos import Token

TEXTS = [
    "Zorvák jött.",
    "",
    "Zorvákkal és Zorvákot láttam.  Jó.",
    "\n",
    "vár",
    "A VÁR MELLETT ÁLL.",
    " A vár\u200b áll",
]


def labels(doc):
    return [(token.text, token.lemma_, token.pos_, str(token.morph), token.is_sent_start) for token in doc]


def test_with_the_bundled_model():
    nlp = spacy_hunmorph.load("hu")
    assert list(map(labels, nlp.pipe(TEXTS))) == [labels(nlp(text)) for text in TEXTS]


def test_with_a_network_and_a_corpus_that_has_no_punctuation():
    rng, nlp = random.Random(0), spacy.blank("xx")
    words = [
        Token(form, form, upos, None, "") for form in ["ab", "ba", "aab", "bba", "bab"] for upos in ("NOUN", "VERB")
    ]
    corpus, tagger = [rng.choices(words, k=8) for _ in range(300)], nlp.add_pipe("hunmorph").tagger
    tagger.learn(corpus)
    tagger.fit_rescorer(corpus, second_pass=True)
    texts = [" ".join(rng.choices(["ab", "bba", "abab", ".", ","], k=rng.randrange(30))) for _ in range(100)]
    assert tagger.second_pass and list(map(labels, nlp.pipe(texts))) == [labels(nlp(text)) for text in texts]


def test_docs_of_different_vocabs_may_follow_each_other():
    component = spacy.blank("hu").add_pipe("hunmorph")
    docs = [Doc(spacy.blank("xx").vocab, ["Házakban"]) for _ in range(2)]
    assert [doc[0].lemma_ for doc in component.pipe(docs)] == ["ház", "ház"]


def test_a_doc_that_fails_goes_to_the_handler_and_the_others_are_kept():
    def analyzer(word):
        if word == "boom":
            raise RuntimeError(word)
        return []

    nlp, failed = spacy.blank("xx"), []
    tagger = nlp.add_pipe("hunmorph").tagger
    tagger.learn([[Token("a", "a", "DET", None, "")]])
    tagger.analyzer = analyzer
    with pytest.raises(RuntimeError):
        list(nlp.pipe(["a", "boom"]))
    nlp.set_error_handler(lambda name, component, docs, error: failed.extend(docs))
    assert [doc[0].pos_ for doc in nlp.pipe(["a", "boom", "a a"])] == ["DET", "DET"]
    assert [doc.text for doc in failed] == ["boom"]
