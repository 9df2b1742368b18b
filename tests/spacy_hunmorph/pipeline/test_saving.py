"""Saving over a model leaves the old one or the new one, whatever happens meanwhile."""

import shutil

import pytest
import spacy
from platforms import needs_unix
from samples import DEV, DEV_FILE, TRAIN, TRAIN_FILE

import spacy_hunmorph
from purepos import Tagger
from spacy_hunmorph.pipeline import bundle

OLD, NEW = len(TRAIN), len(TRAIN) + len(DEV)
TRAINING = """
import sys
from spacy_hunmorph.cli import main
sys.argv[1:] = ["train", sys.argv[1], "--base", "model", "-o", "model"]
main()
"""
# A limit on the size of files fails a write halfway, as a full disk does.
FULL_DISK = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))\n"
# Forks after the slow imports, and kills each child one step later than the one before.
KILLING = """
import os, scipy.optimize, shutil, signal, spacy, sys
from spacy_hunmorph.cli import main

def count_down(event, arguments):
    global steps
    if event == "os.rename" or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
        steps -= 1
        if not steps:
            os.kill(os.getpid(), signal.SIGKILL)

spacy.load("model")
stays = sys.argv[2] == "True"
for steps in range(1, 100):
    shutil.copytree("model", folder := f"try{steps:02}")
    if not os.fork():
        sys.addaudithook(count_down)
        sys.argv[1:] = ["train", sys.argv[1], "--base", folder, "-o", folder, "--tokenizer", "spacy"]
        if stays:
            sys.argv[4:7:2], _ = [".", "."], os.chdir(folder)
        main()
    if not os.wait()[1]:
        break
"""


@pytest.fixture(scope="module")
def trained(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("saving")
    run("spacy_hunmorph", "train", TRAIN_FILE, "-o", "model", cwd=folder)
    return folder


@pytest.fixture
def folder(trained, tmp_path):
    shutil.copytree(trained / "model", tmp_path / "model")
    return tmp_path


def sentences_in(model):
    return spacy.load(model).get_pipe("hunmorph").tagger.sentence_count


@needs_unix
@pytest.mark.parametrize("stays", [False, True], ids=["exchanged", "the current folder"])
def test_a_kill_at_any_step(run, folder, stays):
    (folder / "model/notes.txt").write_text("mine")
    run(KILLING, DEV_FILE, stays, cwd=folder)
    states = []
    for model in sorted(folder.glob("try*")):
        # As on Windows, such a folder may have to be finished first, and until then it does not load.
        nlp = spacy_hunmorph.load(model) if stays and not (model / "config.cfg").exists() else spacy.load(model)
        states.append(
            (nlp.get_pipe("hunmorph").tagger.sentence_count, isinstance(nlp.tokenizer, spacy.tokenizer.Tokenizer))
        )
        assert (model / "notes.txt").read_text("utf-8") == "mine"
    assert len(states) > 10
    assert set(states) == {(OLD, False), (NEW, True)} and states[-1] == (NEW, True)


@needs_unix
def test_a_full_disk(run, folder):
    (line,) = run(FULL_DISK + TRAINING, DEV_FILE, cwd=folder, fails=True).stderr.splitlines()
    assert "File too large" in line
    assert sentences_in(folder / "model") == OLD
    assert [file.name for file in folder.iterdir()] == ["model"]


@needs_unix
def test_a_full_disk_under_the_tagger_and_the_component(run, folder):
    script = """
import pytest, spacy
component = spacy.load("model").get_pipe("hunmorph")
for save, target in ((component.to_disk, "model/hunmorph"), (component.tagger.save, "tagger")):
    with pytest.raises(OSError, match="File too large"):
        save(target)
"""
    Tagger().save(folder / "tagger")
    run(FULL_DISK + script, cwd=folder)
    assert sentences_in(folder / "model") == OLD
    assert Tagger.load(folder / "tagger").sentence_count == 0
    assert not list(folder.rglob("*.part"))


def test_a_broken_corpus_leaves_the_model_untouched(run, folder):
    (folder / "bad.conllu").write_bytes(DEV_FILE.read_bytes() + b"1\tbroken\n")
    assert "bad.conllu, line 107" in run(TRAINING, "bad.conllu", cwd=folder, fails=True).stderr
    assert sentences_in(folder / "model") == OLD


@pytest.mark.parametrize(
    ("name", "spoil", "message"),
    [
        ("hunmorph/model.hunmorph", lambda data: data[:-5], "model.hunmorph is damaged"),
        (
            "hunmorph/model.hunmorph",
            lambda data: data[:99] + bytes([data[99] ^ 1]) + data[100:],
            "model.hunmorph is damaged",
        ),
        ("hunmorph/model.hunmorph", lambda data: bundle.HEADER.magic + b"\0\x63", "model.hunmorph has format 99"),
        ("tokenizer", lambda data: data[:999], "tokenizer is damaged"),
        ("config.cfg", lambda data: data[:9], "model is damaged"),
        ("vocab/strings.json", lambda data: b"", "model is damaged"),
    ],
)
def test_a_damaged_pipeline_is_refused_by_name(run, folder, name, spoil, message):
    file = folder / "model" / name
    file.write_bytes(spoil(file.read_bytes()))
    is_spacys = message == "model is damaged"  # tagging with a learned tokenizer does not read spaCy's own files
    command = ["select", "-"] if is_spacys else ["tag"]
    (line,) = run("spacy_hunmorph", *command, "-m", "model", stdin="Szia.", cwd=folder, fails=True).stderr.splitlines()
    assert message in line
