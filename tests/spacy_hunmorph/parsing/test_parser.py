"""`train --parser`, and the model that it makes."""

import json
import random
from dataclasses import replace

import clitics
import pytest
import spacy
from spacy.pipeline import DependencyParser
from spacy.tokens import Doc
from udtools import udeval
from validating import assert_valid

import spacy_hunmorph
from purepos import Tagger, Token, read_corpus, write_corpus
from spacy_hunmorph.parsing.embedding import make_embedding
from spacy_hunmorph.parsing.examples import retagged
from spacy_hunmorph.parsing.fitting import with_trees
from spacy_hunmorph.pipeline.docbin import as_docs

# "de" and "el" are one Token, and "Firmar" and "lo" are two.
TREES = ["0 root", "4 case", "4 det", "1 obl", "1 punct", "1 dep", "8 det", "1 obj", "1 punct"]
TREES += ["0 root", "1 iobj", "4 det", "1 obj", "1 punct"]


@pytest.fixture(scope="module")
def model(hunmorph, tmp_path_factory):
    folder = tmp_path_factory.mktemp("parser")
    write_corpus(clitics.treebank(100), folder / "train.conllu")
    options = "--parser", "--lang", "zzz", "-o", folder / "model"
    assert "Training the parser, round 1 " in hunmorph("train", folder / "train.conllu", *options).stderr
    return folder / "model"


def trees(file):
    return [f"{note['HEAD']} {note['DEPREL']}" for record in read_corpus(file) for note in record.annotations()]


def test_the_command_gives_each_word_its_place_in_a_valid_tree(model, hunmorph, tmp_path):
    hunmorph("tag", "-m", model, "-o", tmp_path / "out.conllu", stdin=clitics.TEXT)
    assert trees(tmp_path / "out.conllu") == TREES
    odd = "\u200b\n\ndel \u200b del del\n\n! ! Mira , ,\u200b\n\ngato gato Tomarlo Tomarlo del"
    hunmorph("tag", "-m", model, "-o", tmp_path / "odd.conllu", stdin=f"{clitics.TEXT}\n\n{odd}")
    assert_valid(tmp_path / "odd.conllu", has_trees=True)


@pytest.mark.parametrize("options", [[], ["--confidence"]])
def test_a_corpus_gets_trees_only_where_it_has_none(model, hunmorph, tmp_path, options):
    (flat,) = clitics.treebank(1, 9)
    flat = replace(flat, rows=[[*row[:7], "dep" if row[7] == "det" else row[7], *row[8:]] for row in flat.rows])
    write_corpus([flat, *clitics.corpus(5, 9)], tmp_path / "in.conllu")
    write_corpus([flat, *clitics.treebank(5, 9)], tmp_path / "right.conllu")
    hunmorph("tag", tmp_path / "in.conllu", *options, "-m", model, "-o", tmp_path / "out.conllu")
    assert trees(tmp_path / "out.conllu") == trees(tmp_path / "right.conllu")


def test_evaluate_scores_trees_as_uds_scorer_does(model, hunmorph, tmp_path):
    gold, chance = clitics.treebank(30, 1), random.Random(0)
    for row in (row for record in gold for row in record.rows if row[7] == "det"):
        row[6:8] = chance.choice([row[6:8], ["1", "det"], [row[6], "amod"], [row[6], "det:poss"]])
    write_corpus(gold, tmp_path / "gold.conllu")
    ours = json.loads(hunmorph("evaluate", "--raw", "--json", "-m", model, tmp_path / "gold.conllu").stdout)
    text = " ".join(record.comments[-1].partition("= ")[2] for record in read_corpus(tmp_path / "gold.conllu"))
    hunmorph("tag", "-m", model, "-o", tmp_path / "found.conllu", stdin=text)
    theirs = udeval.evaluate(*(udeval.load_conllu_file(str(tmp_path / f"{own}.conllu")) for own in ("gold", "found")))
    assert [ours["uas"], ours["las"]] == pytest.approx([100 * theirs[key].f1 for key in ("UAS", "LAS")], abs=0.001)
    assert ours["las"] < ours["uas"] < 100


def test_it_is_spacys_parser_and_our_sentence_ends_stand(model):
    nlp, plain = spacy.load(model), spacy_hunmorph.load(model, disable="parser")
    assert type(nlp.get_pipe("parser")) is DependencyParser and plain.pipe_names == ["hunmorph"]
    chance, words = random.Random(0), ["Mira", "del", "gato", ".", "el", "\n", "Tomarlo", ",", "!", "zzz"]
    for text in (" ".join(chance.choices(words, k=40)) for _ in range(50)):
        assert [span.text for span in nlp(text).sents] == [span.text for span in plain(text).sents]
    assert [span.text for span in nlp("Toma el queso,\ncfr. L'barco.").noun_chunks] == ["el queso", "L'barco"]


def test_whitespace_before_a_text_leaves_its_tree_as_it_is(model):
    nlp = spacy.load(model)
    for text in " Mira el gato.", "\n\nMira el gato.\n":
        assert [token.dep_ for token in nlp(text) if not token.is_space] == ["ROOT", "det", "obj", "punct"]


def test_the_parser_gets_its_tags_or_says_that_it_has_none(model):
    assert spacy_hunmorph.load(model, enable="parser").pipe_names == ["hunmorph", "parser"]
    assert spacy.load(model).config["training"]["annotating_components"] == ["hunmorph"]
    with pytest.warns(UserWarning, match="this Doc has none"):
        spacy_hunmorph.load(model, disable="hunmorph")("Mira el gato.")


@pytest.mark.parametrize("copies", [1, 10])
def test_a_corpus_of_one_short_sentence(hunmorph, tmp_path, copies):
    rows = "1\tA\ta\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tb\tb\tVERB\t_\t_\t0\troot\t_\t_\n\n"
    (tmp_path / "tiny.conllu").write_text(rows * copies)
    hunmorph("train", tmp_path / "tiny.conllu", "--parser", "-o", tmp_path / "model")
    assert [token.dep_ for token in spacy.load(tmp_path / "model")("A b")] == ["nsubj", "ROOT"]


def test_learning_and_further_training_keep_the_parser(model, hunmorph, tmp_path):
    nlp = spacy_hunmorph.load(model)
    doc = nlp("Toma el zumo.")
    doc[2].lemma_ = "zumito"
    nlp.get_pipe("hunmorph").learn([doc])
    assert [(token.lemma_, token.dep_) for token in nlp("Mira el zumo.")][2] == ("zumito", "obj")
    write_corpus(clitics.corpus(5, 3), tmp_path / "more.conllu")
    hunmorph("train", tmp_path / "more.conllu", "--base", model, "--lang", "zzz", "-o", tmp_path / "more")
    assert [span.text for span in spacy.load(tmp_path / "more")("Mira el gato.").noun_chunks] == ["el gato"]


def test_a_corpus_without_trees_is_refused(hunmorph, tmp_path):
    write_corpus(clitics.corpus(5), tmp_path / "plain.conllu")
    result = hunmorph("train", tmp_path / "plain.conllu", "--parser", "-o", tmp_path / "model", fails=True)
    assert "plain.conllu has no dependency trees" in result.stderr


@pytest.mark.parametrize("head", ["0", "2", "99", "_"])
def test_a_sentence_with_two_roots_a_cycle_or_a_wrong_head_is_left_out(head):
    whole, broken = clitics.treebank(2)
    next(row for row in broken.rows if row[0] == "2")[6] = head
    assert with_trees([whole, broken], "") == [whole]


def test_the_training_text_is_tagged_by_models_that_have_not_learned_it():
    records, tagger = clitics.treebank(20), Tagger()
    records[0].tokens[-2] = Token("zorro", "unguessable", "NOUN", None, "")
    tagger.learn(records)
    assert tagger.tag(records[0].words)[-2].lemma == "unguessable"
    assert retagged(tagger, records)[0][-2].lemma == "zorro" and tagger.sentence_count == 20


def test_a_token_whose_words_hang_on_either_side_of_another_makes_no_cycle(tmp_path):
    rows = ["1-2 xy _ _", "1 a 3 nmod", "2 b 4 obj", "3 c 2 nmod", "4 d 0 root"]
    lines = ("{}\t{}\t_\t_\t_\t_\t{}\t{}\t_\t_\n".format(*row.split()) for row in rows)
    (tmp_path / "one.conllu").write_text("".join(lines) + "\n")
    (doc,) = as_docs(read_corpus(tmp_path / "one.conllu"), spacy.blank("xx").vocab, as_written=True)
    assert [(token.dep_, token.head.text) for token in doc] == [("obj", "d"), ("nmod", "xy"), ("ROOT", "d")]


def test_the_features_that_stored_parsers_depend_on():
    labels = {"lemmas": ["ház"], "pos": ["NOUN"], "morphs": ["Case=Acc|Number=Plur"]}
    doc, embedding = Doc(spacy.blank("xx").vocab, ["Házakat"], **labels), make_embedding(64)
    texts = "házakat", "ház", "NOUN", "Case=Acc|Number=Plur", "92 Case=Acc"
    assert embedding.layers[0].predict([doc])[0].tolist() == [[doc.vocab.strings[text] for text in texts]]
    tables = [layer for layer in embedding.walk() if layer.name == "hashembed"]
    shapes = [(table.attrs["seed"], table.get_dim("nV")) for table in tables]
    assert shapes == [(8, 5000), (9, 5000), (10, 100), (11, 2000), (12, 500)]
