"""What must hold of any input. The cases are seeded; conftest.py has the profile."""

import unicodedata

import fuzzing
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from samples import make_analyzer
from spacy.tokens import Doc

from purepos import Tagger, Token, read_corpus, write_corpus
from spacy_hunmorph import loading

words = st.text("aábcCéőŰß1-.#_/ő字😀", min_size=1, max_size=6).filter(lambda word: word != "_")
features = st.sampled_from(["", "Case=Nom", "Case=Acc|Number=Plur"])
tokens = st.builds(
    Token, words, words, st.sampled_from(["NOUN", "VERB", "X"]), st.sampled_from(["N", "[/V]"]), features
)
corpora = st.lists(st.lists(tokens, min_size=1, max_size=5), min_size=1, max_size=5)
pieces = st.text("abő", max_size=2).map(lambda text: text or "0")
rules = st.tuples(pieces, pieces, st.sampled_from(["", "/B", "/AB"]), st.sampled_from([".", "a", "[^a]"]))


@pytest.fixture(scope="module")
def nlp():
    return loading.load("hu")


def learned(*parts):
    tagger = Tagger()
    for part in parts:
        tagger.learn(part)
    return tagger


@given(corpora, st.sampled_from(["corpus.conllu", "corpus.conllup.gz"]))
def test_a_corpus_comes_back_from_its_file(tmp_path_factory, corpus, name):
    corpus = [[Token("x", "x", "X", "N", "Foreign=Yes")], *corpus]  # or the features would seem to be missing
    write_corpus(corpus, file := tmp_path_factory.getbasetemp() / name)
    assert [record.tokens for record in read_corpus(file)] == corpus


@given(corpora, st.lists(words, max_size=6))
def test_a_model_comes_back_from_its_bytes(corpus, sentence):
    tagger = learned(corpus)
    loaded = Tagger.from_bytes(tagger.to_bytes())
    assert loaded.tag(sentence) == tagger.tag(sentence)
    loaded.forget(corpus)
    assert loaded.to_bytes() == Tagger().to_bytes()


@given(corpora, corpora)
def test_learning_is_addition(first, second):
    merged = learned(second[::-1])
    merged.merge(learned(first))
    assert merged.to_bytes() == learned(first, second).to_bytes()
    merged.forget(second)
    assert merged.to_bytes() == learned(first).to_bytes()


@given(
    st.lists(rules, min_size=1, max_size=3),
    st.lists(rules, min_size=1, max_size=3),
    rules,
    st.text("abő", min_size=2, max_size=4),
)
def test_what_is_generated_analyses_back(first, second, prefix, stem):
    lines = []
    for kind, flag, own in (("SFX", "A", first), ("SFX", "B", second), ("PFX", "P", [prefix])):
        lines.append(f"{kind} {flag} Y {len(own)}")
        lines += [f"{kind} {flag} {strip} {add}{more} {condition} is:{flag}" for strip, add, more, condition in own]
    analyzer = make_analyzer("; ".join(lines), [f"{stem}/AP\tpo:noun"])
    forms = list(analyzer.expand())
    assert stem in forms
    for form in forms:
        assert stem in analyzer.stem(form)
    for analysis in analyzer.paradigm(stem):
        assert str(analysis) in map(str, analyzer.analyze(analysis.word))


@given(
    st.sampled_from(["ló", "bokor", "tó", "kéz", "alma", "fiú", "teher"]),
    st.sampled_from(["házaddal", "kerteket", "falunkban", "könyvéért"]),
)
def test_hungarian_forms_analyse_back(hu, lemma, model):
    forms = hu.generate(lemma, like=model)
    assert forms
    assert all(lemma in hu.stem(form) for form in forms)


@given(st.text())
def test_any_text_is_tagged_and_stays_as_it_was(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert all(token.lemma_ and token.pos_ and token.tag_ for token in doc)


@given(st.text(st.characters(), max_size=12))
def test_any_text_can_be_asked_about(hu, word):
    assert all(analysis.stem in hu.stem(word) for analysis in hu.analyze(word))
    assert hu.spell(word) or not hu.analyze(word)
    assert word not in hu.suggest(word)
    assert all(guess.to_dict() for guess in hu.guess(word))


@given(
    st.lists(
        st.text("aáeéoőöuűÁÉŐbkrtn.-", min_size=1, max_size=8) | st.sampled_from(["Ő", "út.", "Én", ".", "És", "ÚJ"]),
        max_size=8,
    )
)
@example(["Itt", "a", "híd", "alá.", "És", "megy"])
def test_decomposed_accents_are_tagged_like_composed_ones(nlp, sentence):
    docs = (nlp(Doc(nlp.vocab, [unicodedata.normalize(form, word) for word in sentence])) for form in ("NFC", "NFD"))
    composed, decomposed = ([(token.lemma_, token.tag_, str(token.morph)) for token in doc] for doc in docs)
    assert decomposed == composed


@pytest.mark.parametrize("target", fuzzing.TARGETS)
def test_a_spoiled_file_is_refused_or_works(target, tmp_path):
    assert {fuzzing.try_case(target, seed, tmp_path) for seed in range(40)} == {False, True}
