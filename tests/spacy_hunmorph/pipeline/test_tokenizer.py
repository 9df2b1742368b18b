"""The learned tokenizer in spaCy, and in the commands that train and use it."""

import json
import pickle
import re
import shutil

import clitics
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from samples import TRAIN, TRAIN_FILE
from serving import Service
from spacy.attrs import NORM, ORTH
from spacy.tokens import DocBin
from validating import ud_scores

import spacy_hunmorph
from purepos import ModelError, Token, read_corpus, write_corpus
from purepos.formats.surface import paragraph_texts, record_of
from spacy_hunmorph.pipeline.tokenizer import Tokenizer
from spacy_hunmorph.segmenter.gold import Sample


@pytest.fixture(scope="module")
def folder(tmp_path_factory, run):
    folder = tmp_path_factory.mktemp("treebank")
    (folder / "ud").mkdir()
    for seed, (split, size) in enumerate({"train": 120, "dev": 20, "test": 5}.items()):
        write_corpus(clitics.corpus(size, seed), folder / f"ud/es_toy-ud-{split}.conllu")
    result = run("spacy_hunmorph", "train", "--treebank", folder / "ud", "-o", folder / "model", "--dictionary", "none")
    assert "in 120 sentences" in result.stderr and "Sentences" in result.stdout
    return folder


@pytest.fixture(scope="module")
def nlp(folder):
    return spacy_hunmorph.load(folder / "model")


def lemmas(doc):
    return [word.lemma for token in doc for word in token._.hunmorph.words]


def test_multiword_tokens(nlp):
    doc = nlp(clitics.TEXT)
    assert nlp.lang == "es" and doc.text == clitics.TEXT and lemmas(doc) == clitics.LEMMAS
    assert [[token.text for token in sentence][:2] for sentence in doc.sents] == [["Mira", "del"], ["Firmar", "lo"]]
    assert (doc[1].lemma_, doc[1].pos_) == ("de el", "ADP")
    assert [(word.form, word.upos) for word in doc[1]._.hunmorph.words] == [("de", "ADP"), ("el", "DET")]
    assert 0.9 < doc[1]._.hunmorph.confidence <= 1


@given(
    st.text(st.sampled_from(["del", "Mirarlo", " ", "\n", "\xa0", "\u200b", ".", "😍"]).map(lambda s: s[0])) | st.text()
)
def test_the_text_never_changes(nlp, text):
    assert nlp(f"{text} del{text} Mirarlo").text == f"{text} del{text} Mirarlo"


def test_it_travels(nlp):
    rebuilt = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    stored = DocBin(docs=[nlp(clitics.TEXT)], store_user_data=True).to_bytes()
    docs = [rebuilt(clitics.TEXT), pickle.loads(pickle.dumps(nlp))(clitics.TEXT)]
    docs += [*nlp.pipe([clitics.TEXT] * 2, n_process=2), *DocBin().from_bytes(stored).get_docs(nlp.vocab)]
    assert list(map(lemmas, docs)) == [clitics.LEMMAS] * 5


def test_a_doc_with_multiword_tokens_is_learned_by_its_words(folder):
    nlp = spacy.load(folder / "model")
    component = nlp.get_pipe("hunmorph")
    component.learn([nlp(clitics.TEXT)])
    assert all(map(component.tagger.has_learned, clitics.WORDS))


def test_special_cases_hold_and_are_saved(folder, run, tmp_path):
    nlp = spacy.load(folder / "model")
    nlp.tokenizer.add_special_case("gimme", [{ORTH: "gim", NORM: "give"}, {"ORTH": "me"}])
    nlp.tokenizer.add_special_case("del", [{ORTH: "del"}])
    nlp.tokenizer.add_special_case("a, b", [{ORTH: "a, b"}])
    nlp.to_disk(tmp_path / "model")
    expected = ["(", "gim", "me", ")", "del", "gimmes", "a, b", "."]
    for own in nlp, spacy.load(tmp_path / "model"), pickle.loads(pickle.dumps(nlp)):
        doc = own("(gimme) del gimmes a, b.")
        assert [token.text for token in doc] == expected and (doc[1].norm_, doc[4].lemma_ == "de el") == ("give", False)
    assert "\tgim\t" in run("spacy_hunmorph", "tag", "-m", tmp_path / "model", stdin="gimme").stdout
    for tokens in [{ORTH: "gim"}], [{ORTH: "gimme", "LEMMA": "give"}]:
        with pytest.raises(ValueError, match="special case 'gimme'"):
            nlp.tokenizer.add_special_case("gimme", tokens)


@pytest.mark.parametrize("name", ["infix_finditer", "prefix_search", "token_match"])
def test_what_only_spacys_tokenizer_has_is_refused_by_name(nlp, name):
    with pytest.raises(AttributeError, match=f"has no {name}, since"):
        setattr(nlp.tokenizer, name, None)
    assert not hasattr(nlp.tokenizer, name)


def test_the_norms_are_spacys():
    nlp = spacy.blank("en", config={"nlp": {"tokenizer": {"@tokenizers": "hunmorph.Tokenizer.v1"}}})
    words = [Token(form, upos="X") for form in ("ca", "n't", "do", "n't")]
    corpus = [record_of([("can't", words[:2], True), ("don't", words[2:], False), (".", [Token(".")], True)])] * 40
    nlp.tokenizer.segmenter = nlp.tokenizer.segmenter.having_learned(Sample(corpus).runs)
    assert [token.norm_ for token in nlp("(can't) don't ca")] == ["(", "can", "not", ")", "do", "not", "ca"]


def test_a_damaged_file_is_named(nlp):
    with pytest.raises(ModelError, match="the tokenizer is damaged"):
        Tokenizer(nlp).from_bytes(nlp.tokenizer.to_bytes()[:-9])


def test_every_command_cuts_alike(folder, run):
    for command in ["tag"], ["tag", "--jobs", "2"], ["select", "-"]:
        run("spacy_hunmorph", *command, "-m", folder / "model", "-o", out := folder / "out.conllu", stdin=clitics.TEXT)
        assert sorted(record.words for record in read_corpus(out)) == sorted(clitics.WORDS)
        assert "\n2-3\tdel\t" in out.read_text("utf-8")
        out.unlink()
    with Service("-m", folder / "model") as service:
        sentences = service.post("tag", text=clitics.TEXT)["sentences"]
    assert [[token["form"] for token in sentence] for sentence in sentences] == clitics.WORDS


def test_a_project_that_starts_from_nothing_learns_its_cuts(folder, tmp_path):
    with Service("--lang", "xx", "--learn", "-o", tmp_path / "saved.conllu") as service:
        service.post("learn", conllu=(folder / "ud/es_toy-ud-train.conllu").read_text("utf-8"))
        sentences = service.post("tag", text=clitics.TEXT)["sentences"]
    assert [[token["form"] for token in sentence] for sentence in sentences] == clitics.WORDS


def test_the_scores_are_those_of_uds_scorer(folder, run, tmp_path):
    """On a corpus that the model cuts badly, so that there is something to align."""
    gold = [*read_corpus(TRAIN_FILE), *clitics.corpus(10, 3)]
    write_corpus(gold, tmp_path / "gold.conllu")
    for model in folder / "model", "hu":
        ours = json.loads(
            run("spacy_hunmorph", "evaluate", tmp_path / "gold.conllu", "-m", model, "--raw", "--json").stdout
        )
        run(
            "spacy_hunmorph",
            "tag",
            "-m",
            model,
            "-o",
            tmp_path / "found.conllu",
            stdin="\n\n".join(paragraph_texts(gold)),
        )
        assert ours["all_tags"] < 95
        assert ours == pytest.approx(ud_scores(tmp_path / "gold.conllu", tmp_path / "found.conllu"), abs=0.001)


def test_which_tokenizer_a_model_gets(folder, run, tmp_path):
    write_corpus(TRAIN, spaced := tmp_path / "spaced.conllu")
    (unspaced := tmp_path / "unspaced.conllu").write_text(re.sub("# text.*\n", "", spaced.read_text("utf-8")), "utf-8")

    def trained(*arguments):
        return run("spacy_hunmorph", "train", *arguments, "-o", tmp_path / "model").stderr

    assert "spaCy's tokenizer" in trained(unspaced) and "a learned tokenizer" in trained(spaced)
    assert "learning es_toy-ud-test.conllu too" in trained(folder / "ud")
    assert "spaCy's tokenizer" in trained(folder / "ud", "--tokenizer", "spacy")
    assert isinstance(spacy.load(tmp_path / "model").tokenizer, spacy.tokenizer.Tokenizer)
    assert "a learned tokenizer" in trained(unspaced, "--base", folder / "model")
    assert [token.text for token in spacy.load(tmp_path / "model")("L'barco")] == ["L'", "barco"]


@pytest.mark.parametrize("kind", ["learned", "spacy"])
def test_a_long_run_of_marks_does_not_stall_a_command(run, tmp_path, kind):
    run("spacy_hunmorph", "train", TRAIN_FILE, "--lang", "hu", "--tokenizer", kind, "-o", tmp_path / "model")
    assert "\ta\t" in run("spacy_hunmorph", "tag", "-m", tmp_path / "model", stdin="a" + "!" * 50_000).stdout


def test_a_tab_in_a_heading_makes_no_corpus(run):
    assert "\tkutya\t" in run("spacy_hunmorph", "tag", stdin="Fejezet\tElső\nA kutyák ugatnak.\n").stdout


def test_a_folder_that_is_named_like_the_bundled_model(folder, run, tmp_path):
    shutil.copytree(folder / "model", tmp_path / "hu")
    assert "say ./hu" in run("spacy_hunmorph", "tag", "-m", "hu", stdin="del", cwd=tmp_path).stderr
    assert "1-2\tdel" in run(
        "spacy_hunmorph", "tag", "-m", "./hu", stdin="Mira\ndel gato", cwd=tmp_path
    ).stdout.replace("2-3", "1-2")
