import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import DEV, TRAIN, forms

from purepos import Options, Tagger, Token
from purepos.counts import from_sentences


def trained(*corpora, analyzer=None):
    tagger = Tagger(analyzer)
    for corpus in corpora:
        tagger.learn(corpus)
    return tagger


def answers(tagger):
    return [tagger.tag(forms(tokens)) for tokens in DEV]


@given(st.permutations(TRAIN), st.integers(1, len(TRAIN) - 1))
def test_order_and_grouping_do_not_matter(hu, shuffled, cut):
    whole = trained(TRAIN, analyzer=hu)
    merged = trained(shuffled[:cut], analyzer=hu)
    merged.merge(trained(shuffled[cut:], analyzer=hu))
    for tagger in (trained(shuffled[:cut], shuffled[cut:], analyzer=hu), merged):
        assert answers(tagger) == answers(whole)
        assert tagger.to_bytes() == whole.to_bytes()


def test_batches_add_up(monkeypatch):
    whole = trained(TRAIN).to_bytes()
    monkeypatch.setattr(from_sentences, "BATCH_TOKENS", 30)
    assert trained(iter(TRAIN)).to_bytes() == whole


def test_forget(tagger):
    before, said = tagger.to_bytes(), answers(tagger)
    tagger.learn(DEV)
    assert tagger.has_learned(DEV[0])
    tagger.forget(DEV)
    assert not tagger.has_learned(DEV[0])
    assert (tagger.to_bytes(), answers(tagger)) == (before, said)


def test_a_failure_changes_nothing(tagger):
    before = tagger.to_bytes()
    with pytest.raises(ValueError, match="not learned"):
        tagger.forget([TRAIN[0], DEV[0]])
    with pytest.raises(TypeError):
        tagger.learn([DEV[0], ["word"]])
    with pytest.raises(ValueError, match="other options"):
        other = Tagger(options=Options(tag_order=1))
        other.learn(DEV)
        tagger.merge(other)
    tagger._packed = None
    assert tagger.to_bytes() == before


def test_a_new_word_and_tag_take_effect_at_once(tagger):
    new = [Token("A", "a", "DET", None, "Definite=Def|PronType=Art"), Token("zümi", "züm", "INTJ", None, "Mood=Glad")]
    assert tagger.tag(forms(new)) != new
    tagger.learn([new])
    assert tagger.tag(forms(new)) == new


@pytest.mark.parametrize("missing", [("lemma",), ("feats",), ("lemma", "upos", "feats"), ("upos", "xpos", "feats")])
def test_partial_corpora_train_what_they_have(missing):
    corpus = [[t._replace(xpos=t.upos.lower())._replace(**dict.fromkeys(missing)) for t in tokens] for tokens in TRAIN]
    expected = [token._replace(lemma=token.lemma or token.form) for token in corpus[1]]
    assert trained(corpus).tag(forms(corpus[1])) == expected


def test_a_partial_corpus_borrows_the_columns_that_it_lacks(tagger):
    tagger.learn([[Token("kapukban", upos="NOUN")]] * 3)
    (token,) = tagger.tag(["kapukban"])
    assert (token.lemma, token.upos) == ("kapu", "NOUN")
    assert "Case=Ine" in token.feats


def test_threads_tag_while_one_learns(tagger):
    words = forms(TRAIN[0])
    with ThreadPoolExecutor(3) as pool:
        learning = pool.submit(lambda: [tagger.learn([tokens]) for tokens in DEV])
        assert all(tokens == TRAIN[0] for tokens in pool.map(tagger.tag, [words] * 500))
        learning.result()
    assert tagger.sentence_count == len(TRAIN) + len(DEV)


def test_pickles(tagger):
    assert answers(pickle.loads(pickle.dumps(tagger))) == answers(tagger)
