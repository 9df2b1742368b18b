"""`train --companion` and the table of lemmas, as a user meets them. The sentences are model-written."""

import json

import pytest
from outside_data import data_folder, needs_data
from samples import DEV, TRAIN, TRAIN_FILE

import spacy_hunmorph
from purepos import Tagger, Token, write_corpus
from spacy_hunmorph import Analyzer, DictionaryError, training


def test_a_companion_is_learned_in_the_first_corpus_s_conventions(hunmorph, tmp_path):
    chat = [[Token("szia", "szia", "INTJ", "theirs", ""), *(own._replace(xpos="theirs") for own in DEV[0])]]
    (tmp_path / "chat").mkdir()
    write_corpus(chat, tmp_path / "chat/x-ud-train.conllu")
    write_corpus([[Token("titok", "titok", "X")]], tmp_path / "chat/x-ud-test.conllu")
    said = hunmorph("train", TRAIN_FILE, "--companion", "chat", "-o", "model", cwd=tmp_path).stderr
    assert f"Learned {len(chat[0])} tokens of the companion chat" in said
    tagger = spacy_hunmorph.load(tmp_path / "model").get_pipe("hunmorph").tagger
    assert tagger.tag(["szia"])[0].upos == "INTJ" and not tagger.has_seen("titok")
    assert {xpos for _, xpos, _ in tagger.tags} == {token.xpos for sentence in TRAIN for token in sentence}


def test_a_harmful_companion_is_turned_away(hunmorph, tmp_path):
    wrong = [[own._replace(upos="X", feats="") for own in sentence] for sentence in TRAIN]
    write_corpus(wrong * 5, tmp_path / "wrong.conllu")
    said = hunmorph("train", TRAIN_FILE, "--companion", "wrong.conllu", "-o", "model", cwd=tmp_path).stderr
    assert "Turned the companion wrong.conllu away" in said and f"in {len(TRAIN)} sentences" in said


@pytest.mark.parametrize(("sizes", "total", "share"), [([10, 500, 900], 610, 300), ([10, 20], 99, 20), ([7], None, 7)])
def test_small_companions_are_learned_whole_within_the_bound(sizes, total, share):
    assert training._fair_share(sizes, total) == share


def test_the_table_is_an_analyzer():
    english = Analyzer.load("simplemma:en")
    assert [english.stem(word) for word in ("swam", "Hated", "qqq", "a\0b", "\ud800")] == [
        ["swim"],
        ["hate"],
        [],
        [],
        [],
    ]
    assert english.language == "en" and english.lemma_kind("swim") and not english.lemma_kind("swam")
    with pytest.raises(DictionaryError, match="no table for the language 'zz'"):
        Analyzer.load("simplemma:zz")


def test_the_table_marks_the_dictionary_s_readings_that_it_disputes():
    both = Analyzer.load("en_US,simplemma:en")
    assert {(lemma, tags[0].split()[0]) for lemma, tags in both("bled") if lemma != "bled"} == {
        ("bl", "disputed"),
        ("bleed", "table"),
    }
    assert not any("disputed" in tags[0] for _, tags in both("walked"))


def test_a_saved_model_holds_the_table_and_credits_its_sources(hunmorph, run, tmp_path):
    write_corpus(
        [[Token(form, lemma, "VERB")] for form, lemma in (("ran", "run"), ("ate", "eat"))], tmp_path / "c.conllu"
    )
    hunmorph("train", "c.conllu", "--dictionary", "simplemma:en", "-o", "model", cwd=tmp_path)
    script = "import sys, spacy_hunmorph\nsys.modules['simplemma'] = None\n"
    script += "print(spacy_hunmorph.load('model')('swam')[0].lemma_)"
    assert run(script, cwd=tmp_path, env={"HUNMORPH_CACHE": "off"}).stdout == "swim\n"
    assert "ODbL" in (tmp_path / "model/hunmorph/NOTICE.md").read_text("utf-8")
    assert "simplemma" in json.loads((tmp_path / "model/meta.json").read_bytes())["sources"][0]["name"]


def test_a_common_lemma_does_not_take_a_word_that_only_starts_like_it():
    forms = ["laufe", "läuft", "lief", "laufen", "liefen", "gelaufen", "lauft", "läufst"]
    regular = [(f"{stem}t", f"{stem}en") for stem in ("sag", "mach", "frag", "kauf")]
    tagger = Tagger()
    tagger.learn([[(form, "laufen", "V")] for form in forms] + [[(form, lemma, "V")] for form, lemma in regular])
    assert [token.lemma for token in tagger.tag(["liest", "lächelt"])] == ["liesen", "lächelen"]


@needs_data("corpora")
def test_french_in_the_second_person(hunmorph, tmp_path):
    corpora = data_folder("corpora")
    options = "--companion", corpora / "rhapsodie", "--dictionary", "fr_FR,simplemma:fr", "--no-second-pass"
    hunmorph("train", corpora / "sequoia/train.conllu.gz", "--rescore", *options, "-o", tmp_path)
    you, eat, *_ = spacy_hunmorph.load(tmp_path)("Tu manges quoi ce soir ?")
    assert (you.pos_, you.morph.get("Person"), eat.lemma_, eat.morph.get("Person")) == ("PRON", ["2"], "manger", ["2"])
