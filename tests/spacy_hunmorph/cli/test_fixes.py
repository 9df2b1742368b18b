"""`--lexicon`, and the other ways in which users try to correct a model."""

import json

import pytest
import spacy

from spacy_hunmorph import Analyzer

GOLD = "1\tkutyák\teb\tNOUN" + "\t_" * 6 + "\n\n"


@pytest.fixture
def folder(tmp_path):
    for name, text in {"fixes.tsv": "kutyák\teb\n", "a.txt": "A kutyák ugatnak.\n", "a.conllu": GOLD}.items():
        (tmp_path / name).write_text(text, "utf-8")
    return tmp_path


@pytest.mark.parametrize(
    "arguments", ["tag a.txt", "tag a.txt -j 2 --confidence --tolerant", "tag a.conllu", "select a.txt"]
)
def test_the_commands(hunmorph, folder, arguments):
    assert "\tkutyák\teb\t" in hunmorph(*arguments.split(), "--lexicon", "fixes.tsv", cwd=folder).stdout


def test_evaluate(hunmorph, folder):
    report = json.loads(hunmorph("evaluate", "a.conllu", "--json", "--lexicon", "fixes.tsv", cwd=folder).stdout)
    assert report["tokens"]["lemma"] == 100


@pytest.mark.parametrize("text", ["háziját\tházi\n", "háziját\tházi\tNOUN\n"])
def test_a_list_of_fixes_is_no_corpus(hunmorph, tmp_path, text):
    (tmp_path / "fixes.tsv").write_text(text, "utf-8")
    assert "--lexicon" in hunmorph("train", "fixes.tsv", "--base", "hu", "-o", "m", cwd=tmp_path, fails=True).stderr


@pytest.mark.parametrize(
    "text",
    [
        "ló\tlovak\tN;NOM;PL\n",
        "ló\tN;NOM(PL)\tlovak\n",
        "lovak\tló\tN;NOM;PL\nlovat\tló\tN;ACC;SG\n",
        "lovak\tló\tNoun Plur\n",
        "".join(
            f"{lemma}\t{stem}{ending}\n"
            for lemma, stem in (("ló", "lov"), ("kő", "köv"), ("ház", "ház"))
            for ending in ("ak", "at")
        ),
    ],
)
def test_a_table_of_analyses_is_read_the_right_way_round(tmp_path, text):
    (tmp_path / "table.tsv").write_text(text, "utf-8")
    assert Analyzer.load(tmp_path / "table.tsv").stem("lovak") == ["ló"]


def test_the_command_runs_the_whole_pipeline(hunmorph, folder):
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    nlp.add_pipe("attribute_ruler").add([[{"LEMMA": "kutya"}]], {"LEMMA": "blöki", "POS": "PROPN"})
    nlp.to_disk(folder / "model")
    for arguments in ["a.txt"], ["a.txt", "--confidence"], ["a.conllu"], ["a.txt", "--from", "tokens"]:
        assert "\tkutyák\tblöki\tPROPN\t" in hunmorph("tag", "-m", "model", *arguments, cwd=folder).stdout
    assert "\teb\tNOUN" in hunmorph("tag", "-m", "model", "a.conllu", "--keep", cwd=folder).stdout
    assert "\teb\t" in hunmorph("tag", "-m", "model", "a.txt", "--lexicon", "fixes.tsv", cwd=folder).stdout
