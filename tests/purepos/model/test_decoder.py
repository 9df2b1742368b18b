"""The beam search against exhaustive search, whose weights come from the formulas in tests/helpers/formulas/."""

from math import log

import pytest
from toy_language import ToyLanguage


def tags_of(tokens):
    return tuple((token.upos, token.xpos, token.feats) for token in tokens)


@pytest.mark.parametrize("has_analyzer", [False, True], ids=["alone", "with an analyzer"])
@pytest.mark.parametrize("seed", range(9))  # each pair of orders
def test_n_best_equals_exhaustive_search(seed, has_analyzer):
    language = ToyLanguage(seed, has_analyzer, max_guessed=3)
    for length in (1, 2, 3, 4):
        sentence = language.new_sentence(length)
        words = [word.text for word in sentence.words]
        scores = {tags: log(probability) for tags, probability in sentence.paths.items()}

        found = {tags_of(tokens): score for tokens, score in language.tagger.nbest(words, 20)}
        assert list(found.values()) == pytest.approx(sorted(scores.values(), reverse=True)[:20], abs=1e-4)
        assert found == pytest.approx({tags: scores[tags] for tags in found}, abs=1e-4)

        tokens = language.tagger.tag(words)
        assert scores[tags_of(tokens)] == pytest.approx(max(scores.values()), abs=1e-4)
        best_lemmas = [sentence.candidate(at, tag).lemmas[0].text for at, tag in enumerate(tags_of(tokens))]
        assert [token.lemma for token in tokens] == best_lemmas
