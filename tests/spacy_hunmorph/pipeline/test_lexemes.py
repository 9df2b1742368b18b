"""The quick functions give a new word the attributes that spaCy's own would."""

import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

from spacy_hunmorph.pipeline.lexemes import speed_up_lexemes

WORDS = (
    "a Az ÉS stb. házaddal Budapesten İstanbul ΟΔΟΣ ǅem Ⓐ ⅷ ² 2019-ben -3,5 1/2 ten тысяча ’s US$ € « `` ... (a) "
    f"a@b.hu www.a http://a index.hu a.b 😀 中文 {'x' * 99} {'x' * 100}"
).split()


def answers(vocab, word):
    return {attribute: getter(word) for attribute, getter in vocab.lex_attr_getters.items()}


@pytest.fixture(scope="module", params=["hu", "en", "ru"])
def vocabs(request):
    usual, quick = spacy.blank(request.param).vocab, spacy.blank(request.param).vocab
    speed_up_lexemes(quick)
    assert sum(quick.lex_attr_getters[key] != getter for key, getter in usual.lex_attr_getters.items()) > 15
    return usual, quick


def test_words_and_single_characters(vocabs):
    usual, quick = vocabs
    for word in [*WORDS, *map(chr, range(0x600))]:
        assert answers(quick, word) == answers(usual, word), word


@given(st.text(min_size=1))
def test_any_text(vocabs, text):
    assert answers(vocabs[1], text) == answers(vocabs[0], text)


def test_they_are_pickled_with_the_vocab(vocabs):
    usual, quick = vocabs[0], pickle.loads(pickle.dumps(vocabs[1]))
    assert [answers(quick, word) for word in WORDS] == [answers(usual, word) for word in WORDS]


def test_a_stop_word_that_is_added_later_counts(monkeypatch):
    monkeypatch.setattr(spacy.util.get_lang_class("hu").Defaults, "stop_words", stops := set())
    speed_up_lexemes(vocab := spacy.blank("hu").vocab)
    stops.add("zorva")
    assert vocab["Zorva"].is_stop and not vocab["zorvák"].is_stop


def test_our_tokenizer_leaves_the_getters_of_a_users_vocab():
    vocab = spacy.blank("hu").vocab
    before = dict(vocab.lex_attr_getters)
    spacy.blank("hu", vocab=vocab, config={"nlp": {"tokenizer": {"@tokenizers": "hunmorph.Tokenizer.v1"}}})
    assert vocab.lex_attr_getters == before
