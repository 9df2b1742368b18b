"""A model whose treebank has no punctuation. The corpus is model-written."""

from itertools import product

import pytest
import spacy
from typer.testing import CliRunner

import spacy_hunmorph
from purepos import Token
from spacy_hunmorph.cli.commands import application

SUBJECTS = "Aquitani/Aquitanus/PROPN", "pueri/puer/NOUN", "milites/miles/NOUN", "amici/amicus/NOUN"
OBJECTS = "urbem/urbs/NOUN", "regem/rex/NOUN", "silvam/silva/NOUN", "aquam/aqua/NOUN"
VERBS = "vident/video/VERB", "amant/amo/VERB", "petunt/peto/VERB"
TEXT = 'pueri (amici) urbem, "regem" vident Aquitani. milites aquam petunt? amici; silvam amant!'
SENTENCES = [
    'pueri ( amici ) urbem , " regem " vident Aquitani .',
    "milites aquam petunt ?",
    "amici ; silvam amant !",
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Its only stops are those of an abbreviation, from which a tokenizer would learn to keep them all."""
    home, lines = tmp_path_factory.mktemp("latin"), []
    for at, items in enumerate(product(SUBJECTS, OBJECTS, VERBS)):
        words = [item.split("/") for item in (*items, *["Kal./Kal./ADV"] * (at % 4 == 0))]
        lines.append(f"# text = {' '.join(word[0] for word in words)}")
        lines += ["\t".join([str(number), *word, *"______"]) for number, word in enumerate(words, 1)] + [""]
    (home / "train.conllu").write_text("\n".join(lines) + "\n", "utf-8")
    arguments = ["train", str(home / "train.conllu"), "-o", str(home / "model"), "--lang", "la", "--dictionary", "none"]
    assert CliRunner().invoke(application(), arguments).exit_code == 0
    return str(home / "model")


@pytest.fixture(scope="module")
def tagger(folder):
    return spacy_hunmorph.load(folder).get_pipe("hunmorph").tagger


def expected(tagger, sentence):
    words = iter(tagger.tag([word for word in sentence.split() if word.isalpha()]))
    return [next(words) if word.isalpha() else Token(word, word, "PUNCT", None, "") for word in sentence.split()]


def test_the_tagger_passes_over_the_marks(tagger):
    words, right = SENTENCES[0].split(), expected(tagger, SENTENCES[0])
    assert tagger.tag(words) == tagger.nbest(words, 2)[0][0] == [found.token for found in tagger.assess(words)] == right
    bare = iter(tagger.assess([word for word in words if word.isalpha()]))
    confidences = [next(bare).confidence if word.isalpha() else 1 for word in words]
    assert [found.confidence for found in tagger.assess(words)] == confidences
    assert [token.upos for token in tagger.tag(["…", "€", Token(",", upos="X")])] == ["PUNCT", "SYM", "X"]


def test_a_final_mark_ends_a_sentence(tagger):
    assert tagger.sentence_starts(" ".join(SENTENCES).split()) == [12, 16]


@pytest.mark.parametrize("is_ours", [True, False])
def test_the_component_agrees_with_either_tokenizer(folder, tagger, is_ours):
    nlp = spacy_hunmorph.load(folder) if is_ours else spacy.blank("la")
    if not is_ours:
        nlp.add_pipe("hunmorph", config={"base": folder})
    doc = nlp(TEXT)
    found = [[(token.text, token.lemma_, token.pos_) for token in sentence] for sentence in doc.sents]
    assert found == [[token[:3] for token in expected(tagger, sentence)] for sentence in SENTENCES]
    assert (doc[-1]._.hunmorph.confidence, [token.pos_ for token in nlp("?")]) == (1, ["PUNCT"])


def test_the_corpus_s_abbreviation_and_an_initial_keep_their_stops(folder):
    assert [token.text for token in spacy_hunmorph.load(folder)("M. Aquitani Kal. vident,pueri...")] == [
        *("M.", "Aquitani", "Kal.", "vident", ",", "pueri", "...")
    ]


def test_a_punctuated_sentence_may_be_longer_than_the_corpus_s(folder):
    assert len(list(spacy_hunmorph.load(folder)("pueri urbem vident, " * 20 + "amici regem amant.").sents)) == 1


def test_the_command_agrees(folder, tagger, tmp_path):
    (tmp_path / "in.txt").write_text(TEXT, "utf-8")
    CliRunner().invoke(
        application(), ["tag", str(tmp_path / "in.txt"), "-m", folder, "-o", str(tmp_path / "out.conllu")]
    )
    rows = [
        line.split("\t") for line in (tmp_path / "out.conllu").read_text("utf-8").splitlines() if line[:1].isdigit()
    ]
    assert [tuple(row[1:4]) for row in rows] == [token[:3] for own in SENTENCES for token in expected(tagger, own)]
