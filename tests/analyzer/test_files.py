"""Finding and reading aff and dic files."""

import pytest

from spacy_hunmorph import Analyzer, DictionaryError, DictionaryNotFoundError

AFF = "SET UTF-8\nSFX K Y 1\nSFX K 0 ök [^aáeé] is:PLUR\n"
DIC = "2\ntűz\nfőnök/K\tpo:noun\n"


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "  \n\n").encode(),
        lambda text: ("\n" + text.rstrip()).encode(),
        lambda text: text.replace("UTF-8", "ISO8859-2").encode("iso8859-2"),
        lambda text: text.replace("UTF-8", "ISO8859-2").encode("utf-8-sig"),
    ],
)
def test_files_as_saved(save):
    analyzer = Analyzer(save(AFF), save(DIC))
    assert [str(a) for a in analyzer.analyze("főnökök")] == ["st:főnök po:noun is:PLUR"]
    assert analyzer.spell("tűz")


@pytest.mark.parametrize(
    ("aff", "dic", "message"),
    [
        ("# x\nSET KLINGON\n", DIC, r"my.aff, line 2: .*KLINGON"),
        ("SFX A Y 2\nSFX A 0 s .\n", DIC, r"my.aff, line 1: .*count"),
        ("SFX A Y 1\nSFX A 0 s .\nSFX A 0 es .\n", DIC, r"my.aff, line 3: .*count"),
        ("SFX A Y 1\nSFX A 0\n", DIC, r"my.aff, line 2: .*four fields"),
        ("COMPOUNDMIN few\n", DIC, r"my.aff, line 1: .*number"),
        (AFF, "tűz\n", r"my.dic, line 1: .*number"),
    ],
)
def test_faults_name_file_and_line(aff, dic, message):
    with pytest.raises(DictionaryError, match=message):
        Analyzer(aff.encode(), dic.encode(), name="my")


def test_look_up(tmp_path, monkeypatch):
    (tmp_path / "hu_HU.aff").write_bytes(AFF.encode())
    (tmp_path / "hu_HU.dic").write_bytes(DIC.encode())
    for path in (tmp_path / "hu_HU", tmp_path / "hu_HU.aff", str(tmp_path / "hu_HU.dic")):
        assert Analyzer.load(path).spell("főnökök")
    monkeypatch.setenv("DICPATH", str(tmp_path))
    assert not Analyzer.load("hu_HU").spell("ház")
    with pytest.raises(DictionaryNotFoundError, match="pip install"):
        Analyzer.load("xq_XQ")
    (tmp_path / "hu_HU.dic").unlink()
    with pytest.raises(DictionaryNotFoundError, match=r"hu_HU\.dic"):
        Analyzer.load(tmp_path / "hu_HU")
