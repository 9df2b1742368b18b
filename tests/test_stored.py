"""What users stored with any release must open whole."""

import json
import shutil
import zlib
from dataclasses import fields, replace
from itertools import chain
from statistics import mean

import clitics
import pytest
import spacy
import srsly
from samples import DEV, STORED, TRAIN, TRAIN_FILE, forms

from purepos import ModelError, Tagger, Token, storage
from purepos.options import Tuning
from spacy_hunmorph import Analyzer
from spacy_hunmorph.analyzer.engines.allomorphs import lexicon
from spacy_hunmorph.analyzer.readers.aff import HUNLEX_VERSION
from spacy_hunmorph.models import installed, receipts
from spacy_hunmorph.pipeline import bundle, tokenizer_file
from spacy_hunmorph.review.selection import identity
from spacy_hunmorph.service import discards, history, journal
from spacy_hunmorph.service.project import Project


def test_each_version_has_a_sample():
    newest = {
        "tagger-{}.purepos": storage.HEADER.version,
        "pipeline-{}": bundle.HEADER.version,
        "tokenizer-{}": tokenizer_file.HEADER.version,
        "english-{}.humor": lexicon.HEADER.version,
        "compiled-{}.aff": HUNLEX_VERSION,
        "review-{}.conllu": journal.VERSION,
        "review-{}.conllu.discarded": discards.VERSION,
        "drafts-{}.conllu.history": history.VERSION,
    }
    wanted = {name.format(version) for name, last in newest.items() for version in range(1, last + 1)}
    wanted |= {f"download-{version}.json" for version in range(2, receipts.VERSION + 1)}  # the first is in pipeline-3
    assert wanted <= {file.name for file in STORED.iterdir()}


def assert_nearly_as_recorded(found, answers):
    """A conversion may cost a few close calls. benchmarks/stored_models.py measures that on full models."""
    pairs = list(zip(found, answers, strict=True))
    assert mean(list(word.token) == token for word, (token, _) in pairs) >= 0.98
    assert mean(abs(word.confidence - confidence) for word, (_, confidence) in pairs) < 0.02


def test_a_tagger_keeps_its_counts_rescorer_and_prior():
    tagger, answers = Tagger.load(STORED / "tagger-1.purepos"), json.loads((STORED / "answers.json").read_bytes())
    assert tagger.rescore
    assert_nearly_as_recorded([word for tokens in DEV for word in tagger.assess(forms(tokens))], answers)
    tagger.forget(TRAIN)
    assert tagger.token_count == 0


def test_a_tagger_keeps_its_network_and_particles():
    tagger = Tagger.load(STORED / "tagger-2.purepos")
    assert tagger.second_pass
    cases = [tagger.tag(["very", governor, *["very"] * 4, "mokay"])[-1].feats for governor in ("to", "of")]
    assert cases == ["Case=Dat", "Case=Gen"]
    assert tagger.tag(["sie", "mokat", "es", "aus"])[1].lemma == "ausmoka"


@pytest.mark.parametrize("version", [3, 4])
def test_a_tagger_keeps_its_answers_whatever_the_defaults_become(version, monkeypatch):
    stored = json.loads((STORED / "answers-3.json").read_bytes())

    def assessments():
        tagger = Tagger.load(STORED / f"tagger-{version}.purepos", lambda word: stored["analyses"].get(word, []))
        assert tagger.second_pass
        return [word for sentence in stored["sentences"] for word in tagger.assess([row[0][0] for row in sentence])]

    assert_nearly_as_recorded(found := assessments(), chain(*stored["sentences"]))
    changed = replace(Tuning(), word_smoothing=0.5, network_share=0.9, lemma_cutoff=0.3)
    defaults = tuple(getattr(changed, field.name) for field in fields(Tuning))
    monkeypatch.setattr(Tuning.__init__, "__defaults__", defaults)
    assert Tuning() == changed and assessments() == found


@pytest.mark.parametrize(
    "constants",
    [{"word_smoothing": 0}, {"lemma_cutoff": 2}, {"lemma_weights": [1]}, {"backoffs": [[0, [9], 1]]}, {"other": 1}],
)
def test_malformed_constants_are_refused(constants):
    stored, start = (STORED / "tagger-4.purepos").read_bytes(), len(storage.HEADER.to_bytes())
    content = srsly.msgpack_loads(zlib.decompress(stored[start:]))
    content["tuning"] |= constants
    with pytest.raises(ModelError, match="damaged"):
        Tagger.from_bytes(stored[:start] + zlib.compress(srsly.msgpack_dumps(content)))


def test_a_pipeline_keeps_several_analyzers():
    assert [t.lemma_ for t in spacy.load(STORED / "pipeline-2")("the geese the wives")][1::2] == ["goose", "wife"]


def test_a_downloaded_pipeline_keeps_its_credit_its_cuts_and_its_receipt(tmp_path, monkeypatch):
    shutil.copytree(STORED / "pipeline-3", tmp_path / "es")
    monkeypatch.setenv("HUNMORPH_HOME", str(tmp_path))
    nlp = spacy.blank("xx")
    component = nlp.add_pipe("hunmorph", config={"base": "es"})
    assert [token.lemma_ for token in nlp("Firmarlo del gato")] == ["firma lo", "de el", "gato"]
    assert "non-commercial" in component.bundle.credit.notice and nlp.meta["license"] == "CC BY-NC-SA 4.0"
    assert installed.receipt_of("es")["treebank"] == "Spanish-Toy"


def test_a_receipt_of_version_1_gains_the_files_that_version_2_lists(tmp_path):
    shutil.copytree(STORED / "pipeline-3", tmp_path / "es")
    old = receipts.read(tmp_path / "es")
    shutil.copy(STORED / "download-2.json", tmp_path / "es/download.json")
    new = receipts.read(tmp_path / "es")
    assert old == new | {"files": dict.fromkeys(new["files"])} and new["treebank"] == "Spanish-Toy"
    assert new["files"]["vocab/key2row"] == "5416677bc7dab0c8bec3f5bf44d7d28b4ff73b13"  # by `git hash-object`


def test_a_pipeline_keeps_its_lexicon():
    assert [token.lemma_ for token in spacy.load(STORED / "pipeline-4")("A házak Zorvában")][1:] == ["otthon", "Zorva"]


def test_a_pipeline_keeps_its_dictionary_words_and_equivalences():
    nlp = spacy.load(STORED / "pipeline-1")
    assert [(t.lemma_, t.tag_) for t in nlp("The wives kissed the leaves.")][1:3] == [
        ("wife", "NOUN"),
        ("kiss", "VERB"),
    ]
    assert nlp("The wyves")[1].norm_ == "wives"
    assert nlp.get_pipe("hunmorph").analyzer.stem("lives") == ["life"]


@pytest.mark.parametrize("name", ["compiled-1", "english-1.humor"])
def test_a_compiled_description(name):
    assert [str(analysis) for analysis in Analyzer.load(STORED / name).analyze("wives")] == ["wife[N][PLUR]"]


def test_a_tokenizer_keeps_its_cuts():
    segmenter = tokenizer_file.unpack((STORED / "tokenizer-1").read_bytes(), "the sample").segmenter(None)
    assert [record.words for record in segmenter.records(clitics.TEXT)] == clitics.WORDS


def test_a_tokenizer_keeps_its_clitics_habits_and_special_cases():
    segmenter = tokenizer_file.unpack((STORED / "tokenizer-2").read_bytes(), "the sample").segmenter(None)
    found = segmenter.records("jah wegimyr hoc sinh 北京大学生 ist jah dalopum gimme 的在 ist")
    assert ["|".join(record.words) for record in found] == [
        "jah|we|gimyr|hoc sinh|北京|大学生|ist",
        "jah|dalopx|om|gim|me|的|在|ist",
    ]


def test_a_stored_pipeline_keeps_spacys_tokenizer(run, tmp_path):
    run("spacy_hunmorph", "train", TRAIN_FILE, "--base", STORED / "pipeline-1", "-o", tmp_path / "more")
    assert isinstance(spacy.load(tmp_path / "more").tokenizer, spacy.tokenizer.Tokenizer)


def test_a_review_file(tmp_path):
    shutil.copy(STORED / "review-1.conllu", tmp_path / "review.conllu")
    with journal.opened(tmp_path / "review.conllu") as opened:
        assert [(entry.record.tokens, entry.corrected) for entry in opened.entries] == [(DEV[0], 2), (DEV[1], None)]


def test_a_file_of_discards():
    (span,) = discards.Discards(STORED / "review-1.conllu.discarded").spans.values()
    assert span == (identity(["Rossz", "sor", "."]), "pool.txt", 48, 9)


def test_a_history_keeps_its_drafts_and_its_steps(tmp_path):
    for file in STORED.glob("drafts-1.*"):
        shutil.copy(file, tmp_path)
    with journal.opened(tmp_path / "drafts-1.conllu") as opened:
        project = Project(Tagger(), opened)
        assert project.draft(identity(["three", "four"])).given == ["three", Token("four", "4", "NUM", "", "")]
        steps = [project.next_step("a", direction).title for direction in ("undo", "redo")]
        assert steps == ["the label of “four”", "skipping “three four”"]
        assert [step.title for step in project.history.steps("a", "undo")][1] == "accepting “one two”"


def test_a_tagger_keeps_its_corrections():
    tagger = Tagger.load(STORED / "tagger-3-corrected.purepos")
    assert [token[1:4] for token in tagger.tag(["it", "was"])] == [("it", "PRON", "PRP"), ("to be", "AUX", "VBD")]
    assert tagger.tag(["they", "are"])[1].lemma == "to be"
