"""What code that was written for spaCy's own pipelines expects of ours."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc

import spacy_hunmorph
from purepos import Token, write_corpus
from spacy_hunmorph import loading
from spacy_hunmorph.pipeline import language_data
from spacy_hunmorph.pipeline.docbin import records_of

SENTENCE = [Token(form, form, upos, None, "") for form, upos in [("y", "DET"), ("tair", "NUM"), ("cath", "NOUN")]]


def parsed(nlp, text):
    """Each word of the text is form/UPOS/head/relation, with heads counted from 0."""
    words, pos, heads, deps = zip(*(word.split("/") for word in text.split(" ")), strict=True)
    return Doc(nlp.vocab, list(words), pos=list(pos), heads=list(map(int, heads)), deps=list(deps))


@pytest.fixture(scope="module")
def welsh(hunmorph, tmp_path_factory):
    folder = tmp_path_factory.mktemp("welsh")
    write_corpus([SENTENCE] * 3, folder / "train.conllu")
    hunmorph("train", folder / "train.conllu", "--lang", "cy", "-o", folder / "model")
    nlp = spacy.load(folder / "model")
    nlp.add_pipe("sentencizer")
    nlp.to_disk(folder / "model")
    return folder / "model"


@pytest.mark.parametrize(
    ("choice", "names"),
    [
        ({"disable": ["parser", "ner"]}, ["hunmorph", "sentencizer"]),
        ({"disable": "sentencizer"}, ["hunmorph"]),
        ({"exclude": ["ner", "hunmorph"], "tolerant": True}, ["sentencizer"]),
        ({"enable": ["tok2vec", "lemmatizer"]}, ["hunmorph"]),
        ({"enable": "sentencizer", "disable": "ner"}, ["sentencizer"]),
    ],
)
def test_components_are_chosen_by_name(welsh, choice, names):
    nlp = spacy_hunmorph.load(welsh, **choice)
    assert nlp.pipe_names == names and len(nlp("y gath")) == 2
    assert ("hunmorph" in nlp.component_names) == ("exclude" not in choice)


def test_the_bundled_model_takes_those_choices_too():
    assert spacy_hunmorph.load("hu", disable=["parser", "ner"])("házak")[0].lemma_ == "ház"
    assert spacy_hunmorph.load("hu", exclude="hunmorph")("házak")[0].lemma_ == ""
    with pytest.raises(ValueError, match="both enabled and disabled"):
        spacy_hunmorph.load("hu", enable="hunmorph", disable="hunmorph")


def test_a_language_that_spacy_lacks_has_its_code_its_stop_words_and_its_numbers(welsh):
    for nlp in spacy.load(welsh), spacy_hunmorph.load(welsh), pickle.loads(pickle.dumps(spacy_hunmorph.load(welsh))):
        doc = nlp("Y Tair cath 3")
        assert (nlp.meta["lang"], doc.lang_, nlp.Defaults.stop_words) == ("cy", "cy", {"y"})
        assert [token.is_stop for token in doc] == [True, False, False, False]
        assert [token.like_num for token in doc] == [False, True, False, True]
    assert not spacy.blank("xx")("y")[0].is_stop


def test_a_language_that_spacy_has_keeps_its_stop_words_and_gains_numbers():
    assert [(token.is_stop, token.like_num) for token in spacy_hunmorph.load("hu")("a tizenkettő")] == [
        (True, False),
        (False, True),
    ]


def test_a_name_is_no_code():
    assert loading.blank("pt-BR").lang == "pt"
    with pytest.raises(ValueError, match="'welsh' is not the code of a language"):
        loading.blank("welsh")


@pytest.mark.parametrize("code", ["xx", "en", "de", "fr", "tr"])
def test_noun_chunks_follow_uds_relations_in_any_language(code):
    language_data.record(nlp := loading.blank(code), has_ud_trees=True)
    doc = parsed(
        nlp,
        "Ann/PROPN/3/nmod:poss 's/PART/0/case old/ADJ/3/amod dog/NOUN/4/nsubj gave/VERB/4/ROOT it/PRON/4/obj "
        "to/ADP/8/case a/DET/8/det cat/NOUN/4/obl very/ADV/10/advmod black/ADJ/8/amod and/CCONJ/12/cc "
        "Bob/PROPN/8/conj Smith/PROPN/12/flat:name",
    )
    assert [span.text for span in doc.noun_chunks] == ["Ann 's old dog", "it", "a cat very black", "Bob Smith"]


def test_with_no_parser_noun_chunks_says_how_to_get_one(welsh):
    for model, command in ("hu", "download hu"), (welsh, "train"):
        with pytest.raises(ValueError, match=f"`hunmorph {command} --parser` adds"):
            list(spacy_hunmorph.load(model)("y cath").noun_chunks)


def test_whitespace_is_no_head_in_a_corpus():
    doc = parsed(spacy.blank("xx"), "a/X/1/nsubj \n/SPACE/1/ROOT b/X/1/obj \t/SPACE/2/dep c/X/3/amod")
    (record,) = records_of([doc])
    assert [row[6:8] for row in record.rows] == [["0", "root"], ["1", "dep"], ["2", "amod"]]
