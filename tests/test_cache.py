"""The disk cache as a user meets it: whatever its state, the answers are the same."""

import subprocess
import sys

import pytest
from samples import DEV, STORED, TRAIN, forms

from purepos import Tagger, storage
from spacy_hunmorph import Analyzer
from spacy_hunmorph.analyzer.search import dictionary

TEXT = "".join(" ".join(forms(tokens)) + "\n" for tokens in DEV)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HUNMORPH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_the_bundled_model(folder, run, monkeypatch):
    def tagged():
        return run("spacy_hunmorph", "tag", "--confidence", stdin=TEXT).stdout

    command = [sys.executable, "-m", "spacy_hunmorph", "tag", "--confidence"]
    together = [subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) for _ in range(2)]
    first, second = (process.communicate(TEXT.encode())[0].decode() for process in together)
    files = {file: file.stat().st_ino for file in folder.iterdir()}
    assert sorted(file.name.split("-")[0] for file in files) == ["counts", "dictionary", "estimates"]
    assert first == second == tagged()
    assert files == {file: file.stat().st_ino for file in folder.iterdir()}, "they were used, and not written again"

    for file in files:
        file.chmod(0o644)
        with open(file, "r+b") as opened:
            opened.seek(file.stat().st_size // 2)
            opened.write(b"damage")
    assert tagged() == first and not any(b"damage" in file.read_bytes() for file in files)
    monkeypatch.setenv("HUNMORPH_CACHE", str(next(iter(files)) / "cannot be made"))
    assert tagged() == first


@pytest.mark.parametrize("dictionary", ["hu_HU", "en_US"])
def test_common_words_from_the_cache_are_those_that_would_be_worked_out(folder, monkeypatch, tagger, dictionary):
    """Also where the process that filled the cache had another dictionary."""

    def assessed(analyzer):
        own = Tagger.from_bytes(stored, analyzer)
        return own.estimates().model.words.common_words, [own.assess(forms(tokens)) for tokens in TRAIN + DEV]

    monkeypatch.setattr(storage, "LEAST_CACHED", 0)
    tagger.fit_rescorer(TRAIN)
    stored, analyzer = tagger.to_bytes(), Analyzer.load(dictionary)
    assessed(tagger.analyzer)
    common, found = assessed(analyzer)
    assert common.arrays()["block"].nbytes > 10_000
    monkeypatch.setenv("HUNMORPH_CACHE", "off")
    assert found == assessed(analyzer)[1]


def test_a_mapped_model_goes_on_learning(folder, monkeypatch, tagger):
    monkeypatch.setattr(storage, "LEAST_CACHED", 0)
    tagger.fit_rescorer(TRAIN)
    stored = tagger.to_bytes()
    Tagger.from_bytes(stored, tagger.analyzer).tag(["a"])
    mapped = Tagger.from_bytes(stored, tagger.analyzer)
    for own in tagger, mapped:
        own.learn([DEV[0][:3]])
    assert len(list(folder.iterdir())) == 2 and mapped.to_bytes() == tagger.to_bytes()
    assert [mapped.tag(forms(tokens)) for tokens in DEV] == [tagger.tag(forms(tokens)) for tokens in DEV]


@pytest.mark.parametrize(
    ("name", "word"), [("en_US", "wife"), (STORED / "compiled-1", "wife"), ("de_DE", "Haus")], ids=str
)
def test_a_mapped_dictionary_does_all_that_a_read_one_does(folder, monkeypatch, name, word):
    monkeypatch.setattr(dictionary, "LEAST_CACHED", 0)
    read, mapped, said = Analyzer.load(name), Analyzer.load(name), []
    assert type(mapped.engine.dictionary.lexicon.words) is not list
    for analyzer in read, mapped:
        forms = [analysis.word for analysis in analyzer.paradigm(word)]
        analyzer.add("snarfe", like=word)
        analyzer.forbid(forms[-1])
        words = [*forms, "snarfe", "snarfes", "Haustürschlüssel", "wives"]
        said.append([(own, analyzer(own), analyzer.suggest(own), *map(str, analyzer.guess(own))) for own in words])
    assert said[0] == said[1] and Analyzer.load(name).spell(forms[-1])


def test_a_changed_dictionary_is_read_again_and_its_notices_are_repeated(folder, monkeypatch):
    monkeypatch.setattr(dictionary, "LEAST_CACHED", 0)
    for name, word in ("first", "szőlő"), ("second", "szőlő"), ("third", "tűző"):
        with pytest.warns(UserWarning, match=f"^{name}.dic is not UTF-8"):
            assert Analyzer(b"SET UTF-8\n", f"1\n{word}\n".encode("latin2"), name=name).spell(word)
    assert len(list(folder.iterdir())) == 2


@pytest.mark.parametrize("make", ["HashTable()", "SuffixTrie(4, 4)"])
def test_a_mapped_table_in_a_reference_cycle_frees_nothing_of_the_cache(run, make):
    """The collector clears an object's references before it is freed, and that must not hide who owns its memory."""
    script = f"""
import gc
import numpy as np
from purepos.model.suffix_trie import SuffixTrie
from purepos.support.hash_table import HashTable

own, table = {make}, {make}
table.adopt({{name: np.frombuffer(bytes(8) + bytes(view), np.uint8)[8:] for name, view in own.arrays().items()}})
cycle = [table]
cycle.append(cycle)
del table, cycle
gc.collect()
print("alive")
"""
    assert run(script).stdout.strip() == "alive"
