"""No command harms what it reads, and none passes over a file or a correction without a word."""

import json
import os
import signal
import stat
import subprocess
import sys
import time

import pytest
from platforms import needs_unix
from samples import TRAIN_FILE

CORRECTED = "1\tházak\tHÁZ\tNOUN" + "\t_" * 6 + "\n\n"
FILES = {
    "r.csv": "id,text,stars\n1,Jó volt.,5\n",
    "a.txt": "A házak állnak.\n",
    "a.html": "<p>A házak állnak.",
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\nJó.\n",
    "a.jsonl": '{"text": "Jó.", "stars": 5}\n',
    "a.conllu": CORRECTED,
}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, "utf-8")
    return tmp_path


def contents(folder):
    return {file.name: file.read_text("utf-8") for file in folder.iterdir()}


@pytest.mark.parametrize(
    "arguments",
    [
        *(f"tag {name} --to conllu -o {name}" for name in FILES),
        "tag r.csv -o r.csv",
        "tag a.jsonl -o a.jsonl",
        "tag a.txt r.csv -o ./../{}/r.csv",
        "tag r.csv a.txt --equivalences a.jsonl -o a.jsonl",
        "tag . -o a.conllu",
        "tag a.conllu a.txt --keep -o a.conllu",
        "select a.txt -o a.txt",
        "serve --pool a.txt -o a.txt --port 0",
        "evaluate a.conllu --learning-curve a.conllu",
    ],
)
def test_an_input_is_never_the_output(hunmorph, folder, arguments):
    message = hunmorph(*arguments.format(folder.name).split(), cwd=folder, fails=True).stderr
    assert "both read and written" in message and contents(folder) == FILES


@needs_unix
@pytest.mark.parametrize(
    "command", ["r.csv -o soft.csv", "r.csv -o hard.csv", "--from csv -o r.csv < r.csv", "r.csv >> r.csv"]
)
def test_nor_under_another_name(folder, command):
    (folder / "soft.csv").symlink_to("r.csv")
    os.link(folder / "r.csv", folder / "hard.csv")
    result = subprocess.run(
        f"{sys.executable} -m spacy_hunmorph tag {command}", shell=True, cwd=folder, capture_output=True
    )
    assert b"both read and written" in result.stderr and (folder / "r.csv").read_text("utf-8") == FILES["r.csv"]


def test_nor_is_a_model(run, hunmorph, folder):
    run("purepos", "train", "-m", "p.model", "-i", TRAIN_FILE, cwd=folder)
    hunmorph("train", TRAIN_FILE, "-o", "model", cwd=folder)
    for target in "p.model", "a.txt":
        assert (
            "both read"
            in run("purepos", "tag", "-m", "p.model", "-i", "a.txt", "-o", target, cwd=folder, fails=True).stderr
        )
    assert (
        "both read" in hunmorph("tag", "a.txt", "-m", "model", "-o", "model/tokenizer", cwd=folder, fails=True).stderr
    )


def test_an_output_that_holds_all_of_its_input_may_take_its_place(hunmorph, folder):
    hunmorph("tag", "a.conllu", "--keep", "-o", "a.conllu", cwd=folder)
    hunmorph("tag", "r.csv", "--add-lemmas", "-o", "r.csv", cwd=folder)
    assert "\tHÁZ\tNOUN" in contents(folder)["a.conllu"]
    assert contents(folder)["r.csv"] == "\ufeffid,text,stars,lemmas\n1,Jó volt.,5,jó van\n"


@pytest.mark.parametrize("output", ["nov/tagged/", "nov/all.conllu", "nov/all.csv", "nov/all.jsonl"])
def test_an_earlier_output_in_the_folder_is_no_input(hunmorph, tmp_path, output):
    (tmp_path / "nov").mkdir()
    for name, text in ("a.txt", "Kutyák."), ("b.txt", "Lovak."):
        (tmp_path / "nov" / name).write_text(text, "utf-8")
        assert not hunmorph("tag", "nov/", "-o", output, cwd=tmp_path).stderr
    written = [file for file in (tmp_path / "nov").rglob("*.*") if file.suffix != ".txt"]
    text = "".join(file.read_text("utf-8") for file in written)
    assert (text.count("kutya"), text.count("ló"), len(written)) == (1, 1, 1 + output.endswith("/"))


def test_a_table_in_the_folder_is_no_earlier_output(hunmorph, folder):
    (folder / "a.conllu").unlink()
    assert "both read" in hunmorph("tag", ".", "-o", "r.csv", cwd=folder, fails=True).stderr


def test_skipped_files_are_named(hunmorph, folder):
    assert "skipped: a.html, a.jsonl, a.srt, a.txt, r.csv" in hunmorph("tag", ".", cwd=folder).stderr


@pytest.mark.parametrize("name", ["out.jsonl", "out.csv", "out.xml"])
def test_a_correction_stands_under_keep(hunmorph, tmp_path, name):
    (tmp_path / "in.xml").write_text("<p>A ha\u0301zak állnak. Jó.</p>", "utf-8")
    hunmorph("tag", "in.xml", "-o", name, cwd=tmp_path)
    (file := tmp_path / name).write_text(file.read_text("utf-8").replace("ház", "otthon"), "utf-8")
    for options, lemma in (["--keep"], "otthon"), ([], "ház"):
        found = json.loads(hunmorph("tag", name, "--to", "jsonl", *options, cwd=tmp_path).stdout)
        assert [token["lemma"] for token in found["tokens"]][:6] == ["a", lemma, "áll", ".", "jó", "."]


def test_tokens_that_leave_out_some_text_are_refused(hunmorph):
    line = '{"text": "Egy kettő", "tokens": [{"start": 0, "end": 3, "lemma": "egy"}]}'
    assert "do not spell its text, at ' kettő'" in hunmorph("tag", "--keep", stdin=line, fails=True).stderr


@needs_unix
def test_an_unfinished_output_is_private_and_goes_with_the_process(tmp_path):
    (output := tmp_path / "out.conllu").write_text("old")
    output.chmod(0o600)
    with subprocess.Popen(
        [sys.executable, "-m", "spacy_hunmorph", "tag", "-o", output], stdin=subprocess.PIPE
    ) as process:
        while not (parts := list(tmp_path.glob(".*.part"))) and process.poll() is None:
            time.sleep(0.05)
        assert stat.S_IMODE(parts[0].stat().st_mode) == 0o600
        process.terminate()
        assert process.wait() == -signal.SIGTERM
    assert contents(tmp_path) == {"out.conllu": "old"}


@pytest.mark.parametrize(
    "arguments",
    [
        "tag a.txt -o o.json",
        "tag a.txt -o o.html",
        "tag a.txt -o o.XLS",
        "tag a.txt --to csv -o o.xlsx",
        "select a.txt -o o.csv",
    ],
)
def test_an_output_s_name_does_not_lie(hunmorph, folder, arguments):
    assert "would not be written" in hunmorph(*arguments.split(), cwd=folder, fails=True).stderr
    assert contents(folder) == FILES
