"""A tokenizer of version 1 cuts as it always did, and learns no more."""

import clitics
import pytest
import spacy
from samples import STORED

from purepos import Token, write_corpus
from purepos.formats.surface import record_of
from spacy_hunmorph.pipeline import tokenizer_file
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.legacy.split_rules import SplitRule
from spacy_hunmorph.segmenter.model import SegmentationModel
from spacy_hunmorph.segmenter.segmenter import Segmenter

AL = [Token("a", "a", "ADP", None, ""), Token("el", "el", "DET", None, "")]
MORE = [record_of([("al", AL, True), ("zorro", [Token("zorro", "zorro", "NOUN", None, "")], False)])] * 40


@pytest.fixture
def old():
    return tokenizer_file.unpack((STORED / "tokenizer-1").read_bytes(), "the sample").segmenter(None)


def words(segmenter, text):
    return [record.words for record in segmenter.records(text)]


def test_it_keeps_all_that_it_has_and_warns_when_asked_to_learn(old):
    with pytest.warns(UserWarning, match="keeps its cuts"):
        after = old.having_learned(Sample(MORE).runs)
    assert tokenizer_file.pack(after) == tokenizer_file.pack(old)
    assert words(after, f"{clitics.TEXT}\n{clitics.TEXT}") == clitics.WORDS * 2


@pytest.mark.filterwarnings("error")
def test_a_corpus_with_no_text_asks_nothing_of_it(old):
    assert old.having_learned([]) is old


def test_it_is_saved_again_with_a_new_special_case(old):
    data = tokenizer_file.pack(old.with_special_cases({"gimme": (("gim", None), ("me", None))}))
    again = tokenizer_file.unpack(data, "the copy").segmenter(None)
    assert words(again, f"{clitics.TEXT}\ngimme") == [*clitics.WORDS, ["gim", "me"]]


def test_training_on_its_pipeline_teaches_the_tagger_alone(run, tmp_path):
    write_corpus(MORE, corpus := tmp_path / "more.conllu")
    result = run("spacy_hunmorph", "train", corpus, "--base", STORED / "pipeline-3", "-o", tmp_path / "more")
    assert result.stderr.count("keeps its cuts") == 1
    before, after = spacy.load(STORED / "pipeline-3"), spacy.load(tmp_path / "more")
    assert after.tokenizer.to_bytes() == before.tokenizer.to_bytes()
    assert after.get_pipe("hunmorph").tagger.token_count == before.get_pipe("hunmorph").tagger.token_count + 120


@pytest.mark.parametrize("is_multiword", [False, True])
def test_a_rule_fits_any_digits_and_never_changes_one(is_multiword):
    rule = SplitRule("", "1700", (), "", ("17", "00"), False, is_multiword)
    segmenter = Segmenter(SegmentationModel(rules=(rule,), version=1))
    assert words(segmenter, "dalop 1700 gim 2045") == [["dalop", "17", "00", "gim", "20", "45"]]
