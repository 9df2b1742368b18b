"""After any sequence of learning and forgetting, a model answers as one built afresh from its counts."""

import gc
import weakref
from copy import copy

import pytest
from toy_language import ToyLanguage

from purepos import Tagger, Token
from purepos.counts import ledger


@pytest.fixture(autouse=True)
def any_step_is_small(monkeypatch):
    """Or these small models would be built afresh each time."""
    monkeypatch.setattr(ledger, "LARGEST_STEP", 1)


def answers(tagger, texts):
    """Every alternative by its probability, since two that tie may come in either order."""
    found = [word for text in texts for word in tagger.assess(text)]
    return {(at, token): probability for at, word in enumerate(found) for token, probability in word.alternatives}


def assert_as_afresh(tagger, texts):
    fresh = Tagger.from_bytes(tagger.to_bytes(), tagger.analyzer)
    assert answers(tagger, texts) == pytest.approx(answers(fresh, texts), abs=1e-5)
    assert tagger.sentence_starts(words := sum(texts, [])) == fresh.sentence_starts(words)  # noqa: RUF017
    assert (tagger.tags, tagger.token_count, tagger.sentence_count) == (
        fresh.tags,
        fresh.token_count,
        fresh.sentence_count,
    )


@pytest.mark.parametrize("seed", range(18))
def test_any_sequence(seed, monkeypatch):
    language = ToyLanguage(seed, has_analyzer=seed % 4 > 0)
    tagger, learned, chance, overlaid = language.tagger, list(language.sentences), language.random, 0
    if seed % 3 == 0:
        tagger.fit_rescorer(learned)
    if seed % 5 == 0:
        monkeypatch.setattr(ledger, "CHANGE_ALLOWED_ANYWAY", 20)
    for step in range(30):
        if chance.random() < 0.5 and len(learned) > 2:
            tagger.forget([sentence := learned.pop(chance.randrange(len(learned)))])
        else:
            sentence = language.sentence(chance.randint(1, 6), [*language.stems, language.new_stem()])
            sentence += [Token("!", "!", f"NEW{step}", None if step % 2 else "New", "")] * (chance.random() < 0.2)
            tagger.learn([sentence])
            learned.append(sentence)
        assert tagger.has_learned(sentence) == (sentence in learned)
        if chance.random() < 0.6:
            assert_as_afresh(tagger, [[token.form for token in sentence], language.text(6), language.text(6)])
            overlaid += not tagger.estimates().ledger.is_folded
    assert overlaid > 5
    if not tagger.rescore:
        (fresh := Tagger(language.analyzer, options=tagger.options)).learn(learned)
        assert tagger.to_bytes() == fresh.to_bytes()


def test_copies_go_their_own_ways():
    language = ToyLanguage(1, has_analyzer=True)
    texts, taggers = [language.text(8)], [language.tagger]
    said = [answers(language.tagger, texts)]
    for _ in range(8):
        taggers.append(twin := copy(language.random.choice(taggers)))
        twin.learn([language.sentence(5, [language.new_stem()])])
        said.append(answers(twin, texts))
    for tagger, earlier in zip(taggers, said, strict=True):
        assert answers(tagger, texts) == earlier
        assert_as_afresh(tagger, [language.text(8)])


def test_forgetting_what_was_not_learned_changes_nothing():
    language = ToyLanguage(2, has_analyzer=False)
    before, longest = language.tagger.to_bytes(), max(language.sentences, key=len)
    with pytest.raises(ValueError, match="not learned"):
        language.tagger.forget([longest[:-1]])
    assert language.tagger.to_bytes() == before


def test_an_earlier_state_is_freed_without_the_collector():
    language = ToyLanguage(3, has_analyzer=True)
    language.tagger.tag([Token("a", upos="DET")])
    earlier = weakref.ref(language.tagger.estimates().model)
    gc.disable()
    try:
        language.tagger.learn([language.sentence(3)])
        language.tagger.tag(["a"])
        assert earlier() is None
    finally:
        gc.enable()
