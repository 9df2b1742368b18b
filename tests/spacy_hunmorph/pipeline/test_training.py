"""`spacy train` with each config, and the commands around it."""

import json
from inspect import signature

import clitics
import pytest
import spacy
from samples import DEV, DEV_FILE, ROOT, TRAIN, TRAIN_FILE
from spacy.cli.train import train as spacy_train
from spacy.tokens import DocBin

from purepos import Tagger, read_corpus, write_corpus
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.pipeline.docbin import as_docs


@pytest.fixture
def train(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)

    def train(config, output="output", **overrides):
        overrides = {key.replace("__", "."): value for key, value in overrides.items()}
        spacy_train(ROOT / f"configs/{config}.cfg", tmp_path / output, overrides=overrides)
        return tmp_path / output / "model-best"

    return train


def counts(model):
    return Bundle.load(model / "hunmorph").tagger.to_bytes()


def one_pass(sentences, analyzer):
    tagger = Tagger(analyzer)
    tagger.learn(sentences)
    return tagger.to_bytes()


@pytest.mark.parametrize("epochs", [1, 4, -1])
def test_counts_are_those_of_one_pass(train, hu, tmp_path, epochs):
    # More Docs than the hundred that spaCy shows of a stream, with true duplicates among them.
    records = [*read_corpus(TRAIN_FILE)] * 2 + [*read_corpus(DEV_FILE)]
    vocab = spacy.blank("hu").vocab
    DocBin(docs=[doc for record in records for doc in as_docs([record], vocab)]).to_disk(tmp_path / "train.spacy")
    best = train(
        "hungarian", paths__train=str(tmp_path / "train.spacy"), training__max_epochs=epochs, training__max_steps=90
    )
    assert counts(best) == counts(best.with_name("model-last")) == one_pass(TRAIN * 2 + DEV, hu)
    assert {"pos_acc", "tag_acc", "morph_acc", "lemma_acc"} <= set(spacy.load(best).meta["performance"])


def test_any_language(train):
    assert counts(train("any_language")) == one_pass(TRAIN, None)
    nlp = spacy.load(train("any_language", "english", nlp__lang="en", paths__dictionary="en_US"))
    assert nlp("cats")[0]._.hunmorph.known


@pytest.mark.parametrize("setting", [{"rescore": True}, {"prior": "hu"}])
def test_rescoring_by_config(train, setting):
    best = train("hungarian", **{f"components__hunmorph__{key}": value for key, value in setting.items()})
    tagger = spacy.load(best).get_pipe("hunmorph").tagger
    assert tagger.rescore and tagger.sentence_count == len(TRAIN)
    assert (best / "hunmorph/NOTICE.md").exists() == ("prior" in setting)


def test_a_corpus_of_tags_alone(train, tmp_path):
    write_corpus([[(token.form, token.upos) for token in s] for s in TRAIN], tmp_path / "tags", "hunpos")
    best = train("any_language", paths__train=str(tmp_path / "tags"), paths__dev=str(tmp_path / "tags"))
    assert spacy.load(best).meta["performance"]["tag_acc"] > 0.95


@pytest.mark.parametrize(("config", "key"), [("continue", "paths__base"), ("sourced", "paths__source")])
@pytest.mark.parametrize("epochs", [3, -1])
def test_continuing(train, hu, tmp_path, config, key, epochs):
    first = train("hungarian", "first", paths__train=str(DEV_FILE))
    settings = {key: str(first), "training__max_epochs": epochs, "training__max_steps": 9}
    best = train(config, **settings)
    assert counts(best) == counts(best.with_name("model-last")) == one_pass(TRAIN + DEV, hu)
    assert counts(train(config, "again", **settings | {key: str(best)})) == counts(best)


def test_continuing_the_bundled_model(train):
    tagger = Bundle.load(train("continue") / "hunmorph").tagger
    assert tagger.token_count == Bundle.create("hu", "auto", "hu").tagger.token_count + sum(map(len, TRAIN))


def test_mixed_pipeline(train, hu):
    best = train("mixed", training__max_epochs=6, training__eval_frequency=5)
    assert counts(best) == one_pass(TRAIN, hu)
    nlp = spacy.load(best)
    assert set(nlp.get_pipe("ner").labels) == {"LOC", "ORG", "PER"}
    assert nlp("Levelet írt.")[0].lemma_ == "levél"


def test_a_corpus_of_entities_alone_is_annotated_by_the_bundled_model(train, tmp_path):
    doc = spacy.blank("hu")("Péter Szegeden él.")
    doc.ents = [spacy.tokens.Span(doc, 0, 1, "PER")]
    DocBin(docs=[doc] * 4).to_disk(file := tmp_path / "entities.spacy")
    nlp = spacy.load(train("mixed", paths__train=str(file), paths__dev=str(file), training__max_epochs=1))
    assert (nlp("Lovakat lát.")[0].lemma_, nlp.get_pipe("ner").labels) == ("ló", ("PER",))


def test_a_learned_tokenizer(train, tmp_path):
    write_corpus(clitics.corpus(120), corpus := tmp_path / "train.conllu")
    nlp = spacy.load(train("raw_text", paths__train=str(corpus), paths__dev=str(corpus)))
    assert nlp.meta["performance"]["pos_acc"] > 0.99
    assert [word.lemma for token in nlp(clitics.TEXT) for word in token._.hunmorph.words] == clitics.LEMMAS


def test_every_argument_of_spacys_reader(tmp_path):
    ours, theirs = (spacy.registry.readers.get(name) for name in ("hunmorph.Corpus.v1", "spacy.Corpus.v1"))
    assert list(signature(ours).parameters) == list(signature(theirs).parameters)
    lower = spacy.registry.augmenters.get("spacy.lower_case.v1")(level=1.0)
    for augmenter, start in (None, "Kertész"), (lower, "kertész"):
        (example,) = ours(TRAIN_FILE, limit=1, augmenter=augmenter)(spacy.blank("hu"))
        assert example.reference[0].text == start


@pytest.mark.parametrize(("config", "is_credited"), [("continue", True), ("hungarian", False)])
def test_the_meta_credits_the_bundled_model(train, config, is_credited):
    best = train(config)
    for meta in json.loads((best / "meta.json").read_text("utf-8")), spacy.load(best).meta:
        assert meta["license"] == "CC BY-SA 4.0" * is_credited
        assert ("NYTK-NerKor" in str(meta.get("sources"))) == is_credited


@pytest.mark.parametrize("config", ["raw_text", "hungarian", "any_language", "continue", "mixed"])
def test_debug_config(run, config):
    assert "Config is valid" in run("spacy", "debug", "config", f"configs/{config}.cfg", cwd=ROOT).stdout


def test_evaluate_and_package(train, run, tmp_path, no_dictionaries):
    best = train("hungarian")
    run("spacy", "convert", TRAIN_FILE, tmp_path, "-n", "10")
    assert counts(train("hungarian", "converted", paths__train=str(tmp_path / "train.spacy"))) == counts(best)
    run("spacy", "evaluate", best, tmp_path / "train.spacy", "-o", tmp_path / "scores.json")
    assert json.loads((tmp_path / "scores.json").read_text("utf-8"))["lemma_acc"] > 0.95

    run("spacy", "package", best, tmp_path, "--name", "sample", "--build", "none")
    (package,) = tmp_path.glob("hu_sample-*")
    assert "spacy-hunmorph" in (package / "meta.json").read_text("utf-8")
    site = tmp_path / "site"
    run("pip", "install", "--no-deps", "--no-build-isolation", "--no-index", "--target", site, package)
    script = f"{no_dictionaries}import spacy\nprint(spacy.load('hu_sample')('A bokrokat')[1].lemma_)"
    assert run(script, env={"PYTHONPATH": str(site)}).stdout == "bokor\n"
