"""Runs the manual's examples, a page at a time, and checks the results that their comments give."""

import ast
import os
import re
import shutil
import subprocess
import sys
from html import escape
from pathlib import Path

import pandas
import pytest
from outside_data import data_folder
from samples import DEV, ROOT, TRAIN, forms

from purepos import Token, write_corpus
from spacy_hunmorph.downloading.treebank_model import bundled_parser
from spacy_hunmorph.models import catalogue
from spacy_hunmorph.models.credit import Credit

PAGES = sorted([ROOT / "README.md", ROOT / "corpora/README.md", *ROOT.glob("docs/*.md")])
# They install, download or never end. The service, `download` and the page on Spark have their own tests.
NOT_RUN = re.compile(
    r"make |pip |python3 -m venv|\. \.venv|git |curl |hunmorph serve|hunmorph download"
    r"|.*UD_Turkish|.*tests/helpers/fuzzing|.*setup\.py"
)
TEXT = "".join(" ".join(forms(tokens)) + "\n" for tokens in TRAIN + DEV)


def blocks(page):
    return re.findall(r"^```(python|sh)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A clone's data, and stand-ins for the reader's own files."""
    for name in ("corpora", "configs"):
        shutil.copytree(ROOT / name, tmp_path / name)
    (tmp_path / "texts").mkdir()
    for name in ("book.txt", "essay.txt", "letter.txt", "posts.txt", "texts/pool.txt"):
        (tmp_path / name).write_text(TEXT, "utf-8")
    for name in ("corpus.conllu", "train.conllu", "my-treebank.conllu"):
        write_corpus(TRAIN, tmp_path / name)
    write_corpus(DEV, tmp_path / "dev.conllu")
    write_corpus(TRAIN, tmp_path / "corpus.txt", "purepos")
    write_corpus(TRAIN, tmp_path / "corpus.tsv", "hunpos")
    (tmp_path / "novels").mkdir()
    (tmp_path / "reviews.csv").write_text(
        "id,body\nr1,A házakat eladták.\nr2,\nr3,A kutyák a házban vannak.\n", "utf-8"
    )
    pandas.read_csv(tmp_path / "reviews.csv").to_excel(tmp_path / "reviews.xlsx", index=False)
    for name in ("novel.xml", "novels/first.xml"):
        (tmp_path / name).write_text(f"<TEI><text><p>{escape(TEXT)}</p></text></TEI>", "utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    return tmp_path


@pytest.fixture
def downloads(folder, monkeypatch, hunmorph):
    """Small stand-ins for what the recipes have the reader download."""
    monkeypatch.setenv("HUNMORPH_HOME", str(home := folder / "home"))
    german = [("Die", "der", "DET"), ("Hunde", "Hund", "NOUN"), ("bellen", "bellen", "VERB"), (".", ".", "PUNCT")]
    write_corpus([[Token(*word) for word in german]], "german.conllu")
    hunmorph("train", "german.conllu", "--lang", "de", "-o", home / "de", cwd=folder)
    bundled_parser(catalogue.language("hu").treebank(None), folder / "corpora/trees", Credit(), home / "hu-parser")


@pytest.fixture
def french(folder, monkeypatch, hunmorph):
    """A smaller treebank stands in for those that `download fr` fetches."""
    if (treebank := data_folder("corpora/sequoia")) is None:
        pytest.skip("the README's example needs corpora/sequoia in HUNMORPH_TEST_DATA")
    monkeypatch.setenv("HUNMORPH_HOME", str(folder / "home"))
    hunmorph("train", treebank / "train.conllu.gz", "--dictionary", "fr_FR", "-o", folder / "home/fr")


def run_python(code, names, capsys):
    """A comment after an expression is its value, if it reads as one. On the next line, it is what was printed."""
    lines = [*code.splitlines(), ""]
    for statement in ast.parse(code).body:
        if not isinstance(statement, ast.Expr):
            exec(ast.unparse(statement), names)
            continue
        value, comment = eval(ast.unparse(statement), names), lines[statement.end_lineno - 1].partition("  # ")[2]
        if re.match(r"['\[(]|True|False", comment):
            assert value == ast.literal_eval(comment)
        printed = capsys.readouterr().out.strip()
        if lines[statement.end_lineno].startswith("# "):
            assert printed == lines[statement.end_lineno][2:]


def run_shell(code):
    """A comment of one word after a command is part of its output."""
    for line in code.replace("\\\n", "").splitlines():
        if corrected := re.match(r"# correct (\S+)", line):
            write_corpus(DEV, corrected[1])
        elif not NOT_RUN.match(line):
            result = subprocess.run(line, shell=True, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
            assert result.returncode == 0, f"{line}\n{result.stderr}"
            if comment := re.search(r"  # (\S+)$", line):
                assert comment[1] in result.stdout


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p) and p.stem != "spark"], ids=lambda page: page.stem)
def test_examples(page, folder, capsys, request):
    if models := {ROOT / "docs/recipes.md": "downloads", ROOT / "README.md": "french"}.get(page):
        request.getfixturevalue(models)
    names = {}
    for language, code in blocks(page):
        if language == "sh" and os.name == "nt":
            pytest.skip("the rest needs a Unix shell")
        run_python(code, names, capsys) if language == "python" else run_shell(code)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
