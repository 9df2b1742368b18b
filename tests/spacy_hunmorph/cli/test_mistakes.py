"""A slip on the command line gets one line that names it, and destroys nothing."""

from importlib.metadata import version

import pytest
from platforms import needs_unix, needs_windows
from samples import ROOT, TRAIN_FILE

ENGLISH = ROOT / "corpora/english"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["train", TRAIN_FILE, "-o", "own"], "own exists and is not a spaCy pipeline with hunmorph"),
        (["train", TRAIN_FILE, "-o", "words.dic/model"], "words.dic is not a folder"),
        (["compile", ENGLISH, "-o", "words"], "words.dic exists and was not compiled"),
        (["compile", ENGLISH, "-o", "own/"], "names a folder"),
        (["tag", "--jobs", "0"], "--jobs"),
        (["tag", "--colour"], "No such option"),
        (["tag", "--to", "yaml"], "choose from table, conllu"),
        (["tag", "--to", "hunpos", "--confidence"], "no place for --confidence"),
        (["evaluate", "-"], "no sentences"),
        (["inflect", "ház", "Case=Ins", "--upos", "noun"], "no part of speech 'noun'"),
        (["identify", "-d", ","], "names no dictionary"),
    ],
)
def test_a_mistake(run, tmp_path, arguments, message):
    (tmp_path / "own").mkdir()
    files = [tmp_path / "own/config.cfg", tmp_path / "words.dic"]
    for file in files:
        file.write_text("mine")
    (line,) = run("spacy_hunmorph", *arguments, cwd=tmp_path, fails=True).stderr.splitlines()
    assert message in line
    assert {file: file.read_text("utf-8") for file in tmp_path.rglob("*.*")} == dict.fromkeys(files, "mine")


def test_purepos_names_the_command_that_reads_a_docbin(run, tmp_path):
    assert "needs spaCy" in run("purepos", "train", "-m", "model", "-i", "a.spacy", cwd=tmp_path, fails=True).stderr


def test_help_and_version(run):
    assert run("spacy_hunmorph", "--version").stdout.strip() == version("spacy-hunmorph")
    assert "identify" in run("spacy_hunmorph", "--help").stdout


@needs_unix
def test_a_pipe_as_the_output_file(run):
    assert "\tház\t" in run("spacy_hunmorph", "tag", "--from", "tokens", "-o", "/dev/stdout", stdin="házaddal").stdout


def test_a_table_shows_confidence(run):
    table = run("spacy_hunmorph", "tag", "--from", "tokens", "--to", "table", "--confidence", stdin="A ház .").stdout
    assert 0.5 < float(table.splitlines()[3].split()[-1]) <= 1


def test_a_new_model_does_not_inherit_the_old_one_s_notice(run, tmp_path):
    run("spacy_hunmorph", "train", TRAIN_FILE, "-o", tmp_path)
    (tmp_path / "hunmorph/NOTICE.md").write_text("of the old model")
    run("spacy_hunmorph", "train", TRAIN_FILE, "-o", tmp_path)
    assert [file.name for file in (tmp_path / "hunmorph").iterdir()] == ["model.hunmorph"]


@pytest.mark.parametrize("error", ["", "ImportError"], ids=["as it is", "as an import's own error"])
@pytest.mark.parametrize("entry", ["spacy_hunmorph.cli:main", "spacy_hunmorph.cli:hunspell_main", "purepos.cli:main"])
def test_ctrl_c_during_the_imports_ends_quietly(run, entry, error):
    script = f"""
import signal, sys, pkgutil
def interrupt(event, arguments):
    if event == "import" and arguments[0] in ("purepos.tokens", "purepos.errors", "typer", "regex"):
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            raise {error}
sys.addaudithook(interrupt)
pkgutil.resolve_name({entry!r})()
"""
    result = run(script, "tag", fails=True)
    assert (result.returncode, result.stderr) == (130, "")


def test_a_file_may_be_tagged_into_itself(run, tmp_path):
    (file := tmp_path / "szőlő fürt.conllu").write_text("1\tházak" + "\t_" * 8 + "\n\n", "utf-8")
    run("spacy_hunmorph", "tag", file, "-o", file)
    assert "\tház\t" in file.read_bytes().decode() and b"\r" not in file.read_bytes()


@needs_windows
def test_an_output_that_another_program_has_open_is_left_whole(run, tmp_path):
    (file := tmp_path / "szőlő.csv").write_text("mine")
    with open(file):
        assert (
            "szőlő.csv is open in another program"
            in run("spacy_hunmorph", "tag", "-o", file, stdin="ház", fails=True).stderr
        )
    assert [own.read_text("utf-8") for own in tmp_path.iterdir()] == ["mine"]
