import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import DEV, TRAIN, forms, sentence

from purepos import Choices, ModelError, Tagger, Token
from purepos.model.model import CACHED_WORDS


def trained(*texts, analyzer=None):
    tagger = Tagger(analyzer)
    tagger.learn(map(sentence, texts))
    return tagger


def test_no_data():
    with pytest.raises(ModelError, match="learned nothing"):
        Tagger().tag(["a"])
    with pytest.raises(ValueError, match="no lemmas, tags or features"):
        Tagger().learn([[Token("a")]])


def test_bad_words(tagger):
    assert tagger.tag([]) == []
    for words in ("egy szó", ["a", None], ["a", 3]):
        with pytest.raises(TypeError):
            tagger.tag(words)


def test_fits_its_corpus(tagger):
    assert [tagger.tag(forms(tokens)) for tokens in TRAIN] == TRAIN


def test_context_decides():
    tagger = trained(*["the/the/D can/can/N rusts/rust/V", "we/we/P can/can/M go/go/V"] * 5)
    assert tagger.tag(["the", "can"])[1].xpos == "N"
    assert tagger.tag(["we", "can"])[1].xpos == "M"


def test_guessers_by_ending_case_and_class():
    tagger = trained(
        "x/x/X ponies/pony/PL x/x/X jumped/jump/PAST x/x/X Alfred/Alfred/NAME x/x/X 1848/1848/NUM x/x/X %/%/SYM",
        "x/x/X cities/city/PL x/x/X kicked/kick/PAST x/x/X Jared/Jared/NAME x/x/X 12/12/NUM x/x/X +/+/SYM",
    )
    expected = sentence(
        "x/x/X ladies/lady/PL x/x/X stirred/stirr/PAST x/x/X Fred/Fred/NAME x/x/X 77/77/NUM x/x/X @/@/SYM"
    )
    assert tagger.tag(forms(expected)) == expected


def test_a_transformation_may_cut_the_front():
    tagger = trained("legjobb/jobb/S", "legszebb/szebb/S", "legkisebb/kisebb/S")
    assert tagger.tag(["legkékebb"])[0].lemma == "kékebb"


def test_the_bridge_learns_any_analyzer_s_features():
    table = {"mice": ("mouse", "7"), "feet": ("foot", "7"), "ran": ("run", "8"), "sat": ("sit", "8")}
    table |= {"oxen": ("ox", "7"), "spice": ("spy", "8")}
    texts = "mice/mouse/PL", "feet/foot/PL", "ran/run/PAST", "sat/sit/PAST"
    tagger = trained(*texts, analyzer=lambda word: [(table[word][0], (table[word][1],))])
    assert tagger.tag(["oxen"]) + tagger.tag(["spice"]) == sentence("oxen/ox/PL spice/spy/PAST")


def test_the_dictionary_helps(tagger):
    alone = Tagger()
    alone.learn(TRAIN)

    def right(tagger):
        return sum(a == b for tokens in DEV for a, b in zip(tokens, tagger.tag(forms(tokens)), strict=True))

    assert right(tagger) > right(alone)


def test_capitals_are_pooled(tagger):
    assert [t.lemma for t in tagger.tag(["Levelet", "ÍRT", "ANNA"])] == ["levél", "ír", "Anna"]


def test_decomposed_accents(tagger):
    (token,) = tagger.tag(["ko\u0308nyvet"])
    assert token == tagger.tag(["könyvet"])[0]._replace(form="ko\u0308nyvet")


def test_given_columns_stand_and_constrain():
    tagger = trained(*["saw/see/V it/it/OBJ", "saw/saw/N it/it/SUBJ"] * 5, "saw/see/V")
    assert tagger.tag([Token("saw", xpos="N"), "it"]) == sentence("saw/saw/N it/it/SUBJ")
    assert tagger.tag([Token("saw", "see"), "it"]) == sentence("saw/see/V it/it/OBJ")
    assert tagger.tag([Token("saw", xpos="NEW")])[0].xpos == "NEW"
    choices = tuple(sentence("saw/a/V saw/b/N"))
    assert tagger.tag([Choices(choices, (-20.0, 0.0))])[0].lemma == "b"
    assert tagger.tag([Choices(choices, (0.0, -20.0))])[0].lemma == "a"


def test_sentence_starts(tagger):
    words = ["Esik", ".", "„", "Jössz", "?", "”", "–", "kérdezte", ".", "(", "Nem", ".", ")", "Jó"]
    assert [words[at] for at in tagger.sentence_starts(words)] == ["„", "(", "Jó"]


def test_the_cache_is_bounded_and_keeps_its_frequent_words():
    tagger = trained("a/a/A")
    (frequent,), (rare,) = map(tagger.estimates().words, (["often"], ["once"]))
    for start in range(0, CACHED_WORDS + 2000, 1000):
        tagger.tag([f"w{number}" for number in range(start, start + 1000)] + ["often"])
    assert len(tagger.estimates().model.words) <= CACHED_WORDS
    assert tagger.estimates().words(["often"])[0] is frequent and tagger.estimates().words(["once"])[0] is not rare


@given(st.lists(st.text(min_size=1), max_size=8))
def test_any_text_gets_lemmas(words):
    tagger = trained("Házak/ház/N a/a/D", "legjobb/jó/A ././P")
    tokens = tagger.tag(words)
    assert forms(tokens) == words
    assert all(token.lemma and token.xpos for token in tokens)
