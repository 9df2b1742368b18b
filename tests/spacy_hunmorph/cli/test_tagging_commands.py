"""`hunmorph tag`, `train` and `evaluate`."""

import json
import os
import re
import subprocess
import sys

import pytest
import spacy
from outside_data import data_folder, needs_data
from published import assert_as_published
from samples import DEV, DEV_FILE, TRAIN, TRAIN_FILE

from purepos.evaluation.accuracy import evaluate
from spacy_hunmorph.corpus import read_corpus


@pytest.fixture(scope="module")
def model(hunmorph, tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    hunmorph("train", TRAIN_FILE, "-o", folder, "--dictionary", "hu_HU")
    return folder


def test_text_to_valid_conllu(hunmorph, run, tmp_path):
    text = "Cím\n\nA házaddal mi lesz? Ez a mondat olyan hosszú, hogy nem fért ki\nEgerben  egy\tsorba.\n"
    out = hunmorph("tag", stdin=text).stdout
    assert [line[9:20] for line in out.split("\n") if line.startswith("# text")] == [
        "Cím",
        "A házaddal ",
        "Ez a mondat",
    ]
    assert "2\tházaddal\tház\tNOUN\t" in out
    (tmp_path / "out.conllu").write_bytes(out.encode())
    assert "PASSED" in run("udtools.cli", "--lang", "hu", "--level", "1", tmp_path / "out.conllu").stderr


def test_other_columns_survive(hunmorph, model):
    conllu = (
        "# sent_id = 1\n# text = Avonat\n1-2\tAvonat\t_\t_\t_\t_\t_\t_\t_\tX=1\n1\tA\t{}\tmy\t{}\t2\tdet\t_\tY=2\n"
        "1.1\tü\t_\t_\t_\t_\t_\t_\t2:dep\t_\n2\t.\t.\tPUNCT\t_\t_\t0\troot\t0:root\t_\n\n"
    )
    out = hunmorph("tag", "-m", model, stdin=conllu.format("b\tX", "Foreign=Yes")).stdout
    assert out == conllu.format("a\tDET", "Definite=Def|PronType=Art")


def test_tokens_in_and_docbin_out(hunmorph, model, tmp_path):
    words = " ".join(token.form for token in TRAIN[0])
    hunmorph("tag", "-m", model, "--from", "tokens", "-o", tmp_path / "out.spacy", stdin=words)
    assert [record.tokens for record in read_corpus(tmp_path / "out.spacy")] == TRAIN[:1]


def test_a_terminal_gets_a_table_in_which_text_stays_text(model):
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "spacy_hunmorph", "tag", "-m", model, "--from", "tokens"]
    subprocess.run(command, input=b"[bold]x \x1b[2J", stdout=terminal, check=True, env={**os.environ, "COLUMNS": "200"})
    shown = os.read(screen, 10_000).decode()
    assert "Lemma" in shown and "[bold]x" in shown and "\x1b[2J" not in shown


def test_a_closed_pipe_is_quiet(model):
    command = [sys.executable, "-m", "spacy_hunmorph", "tag", "-m", model, *[TRAIN_FILE] * 50]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_base_equals_training_on_both(hunmorph, model, tmp_path):
    assert spacy.load(model).lang == "hu"
    hunmorph("train", DEV_FILE, TRAIN_FILE, "-o", tmp_path / "both", "--lang", "hu")
    hunmorph("train", DEV_FILE, "-o", tmp_path / "added", "--base", model)
    both, added = (spacy.load(tmp_path / name).get_pipe("hunmorph").tagger.to_bytes() for name in ("both", "added"))
    assert both == added
    hunmorph("train", DEV_FILE, "-o", tmp_path / "added", "--base", tmp_path / "added")
    assert spacy.load(tmp_path / "added").get_pipe("hunmorph").tagger.sentence_count == len(TRAIN + DEV + DEV)


def test_evaluate(hunmorph, model):
    report = json.loads(hunmorph("evaluate", DEV_FILE, "-m", model, "--json").stdout)
    assert report["seen"]["count"] + report["unseen"]["count"] == sum(map(len, DEV))
    assert f"{report['tokens']['lemma']:.2f}" in hunmorph("evaluate", DEV_FILE, "-m", model).stdout


def test_learning_curve(hunmorph, model, tmp_path):
    arguments = "evaluate", DEV_FILE, "-m", model, "--train", TRAIN_FILE, "--json"
    points = json.loads(hunmorph(*arguments, "--learning-curve", tmp_path / "curve.png").stdout)
    last = {point["system"]: point["lemma"] for point in points}
    assert last["live analyzer"] > max(last["guesser"], last["fixed table"])
    assert (tmp_path / "curve.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        ("tag -m missing", "", "no model 'missing'"),
        ("tag missing.txt", "", "missing.txt: No such file"),
        ("train - -o out", "1\ta\ta\tX\n", "standard input, line 1: expected 10"),
        ("train - -o out", "", "no sentences"),
        ("train - -o out --lang klingon", "", "'klingon' is not the code"),
        ("train - -o out --dictionary qq_QQ", "", "no dictionary named 'qq_QQ'"),
        ("train - -o .", "a\tA\n", "is not a spaCy pipeline"),
    ],
)
def test_an_error_is_one_line_and_writes_nothing(hunmorph, tmp_path, arguments, stdin, message):
    (tmp_path / "mine").touch()
    error = hunmorph(*arguments.split(), stdin=stdin, fails=True, cwd=tmp_path).stderr
    assert message in error and error.count("\n") == 1
    assert os.listdir(tmp_path) == ["mine"]


@needs_data("corpora")
@pytest.mark.parametrize(
    ("corpus", "dictionary", "flags"), [("szeged", "hu_HU", "--prior hu"), ("imst", "tr_TR", "--rescore")]
)
def test_small_treebanks(hunmorph, run, tmp_path, corpus, dictionary, flags):
    folder, model = data_folder("corpora") / corpus, tmp_path / "model"
    hunmorph("train", folder / "train.conllu.gz", "-o", model, "--dictionary", dictionary, *flags.split())
    tagger = spacy.load(model).get_pipe("hunmorph").tagger
    for rescore, row in [(True, f"and `{flags}`"), (False, "with the dictionary")]:
        tagger.rescore = rescore
        assert_as_published(evaluate(tagger, read_corpus(folder / "dev.conllu.gz"))["tokens"], corpus, row)
    hunmorph("tag", folder / "dev.conllu.gz", "-m", model, "-o", tmp_path / "out.conllu")
    assert "PASSED" in run("udtools.cli", "--lang", "ud", "--level", "1", tmp_path / "out.conllu").stderr


def test_a_prior_helps_and_brings_its_dictionary_and_credit(hunmorph, tmp_path):
    hunmorph("train", TRAIN_FILE, "-o", tmp_path, "--prior", "hu")
    nlp = spacy.load(tmp_path)
    assert (nlp.lang, nlp.get_pipe("hunmorph").analyzer.name) == ("hu", "hu_HU")
    assert "NerKor" in (tmp_path / "hunmorph/NOTICE.md").read_text("utf-8")
    advised, alone = (
        json.loads(hunmorph("evaluate", DEV_FILE, "-m", tmp_path, "--json", flag).stdout)["tokens"]["upos_feats"]
        for flag in ("--rescore", "--no-rescore")
    )
    assert advised > alone


def test_info(hunmorph, model):
    facts = json.loads(hunmorph("info", model, "--json", "--tags").stdout)
    assert (facts["format"], facts["dictionary"], facts["rescorer"]) == (4, "hu_HU", False)
    assert (facts["tokens"], facts["sentences"]) == (sum(map(len, TRAIN)), len(TRAIN))
    assert {tuple(tag) for tag in facts["tagset"]} == {token[2:] for tokens in TRAIN for token in tokens}
    bundled = hunmorph("info").stdout
    assert int(re.search(r"tokens\t(.*)", bundled)[1].replace(",", "")) > 810_656  # NerKor's, and most of ELTE's
    assert "CC BY-SA 4.0" in bundled
