"""The rescorer, the prior, and confidence."""

import pickle
import random

import pytest
from samples import DEV, TRAIN, forms, sentence

from purepos import Choices, ModelError, Tagger, Token
from purepos.train import rescorer as fitting


def far_agreement(seed, size):
    """ "fish" has the number of a word four places back, which no trigram can see."""
    rng = random.Random(seed)
    pairs = rng.choices([("one", "sg"), ("many", "pl")], k=size)
    return [sentence(f"{word}/q/Q very/very/A big/big/A red/red/A fish/fish/N.{number}") for word, number in pairs]


def accuracy(tagger, gold):
    pairs = [pair for s in gold for pair in zip(s, tagger.tag(forms(s)), strict=True)]
    return sum(a == b for a, b in pairs) / len(pairs)


@pytest.fixture
def rescored():
    tagger, corpus = Tagger(), far_agreement(0, 200)
    tagger.learn(corpus)
    tagger.fit_rescorer(corpus)
    return tagger


def test_it_learns_what_the_hmm_cannot_and_can_be_switched_off(rescored):
    gold = far_agreement(1, 40)
    assert accuracy(rescored, gold) == 1
    rescored.rescore = False
    assert accuracy(rescored, gold) < 0.95
    assert not pickle.loads(pickle.dumps(rescored)).rescore
    assert accuracy(Tagger.from_bytes(rescored.to_bytes()), gold) == 1


def test_a_large_corpus_is_fitted_on_a_sample(monkeypatch):
    monkeypatch.setattr(fitting, "SMALL_CORPUS", 2000)
    monkeypatch.setattr(fitting, "MOST_FITTED_TOKENS", 2500)
    collect, tagged = fitting._collect, []
    monkeypatch.setattr(fitting, "_collect", lambda *given: tagged.extend(given[2]) or collect(*given))
    tagger, corpus = Tagger(), far_agreement(0, 2000)
    tagger.learn(corpus)
    tagger.fit_rescorer(corpus, second_pass=False)
    assert sum(map(len, tagged)) == 2500 and accuracy(tagger, far_agreement(1, 40)) == 1


def test_fitting_is_repeatable(rescored):
    before = rescored.to_bytes()
    rescored.fit_rescorer(far_agreement(0, 200))
    assert rescored.to_bytes() == before


def test_learning_and_forgetting_need_no_refit(rescored):
    before, new = rescored.to_bytes(), sentence("one/q/Q very/very/A big/big/A red/red/A sheep/ovis/NEW")
    rescored.learn([new])
    assert rescored.tag(["many", "big", "sheep"])[-1] == new[-1]
    assert accuracy(rescored, far_agreement(1, 40)) == 1
    rescored.forget([new])
    assert rescored.to_bytes() == before


def test_a_refit_on_a_few_sentences_keeps_what_was_fitted(rescored):
    few = [sentence(f"w{n}/w/A red/red/A") for n in range(20)]
    rescored.learn(few)
    rescored.fit_rescorer(few)
    assert accuracy(rescored, far_agreement(1, 40)) == 1


def test_a_prior_in_another_tagset_lends_its_words():
    rng = random.Random(0)
    words = [("".join(rng.choices("abcdefgh", k=7)), rng.choice(["noun", "verb"])) for _ in range(400)]
    prior, small = Tagger(), Tagger()
    prior.learn([[Token(word, word, xpos=tag)] for word, tag in words] * 3)
    own = [[Token(word, word, tag.upper())] for word, tag in words]
    small.learn(own[:100])
    assert accuracy(small, own[100:]) < 0.7
    small.fit_rescorer(own[:100], prior)
    prior.forget([[Token(word, word, xpos=tag)] for word, tag in words])  # the model has its own copy
    assert accuracy(Tagger.from_bytes(small.to_bytes()), own[100:]) == 1


@pytest.mark.parametrize("scheme", ["Case", "Kasus"])
def test_a_prior_lends_a_tag_that_the_corpus_lacks_if_their_schemes_agree(scheme):
    rng = random.Random(0)
    stems = ["".join(rng.choices("bdgklm", k=5)) for _ in range(100)]
    endings = {"Nom": "", "Acc": "at", "Dat": "nak", "Cau": "ert"}

    def sentences(cases, name, xpos=None):
        return [[Token(stem + endings[case], stem, "NOUN", xpos, f"{name}={case}")] for stem in stems for case in cases]

    prior, small = Tagger(), Tagger()
    prior.learn(sentences(endings, "Case", "N") * 2)
    small.learn(own := sentences(["Nom", "Acc", "Dat"], scheme))
    small.fit_rescorer(own, prior)
    found = Tagger.from_bytes(small.to_bytes()).tag([stems[0] + "ert"])[0]
    assert (found[2:] == ("NOUN", None, "Case=Cau")) == (scheme == "Case")
    assert found.feats.startswith(scheme)


def test_what_cannot_be_fitted_is_refused(tagger):
    with pytest.raises(ValueError, match="call learn"):
        tagger.fit_rescorer(DEV)
    with pytest.raises(ValueError, match="no sentences"):
        tagger.fit_rescorer([])
    with pytest.raises(ModelError, match="prior has learned nothing"):
        tagger.fit_rescorer(TRAIN, Tagger())
    with pytest.raises(ModelError, match="no rescorer"):
        tagger.rescore = True


@pytest.mark.parametrize("size", [1, 2, len(TRAIN)])
def test_assessments_agree_with_tagging(hu, size):
    tagger = Tagger(hu)
    tagger.learn(TRAIN[:size])
    tagger.fit_rescorer(TRAIN[:size])
    assert tagger.assess([]) == []
    for words in map(forms, DEV):
        found = tagger.assess(words)
        assert [word.token for word in found] == [word.alternatives[0].token for word in found] == tagger.tag(words)
        for word in found:
            shares = [probability for _, probability in word.alternatives]
            assert shares[1:] == sorted(shares[1:], reverse=True)
            assert 0 < shares[0] <= word.confidence + 1e-6 and sum(shares) <= 1 + 1e-6


def test_confidence_follows_the_evidence(rescored):
    words = ["one", "very", "big", "red", "fish"]
    assert rescored.assess(words)[-1].confidence > 0.9
    rescored.rescore = False
    assert 0.4 < rescored.assess(words)[-1].confidence < 0.65
    for settled in (Token("fish", xpos="N.pl"), Choices((Token("fish", "fish", xpos="N.pl"),))):
        assert rescored.assess([*words[:-1], settled])[-1].confidence == 1
