"""Each word's tags and lemmas against the formulas in tests/helpers/formulas/."""

import pytest
from formulas.corpus import Shape, shape_of
from formulas.emissions import word_of
from internals import candidates
from toy_language import ToyLanguage


@pytest.mark.parametrize("has_analyzer", [False, True], ids=["alone", "with an analyzer"])
@pytest.mark.parametrize("seed", range(8))
def test_candidates_equal_the_formulas(seed, has_analyzer):
    language = ToyLanguage(seed, has_analyzer)
    words = [
        word_of(language.corpus, text, shape)
        for text in dict.fromkeys(["a", "A", ".", "?", *language.text(40)])
        for shape in {shape_of(text), shape_of(text, is_opening=True)}
    ]
    for word in words:
        tags, lemmas = candidates(language.tagger, word.text, word.shape == Shape.OPENING)
        assert tags == pytest.approx({own.tag: own.probability for own in word.candidates}, rel=1e-4, abs=1e-7), word
        for own in word.candidates:
            expected = {lemma.text: lemma.probability for lemma in own.lemmas}
            assert lemmas[own.tag] == pytest.approx(expected, rel=1e-4), word
            ranked = [expected[lemma] for lemma in lemmas[own.tag]]
            assert ranked == pytest.approx(list(expected.values()), abs=2e-6), word
            assert next(iter(lemmas[own.tag])) == own.lemmas[0].text, word

    frequencies = [word.frequency for word in words]
    assert min(frequencies) == 0 and 1 in frequencies and max(frequencies) > 3, "unseen, rare and common words"
