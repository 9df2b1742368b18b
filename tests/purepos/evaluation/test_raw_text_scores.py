"""Our scores against those of UD's own scorer, on random cuts of one text."""

import random
from itertools import pairwise

import pytest
from validating import ud_scores

from purepos import Token, write_corpus
from purepos.evaluation.raw_text import score
from purepos.formats.surface import record_of


def random_cut(chance, text):
    bounds = sorted({0, len(text), *chance.sample(range(len(text)), len(text) // 2)})
    tokens = []
    for form in (text[start:end] for start, end in pairwise(bounds)):
        spaced = " ".join(form) if chance.random() < 0.2 else form
        words = chance.choices(["a", "B", "b", "ab"], k=chance.randint(2, 3)) if chance.random() < 0.3 else [spaced]
        labels = [Token(word, chance.choice("xy"), chance.choice(["NOUN", "VERB"]), None, "") for word in words]
        tokens.append((form if words[1:] else spaced, labels, True))
    ends = sorted({0, len(tokens), *chance.sample(range(len(tokens)), len(tokens) // 3)})
    return [record_of(tokens[start:end]) for start, end in pairwise(ends)]


@pytest.mark.parametrize("seed", range(10))
def test_with_multiword_tokens_and_words_with_spaces(seed, tmp_path):
    chance = random.Random(seed)
    text = "".join(chance.choices("ab", k=400))
    gold, found = random_cut(chance, text), random_cut(chance, text)
    write_corpus(gold, tmp_path / "gold.conllu")
    write_corpus(found, tmp_path / "found.conllu")
    assert score(gold, found) == pytest.approx(
        ud_scores(tmp_path / "gold.conllu", tmp_path / "found.conllu"), abs=0.001
    )
