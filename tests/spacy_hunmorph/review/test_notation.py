"""The one notation for tags, searches and changes."""

import pytest

from purepos import Tagger, Token
from purepos.tokens import UNIVERSAL_TAGS
from spacy_hunmorph.review import cautions, notation, queries
from spacy_hunmorph.review.completion import completions
from spacy_hunmorph.review.inventory import Inventory

POSSESSED = "NOUN", "N.Dat.Poss", "Case=Dat|Number=Sing|Number[psor]=Sing"
DATIVE, PLURAL = ("NOUN", "N.Dat", "Case=Dat|Number=Sing"), ("NOUN", "NNS", "Case=Acc|Number=Plur")
OTHERS = [("NOUN", "NN", "Number=Sing"), ("ADP", "IN", ""), ("DET", "[/Det|Art.Def]", "PronType=Int,Rel")]
ODD = [("SYM", "SYM", ""), ("PUNCT", '"', ""), ("X", "a=b", "odd=1")]
TAGS = [*[POSSESSED, PLURAL, ("INTJ", "UH", "")] * 2, DATIVE, *OTHERS, *ODD]


@pytest.fixture(scope="module")
def known():
    tagger = Tagger()
    tagger.learn([[Token("w", "w", *tag) for tag in TAGS]])
    return Inventory(tagger)


@pytest.mark.parametrize(
    ("typed", "tag"),
    [
        ("NOUN Case=Dat|Number=Sing", DATIVE),
        ("Number=Sing Case=Dat NOUN", DATIVE),
        ("NN", OTHERS[0]),
        ("IN", OTHERS[1]),
        ("noun acc plur", PLURAL),
        ("noun dat sing", DATIVE),
        ("NOUN Acc", PLURAL),
        ("Case=Acc", PLURAL),
        ("ver", ("VERB", "", "")),
        ("ADV", ("ADV", "", "")),
        ("NOUN Case=Nom,Acc xpos=New", ("NOUN", "New", "Case=Acc,Nom")),
        ("ADP xpos=", ("ADP", "", "")),
        ("VBZ", ("", "VBZ", "")),
        ("VERB Plur", ("VERB", "", "Number=Plur")),
        ("verb part", ("VERB", "", "VerbForm=Part")),
        ("part verb", ("VERB", "", "VerbForm=Part")),
        ("part", ("PART", "", "")),
        ("det rel", OTHERS[2]),
    ],
)
def test_what_was_typed_in_full_wins(known, typed, tag):
    assert completions(typed, known)[0] == tag


def test_what_is_not_typed_may_stay(known):
    assert completions("Case=", known, present=DATIVE)[0] == ("NOUN", "NN", "Number=Sing")
    assert completions("NOUN Number=Dual", known, present=PLURAL)[0] == ("NOUN", "NNS", "Number=Dual")
    assert completions("VERB", known, present=("", "VBD", ""))[0] == ("VERB", "VBD", "")
    assert completions("VERB", known, present=PLURAL)[0] == ("VERB", "", "")


def test_a_known_tag_is_read_as_it_is_written(known):
    assert [completions(notation.written(tag, known), known)[0] for tag in TAGS] == TAGS


@pytest.mark.parametrize("typed", ["NN", "IN", "DT"])
def test_an_empty_model_takes_any_tagset(typed):
    assert completions(typed, Inventory(Tagger())) == [("", typed, "")]


@pytest.mark.parametrize("spell", [str.lower, str.title, str.upper])
def test_a_piece_is_first_a_part_of_speech(spell):
    rival = Tagger()
    rival.learn([[Token("w", "w", "X", spell(upos), "") for upos in UNIVERSAL_TAGS]])
    for known in Inventory(Tagger()), Inventory(rival):
        for upos in UNIVERSAL_TAGS:
            assert completions(spell(upos), known)[0][0] == upos
            assert queries.parse_change(spell(upos), known) == {"upos": upos}
            assert notation.parse(spell(upos), known, is_search=True) == [("upos", upos)]
        assert [completions(notation.written(tag, known), known)[0] for tag in known.tags] == known.tags


def test_an_empty_model_knows_the_universal_values():
    known = Inventory(Tagger())
    assert completions("noun acc plur", known) == [("NOUN", "", "Case=Acc|Number=Plur")]
    assert cautions.about_tag(("NOUN", "", "Case=Acc|Number[psor]=Sing"), known) == ""
    assert "never had Case=Akk" in cautions.about_tag(("NOUN", "", "Case=Akk"), known)


@pytest.mark.parametrize(
    ("typed", "warning"),
    [
        ("NOUN Case=Akk", "Case=Akk. The known values are Acc, Dat."),
        ("NOUN Csae=Dat", "Csae=Dat (did you mean Case=Dat?)."),
        ("NOUN Mood=Ind", "Mood=Ind."),
        ("ADP Case=Dat", "ADP with Case=Dat."),
        ("AUX", "the UPOS AUX."),
        ("ADP xpos=TO", "the XPOS TO."),
    ],
)
def test_a_tag_and_its_terms_get_the_same_warning(known, typed, warning):
    of_tag = cautions.about_tag(completions(typed, known)[0], known)
    assert of_tag == cautions.about_terms(notation.parse(typed, known), known) == f"The corpus has never had {warning}"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("NOUM Case=Acc", "did you mean NOUN"),
        ("NOUM", "did you mean NOUN"),
        ("NOUN Case=Acc, Number=Sing", "no comma"),
        ("NOUN Case=Acc=Nom", "Case=Acc,Nom"),
        ("NOUN case=acc", "did you mean Case=Acc"),
        ("NOUN Case=Acc Case=Dat", "given twice"),
        ("NOUN VERB", "given twice"),
        ("verb ind", "could be Definite=Ind or Mood=Ind or PronType=Ind"),
        ("noun verb", "given twice"),
        ("noun acc dat", "given twice"),
        ("NOUN Case=Acc|Plur", "not valid"),
        ("Mood=Ind", "needs a part of speech"),
        ("", "needs a part of speech"),
        ("qqq", "no tag of the corpus"),
        ('NOUN xpos="a b"', "cannot hold a space"),
    ],
)
def test_a_wrong_tag_is_refused_in_plain_words(known, typed, cause):
    with pytest.raises(ValueError, match=cause):
        completions(typed, known)


def test_a_search_finds_what_a_user_means(known):
    token = Token("Le", "le", *OTHERS[2])
    found = ["le", "du", "det", "xpos=[/Det|Art.Def]", "[/Det|Art.Def]", "PronType=Rel", "le DET Case=", "form=DU"]
    found += ["Det rel", "int,rel"]
    for query in [*found, "noun", "det acc", "in", "lemma=du", "PronType=", "PronType=Dem,Rel", "feats="]:
        assert queries.matches(token, notation.parse(query, known, is_search=True), "du") == (query in found), query


def test_a_change_sets_and_clears(known):
    token, change = Token("Várat", "vár", *PLURAL), queries.parse_change('lemma="a  b" VERB Case= Mood=Ind', known)
    assert queries.changed(token, change) == Token("Várat", "a b", "VERB", "NNS", "Mood=Ind|Number=Plur")
    assert queries.changed(token, queries.parse_change("xpos= feats=", known))[3:] == ("", "")
    assert queries.parse_change("noun dat sing", known) == {"upos": "NOUN", "Case": "Dat", "Number": "Sing"}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("Lemma=lenni", "did you mean lemma=lenni"),
        ("pos=AUX", "did you mean upos=AUX"),
        ("upos=AUXX", "did you mean AUX"),
        ("Case=Acc=Nom", "two = signs"),
        ("lenni", "write lemma=lenni"),
        ("form=x", "text cannot change"),
        ("lemma=", "needs its lemma"),
    ],
)
def test_a_wrong_change_is_refused(known, change, cause):
    with pytest.raises(ValueError, match=cause):
        queries.parse_change(change, known)
