"""An installed language, wherever a model is named."""

import gzip
import json
import shutil
from pathlib import Path

import clitics
import pytest
import spacy
from mirror import Mirror
from outside_data import data_folder, needs_data
from samples import ROOT, STORED, TRAIN_FILE
from serving import Service

import spacy_hunmorph
from purepos import ModelError, read_corpus, write_corpus
from spacy_hunmorph import loading
from spacy_hunmorph.models import catalogue

LICENCE = "CC BY-NC-SA 4.0"


@pytest.fixture
def spanish(mirror, home):
    """The real catalogue has this code too, so commands need not know the made-up one."""
    spacy_hunmorph.download("es", alone=True)
    return home / "es"


def test_the_commands(spanish, run, tmp_path):
    (tmp_path / "es").mkdir()  # of texts, and no pipeline
    assert "2-3\tdel" in run("spacy_hunmorph", "tag", "-m", "es", stdin=clitics.TEXT, cwd=tmp_path).stdout
    assert json.loads(run("spacy_hunmorph", "info", "es", "--json").stdout)["licence"] == LICENCE
    write_corpus(clitics.corpus(30, 5), corpus := tmp_path / "more.conllu")
    for option in "--base", "--prior":
        run("spacy_hunmorph", "train", corpus, option, "es", "-o", model := tmp_path / option[2:])
        assert json.loads((model / "meta.json").read_bytes())["license"] == LICENCE
        assert "non-commercial" in (model / "hunmorph/NOTICE.md").read_text("utf-8")
    with Service("-m", "es") as service:
        assert service.client.get("/api/page/settings").json()["model"] == "The model es, of Spanish-Toy"


def test_the_meta_has_the_licence_of_every_model_in_the_pipeline(spanish, run, tmp_path):
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    nlp.add_pipe("hunmorph", "second", config={"base": "es"})
    assert nlp.meta["license"] == f"CC BY-SA 4.0 and {LICENCE}"
    nlp.replace_pipe("hunmorph", "hunmorph", config={"base": None})
    assert (nlp.meta["license"], len(nlp.meta["sources"])) == (LICENCE, 2)
    run("spacy_hunmorph", "train", TRAIN_FILE, "--base", STORED / "pipeline-1", "--prior", "es", "-o", tmp_path / "a")
    paths = "--paths.source", spanish, "--paths.train", TRAIN_FILE, "--paths.dev", TRAIN_FILE, "--nlp.lang", "es"
    run("spacy", "train", ROOT / "configs/sourced.cfg", "-o", tmp_path, *paths)
    assert [spacy.load(tmp_path / name).meta["license"] for name in ("a", "model-best")] == [LICENCE] * 2
    assert LICENCE in (tmp_path / "model-best/meta.json").read_text("utf-8")


def test_a_folder_of_that_name_wins(spanish, tmp_path, monkeypatch):
    shutil.copytree(STORED / "pipeline-1", tmp_path / "es")
    monkeypatch.chdir(tmp_path)
    assert spacy_hunmorph.load("es")("The wives")[1].lemma_ == "wife"


def test_the_component_takes_it_only_by_name(spanish, tmp_path):
    nlp = spacy.blank("es")
    nlp.add_pipe("hunmorph")
    with pytest.raises(ModelError, match=r"'base': 'es'.*hunmorph download es"):
        nlp("del gato")
    nlp = spacy.blank("es")
    nlp.add_pipe("hunmorph", config={"base": "es"})
    nlp.to_disk(tmp_path / "saved")
    shutil.rmtree(spanish)
    assert json.loads((tmp_path / "saved/meta.json").read_bytes())["license"] == LICENCE
    saved = spacy.load(tmp_path / "saved")
    assert saved("Mira del gato.")[1].lemma_ == "de el" and saved.meta["sources"] == nlp.meta["sources"]


def test_load_takes_the_components_settings(spanish):
    doc = spacy_hunmorph.load("es", attributes=["lemma"])("Mira el gato.")
    assert (doc[0].lemma_, doc[0].pos_) == ("mira", "")
    assert spacy_hunmorph.load("es", dictionary=None).get_pipe("hunmorph").analyzer is None
    assert spacy_hunmorph.load("es", dictionary="en_US").get_pipe("hunmorph").analyzer.spell("cats")
    assert spacy_hunmorph.load("hu", tolerant=True)("A hazaddal mi lesz? Koszonom.")[-2].lemma_ == "köszön"
    with pytest.raises(TypeError, match="no setting 'tolerent'"):
        spacy_hunmorph.load("es", tolerent=True)
    with pytest.raises(ValueError, match="attributes must be"):
        spacy_hunmorph.load("es", attributes=["lemmas"])


def test_one_that_is_not_installed_gives_its_command(home, run):
    for arguments in ["tag", "-m"], ["info"], ["train", TRAIN_FILE, "-o", home / "x", "--prior"]:
        assert "run: hunmorph download de\n" in run("spacy_hunmorph", *arguments, "de", fails=True).stderr


def test_the_list(spanish, run):
    listed = {
        own["code"]: own for own in map(json.loads, run("spacy_hunmorph", "languages", "--json").stdout.splitlines())
    }
    assert len(listed) == 107 and (listed["hu"]["installed"], listed["de"]["installed"]) == (True, False)
    assert listed["de"]["treebanks"][0]["name"] == "German-GSD" and "Wolof" in run("spacy_hunmorph", "languages").stdout


def test_every_language_has_a_corpus_and_a_pipeline():
    for code, language in catalogue.languages().items():
        assert all(own.is_learned_whole or "-ud-train" in str(own.checksums) for own in language.treebanks)
        nlp, has_class = loading.blank(code), Path(spacy.__path__[0], "lang", code).is_dir()
        assert (nlp.meta["lang"], nlp.lang) == (code, code if has_class else "xx")


def test_the_page_of_languages_is_that_of_the_catalogue(run):
    script = (ROOT / "scripts/language_table.py").read_text("utf-8")
    assert run(script).stdout in (ROOT / "docs/languages.md").read_text("utf-8")


@needs_data("corpora")
def test_a_real_treebank_gives_the_same_model_on_any_number_of_cores(run, tmp_path):
    files = {
        file.location: gzip.decompress((data_folder("corpora") / "ttb" / f"{split}.conllu.gz").read_bytes())
        for file in catalogue.language("ta").treebank(None).files
        for split in ("train", "dev")
        if file.name.endswith(f"{split}.conllu")
    }
    with Mirror(files) as mirror:
        for threads in "12":
            variables = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "PYTHONHASHSEED"), threads)
            variables |= {
                "HUNMORPH_MIRROR": mirror.url,
                "no_proxy": "127.0.0.1",
                "HUNMORPH_HOME": str(tmp_path / threads),
            }
            said = run("spacy_hunmorph", "download", "ta", "--dictionary", "none", env=variables).stderr
    one, two = (
        {own.name: own.read_bytes() for own in (tmp_path / home / "ta").rglob("*") if own.is_file()} for home in "12"
    )
    assert one == two and json.loads(one["download.json"])["scores"]["lemmas"] > 75
    text = said.splitlines()[-1].split('"')[1]
    run("spacy_hunmorph", "tag", "-m", "ta", "-o", tmp_path / "out.conllu", stdin=text, env=variables)
    assert "NOUN" in [token.upos for record in read_corpus(tmp_path / "out.conllu") for token in record]
