"""What a search engine wants: the members of a compound, and a lemma's likeliest forms."""

import pytest

import spacy_hunmorph
from purepos import Tagger, Token
from spacy_hunmorph.humor import Inflector, LikelyForms
from spacy_hunmorph.humor.compounds import Compounds


@pytest.fixture(scope="module")
def nlp():
    return spacy_hunmorph.load("hu")


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("mosógépekben", "mosó gép"),
        ("okostelefonok", "okos telefon"),
        ("akkumulátortöltőjét", "akkumulátor töltő"),
        ("vasútállomáson", "vasút állomás"),
        ("szállóban", "szálló"),
        ("asztalon", "asztal"),
        ("Budapesten", "Budapest"),
        ("rabló", "rabló"),
        ("padló", "padló"),
        ("hintaló", "hinta ló"),
    ],
)
def test_parts(nlp, word, parts):
    assert nlp(f"A {word} van.")[1]._.hunmorph.parts == parts.split()


def tagger_of(*lemmas):
    tagger = Tagger()
    tagger.learn([[Token(lemma.replace("#", ""), lemma, "NOUN")] for lemma in lemmas])
    return tagger


def test_a_corpus_s_own_joints_teach_new_compounds():
    compounds = Compounds(tagger_of(*["kirja#kauppa", "ruoka#laji"] * 3))
    found = [compounds.parts(lemma) for lemma in ("kirja#kauppa", "kirjakauppa", "ruokakauppa", "kaupunki")]
    assert found == [["kirja", "kauppa"], ["kirja", "kauppa"], ["ruoka", "kauppa"], ["kaupunki"]]


def test_a_language_without_compounds_says_so():
    with pytest.warns(UserWarning, match="only at hyphens"):
        assert Compounds(tagger_of(*["car", "pet"] * 5)).parts("carpet-bag") == ["carpet", "bag"]


def test_the_likeliest_forms_come_first(nlp):
    ranker = LikelyForms(nlp.get_pipe("hunmorph").tagger)
    assert {"ház", "házat", "házban"} <= set(ranker.of("ház", top=4))
    forms = ranker.of("telefontok", "NOUN")
    assert forms[:2] == ["telefontok", "telefontokot"] and len(set(forms)) == 20
    assert ranker.of("telefontok") == forms
    assert "várt" in ranker.of("vár", "VERB", top=8) and "várban" not in ranker.of("vár", "VERB")


def test_forms_need_a_corpus_with_features():
    with pytest.raises(ValueError, match="cannot rank"):
        LikelyForms(tagger_of("car"))


@pytest.mark.parametrize("lemma", ["bozontos", "hatékony"])
def test_an_adjective_does_not_inflect_as_a_noun(nlp, lemma):
    assert Inflector(nlp.get_pipe("hunmorph").tagger).forms(lemma, "ADJ", "Case=Acc|Number=Sing")[0] == f"{lemma}at"
