"""The component under a tokenizer that cuts otherwise than its corpus does."""

import re

import clitics
import pytest
import spacy
from samples import ROOT
from spacy.tokens import Doc

from purepos import Token, read_corpus, write_corpus
from purepos.formats.surface import SurfaceToken, record_of


@pytest.fixture(scope="module")
def folder(tmp_path_factory, run):
    """The model's tokenizer is spaCy's."""
    folder = tmp_path_factory.mktemp("host")
    words = [("Mira", "mira", "VERB"), ("'n", "un", "DET"), ("gato", "gato", "NOUN"), (".", ".", "PUNCT")]
    elided = [record_of(SurfaceToken(own[0], [Token(*own, None, "")], own[0] != "gato") for own in words)] * 20
    write_corpus(clitics.corpus(120) + elided, folder / "train.conllu")
    run(
        "spacy_hunmorph",
        "train",
        folder / "train.conllu",
        "--tokenizer",
        "spacy",
        "--lang",
        "xx",
        "-o",
        folder / "model",
    )
    return folder


def pipeline(folder, pattern=None, **settings):
    nlp = spacy.blank("xx")
    nlp.add_pipe("hunmorph", config={"base": str(folder / "model"), **settings})

    def tokenizer(text):
        found = list(re.finditer(f"({pattern})( ?)", text))
        return Doc(nlp.vocab, [own[1] for own in found], [bool(own[2]) for own in found])

    nlp.tokenizer = tokenizer if pattern else nlp.tokenizer
    return nlp


def lemmas(doc):
    return [word.lemma for token in doc for word in token._.hunmorph.words]


@pytest.mark.parametrize("settings", [{}, {"attributes": ["lemma", "pos"]}, {"tolerant": True}])
def test_a_token_that_the_corpus_splits_gets_its_words(folder, settings):
    nlp = pipeline(folder, **settings)
    doc = nlp(text := "Mira del gato.\nFirmarlo L'barco!")
    assert [token.text for token in doc] == [token.text for token in nlp.tokenizer(text)]
    assert lemmas(doc) == ["mira", "de", "el", "gato", ".", "\n", "firma", "lo", "el", "barco", "!"]
    assert [(token.lemma_, token.pos_) for token in list(doc)[1::4]] == [("de el", "ADP"), ("firma lo", "VERB")]
    assert [sentence[0].text for sentence in doc.sents] == ["Mira", "Firmarlo"] and doc[1]._.hunmorph.confidence > 0.9


def test_with_marks_left_on_it(folder):
    assert pipeline(folder, r"\S+")("Mira (del) gato.")[1].lemma_ == "de el"


def test_a_word_whose_mark_was_cut_off(folder):
    doc = pipeline(folder, r"\w+|\S")("Mira 'n gato.")
    assert (doc[2].text, doc[2].lemma_, doc[2].pos_) == ("n", "un", "DET") and doc[2]._.hunmorph.confidence > 0.9


def test_in_a_list_of_words_only_what_is_always_split(folder, run):
    nlp = pipeline(folder)
    assert lemmas(nlp(Doc(nlp.vocab, ["Firmarlo", "del", "gato"])))[1:] == ["de", "el", "gato"]
    assert (
        "2-3\tdel"
        in run("spacy_hunmorph", "tag", "-m", folder / "model", "--from", "tokens", stdin="Mira del gato").stdout
    )


def test_the_command_with_spacys_tokenizer(folder, run, tmp_path):
    run("spacy_hunmorph", "tag", "-m", folder / "model", "-o", tmp_path / "out.conllu", stdin="Firmarlo del vaso.")
    assert [record.words for record in read_corpus(tmp_path / "out.conllu")] == [
        ["Firmar", "lo", "de", "el", "vaso", "."]
    ]


def test_spacy_train(folder, run, tmp_path):
    paths = "--paths.train", folder / "train.conllu", "--paths.dev", folder / "train.conllu"
    run("spacy", "train", ROOT / "configs/any_language.cfg", "-o", tmp_path, *paths)
    assert lemmas(spacy.load(tmp_path / "model-best")("Firmarlo del vaso.")) == ["firma", "lo", "de", "el", "vaso", "."]
