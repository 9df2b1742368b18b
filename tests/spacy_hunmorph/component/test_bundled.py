"""The main job: the component with the bundled model."""

import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from outside_data import data_folder, needs_data
from published import assert_as_published
from spacy.tokens import Doc, DocBin

from purepos import ModelError, read_corpus
from purepos.evaluation.accuracy import evaluate
from spacy_hunmorph import loading, models
from spacy_hunmorph.pipeline import plain_text

TEXT = "A házaddal mi lesz? A legszebb lovakat 2019-ben adták el Szegeden."
ENDINGS = ["", "ok", "ban", "nak", "okkal", "ért", "unk", "tól", "ig", "ja"]
LEMMAS = ["a", "ház", "mi", "lesz", "?", "a", "szép", "ló", "2019", "ad", "el", "Szeged", "."]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    return nlp


def annotation(doc):
    return [(token.lemma_, token.pos_, token.tag_, str(token.morph)) for token in doc if not token.is_space]


def test_annotates(nlp):
    doc = nlp(TEXT)
    assert [token.lemma_ for token in doc] == LEMMAS
    assert annotation(doc)[1][1:] == (
        "NOUN",
        "[/N][Poss.2Sg][Ins]",
        "Case=Ins|Number=Sing|Number[psor]=Sing|Person[psor]=2",
    )
    assert [analysis.stem for analysis in doc[1]._.hunmorph.analyses] == ["ház"]
    assert doc[1]._.hunmorph.known and not nlp("xqz")[0]._.hunmorph.known


def test_whitespace_keeps_the_context(nlp):
    doc = nlp("\n " + TEXT.replace(" ", " \n\t"))
    assert annotation(doc) == annotation(nlp(TEXT))
    assert all(token.pos_ == "SPACE" and token.lemma_ == token.text for token in doc if token.is_space)


@pytest.mark.parametrize("text", ["", " ", "-", "leg", "\xad", "😀 _ # \0", "ban " * 300, "a" * 10_000])
def test_no_lemma_is_empty(nlp, text):
    doc = nlp(text)
    assert [token.text for token in doc if not token.lemma_] == []


def test_honours_sentence_boundaries(nlp):
    def lemma(starts):
        return nlp(Doc(nlp.vocab, ["Megjött", "Kovács", "Nap", "sütött"], sent_starts=starts))[2].lemma_

    assert lemma([True, False, True, False]) == "nap"
    assert lemma([True, False, False, False]) == "Nap"


def test_memory_zone(nlp):
    for _ in range(2):
        with nlp.memory_zone():
            assert nlp("zsiráfjaitokkal")[0].lemma_ == "zsiráf"
        assert "zsiráf" not in nlp.vocab.strings
    assert nlp("zsiráfjaitokkal")[0].lemma_ == "zsiráf"


def test_round_trips(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert "CC BY-SA 4.0" in (tmp_path / "hunmorph/NOTICE.md").read_text("utf-8")
    copy = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    for other in (spacy.load(tmp_path), copy, pickle.loads(pickle.dumps(nlp))):
        assert annotation(other(TEXT)) == annotation(nlp(TEXT))


def test_docbin(nlp):
    data = DocBin(docs=[nlp(TEXT)], store_user_data=True).to_bytes()
    (doc,) = DocBin().from_bytes(data).get_docs(spacy.blank("hu").vocab)
    assert annotation(doc) == annotation(nlp(TEXT))
    assert doc[1]._.hunmorph.known


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & {*multiprocessing.get_all_start_methods()}))
def test_processes_with_no_import(run, method):
    script = f"""import multiprocessing, spacy
multiprocessing.set_start_method("{method}")
nlp = spacy.blank("hu")
nlp.add_pipe("hunmorph")
nlp("Betöltés")
docs = list(nlp.pipe(["{TEXT}"] * 4, n_process=2, batch_size=1))
print(*(token.lemma_ for token in docs[3]), docs[3][1]._.hunmorph.known)"""
    assert run(script).stdout.split() == [*LEMMAS, "True"]


def test_without_a_dictionary_it_guesses_and_warns_once(run, no_dictionaries):
    script = """import spacy, warnings
warnings.simplefilter("always")
for _ in range(2):
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    token = nlp("A zsiráfokkal")[1]
print(token.lemma_, token.pos_, token._.hunmorph.analyses)"""
    result = run(no_dictionaries + script)
    assert result.stdout == "zsiráf NOUN []\n"
    assert result.stderr.count("hunmorph download hu") == 1


def test_another_language_is_never_tagged_as_hungarian_unasked():
    english = spacy.blank("en")
    english.add_pipe("hunmorph")
    with pytest.raises(ModelError, match="no model for the language 'en'"):
        english("The houses")
    english.replace_pipe("hunmorph", "hunmorph", config={"base": "hu"})
    assert english("házaddal")[0].lemma_ == "ház"


def test_a_bare_initialize_keeps_the_model(nlp):
    nlp.initialize()
    assert [token.lemma_ for token in nlp(TEXT)] == LEMMAS


def test_the_model_is_small():
    assert models.MODEL_FILE.stat().st_size <= 15_000_000


def test_imports_are_cheap(run):
    script = """import sys, spacy_hunmorph
assert not {"spacy", "purepos.tagger", "numpy"} & set(sys.modules)
import purepos, spacy_hunmorph.cli
print("spacy" in sys.modules)"""
    assert run(script).stdout == "False\n"


@needs_data("corpora")
def test_accuracy(nlp):
    scores = evaluate(nlp.get_pipe("hunmorph").tagger, read_corpus(data_folder("corpora") / "nerkor/dev"))["tokens"]
    assert_as_published(scores, "nerkor", "and `--rescore`")


def test_threads_share_a_pipeline(nlp):
    texts = [f"A {word}{ending} nem {word}zik a kutya." for word in ("blog", "zümb", "ló") for ending in ENDINGS] * 20
    alone = loading.load("hu")
    expected = [[(token.lemma_, token.tag_) for token in alone(text)] for text in texts]
    docs, interval = [nlp.make_doc(text) for text in texts], sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            runs = list(pool.map(lambda at: list(nlp.pipe(docs[at : at + 5])), range(0, len(docs), 5)))
    finally:
        sys.setswitchinterval(interval)
    assert [[(token.lemma_, token.tag_) for token in doc] for run in runs for doc in run] == expected


def test_a_batch_is_tagged_like_single_docs(nlp):
    texts = [f"Kvarg{ending} vagy a kvarg{ending}? KVARG{ending.upper()} IS VAN ITT" for ending in ENDINGS]
    alone = loading.load("hu")
    assert [doc.to_json() for doc in nlp.pipe(texts)] == [alone(text).to_json() for text in texts]


def test_plain_text_does_not_fill_the_vocabulary(nlp, monkeypatch):
    monkeypatch.setattr(plain_text, "KEPT_WORDS", 0)
    (record,) = plain_text.cut_by_spacy(nlp, nlp.get_pipe("hunmorph").tagger, None, "Itt a szörcsmörcs.")
    assert record.words == ["Itt", "a", "szörcsmörcs", "."]
    assert "szörcsmörcs" not in nlp.vocab


def test_invisible_characters_change_nothing(nlp):
    assert [token.lemma_ for token in nlp("\ufeffA há\xadzad\u200bdal mi lesz?")] == LEMMAS[:5]
