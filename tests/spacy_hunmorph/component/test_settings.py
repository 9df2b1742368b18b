"""Learning through the component, and its settings."""

import gc

import pytest
import spacy
from samples import DEV_FILE, TRAIN, TRAIN_FILE
from spacy.tokens import Doc
from spacy.training import Example

from purepos import ModelError, Tagger, read_corpus
from spacy_hunmorph.pipeline.docbin import as_docs


def pipeline(**config):
    nlp = spacy.blank("xx")
    component = nlp.add_pipe("hunmorph", config=config)
    ambiguous = [("see", "VERB"), ("see", "VERB"), ("saw", "NOUN")]
    component.learn(Doc(nlp.vocab, ["saw"], lemmas=[lemma], pos=[pos]) for lemma, pos in ambiguous)
    return nlp


def test_learns_what_the_tagger_learns_and_forgets_it():
    nlp, tagger = spacy.blank("xx"), Tagger()
    component = nlp.add_pipe("hunmorph")
    tagger.learn(TRAIN)
    component.learn(as_docs(read_corpus(TRAIN_FILE), nlp.vocab))
    assert nlp("ittunk")[0].lemma_ != "iszik"
    dev = [Example(nlp.make_doc(doc.text), doc) for doc in as_docs(read_corpus(DEV_FILE), nlp.vocab)]
    component.learn(dev)
    assert nlp("ittunk")[0].lemma_ == "iszik"
    component.forget(dev)
    assert component.tagger.to_bytes() == tagger.to_bytes()


def test_refuses_what_it_cannot_learn():
    nlp = pipeline()
    with pytest.raises(ValueError, match="no lemmas, tags or features"):
        nlp.get_pipe("hunmorph").learn([nlp.make_doc("plain text")])
    with pytest.raises(TypeError, match="Doc or an Example"):
        nlp.get_pipe("hunmorph").learn(["plain text"])
    with pytest.raises(ValueError, match="attributes must be"):
        pipeline(attributes=["lemmas"])


@pytest.mark.parametrize(
    ("config", "expected"),
    [
        ({}, ("see", "VERB", "VERB")),
        ({"overwrite": False}, ("saw", "NOUN", "NOUN")),
        ({"attributes": ["lemma"]}, ("saw", "NOUN", "")),
    ],
)
def test_another_tagger_s_tags_constrain_it(config, expected):
    nlp = pipeline(**config)
    (token,) = nlp(Doc(nlp.vocab, ["saw"], pos=["NOUN"]))
    assert (token.lemma_, token.pos_, token.tag_) == expected


def test_leaves_alone_what_the_model_lacks():
    nlp = pipeline()
    assert str(nlp(Doc(nlp.vocab, ["saw"], morphs=["Mood=Ind"]))[0].morph) == "Mood=Ind"


def test_a_damaged_pipeline_is_refused_by_name(tmp_path):
    pipeline().to_disk(tmp_path)
    file = tmp_path / "hunmorph/model.hunmorph"
    file.write_bytes(file.read_bytes()[:-1])
    with pytest.raises(ModelError, match=r"model\.hunmorph is damaged"):
        spacy.load(tmp_path)


@pytest.mark.parametrize("text", ["Budapest\n", "\nBudapest", " \n\u200b", "Jó.\n\n"])
def test_one_word_with_whitespace_is_one_sentence(text):
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    assert [sentence.text for sentence in nlp(text).sents] == [text]


@pytest.mark.parametrize("has_sentencizer", [False, True])
def test_a_sourced_component_finds_sentences_as_any_other(has_sentencizer):
    def sentences(**options):
        nlp = spacy.blank("hu")
        nlp.add_pipe("hunmorph", **options)
        if has_sentencizer:
            nlp.add_pipe("sentencizer", config={"punct_chars": [";"]})
        assert nlp.meta["license"] == "CC BY-SA 4.0"
        return lambda: [own.text for own in next(nlp.pipe(["Péter alszik; Anna fut. Jó."])).sents]

    other = spacy.blank("hu")
    other.add_pipe("hunmorph")
    expected, sourced = sentences()(), sentences(source=other)
    assert sourced() == expected and len(list(other("Fut. Jó.").sents)) == 2
    del other
    gc.collect()
    assert sourced() == expected
