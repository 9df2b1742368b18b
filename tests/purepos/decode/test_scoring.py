"""The rescorer's choices and the confidence against the formulas in tests/helpers/formulas/.

The weights are random, so that every feature counts. Fitted ones would be near zero for most.
"""

import pytest
from formulas.confidence import WITHOUT_RESCORER, confidence
from formulas.rescorer import Weights, hmm_choices, parts_of, rescored_choices
from internals import with_rescorer
from toy_language import ToyLanguage

both_ways = pytest.mark.parametrize("has_analyzer", [False, True], ids=["alone", "with an analyzer"])


def random_weights(language, bits=12):
    rng = language.random
    parts = sorted({part for entry in language.corpus.entries for part in parts_of(entry.tag)})
    parts = parts[1:] + [f"unused {number}" for number in range(100)]  # so that some are rare, and one is missing
    rng.shuffle(parts)
    table = rng.choices(range(-15, 16), k=2**bits + len(parts) + 1)
    return Weights(parts, bits, table, [[rng.uniform(0, 0.3) for _ in range(6)] for _ in range(8)])


def check(tagger, sentence, choices, coefficients):
    assessments = tagger.assess([word.text for word in sentence.words])
    assert [found.token[1:] for found in assessments] == [(choice.lemma, *choice.tag) for choice in choices]
    expected = [confidence(sentence, choices, at, coefficients) for at in range(len(choices))]
    assert [found.confidence for found in assessments] == pytest.approx(expected, abs=2e-4)


@both_ways
@pytest.mark.parametrize("seed", range(3, 6))
def test_confidence_of_the_hmm_equals_the_formula(seed, has_analyzer):
    language = ToyLanguage(seed, has_analyzer, max_guessed=3)
    for length in (1, 3, 4):
        sentence = language.new_sentence(length)
        check(language.tagger, sentence, hmm_choices(sentence), WITHOUT_RESCORER)


@both_ways
@pytest.mark.parametrize("seed", range(5))
def test_rescoring_equals_the_formulas(seed, has_analyzer):
    language = ToyLanguage(seed, has_analyzer, max_guessed=3)
    weights, coefficients = (
        random_weights(language),
        [language.random.uniform(-0.3, 0.3) for _ in WITHOUT_RESCORER],
    )
    tagger = with_rescorer(language.tagger, weights, coefficients)
    changed_tags = changed_lemmas = 0
    for length in (1, 2, 3, 3, 3, 4, 4, 5):
        sentence = language.new_sentence(length)
        choices = list(rescored_choices(sentence, weights))
        check(tagger, sentence, choices, coefficients)
        for at, choice in enumerate(choices):
            changed_tags += choice.tag != sentence.best[at]
            changed_lemmas += choice.lemma != sentence.candidate(at, choice.tag).lemmas[0].text
    assert changed_tags and changed_lemmas, "the weights must overrule the HMM somewhere"
