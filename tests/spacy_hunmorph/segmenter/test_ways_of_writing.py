"""Made-up languages with chains of clitics, words with spaces, no spaces at all, and no marks between sentences."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from outside_data import data_folder, needs_data

from purepos import Record, Token, read_corpus
from purepos.evaluation.raw_text import score
from purepos.formats.surface import SurfaceToken, paragraph_texts, record_of, surface_tokens, text_of
from purepos.tokens import normalise
from spacy_hunmorph.pipeline.tokenizer_file import unpack_model
from spacy_hunmorph.segmenter.characters import visible
from spacy_hunmorph.segmenter.clitics import Side, parts_of
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.legacy.split_rules import SplitRule
from spacy_hunmorph.segmenter.model import SegmentationModel
from spacy_hunmorph.segmenter.segmentation import Segmentation
from spacy_hunmorph.segmenter.segmenter import Segmenter
from spacy_hunmorph.segmenter.split import Split, lowered

STEMS = [a + b + c for a in ("bor", "dal", "gim", "pul", "zek") for b in "aeiou" for c in ("g", "p", "z", "b")]


def sentence(tokens):
    """Each token is its form, its words and whether a space follows."""
    surface = [SurfaceToken(form, [Token(own, upos="NOUN") for own in words], space) for form, words, space in tokens]
    return Record((record := record_of(surface)).tokens, [f"# text = {text_of(surface).strip()}"], record.rows)


def plain(*forms, space=True):
    return [(form, [form], space) for form in forms]


def learned(make, size=200, base=None):
    chance = random.Random(0)
    return Segmenter(base).having_learned(Sample(sentence(make(chance)) for _ in range(size)).runs)


def words(segmenter, text):
    return [record.words for record in segmenter.records(text)]


def test_a_chain_of_clitics_that_the_corpus_never_had_whole():
    def make(chance):
        fronts, stem = chance.choice([["we"], ["le"], ["ha"], ["we", "le"], ["le", "ha"], []]), chance.choice(STEMS)
        own = [*fronts, stem, *chance.choice([[], ["ny"]])]
        return [("".join(own), own, True), *plain(chance.choice(STEMS), ".")]

    assert words(learned(make), "welehagimyrny dalop.") == [["we", "le", "ha", "gimyr", "ny", "dalop", "."]]


def test_a_change_of_spelling_at_the_seam():
    def make(chance):
        stem = chance.choice(STEMS)
        chain = (f"{stem}akum", [f"{stem}x", "Akx", "Um"], True)
        return [chance.choice([(f"{stem}um", [f"{stem}x", "Um"], True), chain]), *plain(chance.choice(STEMS), ".")]

    assert words(learned(make), "Gimyrakum dalop.") == [["Gimyrx", "akx", "um", "dalop", "."]]


@pytest.mark.parametrize(
    ("token", "own", "expected"),
    [
        ("du", "de le", [(Side.HOSTLESS, "du", "de le", "")]),
        ("haciéndolo", "haciendo lo", [None, (Side.BACK, "éndolo", "lo", "endo")]),
        ("llbayt", "l albayt", [(Side.FRONT, "l", "l", "a"), None]),
    ],
)
def test_the_clitics_of_a_token(token, own, expected):
    (parts,) = parts_of([(token, Split(tuple(own.split()), True))]).values()
    assert [(c := part.clitic) and (c.side, c.surface, " ".join(c.words), c.lent) for part in parts] == expected


def test_words_with_spaces():
    def make(chance):
        return plain(chance.choice(STEMS), f"nha {chance.choice(STEMS)}", chance.choice(["hoc sinh", "di"]), ".")

    segmenter = learned(make)
    assert words(segmenter, "dalop nha gimyr hoc sinh.") == [["dalop", "nha gimyr", "hoc sinh", "."]]
    assert words(segmenter, "hoc\tsinh.") == [["hoc", "sinh", "."]]


def test_a_rare_word_with_a_space_joins_no_others():
    segmenter = learned(lambda chance: plain(*chance.sample(STEMS, 9), *["t ex"] * (chance.random() < 0.05), "."))
    assert not segmenter.model.habits.has_new_spaced_words
    assert words(segmenter, "dalop t ex t gimyr.") == [["dalop", "t ex", "t", "gimyr", "."]]


def test_a_script_without_spaces():
    known = ["我们", "学习", "中文", "的", "大学生", "在", "北京"]
    segmenter = learned(lambda chance: plain(*chance.choices(known, k=6), "。", space=False))
    assert words(segmenter, "北京的大学生学习中文。我们在") == [
        ["北京", "的", "大学生", "学习", "中文", "。"],
        ["我们", "在"],
    ]


@pytest.fixture(scope="module")
def unpunctuated():
    return learned(lambda chance: plain("jah", *chance.choices(STEMS, k=chance.randint(1, 6)), "ist"))


def test_sentences_with_no_marks(unpunctuated):
    assert words(unpunctuated, "jah dalop ist jah gimyr borag ist") == [
        ["jah", "dalop", "ist"],
        ["jah", "gimyr", "borag", "ist"],
    ]


def test_marks_that_the_corpus_lacks_still_end_sentences(unpunctuated):
    found = words(unpunctuated, 'dalop, ist jah borag. "Gimyr jah?" pulez!')
    assert list(map(" ".join, found)) == ["dalop , ist jah borag .", '" Gimyr jah ? "', "pulez !"]


def test_no_sentence_grows_without_bound(unpunctuated):
    lengths = list(map(len, unpunctuated.records("dalop " * 5000 + ".")))
    assert sum(lengths) == 5001 and max(lengths) <= unpunctuated.model.habits.longest_sentence


def test_a_corpus_with_spaces_around_its_marks_still_cuts_them_off():
    segmenter = learned(lambda chance: plain(chance.choice(STEMS).title(), ",", "(", chance.choice(STEMS), ")", "."))
    assert words(segmenter, "Dalop, (gimyr). Borag.") == [["Dalop", ",", "(", "gimyr", ")", "."], ["Borag", "."]]


@pytest.mark.parametrize("has_range", [False, True])
def test_a_digit_is_never_changed(has_range):
    def make(chance):
        cut = [("17:00", ["17", ":", "0", "0"], True)] if has_range else plain("17", ":", "0", space=False) + plain("0")
        return [*plain(chance.choice(STEMS)), *cut, *plain(".")]

    (record,) = learned(make, 60).records("dalop 20:45 .")
    assert "".join(record.words) == "dalop20:45."


PIECES = st.sampled_from([*"aA1 0:'’.-字İß", "\u0301", "\xad", "\u200e", "ab", "17", "ு"])
FORMS = st.lists(PIECES, min_size=1, max_size=3).map("".join).map(str.strip).filter(visible)
TOKENS = st.tuples(st.lists(FORMS, min_size=1, max_size=3), st.none() | FORMS, st.booleans()).map(
    lambda drawn: ((len(drawn[0]) > 1 and drawn[1]) or "".join(drawn[0]), drawn[0], drawn[2])
)


def with_rules(model, tokens):
    """Returns the model as one of version 1, with a rule for each token that is several words."""
    splits = [(lowered(form), tuple(map(lowered, words))) for form, words, _ in tokens if len(words) > 1]
    rules = [SplitRule("", form, (), "", words, False, "".join(words) != form) for form, words in splits]
    return SegmentationModel(model.tokens, rules=tuple(rules), lexicon=model.lexicon, version=1, letters=model.letters)


@given(st.lists(st.lists(TOKENS, min_size=1, max_size=5), min_size=1, max_size=4), st.booleans(), st.data())
def test_the_tokens_spell_the_text_whatever_the_corpus(sentences, is_legacy, data):
    corpus = list(map(sentence, sentences)) * 15
    model = Segmenter().having_learned(Sample(corpus).runs).model
    if is_legacy:
        model = with_rules(model, [token for tokens in sentences for token in tokens])
    segmenter = Segmenter(unpack_model(model.to_bytes(), "the model"))
    forms = st.sampled_from([form for own in sentences for form, _, _ in own])
    text = "".join(data.draw(st.lists(forms | PIECES | forms.map(lambda form: form.replace("1", "9").upper()))))
    found = [token.form for record in segmenter.records(text) for token in surface_tokens(record)]
    assert normalise(visible("".join(found))) == normalise(visible(text))


def test_a_cut_that_would_change_the_text_is_refused():
    for cut in Segmentation([0], [4], [0], {}), Segmentation([0], [5], [0], {0: Split(("20:4", "0"), False)}):
        with pytest.raises(RuntimeError, match="would change the text"):
            list(cut.records("20:45"))


@needs_data("corpora")
def test_tamil():
    train, dev = (list(read_corpus(data_folder("corpora") / f"ttb/{split}.conllu.gz")) for split in ("train", "dev"))
    segmenter = Segmenter().having_learned(Sample(train).runs)
    assert score(dev, [record for text in paragraph_texts(dev) for record in segmenter.records(text)])["words"] > 94.5
