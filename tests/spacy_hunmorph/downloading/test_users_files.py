"""`download` and `--remove` take away only what a receipt says that they installed."""

import json
import os
import shutil
from pathlib import Path

import pytest
from samples import STORED

import spacy_hunmorph
from purepos import ModelError
from spacy_hunmorph import Analyzer, download
from spacy_hunmorph.analyzer.readers import locate
from spacy_hunmorph.downloading.installer import remove
from spacy_hunmorph.home import dictionaries_folder
from spacy_hunmorph.models import folders, installed


def write(folder, files):
    for path, text in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(text.encode())


def contents(folder):
    files = (file for file in folder.rglob("*") if file.is_file() and file.suffix != ".lock")
    return {file.relative_to(folder).as_posix(): file.read_bytes().decode(errors="replace") for file in files}


def change_receipt(folder, **changes):
    receipt = json.loads((folder / "download.json").read_bytes())
    (folder / "download.json").write_text(json.dumps(receipt | changes))


@pytest.fixture
def spanish(mirror, home):
    download("es", treebank="Small")
    return home / "es"


@pytest.fixture
def hungarian(mirror, monkeypatch):
    """The folder for hu_HU, on a machine that has no other copy."""
    places = locate._folders
    monkeypatch.setattr(locate, "_folders", lambda: [path for path in places() if path.parent == dictionaries_folder()])
    return dictionaries_folder() / "hu_HU"


@pytest.mark.parametrize(
    "receipt",
    [
        None,
        "",
        "[1]",
        "7",
        '{"url": "x"}',
        '{"version": 1}',
        '{"version": 9}',
        '{"version": 2, "files": {"es.dic": 0}}',
    ],
)
def test_a_folder_of_the_users_stays_whatever_it_holds(mirror, home, receipt):
    files = {"es.aff": "SET UTF-8", "es.dic": "1\ngato", "notes.txt": "mine", "meta.json": "{}"}
    files |= {} if receipt is None else {"download.json": receipt}
    write(home / "es", files)
    for action in download, remove:
        with pytest.raises(ModelError, match="was not installed by"):
            action("es")
    assert contents(home / "es") == files and not mirror.asked and installed.receipt_of("es") is None


def test_added_files_outlive_a_new_download_and_a_removal(spanish, home, capsys):
    files = {"notes.txt": "a", "vocab/mine.txt": "b", "texts/old/c.txt": "c", "es.dic": "d", "empty.txt": ""}
    write(spanish, files)
    download("es", treebank="Toy")
    assert spacy_hunmorph.load("es").meta["name"] == "toy"
    names = "what you added or changed: empty.txt, es.dic, notes.txt, texts, vocab/mine.txt\n"
    assert names in capsys.readouterr().err
    remove("es")
    assert contents(home) == {f"es/{path}": text for path, text in files.items()}
    assert names in capsys.readouterr().err and not (spanish / "hunmorph").exists()


def test_an_edited_file_is_set_aside_where_the_new_model_needs_its_name(spanish, either_way):
    for treebank in "Toy", "Small":
        write(spanish, {"hunmorph/NOTICE.md": f"before {treebank}"})
        download("es", treebank=treebank)
    write(spanish, {"meta.json": "last"})
    remove("es")
    assert contents(spanish) == {
        "hunmorph/NOTICE.md.yours": "before Toy",
        "hunmorph/NOTICE.md.yours-2": "before Small",
        "meta.json": "last",
    }


@pytest.fixture(params=["exchanged", "in place, as on Windows"])
def either_way(request, monkeypatch):
    if request.param != "exchanged":
        monkeypatch.setattr(folders, "_exchanged", lambda *_: False)


@pytest.mark.parametrize("target", ["NOTICE.md.yours", "meta.json", "config.cfg"])
@pytest.mark.parametrize("then", [remove, lambda name: download(name, dictionary="none")])
def test_an_interrupted_replacement_loses_nothing(spanish, either_way, monkeypatch, target, then):
    write(spanish, {"notes.txt": "mine", "hunmorph/NOTICE.md": "edited"})

    def interrupted(move):
        def moving(source, place):
            if Path(place).name == target:
                raise KeyboardInterrupt
            return move(source, place)

        return moving

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "rename", interrupted(Path.rename))
        patch.setattr(os, "replace", interrupted(os.replace))
        download("es", treebank="Toy")
    then("es")
    left = contents(spanish)
    assert left["notes.txt"] == "mine" and list(left.values()).count("edited") == 1
    assert not (spanish / ".replacing").exists()


def test_a_model_that_an_earlier_release_left_aside_is_found(spanish, home):
    write(spanish, {"notes.txt": "mine"})
    spanish.rename(home / ".es.previous")
    assert spacy_hunmorph.load("es").meta["name"] == "small" and contents(spanish)["notes.txt"] == "mine"


def test_the_old_models_files_go(spanish, either_way):
    download("es", treebank="Toy", alone=True)
    download("es", treebank="Small", dictionary="none", alone=True)
    assert set(contents(spanish)) == {"download.json", *installed.receipt_of("es")["files"]}
    assert not (spanish / "licences").exists()


@pytest.mark.skipif(os.name != "posix", reason="it makes links")
@pytest.mark.parametrize("linked", ["es", "es/vocab"])
def test_nothing_behind_a_link_is_replaced(spanish, home, tmp_path, linked):
    (home / linked).rename(tmp_path / "behind")
    (home / linked).symlink_to(tmp_path / "behind")
    before = contents(tmp_path / "behind")
    download("es", treebank="Toy")
    assert spacy_hunmorph.load("es").meta["name"] == "toy"
    assert contents(tmp_path / "behind") == before and not (home / linked).is_symlink()


@pytest.mark.skipif(os.name != "posix", reason="it makes links")
def test_nothing_outside_the_folder_is_removed(spanish, home, tmp_path):
    write(home, {"beside.txt": "mine"})
    listed = installed.receipt_of("es")["files"]
    change_receipt(spanish, files=listed | {"../beside.txt": None})
    (spanish / "vocab").rename(tmp_path / "vocab")
    (spanish / "vocab").symlink_to(tmp_path / "vocab")
    remove("es")
    assert os.listdir(spanish) == ["vocab"] and (tmp_path / "vocab/strings.json").exists()
    assert (home / "beside.txt").exists()


@pytest.mark.parametrize("is_replaced", [False, True])
@pytest.mark.parametrize("added", [{}, {"notes.txt": "a", "licences/treebank/mine.txt": "b"}])
def test_a_model_with_a_receipt_of_version_1(mirror, home, is_replaced, added):
    shutil.copytree(STORED / "pipeline-3", home / "es")
    write(home / "es", {"licences/treebank/README.md": "ours", "licences/dictionary/COPYING": "ours", **added})
    if is_replaced:
        download("es", treebank="Small")
        assert installed.receipt_of("es")["treebank"] == "Spanish-Small"
    remove("es")
    assert contents(home) == {f"es/{path}": text for path, text in added.items()}
    assert (home / "es").exists() == bool(added)


def test_a_receipt_may_have_more_keys_but_not_a_later_version(spanish, home):
    change_receipt(spanish, version=3)
    with pytest.raises(ModelError, match="newer release"):
        remove("es")
    change_receipt(spanish, version=2, companions=["Spanish-Toy"])
    assert installed.receipt_of("es")["companions"] == ["Spanish-Toy"]
    remove("es")
    assert not spanish.exists()


@pytest.mark.parametrize("has_receipt", [True, False])
def test_a_dictionary_is_replaced_and_removed_with_or_without_a_receipt(hungarian, home, has_receipt):
    def install():
        download("hu")
        if not has_receipt:
            (hungarian / "download.json").unlink()

    install()
    remove("hu")
    assert not hungarian.exists()
    install()
    (hungarian / "hu_HU.dic").unlink()
    write(hungarian, {"notes.txt": "mine"})
    install()
    assert Analyzer.load("hu_HU").spell("zsiráf")
    remove("hu")
    assert contents(home) == {"dictionaries/hu_HU/notes.txt": "mine"}


@pytest.mark.parametrize("has_receipt", [True, False])
def test_an_edited_dictionary_stays_whole(hungarian, capsys, has_receipt):
    download("hu")
    if not has_receipt:
        (hungarian / "download.json").unlink()
    write(hungarian, {"hu_HU.dic": "1\nokapi\n"})
    for action in download, remove, download:
        action("hu")
        assert Analyzer.load("hu_HU").spell("okapi")
    assert sorted(contents(hungarian)) == ["hu_HU.aff", "hu_HU.dic"]
    assert "left what you added or changed: hu_HU.aff, hu_HU.dic\n" in capsys.readouterr().err


def test_the_users_own_hungarian_dictionary_stays(hungarian, mirror, home, capsys):
    files = {"hu_HU.aff": "SET UTF-8\n", "notes.txt": "mine"}  # the first is the published one
    write(hungarian, files)
    for action in download, remove:
        with pytest.raises(ModelError, match="was not installed by"):
            action("hu")
    assert not mirror.asked
    download("hu", treebank="Szeged", dictionary="none")
    remove("hu")
    assert contents(hungarian) == files and not (home / "Hungarian-Szeged").exists()
    assert f"Left {hungarian}" in capsys.readouterr().err
