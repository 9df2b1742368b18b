"""A small corpus of the user's decides against a large model."""

import pytest

from purepos import Tagger, Token
from spacy_hunmorph.review.teaching import Pupil

WORDS = {
    "it": ("it", "PRON", "PRP", ""),
    "they": ("they", "PRON", "PRP", "Number=Plur"),
    "is": ("be", "VERB", "VBZ", "Tense=Pres"),
    "are": ("be", "VERB", "VBP", "Tense=Pres"),
    "was": ("be", "VERB", "VBD", "Tense=Past"),
    "had": ("have", "AUX", "VBD", "Tense=Past"),
    "ran": ("run", "VERB", "VBD", "Tense=Past"),
    "sat": ("sit", "VERB", "VBD", "Tense=Past"),
    "here": ("here", "ADV", "RB", ""),
}


def tagged(text, **changes):
    return [Token(word, *WORDS[word])._replace(**changes.get(word, {})) for word in text.split()]


@pytest.fixture(scope="module")
def base():
    tagger = Tagger()
    tagger.learn(map(tagged, ["it is", "they are", "it was", "it ran", "they sat", "it had", "here it is"] * 200))
    return tagger


def test_a_correction_of_a_common_word_comes_back_and_carries_over(base):
    own = tagged("it was here", was={"lemma": "to be", "upos": "AUX", "xpos": None})
    tagger = Tagger.from_bytes(Pupil(base, [own]).tagger.to_bytes())
    assert tagger.tag(["it", "was", "here"])[1] == Token("was", "to be", "AUX", "VBD", "Tense=Past")
    assert tagger.tag(["they", "are"])[1][1:3] == ("to be", "AUX")
    assert tagger.tag(["they", "sat"])[1].upos == "VERB"
    first, second, *_ = tagger.assess(["it", "was"])[1].alternatives
    assert (first.token.upos, second.token.upos) == ("AUX", "VERB")
    assert tagger.tag(["it", Token("was", "exist"), "here"])[1][1:3] == ("exist", "AUX")
    assert tagger.tag(["it", Token("was", upos="VERB"), "here"])[1].upos == "VERB"


def test_a_feature_that_is_always_changed_is_changed_on_other_words(base):
    pupil = Pupil(base, [tagged("here it ran", ran={"feats": "Tense=Imp"})] * 4)
    assert pupil.tagger.tag(["they", "sat"])[1].feats == "Tense=Imp"


def test_one_exception_does_not_turn_a_word(base):
    corpus = [tagged("it was here", was={"upos": "AUX"}), tagged("here it was"), tagged("here they was")]
    tagger = Pupil(base, corpus).tagger
    assert [tagger.tag(text.split())[1].upos for text in ("it was here", "they was")] == ["AUX", "VERB"]


def test_it_is_exact_in_any_order(base):
    corpus = [tagged("it was here", was={"upos": "AUX"}), tagged("it is", it={"lemma": "x"}), tagged("it ran")]
    pupil = Pupil(base)
    for tokens in reversed(corpus):
        pupil.change([], [tokens])
    assert pupil.tagger.to_bytes() == Pupil(base, corpus).tagger.to_bytes()
    pupil.change(corpus, [])
    assert pupil.tagger.to_bytes() == base.to_bytes()


@pytest.mark.parametrize("is_trained", [False, True], ids=["downloaded", "trained"])
def test_a_base_made_of_this_corpus_forgets_its_old_labels(base, is_trained):
    old, new = ([Token("zork", lemma, "NOUN", "NN", "")] for lemma in ("old", "new"))
    made = Tagger.from_bytes(Pupil(base, [old]).tagger.to_bytes())
    made.corrections = () if is_trained else made.corrections
    pupil = Pupil(made, [old])
    pupil.change([old], [new])
    assert not pupil.tagger.has_learned(old)
    assert pupil.tagger.tag(["it", "zork"])[1].lemma == "new"
    assert pupil.tagger.to_bytes() == Pupil(made, [new], former=[old]).tagger.to_bytes()
    pupil.change([new], [old])
    assert pupil.tagger.to_bytes() == Pupil(made, [old]).tagger.to_bytes()


def test_the_corrections_of_another_corpus_stay(base):
    first = Pupil(base, [tagged("it was here", was={"lemma": "to be"})]).tagger
    second = Pupil(first, [tagged("they ran here", ran={"lemma": "to run"})]).tagger
    assert [second.tag(["it", word])[1].lemma for word in ("is", "ran")] == ["to be", "to run"]
