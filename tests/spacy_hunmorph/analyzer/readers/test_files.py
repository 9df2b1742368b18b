"""Finding and reading aff and dic files."""

import pytest
from saving import each_way

from spacy_hunmorph import Analyzer, DictionaryError, DictionaryNotFoundError

AFF = "SET UTF-8\nSFX K Y 1\nSFX K 0 ök [^aáeé] is:PLUR\n"
DIC = "2\ntűz\nfőnök/K\tpo:főnév\n"


@each_way
@pytest.mark.parametrize("declared", ["UTF-8", "ISO8859-2"])
@pytest.mark.parametrize("changed", ["aff", "dic", "aff dic"])
def test_files_as_saved(save, declared, changed):
    texts = {"aff": AFF.replace("UTF-8", declared), "dic": DIC}
    analyzer = Analyzer(*(save(text) if name in changed else text.encode(declared) for name, text in texts.items()))
    assert [str(a) for a in analyzer.analyze("főnökök")] == ["st:főnök po:főnév is:PLUR"]
    assert analyzer.spell("tűz")


def test_a_wrong_declaration_gets_a_notice():
    with pytest.warns(UserWarning, match=r"my\.dic is not UTF-8.*ISO-8859-2"):
        Analyzer(AFF.encode(), DIC.encode("iso8859-2"), name="my")
    with pytest.warns(UserWarning, match=r"my\.dic is not UTF-8, .*correct SET"):
        Analyzer(AFF.encode(), "1\nсобака\n".encode("cp1251"), name="my")


def test_a_dictionary_may_work_with_decomposed_accents():
    aff = "SET UTF-8\nICONV 1\nICONV é e\u0301\nSFX A Y 1\nSFX A \u0301 s\n"
    analyzer = Analyzer(aff.encode(), "1\ncafe\u0301/A\n".encode())
    assert analyzer.spell("café")
    assert analyzer.spell("cafes")


def test_a_soft_hyphen_in_a_word_changes_nothing(hu):
    assert hu.stem("há\xadzad\xaddal") == ["ház"]


@pytest.mark.parametrize(
    ("aff", "dic", "message"),
    [
        ("HUNLEX 1\nSFX A Y 2\nSFX A 0 s .\n", DIC, r"my.aff, line 2: .*count"),
        ("HUNLEX 1\nSFX A Y 1\nSFX A 0\n", DIC, r"my.aff, line 3: .*four fields"),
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


def test_a_word_list_may_name_a_model_with_a_slash():
    analyzer = Analyzer(AFF.encode(), b"1\nkm\\/h/K\n")
    analyzer.add_words(["m\\/s/km\\/h"])
    assert analyzer.stem("m/sök") == ["m/s"]


def test_a_stray_entry_in_utf_8_spoils_only_itself():
    entries = ["2001", *(f"kata{number}" for number in range(2000)), "da‘wah"]
    analyzer = Analyzer(b"SET ISO8859-1\n", "\n".join(entries).encode())
    assert analyzer.spell("kata7") and not analyzer.spell("da‘wah")
    with pytest.raises(DictionaryError, match=r"line 2: .* add SET UTF-8"):
        Analyzer(b"SET ISO8859-1\n", "1\nda‘wah".encode())
