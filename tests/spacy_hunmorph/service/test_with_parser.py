"""A model that has spaCy's parser is reviewed, learns, and keeps the parser in its download."""

import json
import shutil

import clitics
import pytest
import spacy
from serving import Reviewer, Service

import spacy_hunmorph
from purepos import write_corpus
from spacy_hunmorph.models import installed


@pytest.fixture(scope="module")
def model(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("parser")
    write_corpus(clitics.treebank(60), folder / "train.conllu")
    run("spacy_hunmorph", "train", folder / "train.conllu", "--parser", "--lang", "zzz", "-o", folder / "model")
    return folder / "model"


def corrected_download(options, folder, is_fresh=False):
    """Gives the pool's first word the lemma "mine", and returns the model that the page then offers."""
    with Service(*options, is_fresh=is_fresh) as service:
        reviewer = Reviewer(service)
        words = reviewer.column("form")
        reviewer.type_in(0, lemma="mine")
        reviewer.accept()
        assert service.tag(words)[0]["lemma"] == "mine"
        (folder / "model.zip").write_bytes(service.client.get("/api/page/model").content)
    shutil.unpack_archive(folder / "model.zip", folder)
    return spacy.load(folder / "model")


def tree(doc):
    return [(token.text, token.head.i, token.dep_) for token in doc]


def test_a_trained_model_keeps_its_parser(model, project, tmp_path):
    nlp = corrected_download(project(clitics.TEXT, "-m", model), tmp_path)
    doc = nlp(clitics.TEXT)
    assert doc[0].lemma_ == "mine" and doc.has_annotation("DEP")
    assert tree(doc) == tree(spacy.load(model)(clitics.TEXT))


def test_the_bundled_model_keeps_the_parser_that_was_downloaded(model, project, tmp_path, monkeypatch):
    monkeypatch.setenv("HUNMORPH_HOME", str(tmp_path / "home"))
    meta = shutil.copytree(model, tmp_path / "home" / installed.BUNDLED_PARSER) / "meta.json"
    meta.write_text(json.dumps(json.loads(meta.read_bytes()) | {"sources": [{"name": "Toy trees"}]}), "ascii")
    meta.with_name("NOTICE.md").write_text("Of toy trees.", "ascii")
    nlp, start = corrected_download(project("Péter alszik."), tmp_path, is_fresh=True), spacy_hunmorph.load("hu")
    assert nlp("Péter alszik.")[0].lemma_ == "mine" and nlp.pipe_names == start.pipe_names == ["hunmorph", "parser"]
    assert tree(nlp("A kutya ugat.")) == tree(start("A kutya ugat."))
    assert {"name": "Toy trees"} in nlp.meta["sources"] and "toy trees" in nlp.get_pipe("hunmorph").credit.notice
