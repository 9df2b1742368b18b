import zlib

import pytest
import srsly
from samples import DEV, forms

from purepos import ModelError, Tagger, storage

HEADER = storage.HEADER.size


def test_reload(tagger, hu, tmp_path):
    tagger.save(tmp_path / "model")
    loaded = Tagger.load(tmp_path / "model", hu)
    assert [loaded.tag(forms(tokens)) for tokens in DEV] == [tagger.tag(forms(tokens)) for tokens in DEV]
    assert [file.name for file in tmp_path.iterdir()] == ["model"]
    with pytest.warns(UserWarning, match="trained with an analyzer"):
        Tagger.load(tmp_path / "model")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[:-9], "damaged"),
        (lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:], "damaged"),
        (lambda data: storage.HEADER.magic + b"\0\x63" + data[HEADER:], "format 99.*upgrade"),
        (lambda data: b"", "not a purepos model"),
        (lambda data: b"\xac\xed\x00\x05sr", "Java PurePos.*retrain"),
        (lambda data: b"\x84\x95\xa6\xbe\0", "HunPos.*retrain"),
    ],
)
def test_bad_files_are_refused_by_name(tagger, tmp_path, spoil, message):
    (tmp_path / "bad.model").write_bytes(spoil(tagger.to_bytes()))
    with pytest.raises(ModelError, match=f"bad.model.*{message}"):
        Tagger.load(tmp_path / "bad.model")


@pytest.mark.parametrize("name", ["words", "lemmas", "tags", "edits", "signatures"])
def test_no_number_may_point_outside_its_names(tagger, name):
    data = tagger.to_bytes()
    content = srsly.msgpack_loads(zlib.decompress(data[HEADER:]))
    content["names"][name].pop()
    with pytest.raises(ModelError, match="out of range"):
        Tagger.from_bytes(data[:HEADER] + zlib.compress(srsly.msgpack_dumps(content)))
