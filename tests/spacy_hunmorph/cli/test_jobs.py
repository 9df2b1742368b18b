import subprocess
import sys
import threading

import pytest
from platforms import QUICKEST_START
from samples import DEV, DEV_FILE, TRAIN, TRAIN_FILE, forms

from purepos import read_corpus, write_corpus
from spacy_hunmorph import corpus

SMALL_BATCHES = """
import multiprocessing, sys
from spacy_hunmorph.cli import main
from spacy_hunmorph.documents import batches
multiprocessing.set_start_method(sys.argv.pop(1))
batches.BATCH_CHARACTERS, batches.BATCH_LINES, batches.BATCH_SENTENCES = 300, 17, 4
main()
"""
TEXT = "".join(" ".join(forms(tokens)) + "\n" for tokens in TRAIN + DEV)


@pytest.fixture(scope="module")
def folder(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("jobs")
    run("spacy_hunmorph", "train", DEV_FILE, "-o", folder / "model")
    (folder / "in").mkdir()
    (folder / "in/plain").write_text(TEXT, "utf-8")
    for format in ("conllu", "conllup", "purepos", "vertical", "hunpos"):
        write_corpus(read_corpus(TRAIN_FILE), folder / "in" / format, format)
    rows = ("".join(f"{token.form}\t{token.upos}\n" for token in tokens) + "\n" for tokens in TRAIN)
    (folder / "in/two-columns").write_text("# global.columns = FORM UPOS\n" + "".join(rows), "utf-8")
    corpus.write_corpus(DEV, folder / "in.spacy")
    return folder


@pytest.mark.parametrize(
    ("method", "options"),
    [
        (QUICKEST_START, []),
        ("spawn", ["--confidence"]),
        (QUICKEST_START, ["--keep", "--to", "purepos"]),
        (QUICKEST_START, ["--to", "conllup"]),
    ],
)
def test_the_output_is_that_of_one_process(run, folder, method, options):
    arguments = ["tag", "-m", "model", "in", "in.spacy", "in/plain", *options]
    alone = run("spacy_hunmorph", *arguments, cwd=folder).stdout
    assert alone.count("\n") > 8 * len(TRAIN)
    assert run(SMALL_BATCHES, method, *arguments, "--jobs", 2, cwd=folder).stdout == alone


def test_a_broken_line_keeps_its_number(run, folder):
    lines = (folder / "in/conllup").read_text("utf-8").splitlines()
    stdin = "\n".join([*lines[:400], "1\tbroken", *lines[400:]])
    result = run(
        SMALL_BATCHES, QUICKEST_START, "tag", "-m", "model", "-j", 2, "-o", "out", stdin=stdin, fails=True, cwd=folder
    )
    assert "standard input, line 401: expected 10" in result.stderr
    assert not (folder / "out").exists()


def test_it_streams_and_no_worker_outlives_it(folder):
    command = [sys.executable, "-c", SMALL_BATCHES, QUICKEST_START, "tag", "-m", "model", "--from", "tokens", "-j", "2"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, start_new_session=True) as process:
        process.stdin.write(TEXT.encode() * 3)
        process.stdin.flush()
        assert process.stdout.readline() == b"# sent_id = 1\n"  # while the input is still open
        process.kill()
        rest = threading.Thread(target=process.stdout.read, daemon=True)
        rest.start()
        rest.join(60)
        assert not rest.is_alive()  # the pipe ends when the last process that holds it does


UNASKED = f"""
import sys, joblib
from spacy_hunmorph.documents import tagging, worker_count
joblib.cpu_count, worker_count.TEXT_PER_WORKER = lambda: 3, 100
start = tagging.Workers
tagging.Workers = lambda jobs: print(jobs, "jobs", file=sys.stderr) or start(jobs)
{SMALL_BATCHES}"""


@pytest.mark.parametrize(("method", "format"), [(QUICKEST_START, "csv"), ("spawn", "jsonl")])
def test_a_large_file_gets_workers_unless_told_otherwise(run, folder, method, format):
    arguments = UNASKED, method, "tag", "-m", "model", "--to", format, "--from", "lines"
    shared, alone = (run(*arguments, "in/plain", *more, cwd=folder) for more in ([], ["--jobs", 1]))
    assert "3 jobs" in shared.stderr and "1 jobs" in alone.stderr
    assert shared.stdout == alone.stdout != ""


def test_a_small_file_imports_nothing_to_count_cores(run, folder):
    check = "import atexit, sys; atexit.register(lambda: print({'joblib', 'psutil'} & {*sys.modules}, file=sys.stderr))"
    result = run(f"{check}\n{SMALL_BATCHES}", QUICKEST_START, "tag", "-m", "model", "in/plain", cwd=folder)
    assert result.stderr.endswith("set()\n")


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [("in.jsonl", '{"text": "A kutya ugat."}\n', "{\n"), ("in.conllu", "1\tA" + "\t_" * 8 + "\n\n", "1\tbroken\n")],
)
def test_workers_write_all_that_stands_before_a_fault(run, folder, tmp_path, name, good, bad):
    (file := tmp_path / name).write_text(good * 1203 + bad + good, "utf-8")
    arguments = SMALL_BATCHES, QUICKEST_START, "tag", "-m", "model", file, "-j"
    alone, shared = (run(*arguments, jobs, fails=True, cwd=folder) for jobs in (1, 2))
    assert alone.stdout.count("# sent_id") == 1203
    assert (shared.stdout, shared.stderr) == (alone.stdout, alone.stderr)


@pytest.mark.parametrize("options", [["--add-lemmas"], ["--to", "tsv"]])
def test_workers_finish_the_files_before_one_that_cannot_be_read(run, folder, tmp_path, options):
    tables = {"a": "id,text\n1,A kutya ugat.\n", "b": "id,text\n", "c": "id,text\n" + "2,Itt van.\n" * 40}
    for name, text in (tables | {"d": 'id,text\n1,"open\n', "e": tables["a"]}).items():
        (tmp_path / f"{name}.csv").write_text(text, "utf-8")
    files, written = sorted(tmp_path.iterdir()), []
    for jobs in 1, 2:
        arguments = "tag", "-m", "model", *files, *options, "-j", jobs, "-o", f"{tmp_path}/{jobs}/"
        assert "d.csv, line 2" in run(SMALL_BATCHES, QUICKEST_START, *arguments, fails=True, cwd=folder).stderr
        written.append({file.stem: file.read_bytes() for file in (tmp_path / str(jobs)).iterdir()})
    assert written[0] == written[1] and written[0].keys() == tables.keys()
