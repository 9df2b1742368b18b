import os
import tempfile
import warnings
from pathlib import Path

import pytest
from samples import DEV, TRAIN, sentence

from purepos import CorpusError, Tagger, read_corpus
from purepos.formats.surface import spaced_record
from spacy_hunmorph.service.journal import Journal, entry_of
from spacy_hunmorph.service.learner import Learner

with tempfile.TemporaryDirectory() as folder:
    FIRST, SECOND, THIRD = Journal(Path(folder, "unused.conllu")).new_entries(map(spaced_record, DEV[:3]), 1)


def added(*entries):
    return {entry.name: entry for entry in entries}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "done.conllu"


@pytest.mark.parametrize("last", [SECOND, entry_of(spaced_record(DEV[1]))], ids=["reviewed", "posted"])
def test_a_write_may_stop_at_any_byte(path, last):
    data = last.text.encode()
    for size in range(1, len(data)):
        path.write_bytes(FIRST.text.encode() + data[:size])
        with warnings.catch_warnings(record=True) as notices:
            warnings.simplefilter("always")
            Journal(path).change(added(THIRD), {})
        assert [r.tokens for r in read_corpus(path)] == [DEV[0], *[DEV[1]] * (not notices), DEV[2]]
        assert not notices or path.with_name("done.conllu.torn").read_bytes().endswith(data[:size] + b"\n\n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_from_an_editor_is_taken_up(path, encoding):
    path.write_bytes((FIRST.text + SECOND.text).rstrip().replace("\n", "\r\n").encode(encoding))
    Journal(path).change(added(THIRD), {})
    assert path.read_text("utf-8") == FIRST.text + SECOND.text + THIRD.text


@pytest.mark.parametrize("text", ["My novel.\n", "# Notes\n", FIRST.text.replace("review = 1", "review = 2")])
def test_another_kind_of_file_is_left_alone(path, text):
    path.write_text(text, "utf-8")
    with pytest.raises(CorpusError, match=r"done\.conllu"):
        Journal(path)
    assert path.read_text("utf-8") == text


def test_a_full_disk_leaves_the_file_and_the_model_as_they_were(path, monkeypatch):
    learner = Learner(Tagger(), Journal(path))
    learner.change(added(FIRST))

    def fail(_):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(os, "fsync", fail)
        learner.change(added(SECOND))
    assert (path.read_text("utf-8"), learner.tagger.sentence_count) == (FIRST.text, 1)
    learner.change(added(SECOND))
    assert learner.tagger.sentence_count == 2


def test_edits_made_meanwhile_are_not_overwritten(path):
    journal = Journal(path)
    journal.change(added(FIRST), {})
    path.write_text(SECOND.text, "utf-8")
    with pytest.raises(OSError, match="another program"):
        journal.change({FIRST.name: None}, {})
    assert path.read_text("utf-8") == SECOND.text


def test_the_model_is_the_base_and_the_file(path, tagger):
    learner = Learner(tagger, Journal(path))
    learner.add(map(spaced_record, [DEV[0], DEV[1], TRAIN[0]]))
    learner.change({"1": None})
    assert learner.tagger.to_bytes() == Learner(tagger, Journal(path)).tagger.to_bytes()
    learner.tagger.corrections = ()
    tagger.learn(DEV[1:2])
    assert learner.tagger.to_bytes() == tagger.to_bytes()


def test_a_model_without_features_gains_no_twin_tags(path):
    base = Tagger()
    base.learn([sentence("a/a/D dog/dog/N")])
    learner = Learner(base, Journal(path))
    learner.add([spaced_record(sentence("a/a/D cat/cat/N"))])
    assert learner.tagger.tags == base.tags
