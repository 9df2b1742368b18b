"""Generation by example and by tags, paradigms, and the expansion of a whole dictionary."""

from itertools import islice

import pytest
from samples import make_analyzer

AFFIXES = (
    "PFX U Y 1; PFX U 0 un .; SFX S Y 2; SFX S y ies [^aeiou]y is:plural; SFX S 0 s [^y] is:plural; "
    "SFX A Y 1; SFX A 0 able/S . ds:able; SFX D Y 1; SFX D 0 ed . is:past"
)
ENTRIES = ["cat/S po:noun", "fly/S po:noun", "mouse po:noun", "mice st:mouse po:noun is:plural", "lock/UAD po:verb"]


@pytest.fixture(scope="module")
def english():
    return make_analyzer(AFFIXES, ENTRIES)


@pytest.mark.parametrize(
    ("word", "like", "forms"),
    [
        ("fly", "cats", ["flies"]),
        ("mouse", "flies", ["mice"]),
        ("cat", "mice", ["cats"]),
        ("mice", "cat", ["mouse"]),
        ("unlockable", "cats", ["unlockables"]),
        ("cat", "locked", []),
        ("dog", "cats", []),
    ],
)
def test_by_example(english, word, like, forms):
    assert english.generate(word, like=like) == forms


def test_by_tags_through_a_chain(english):
    assert english.generate("lock", tags="ds:able is:plural") == ["lockables"]


def test_bad_requests_name_the_cause(english):
    with pytest.raises(TypeError, match="either"):
        english.generate("cat")
    with pytest.raises(ValueError, match="zz:"):
        english.generate("cat", tags="zz:top")


def test_a_paradigm_has_irregular_forms_and_no_derived_ones(english):
    assert {analysis.word for analysis in english.paradigm("mouse")} == {"mouse", "mice"}
    assert {analysis.word for analysis in english.paradigm("lock")} == {"lock", "locked"}


def test_expansion_is_complete(english):
    verbs = {front + "lock" + back for front in ("", "un") for back in ("", "ed", "able", "ables")}
    assert sorted(english.expand()) == sorted({"cat", "cats", "fly", "flies", "mouse", "mice"} | verbs)


def test_a_dictionary_without_fields_generates_by_flags():
    plain = make_analyzer("SFX D Y 1; SFX D 0 ed .; SFX G Y 1; SFX G 0 ing .", ["walk/DG", "jump/DG"])
    assert plain.generate("walk", like="jumping") == ["walking"]


@pytest.mark.parametrize(
    ("word", "like", "form"),
    [
        ("ló", "házakban", "lovakban"),
        ("kéz", "házaddal", "kezeddel"),
        ("bokor", "házat", "bokrot"),
        ("lakóház", "kerteket", "lakóházakat"),
        ("NATO", "házban", "NATO-ban"),
        ("megír", "olvastam", "megírtam"),
    ],
)
def test_hungarian(hu, word, like, form):
    assert form in hu.generate(word, like=like)


@pytest.mark.parametrize("lemma", ["ló", "kéz", "tesz", "Budapest", "szép"])
def test_a_hungarian_paradigm_analyses_back(hu, lemma):
    paradigm = hu.paradigm(lemma)
    assert len(paradigm) > 30
    assert [analysis for analysis in paradigm if analysis not in hu.analyze(analysis.word)] == []


def test_expansion_is_lazy_and_analyses_back(hu):
    assert all(map(hu.analyze, islice(hu.expand(), 3000)))
