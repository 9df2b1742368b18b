"""A second corpus in the conventions of the first. The sentences are model-written."""

from operator import methodcaller

import pytest

from purepos import Tagger, Token
from purepos.companions.conventions import Conventions
from purepos.companions.trial import Trial

HE, STOP = Token("il", "il", "PRON", "P3", "Person=3"), Token(".", ".", "PUNCT", "F", "")
STEMS = [first + second for first in ("pl", "ch", "tr", "br") for second in ("ant", "ont", "ouv")]


def verb(stem, person=3, lemma="{}er", xpos="V3", more=""):
    return Token(stem + {2: "es", 3: "e"}[person], lemma.format(stem), "VERB", xpos, f"{more}Mood=Ind|Person={person}")


NEWS = [[HE, verb(stem), STOP] for stem in STEMS] * 3


@pytest.fixture
def tagger():
    tagger = Tagger()
    tagger.learn(NEWS)
    return tagger


def test_only_what_the_first_corpus_cannot_know_is_taken(tagger):
    you = Token("tu", "toi", "PRON", "pro", "Case=Nom|Person=2")
    theirs = [
        [you, verb("dans", 2, xpos="ver", more="Aspect=Imp|"), STOP._replace(xpos="pon")],
        [Token("il", "lui", "NOUN", "nom", "Person=1"), verb("plant", lemma="{}ir", xpos="ver")],
    ]
    assert Conventions(tagger).converted(theirs) == [
        [Token("tu", "toi", "PRON", "P3", "Person=2"), verb("dans", 2), STOP],
        [HE, verb("plant")],
    ]


def test_lemmas_of_another_convention_are_not_taken_for_new_words_either(tagger):
    theirs = [[HE, verb(stem, lemma="{}-"), STOP] for stem in (*STEMS, "dans")]
    assert Conventions(tagger).converted(theirs)[-1][1].lemma == "danser"


def test_a_companion_with_no_upos_gets_it(tagger):
    theirs = [[Token(token.form, token.lemma, xpos=token.xpos) for token in (HE, verb("dans"), STOP)]]
    assert Conventions(tagger).converted(theirs) == [[HE, verb("dans"), STOP]]


@pytest.mark.parametrize("dev", [[], NEWS[:5]], ids=["by parts of the corpus", "by a development split"])
def test_a_trial_shows_harm_and_changes_nothing(tagger, dev):
    trial, before = Trial(tagger, NEWS, dev), tagger.to_bytes()
    gains = trial.after(methodcaller("learn", [[HE._replace(lemma="lui"), verb("dans"), STOP]] * 99)).gains()
    assert gains == {"UPOS": 0, "tags": 0, "lemmas": pytest.approx(-100 / 3)}
    assert not any(trial.gains().values()) and tagger.to_bytes() == before
