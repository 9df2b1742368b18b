"""All the CoNLL-U that we write is valid, and tagging changes only what the model sets."""

from itertools import islice

import pytest
from outside_data import data_folder, needs_data
from samples import DEV, DEV_FILE, TRAIN, forms
from serving import Reviewer, Service
from validating import assert_valid

from purepos import Tagger, Token, read_corpus
from purepos.formats.corpus import corpus_files
from spacy_hunmorph.corpus import write_corpus

TEXT = "Nem tudok mást.  Ez\xa010\xa0000 Ft, a\u0301ra\u200b: x|y=z\t# _ 😍!\n\n(Mit?) sem­mi \u2028 1-2 \x0c vége"
WRITTEN = (
    "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n"
    "# sent_id = a\n"
    "# text = A há\xadzak \u200b 10\xa0000\n"
    "1\tA\t_\t_\t_\t_\t2\tdet\t_\tNote=a\xa0b\n"
    "2\thá\xadzak\t_\t_\t_\t_\t0\troot\t_\t_\n"
    "3\t\u200b\t_\t_\t_\t_\t2\tdep\t_\t_\n"
    "4\t10\xa0000\t_\t_\t_\t_\t2\tdep\t_\t_\n\n"
)


@pytest.mark.parametrize("options", [[], ["--confidence"], ["--tolerant", "--confidence"], ["--jobs", "2"]], ids=str)
def test_tagging_changes_only_the_models_columns(run, options):
    before, after = (
        [line.split("\t") for line in text.split("\n")]
        for text in (WRITTEN, run("spacy_hunmorph", "tag", *options, stdin=WRITTEN).stdout)
    )
    assert [row[:2] + row[6:9] for row in after] == [row[:2] + row[6:9] for row in before]
    assert after[3][9].endswith("Note=a\xa0b") and after[4][2] == "ház"


def test_further_columns_stay_columns(run):
    plus = "# global.columns = FORM MY:NER\nházak\tB-X\n\n"
    lines = run("spacy_hunmorph", "tag", "--to", "conllup", "--confidence", stdin=plus).stdout.strip().split("\n")
    assert lines[0].endswith("MISC MY:NER") and lines[-1].endswith("\tB-X") and "MY:NER" not in lines[-1]


@pytest.mark.parametrize("command", [["tag"], ["tag", "--confidence", "--jobs", "2"], ["select"]], ids=str)
def test_every_input(run, tmp_path, command):
    (tmp_path / "in").mkdir()
    files = [tmp_path / "in" / name for name in ("a.spacy", "b", "c", "d")]
    for file, format in zip(files, ("docbin", "purepos", "vertical"), strict=False):
        write_corpus(TRAIN, file, format)
    files[-1].write_text(TEXT, "utf-8")
    run("spacy_hunmorph", *command, *files, DEV_FILE, DEV_FILE, "-o", tmp_path / "out.conllu")
    assert_valid(tmp_path / "out.conllu")


def test_two_pools_in_one_review_file(tmp_path):
    for sentences in DEV[:2], DEV[2:4]:
        (tmp_path / "pool").write_text("\n".join(" ".join(forms(tokens)) for tokens in sentences), "utf-8")
        with Service("--pool", tmp_path / "pool", "--learn", "-o", tmp_path / "out.conllu") as service:
            Reviewer(service).accept()
            service.post("learn", sentences=[[token._asdict() for token in sentences[0]]])
    assert len(list(read_corpus(tmp_path / "out.conllu"))) == 4
    assert_valid(tmp_path / "out.conllu")


def test_a_model_with_a_repeated_feature_gives_it_once():
    tagger, sentence = Tagger(), [Token("mást", "más", "PRON", None, "Person=3|Person=3|PronType=Ind")]
    tagger.learn([sentence])
    tagger = Tagger.from_bytes(tagger.to_bytes())
    assert tagger.tag(["mást"])[0].feats == tagger.tags[0][2] == "Person=3|PronType=Ind"
    tagger.forget([sentence])
    assert not tagger.token_count


@needs_data("corpora")
def test_the_shared_corpora(run, tmp_path):
    """The start of each file, to keep the validator's time short. They are joined in the same order everywhere."""
    files = []
    for number, file in enumerate(corpus_files(data_folder("corpora"))):
        format = "conllup" if ".conllup" in file.name else "conllu"
        files.append(tmp_path / f"{number}.{format}")
        write_corpus(islice(read_corpus(file), 40), files[-1])
    run("spacy_hunmorph", "tag", "--confidence", *files, "-o", tmp_path / "out")
    assert_valid(tmp_path / "out")
