"""Directives, on dictionaries of a few lines."""

import pytest
from samples import make_analyzer

CHAIN = "SFX A Y 1; SFX A 0 a/B . ds:A; SFX B Y 1; SFX B 0 b/C . is:B; SFX C Y 1; SFX C 0 c/A . is:C"


@pytest.mark.parametrize(
    ("aff", "entries", "good", "wrong"),
    [
        ("SFX S Y 2; SFX S y ies [^o]y; SFX S 0 s oy", ["fly/S", "toy/S"], "flies toys", "flys toies"),
        ("PFX U N 1; PFX U 0 un .; SFX S Y 1; SFX S 0 s .", ["tie/US"], "untie ties", "unties"),
        ("PFX U Y 1; PFX U 0 un .; SFX A Y 1; SFX A 0 able/U .", ["read/A"], "unreadable", "unread"),
        ("CIRCUMFIX X; PFX G Y 1; PFX G 0 ge/X .; SFX T Y 1; SFX T 0 t/GX .", ["sag/T"], "gesagt", "sagt gesag"),
        ("NEEDAFFIX N; SFX K Y 1; SFX K 0 ak .", ["lov/NK"], "lovak", "lov"),
        ("FORBIDDENWORD F; SFX S Y 1; SFX S 0 s .", ["ox/S", "oxs/F"], "ox", "oxs Oxs"),
        ("KEEPCASE K", ["km/K", "Oslo", "eBay"], "km OSLO EBAY", "Km KM oslo Ebay"),
        ("FLAG long; SFX ab Y 1; SFX ab 0 s .", ["cat/xyab", "dog/xaby"], "cats", "dogs"),
        ("FLAG num; SFX 300 Y 1; SFX 300 0 s .", ["cat/3,300", "dog/30"], "cats", "dogs"),
        ("FLAG UTF-8; SFX ő Y 1; SFX ő 0 s .", ["cat/ő", "dog/ű"], "cats", "dogs"),
        ("AF 2; AF S; AF T; SFX S Y 1; SFX S 0 s .", ["cat/1", "dog/2"], "cats", "dogs"),
        ("COMPOUNDBEGIN B; COMPOUNDEND E", ["sun/B", "set/E"], "sunset", "setsun sunsunset"),
        ("COMPOUNDFLAG C; COMPOUNDWORDMAX 2; CHECKCOMPOUNDDUP", ["tea/C", "pot/C"], "teapot", "teatea teapottea"),
        ("COMPOUNDMIN 1; COMPOUNDRULE 1; COMPOUNDRULE D*L", ["1/D", "2/D", "x/L"], "121x", "x1 1xx"),
        ("BREAK 1; BREAK +", ["tea", "jam"], "tea+jam", "tea-jam tea+"),
        ("LANG tr", ["ışık", "iz"], "IŞIK İz İZ", "Iz"),
        ("CHECKSHARPS", ["maß"], "MASS Maß", "mass"),
        ("ICONV 1; ICONV ’ '; IGNORE *", ["it's"], "it’s i*t's", "its"),
        (CHAIN, ["x/A"], "xa xab", "xabc"),
    ],
)
def test_directive(aff, entries, good, wrong):
    analyzer = make_analyzer(aff, entries)
    for word in good.split():
        assert analyzer.spell(word) and analyzer.analyze(word), word
    for word in wrong.split():
        assert not analyzer.spell(word) and not analyzer.analyze(word), word


def test_chains_of_any_length():
    analyzer = make_analyzer(CHAIN, ["x/A"], max_suffixes=20)
    (analysis,) = analyzer.analyze("x" + "abc" * 5)
    assert "".join(step.flag for step in analysis.members[0].steps) == "ABC" * 5
    assert not analyzer.spell("xabcb")


def test_homonyms_are_told_apart_by_their_affixes():
    analyzer = make_analyzer(
        "SFX S Y 1; SFX S 0 s . is:PL; SFX D Y 1; SFX D 0 ed . is:PAST", ["walk/S po:noun", "walk/D po:verb"]
    )
    assert [str(a) for a in analyzer.analyze("walk")] == ["st:walk po:noun", "st:walk po:verb"]
    assert analyzer("walked") == [("walk", ("po:verb is:PAST",))]


def test_a_dictionary_without_fields_still_has_features():
    analyzer = make_analyzer("SFX S Y 1; SFX S 0 s .; SFX D Y 1; SFX D 0 ed .", ["cat/S", "dog/S", "walk/SD"])
    features = {word: analyzer(word)[0][1] for word in ("cats", "dogs", "walks", "walked")}
    assert features["cats"] == features["dogs"] != features["walks"]
    assert features["cats"][-1] == features["walks"][-1] != features["walked"][-1]


@pytest.mark.parametrize(
    ("aff", "entries", "word"),
    [
        ("COMPOUNDMIN 1; COMPOUNDFLAG C", ["a/C", "aa/C", "aaa/C"], "a" * 200 + "b"),
        ("COMPOUNDMIN 1; COMPOUNDFLAG C; COMPOUNDWORDMAX 90", ["a/C", "aa/C", "aaa/C"], "a" * 200 + "b"),
        ("COMPOUNDMIN 1; COMPOUNDRULE 1; COMPOUNDRULE C*C*C*", ["a/C", "aa/C"], "a" * 200 + "b"),
        ("SFX A Y 3; SFX A 0 0/A .; SFX A a a/A .; SFX A aa aa/A .", ["b/A"], "aaaaaa"),
        ("", ["a"], "a-" * 5000),
    ],
)
def test_a_hostile_search_ends(aff, entries, word):
    analyzer = make_analyzer(aff, entries, max_suffixes=32)
    assert not analyzer.spell(word)
    assert analyzer.analyze(word) == []
