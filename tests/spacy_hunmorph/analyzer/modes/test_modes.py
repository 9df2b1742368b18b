"""Search control, guessing, suggestions, personal words and identification."""

import pickle
from pathlib import Path

import pytest
from samples import make_analyzer

from spacy_hunmorph import Analyzer, identify
from spacy_hunmorph.analyzer.readers.locate import locate

PLURAL = "SFX S Y 1; SFX S 0 s . is:plural"


def segments(analyses):
    return ["+".join(analysis.segments) for analysis in analyses]


def test_compounds_only_when_nothing_simpler_exists():
    analyzer = make_analyzer("COMPOUNDFLAG C", ["car/C", "pet/C", "carpet"])
    assert segments(analyzer.analyze("carpet")) == ["carpet"]
    assert segments(analyzer.analyze("carpet", search="all")) == ["carpet", "car+pet"]
    assert segments(analyzer.analyze("petcar")) == ["pet+car"]
    assert analyzer.analyze("petcar", compounds=False) == []


def test_order_first_and_blocking():
    analyzer = make_analyzer(f"{PLURAL}; SFX E Y 1; SFX E 0 es .", ["axe/S", "ax/E", "time/S", "Times"])
    assert segments(analyzer.analyze("axes", order="shortest")) == ["axe+s", "ax+es"]
    assert segments(analyzer.analyze("axes", order="longest", search="first")) == ["ax+es"]
    assert sorted(segments(analyzer.analyze("Times"))) == ["Times", "time+s"]
    assert segments(analyzer.analyze("Times", blocking=True)) == ["Times"]
    with pytest.raises(ValueError, match="search is one of"):
        analyzer.analyze("axes", search="best")


@pytest.mark.parametrize(
    ("word", "stem", "field"),
    [
        ("zumbolokban", "zumbol", "is:INE"),
        ("Kvarnbergnek", "Kvarnberg", "is:DAT"),
        ("Grammy-re", "Grammy", "is:SBL"),
        ("NASDAQ-on", "NASDAQ", "is:SUE"),
        ("Xyz-ben", "Xyz", "is:INE"),
        ("házban", "ház", "is:INE"),
    ],
)
def test_guessing(hu, word, stem, field):
    best = hu.guess(word)[0]
    assert (best.word, best.stem) == (word, stem)
    assert field in str(best).split()


@pytest.mark.parametrize(
    ("aff", "entries", "typo", "first"),
    [
        ("REP 1; REP f ph", ["phone", "fine"], "fone", "phone"),
        ("MAP 1; MAP eé", ["été"], "ete", "été"),
        ("TRY ab; KEY qs|xy", ["sat", "bat"], "qat", "sat"),
        ("", ["genre ph:zhanr"], "zhanr", "genre"),
        ("", ["elephant", "telephone"], "elefunt", "elephant"),
        ("NOSUGGEST N; TRY d", ["damn/N", "dam"], "damm", "dam"),
        (f"SUBSTANDARD B; TRY s; {PLURAL}", ["cat-/BS"], "cat-z", "cat-s"),
        ("", ["ice", "cream"], "icecream", "ice cream"),
        (PLURAL, ["table/S"], "TABELS", "TABLES"),
        ("COMPOUNDFLAG C; TRY ntpk", ["car/C", "pen/C", "carpet"], "carpex", "carpet"),
        ("COMPOUNDFLAG C; FORCEUCASE U", ["elm/C", "street/CU"], "elmstreet", "Elmstreet"),
    ],
)
def test_first_suggestion(aff, entries, typo, first):
    assert make_analyzer(aff, entries).suggest(typo)[0] == first


def test_a_letter_outside_the_encoding_is_only_unknown():
    analyzer = Analyzer(b"SET ISO8859-1\nTRY a\n", b"1\ncat\n")
    assert not analyzer.spell("c😀t")
    assert analyzer.analyze("cőt") == analyzer.stem("c\udc80t") == []
    assert analyzer.suggest("cőt") == ["cat"]


def test_added_and_forbidden_words_survive_pickling():
    analyzer = make_analyzer(PLURAL, ["cat/S po:noun", "dog/S"])
    analyzer.add("blog", like="cat")
    analyzer.forbid("dog")
    for copy in (analyzer, pickle.loads(pickle.dumps(analyzer))):
        assert list(map(str, copy.analyze("blogs"))) == ["st:blog po:noun is:plural"]
        assert not copy.spell("dog") and not copy.spell("dogs")
    analyzer.add("dog")
    assert analyzer.spell("dog") and analyzer.spell("dogs")


def test_a_word_list_is_taken_whole_or_not_at_all(tmp_path):
    analyzer, file = make_analyzer(PLURAL, ["cat/S", "dog"]), tmp_path / "words"
    file.write_text("blog/cat\n" + "x" * 300)
    with pytest.raises(ValueError, match="words, line 2: a word has"):
        analyzer.add_words(file)
    assert not analyzer.spell("blog")
    file.write_bytes("blog/cat\r\nvlog/blog\r\n\r\n*dog ".encode("utf-16"))
    analyzer.add_words(file)
    assert [analyzer.spell(word) for word in ("blogs", "vlogs", "dog")] == [True, True, False]


def test_an_added_word_gets_its_model_s_allomorphs():
    hu = Analyzer.load("hu_HU")
    hu.add("zsokor", like="bokor")
    assert hu.stem("zsokrokat") == ["zsokor"]


@pytest.mark.parametrize(
    ("text", "encoding", "language"),
    [
        ("Az őszi erdőben gyönyörű a fű.", "iso8859-2", "hu"),
        ("Az őszi erdőben „gyönyörű” a fű.", "cp1250", "hu"),
        ("Az őszi erdőben gyönyörű a fű.", "utf-16", "hu"),
        ("The café opens early.", "utf-8", "en"),
        ("Сегодня очень хорошая погода.", "koi8-r", "ru"),
    ],
)
def test_identify(hu, text, encoding, language):
    best = identify(text.encode(encoding), ["en_US", hu, "ru_RU"])[0]
    assert (best.language, best.encoding) == (language, encoding)


@pytest.mark.parametrize("aff", sorted(Path(locate("hu_HU")[0]).parent.parent.glob("*/*.aff")), ids=lambda p: p.stem)
def test_every_dictionary_of_the_extra_loads(aff, monkeypatch, tmp_path):
    # Each is laid out for a cache with no room. In the run's own they would push out what other tests need again.
    monkeypatch.setenv("HUNMORPH_CACHE", str(tmp_path))
    monkeypatch.setenv("HUNMORPH_CACHE_MB", "1")
    analyzer = Analyzer.load(aff)
    assert analyzer.spell(next(analyzer.expand()))
