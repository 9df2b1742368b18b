"""`download` against a mirror on loopback, with each fault that a network or a disk may have."""

import errno
import json
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

import clitics
import pytest
import spacy

import spacy_hunmorph
from purepos import ModelError
from spacy_hunmorph import Analyzer, download
from spacy_hunmorph.analyzer.readers import locate
from spacy_hunmorph.downloading import fetching, installer
from spacy_hunmorph.home import dictionaries_folder

TRAIN, SMALL = "es_toy-ud-train-b.conllu", "es_small-ud-train.conllu"


def lemmas(nlp):
    return [word.lemma for token in nlp(clitics.TEXT) for word in token._.hunmorph.words]


def contents(home):
    files = (file for file in home.rglob("*") if file.is_file() and file.suffix != ".lock")
    return {file.relative_to(home): file.read_bytes() for file in files}


def test_it_says_what_it_fetches_and_installs_a_model_with_its_credit(mirror, home, capsys):
    download("es", alone=True)
    said = capsys.readouterr().err
    before, after = said.split(" MB, checked", 1)
    assert all(text in before for text in ("Spanish-Toy", "CC BY-NC-SA 4.0", "non-commercial", "xx_TOY", "MIT"))
    assert "lemmas 100.0" in after and said.endswith("| hunmorph tag -m es\n")
    nlp = spacy_hunmorph.load("es")
    assert lemmas(nlp) == clitics.LEMMAS and nlp.lang == "es"
    component = nlp.get_pipe("hunmorph")
    assert (component.tagger.sentence_count, component.tagger.rescore, component.analyzer.name) == (120, True, "xx_TOY")
    meta, notice = json.loads((home / "es/meta.json").read_bytes()), (home / "es/hunmorph/NOTICE.md").read_text("utf-8")
    assert meta["license"] == "CC BY-NC-SA 4.0" and [own.get("author") for own in meta["sources"]] == [
        "The Toy Group",
        None,
    ]
    assert "non-commercial" in notice and "The Toy Group" in notice
    assert sorted(file.name for file in home.glob("es/licences/*/*")) == ["COPYING", "LICENSE.txt", "README.md"]


def test_a_second_run_does_nothing_unless_it_asks_for_another_model(mirror, home, capsys):
    download("es", treebank="small", dictionary="none")
    assert "no development split" in capsys.readouterr().err and mirror.asked == [SMALL]
    for settings in {}, {"treebank": "Spanish-Small"}, {"dictionary": "none"}:
        download("es", **settings)
        assert "nothing to do" in capsys.readouterr().err and mirror.asked == [SMALL]
    download("es", treebank="Spanish-Toy")
    assert spacy_hunmorph.load("es").meta["name"] == "toy"
    assert [file.name for file in home.iterdir() if file.is_dir()] == ["es"]


def test_a_damaged_model_or_a_new_dictionary_keeps_the_treebank(mirror, home):
    download("es", treebank="Small")
    (home / "es/hunmorph/model.hunmorph").write_bytes(b"")
    download("es")
    download("es", dictionary="none")
    assert mirror.asked.count(SMALL) == 3 and spacy_hunmorph.load("es").get_pipe("hunmorph").analyzer is None


def test_a_folder_of_the_users_is_never_touched(mirror, home):
    (home / "es").mkdir(parents=True)
    (home / "es/novel.txt").write_text("mine")
    for action in download, installer.remove:
        with pytest.raises(ModelError, match="was not installed by"):
            action("es")
    assert list(contents(home).values()) == [b"mine"] and not mirror.asked


def test_a_dictionary_on_the_machine_serves_only_while_the_pinned_one_cannot_be_had(mirror, tmp_path, monkeypatch):
    (tmp_path / "xx_TOY_alias.aff").write_text("SET UTF-8\n")
    (tmp_path / "xx_TOY_alias.dic").write_text("1\ngato\n")
    monkeypatch.setenv("DICPATH", str(tmp_path))
    mirror.faults = {"xx_TOY.dic": [404]}
    for name, licence in ("xx_TOY_alias", None), ("xx_TOY", "MIT"):
        download("es", treebank="Small", alone=True)
        nlp = spacy_hunmorph.load("es")
        assert (nlp.get_pipe("hunmorph").analyzer.name, nlp.meta["sources"][-1].get("license")) == (name, licence)


def test_both_of_githubs_hosts_are_named(monkeypatch):
    monkeypatch.delenv("HUNMORPH_MIRROR")
    assert fetching.Fetcher(print).host == "https://github.com and https://raw.githubusercontent.com"


def test_a_treebank_with_no_training_split_is_learned_whole_and_scored_on_a_part(mirror, home, capsys):
    download("br")
    said, nlp = capsys.readouterr().err, spacy_hunmorph.load("br")
    assert all(text in said for text in ("345 words", "It is made up.", "held-out fifth", "no lemma in the treebank"))
    assert nlp.get_pipe("hunmorph").tagger.sentence_count == 50
    assert (nlp.meta["lang"], nlp.meta["name"], nlp("el").lang_) == ("br", "tiny", "br")


def test_a_parser_is_added_on_request_and_then_stays(mirror, capsys):
    download("es", treebank="Small")
    with pytest.raises(ValueError, match="`hunmorph download es --parser` adds"):
        list(spacy_hunmorph.load("es")(clitics.TEXT).noun_chunks)
    download("es", parser=True)
    assert "Training the parser" in capsys.readouterr().err
    download("es", dictionary="none")
    assert spacy_hunmorph.load("es")(clitics.TEXT)[0].dep_ == "ROOT"


def test_the_bundled_model_gets_a_parser_under_its_treebanks_licence(mirror, home, capsys, run, command, tmp_path):
    download("hu", parser=True)
    assert "non-commercial" in capsys.readouterr().err
    nlp = spacy_hunmorph.load("hu")
    assert nlp("A házakat eladták.").has_annotation("DEP") and nlp.get_pipe("hunmorph").tagger.token_count > 10**6
    nlp.to_disk(tmp_path / "saved")
    assert spacy.load(tmp_path / "saved").meta["license"] == "CC BY-SA 4.0 and CC BY-NC 4.0"
    assert "Hungarian-Szeged" in (tmp_path / "saved/hunmorph/NOTICE.md").read_text("utf-8")
    facts = json.loads(run(command, "info", "--json").stdout)
    assert facts["other_components"] == ["parser"] and "NC" in facts["licence"]
    assert "\troot\t" in run(command, "tag", stdin="A házakat eladták.").stdout
    assert spacy_hunmorph.load("hu", exclude="parser").meta["license"] == "CC BY-SA 4.0"
    download("hu", parser=True)
    assert mirror.asked == [SMALL]
    installer.remove("hu")
    assert spacy_hunmorph.load("hu").pipe_names == ["hunmorph"]


def test_hungarian_needs_only_its_dictionary(mirror, monkeypatch, capsys):
    download("hu")
    assert "nothing to do" in capsys.readouterr().err and not mirror.asked
    folders = locate._folders
    monkeypatch.setattr(locate, "_folders", lambda: [own for own in folders() if own.parent == dictionaries_folder()])
    download("hu")
    assert mirror.asked == ["hu_HU.aff", "hu_HU.dic", "COPYING"] and Analyzer.load("hu_HU").spell("zsiráf")
    download("hu", treebank="Szeged")
    assert spacy_hunmorph.load("Hungarian-Szeged").get_pipe("hunmorph").tagger.sentence_count == 40
    installer.remove("hu")
    with pytest.raises(spacy_hunmorph.DictionaryNotFoundError, match="hunmorph download hu"):
        Analyzer.load("hu_HU")


def test_a_language_whose_tokenizer_spacy_cannot_make(mirror):
    download("ja")
    assert spacy_hunmorph.load("ja").lang == "ja"


def test_passing_faults_are_tried_again(mirror, capsys):
    mirror.faults = {TRAIN: ["cut", "spoil", 503], "xx_TOY.aff": [429, (429, 1)], "README.md": [404]}
    download("es")
    assert capsys.readouterr().err.count("trying again") == 5 and lemmas(spacy_hunmorph.load("es")) == clitics.LEMMAS


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("spoil", "checksum is wrong"),
        ("cut", "connection was cut"),
        (404, f"there is no file .*{TRAIN}"),
        (403, "HTTP 403"),
        (429, "HTTP 429"),
        ((429, 3600), "for 60 minutes"),
        (500, "HTTP 500"),
        ((503, "soon"), "HTTP 503"),
    ],
)
def test_a_lasting_fault_is_named_and_installs_nothing(mirror, home, fault, message):
    mirror.faults[TRAIN] = [fault] * fetching.ATTEMPTS
    with pytest.raises(OSError, match=message):
        download("es")
    assert contents(home) == {}


def test_no_network_and_no_password_in_the_message(mirror, monkeypatch):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        monkeypatch.setenv("HUNMORPH_MIRROR", f"http://me:secret@127.0.0.1:{unused.getsockname()[1]}")
        with pytest.raises(OSError, match=r"from http://127.0.0.1:\d+: there is no connection"):
            download("es")


def test_a_proxy_is_used(mirror, monkeypatch):
    monkeypatch.setenv("HUNMORPH_MIRROR", "http://127.0.0.1:1")
    monkeypatch.setenv("http_proxy", mirror.url)
    monkeypatch.setenv("no_proxy", "nothing.invalid")
    download("ja")
    assert mirror.asked == [SMALL]


@pytest.mark.parametrize("step", ["to_disk", "fsync", "rename"])
def test_a_full_disk_leaves_the_installed_model(mirror, home, monkeypatch, step):
    download("es", treebank="Small")
    before, replace = contents(home / "es"), os.replace

    def full(*arguments):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"cannot write in .*No space left"):
        patch.setattr({"to_disk": spacy.Language, "fsync": os, "rename": Path}[step], step, full)
        if step == "rename":  # both ways of replacing a folder must fail
            patch.setattr(os, "replace", lambda old, new: full() if ".replacing" in str(old) else replace(old, new))
        download("es", treebank="Toy")
    assert list(contents(home).values()) == list(before.values())
    assert spacy_hunmorph.load("es").meta["name"] == "small"
    installer.remove("es")
    assert contents(home) == {}
    with pytest.raises(ModelError, match="run: hunmorph download es"):
        spacy_hunmorph.load("es")


def start(command, *arguments, **variables):
    command = [sys.executable, "-c", command, *arguments]
    return subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8", env={**os.environ, **variables})


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_ctrl_c(mirror, home, command):
    mirror.faults[TRAIN] = ["stall"]
    process = start(command, "download", "es")
    assert mirror.stalled.wait(60)
    process.send_signal(signal.SIGINT)
    said = process.communicate()[1]
    assert process.returncode == 130 and said.endswith("nothing was changed\n") and contents(home) == {}


def test_of_two_at_once_one_waits(mirror, command):
    mirror.faults[TRAIN] = ["stall"]
    first = start(command, "download", "es")
    assert mirror.stalled.wait(60)
    second = start(command, "download", "es")
    assert "Waiting" in second.stderr.readline()
    mirror.go_on.set()
    assert "Installed" in first.communicate()[1] and "nothing to do" in second.communicate()[1]
    assert (first.returncode, second.returncode, mirror.asked.count(TRAIN)) == (0, 0, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Spanish"], "did you mean es"),
        (["../es"], "there is no language"),
        (["es", "--treebank", "Big"], "choose from Spanish-Toy, Spanish-Small"),
        (["es", "--dictionary", "nosuch"], "no dictionary named 'nosuch'"),
    ],
)
def test_a_mistake_fetches_nothing(mirror, command, run, arguments, message):
    (line,) = run(command, "download", *arguments, fails=True).stderr.splitlines()
    assert message in line and not mirror.asked
