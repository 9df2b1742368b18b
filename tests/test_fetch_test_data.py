"""The script that fetches the public data, against small repositories on disk."""

import runpy
import shutil
import subprocess

import pytest
from samples import DEV, ROOT, TRAIN

from purepos import read_corpus, write_corpus

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
fetch = runpy.run_path(str(ROOT / "scripts/fetch_test_data.py"))["fetch"]


def commit(folder):
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], ["commit", "--message", "Add data"]):
        subprocess.run([*git, *command], check=True, capture_output=True)
    return subprocess.check_output([*git, "rev-parse", "--short", "HEAD"], text=True).strip()


def make_host(root, monkeypatch, nerkor_dev="devel"):
    repositories = {
        "UniversalDependencies/UD_Hungarian-Szeged": ("hu-ud-train.conllu", "hu-ud-dev.conllu"),
        "UniversalDependencies/UD_Turkish-IMST": ("tr-ud-train.conllu", "tr-ud-dev.conllu"),
        "UniversalDependencies/UD_Italian-ParTUT": ("it-ud-train.conllu", "it-ud-dev.conllu"),
        "nytud/NYTK-NerKor": [f"data/train-devel-test/{split}/web/morph/1.conllup" for split in ("train", nerkor_dev)],
    }
    for repository, names in repositories.items():
        for name, sentences in zip(names, (TRAIN, DEV), strict=True):
            (file := root / repository / name).parent.mkdir(parents=True, exist_ok=True)
            write_corpus(sentences, file, "conllu")
        commit(root / repository)
    (cases := root / "hunspell/hunspell/tests").mkdir(parents=True)
    (cases / "base.good").write_text("pinned")
    monkeypatch.setitem(fetch.__globals__, "HUNSPELL_COMMIT", commit(cases.parent))
    (cases / "base.good").write_text("later")
    commit(cases.parent)
    return root.as_uri()


def test_the_layout_is_the_one_that_the_tests_read(tmp_path, monkeypatch):
    fetch(data := tmp_path / "data", make_host(tmp_path / "host", monkeypatch))
    for place in ("szeged/{}.conllu.gz", "imst/{}.conllu.gz", "partut/{}.conllu.gz", "nerkor/{}"):
        for split, sentences in (("train", TRAIN), ("dev", DEV)):
            assert [record.tokens for record in read_corpus(data / "corpora" / place.format(split))] == sentences
    assert (data / "hunspell-suite/base.good").read_text("utf-8") == "pinned"


def test_a_changed_layout_is_an_error(tmp_path, monkeypatch):
    with pytest.raises(SystemExit, match="NYTK-NerKor has no data/train-devel-test/devel"):
        fetch(tmp_path / "data", make_host(tmp_path / "host", monkeypatch, nerkor_dev="validation"))
