"""Short tags are completed rightly for the bundled model."""

import pytest

import spacy_hunmorph
from purepos import Token
from purepos.tokens import UNIVERSAL_TAGS, feature_values, tag_of
from spacy_hunmorph.review import notation
from spacy_hunmorph.review.completion import completions
from spacy_hunmorph.review.inventory import Inventory
from spacy_hunmorph.review.readings import Readings


@pytest.fixture(scope="module")
def tagger():
    return spacy_hunmorph.load("hu").get_pipe("hunmorph").tagger


@pytest.fixture(scope="module")
def known(tagger):
    return Inventory(tagger)


@pytest.fixture
def retag(tagger, known):
    def retag(form, typed, old=None):
        old, word = old or tagger.tag([form])[0], Readings(tagger, form)
        tag = completions(typed, known, word, tag_of(old))[0]
        return Token(form, word.lemma_after(old, tag), *tag)

    return retag


def test_every_tag_of_the_corpus_is_set_by_its_upos_and_values(tagger, known):
    words = [(Readings(tagger, form), tag_of(tagger.tag([form])[0])) for form in ("házaim", "látta", "nem", "3", ",")]
    spelled = {(upos, *feature_values(feats).values()) for upos, _, feats in known.tags}
    assert len(spelled) > 500
    for number, pieces in enumerate(sorted(spelled)):
        upos, _, feats = completions(" ".join(pieces).lower(), known, *words[number % len(words)])[0]
        assert (upos, *feature_values(feats).values()) == pieces


def test_every_tag_is_written_so_that_it_reads_back(known):
    for tag in known.tags[::7]:
        assert completions(notation.written(tag, known), known)[0] == tag


@pytest.mark.parametrize("form", ["házat", "gyorsan", "az", "brekkencs"])
def test_each_part_of_speech_is_set_on_any_word(retag, form):
    assert [retag(form, upos.lower()).upos for upos in UNIVERSAL_TAGS] == UNIVERSAL_TAGS


def test_a_value_changes_no_more_than_it_must(tagger, retag):
    assert retag("látunk", "verb def").feats == tagger.tag(["látunk"])[0].feats.replace("Definite=Ind", "Definite=Def")
    assert retag("házaim", "dat").feats == tagger.tag(["házaim"])[0].feats.replace("Nom", "Dat")
    assert retag("ház", "pron dem").upos == "PRON" and "PronType=Dem" in retag("ház", "pron dem").feats
    assert "Case=Loc" in retag("ház", "noun loc").feats  # an XPOS of the corpus has "Loc" too


@pytest.mark.parametrize(
    ("form", "typed", "xpos"),
    [
        *[(form, typed, "[/X]") for form in ("házat", "brekkencs", "szép") for typed in "Xx"],
        *[(form, typed, "[/Adv]") for form in ("házat", "brekkencs", "asztal") for typed in ("ADV", "adv")],
        ("szép", "ADV", "[/Adv|AdjMod]"),  # the corpus has it so, as in "szép nagy"
        ("–", "X", "[Hyph:Dash]"),
        ("ház", "num nom sing card", "[/Num][Nom]"),
        ("1234", "num nom sing card", "[/Num|Digit][Nom]"),
    ],
)
def test_the_xpos_is_the_usual_one_for_such_a_word(retag, form, typed, xpos):
    assert retag(form, typed).xpos == xpos


@pytest.mark.parametrize("typed", ["verb", "VERB", "verb past"])
@pytest.mark.parametrize(("form", "lemma"), [("ültetett", "ültet"), ("kedvelt", "kedvel"), ("álló", "áll")])
def test_the_lemma_follows_the_tag(retag, typed, form, lemma):
    verb = retag(form, typed, Token(form, form, "ADJ", "[/Adj][Nom]", "Case=Nom|Degree=Pos|Number=Sing"))
    assert (verb.lemma, retag(form, "adj", verb).lemma) == (lemma, form)


def test_a_lemma_with_its_particle_stays_when_a_feature_changes(tagger, retag):
    assert retag("írta", "verb past 1", tagger.tag(["írta"])[0]._replace(lemma="megír")).lemma == "megír"
