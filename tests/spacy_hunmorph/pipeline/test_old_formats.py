"""Old content becomes today's when a file is opened."""

import shutil
import zlib

import clitics
import pytest
import srsly
from samples import STORED

from purepos import ModelError
from spacy_hunmorph.pipeline import old_formats, tokenizer_file
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.segmenter.model import SegmentationModel


def content_of(packed):
    return srsly.msgpack_loads(zlib.decompress(packed))


def stored_content(name):
    return content_of(tokenizer_file.unpack((STORED / name).read_bytes(), name).packed)


@pytest.mark.parametrize("name", ["tokenizer-1", "tokenizer-2"])
def test_old_cuts_gain_what_they_lack_and_lose_nothing(name):
    old, today = stored_content(name), content_of(SegmentationModel().to_bytes())
    converted = old_formats.current_cuts(old)
    assert converted.keys() == today.keys()
    assert converted == converted | old
    assert old_formats.current_cuts(today) == today


@pytest.mark.parametrize("damage", [{"rules": [["a"]]}, {"rules": 1}, {"lexicon": []}, {"version": 9}])
def test_malformed_old_cuts_are_refused_by_name(damage):
    packed = zlib.compress(srsly.msgpack_dumps(stored_content("tokenizer-1") | damage))
    with pytest.raises(ModelError, match=r"^the sample is damaged"):
        tokenizer_file.unpack_model(packed, "the sample")


def test_an_old_component_takes_its_cuts_from_the_tokenizer_beside_it(tmp_path):
    folder = shutil.copytree(STORED / "pipeline-2", tmp_path / "model")
    assert Bundle.load(folder / "hunmorph").segmenter is None
    shutil.copy(STORED / "tokenizer-1", folder / "tokenizer")
    saved_again = Bundle.from_bytes(Bundle.load(folder / "hunmorph").to_bytes())
    assert [record.words for record in saved_again.segmenter.records(clitics.TEXT)] == clitics.WORDS
    (folder / "tokenizer").write_bytes((STORED / "tokenizer-1").read_bytes()[:-5])
    with pytest.raises(ModelError, match="tokenizer is damaged") as caught:
        Bundle.load(folder / "hunmorph")
    assert "model.hunmorph" not in str(caught.value)
