"""The folding of characters, and the standard spellings of a tagger that has no dictionary."""

from collections import Counter

import pytest

from purepos import Tagger, Token
from purepos.spellings.characters import Alphabet, plain_spellings


@pytest.mark.parametrize(
    ("corpus", "typed", "folded"),
    [
        ("l'eau", "l’eau lʼeau l´eau l`eau", "l'eau l'eau l'eau l'eau"),
        ("l’eau", "l'eau", "l’eau"),
        ("l’eau l'air", "l'eau l’air", "l'eau l’air"),
        ('"a"', "„a” «a»", '"a" "a"'),
        ("„a”", "„a”", "„a”"),
        ("a-b", "a‑b a‐b a – b", "a-b a-b a - b"),
        ("a-b – c", "a‑b — c", "a-b – c"),
        ("fin 12", "ﬁn １２ 𝐟in", "fin 12 fin"),
        ("好，好", "好，", "好，"),
        ("книги", "кни́\u200eги\u2060", "книги"),
        ("שלום", "שָׁלוֹם", "שלום"),
        ("שָׁלוֹם", "בְּרֵאשִׁית", "בְּרֵאשִׁית"),
        ("می\u200cروم", "می\u200cخورم", "می\u200cخورم"),
        ("नमस्ते", "हिंदी ภาษาไม่", "हिंदी ภาษาไม่"),
    ],
)
def test_a_character_is_read_as_the_corpus_writes_it(corpus, typed, folded):
    assert Alphabet(Counter(corpus)).folded(typed) == folded


def test_a_rare_member_of_a_family_is_no_distinction():
    assert Alphabet({"'": 500, "’": 2}).folded("l’eau") == "l'eau"


def test_an_accent_is_stress_only_where_a_large_corpus_lacks_it():
    words = [Alphabet(counts).unstressed("amō") for counts in ({"a": 10**5}, {"a": 10**5, "ā": 900}, {"a": 50})]
    assert words == ["amo", "amō", "amō"]


def test_case_follows_the_language():
    turkish, other = Alphabet(Counter("kapı")), Alphabet(Counter("gate"))
    assert (turkish.lower("IŞIĞİ"), turkish.title("izmir"), other.lower("IRIS ΛΟΓΟΣ")) == (
        "ışıği",
        "İzmir",
        "iris λογος",
    )


def test_a_dictionary_is_offered_both_apostrophes():
    assert (plain_spellings("lʼœuf"), plain_spellings("ház")) == (["l'œuf", "l’œuf"], [])


def tagger_of(*sentences):
    tagger = Tagger()
    tagger.learn([[Token(*item.split("/")) for item in sentence.split()] for sentence in sentences])
    return tagger


@pytest.mark.parametrize(("written", "typed"), ["'’", "’'"])
def test_either_apostrophe_gives_the_corpus_s_word(written, typed):
    tagger = tagger_of(f"il/il/PRON voit/voir/VERB l{written}/le/DET eau/eau/NOUN", "mal/mal/ADV")
    assert tagger.tag(["il", "voit", f"l{typed}", "eau"])[2][:3] == (f"l{typed}", "le", "DET")


def test_a_mark_keeps_its_own_lemma_and_takes_its_family_s_tag():
    tagger = tagger_of('"/"/QUOTE a/a/X "/"/QUOTE ,/,/COMMA ,/,/COMMA ,/,/COMMA')
    assert tagger.tag(["«\u200e", "a"])[0][1:3] == ("«", "QUOTE")


def test_the_alphabet_follows_learning_and_forgetting():
    tagger = tagger_of(*(f"w{at}/w/X l'/le/DET" for at in range(100)))
    before, curly = dict(tagger.estimates().model.alphabet.counts), [[Token("l’", "la", "PRON")]]
    tagger.learn(curly)
    assert tagger.estimates().model.alphabet.counts == Counter(before) + Counter("l’")
    tagger.forget(curly)
    assert tagger.estimates().model.alphabet.counts == before


def test_dotless_capitals_find_their_word():
    tagger = tagger_of("Ali/Ali/PROPN kapıyı/kapı/NOUN açtı/aç/VERB", "o/o/PRON ışığı/ışık/NOUN açtı/aç/VERB")
    assert [token.lemma for token in tagger.tag(["ALİ", "KAPIYI", "AÇTI"])] == ["Ali", "kapı", "aç"]
    assert tagger.tag(["Işığı", "açtı"])[0].lemma == "ışık"


def test_capitals_find_a_word_with_a_sharp_s():
    tagger = tagger_of("die/der/DET Straße/Straße/NOUN ist/sein/AUX groß/groß/ADJ")
    assert [token.lemma for token in tagger.tag(["DIE", "STRASSE", "IST", "GROSS"])] == [
        "der",
        "Straße",
        "sein",
        "groß",
    ]


def test_a_sentence_with_no_capitals_finds_the_corpus_s_names():
    tagger = tagger_of("Il/il/PRON aime/aimer/VERB Paris/Paris/PROPN", "les/le/DET amis/ami/NOUN ravis/ravi/ADJ")
    assert tagger.tag(["il", "aime", "paris"])[2][:3] == ("paris", "Paris", "PROPN")


def test_a_headline_is_read_alike_when_one_word_is_given():
    tagger = tagger_of("Ali/Ali/PROPN kapıyı/kapı/NOUN açtı/aç/VERB")
    assert [token.lemma for token in tagger.tag(["ALİ", "KAPIYI", Token("AÇTI", upos="VERB")])] == ["Ali", "kapı", "aç"]
