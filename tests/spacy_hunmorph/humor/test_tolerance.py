import pickle

import pytest
import spacy
from samples import make_analyzer


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph", config={"tolerant": True})
    return nlp


@pytest.mark.parametrize(
    ("written", "standard"),
    [
        ("hivó", "hívó"),
        ("tuzoltoautoval", "tűzoltóautóval"),
        ("SZÕLÕ", "szőlő"),
        ("czukor", "cukor"),
        ("kiráj", "király"),
        ("galyak", "gallyak"),
        ("asztallon", "asztalon"),
        ("számítgóép", "számítógép"),
    ],
)
def test_the_analyzer_reads_a_spelling_as_its_standard(hu, written, standard):
    assert not hu.analyze(written)
    assert standard in [analysis.word for analysis in hu.analyze(written, tolerant=True)]


def test_a_standard_word_gains_no_analysis(hu):
    assert hu.analyze("kor", tolerant=True) == hu.analyze("kor")
    assert hu.analyze("q" * 10_000, tolerant=True) == hu.analyze("", tolerant=True) == []


def test_equivalences_can_be_replaced(tmp_path):
    analyzer, file = make_analyzer("", ["photo", "café"]), tmp_path / "mine.txt"
    assert [a.word for a in analyzer.analyze("cafe", tolerant=True)] == ["café"]
    file.write_text("f ph 2  # as it sounds\r\n", "utf-16")
    assert [a.word for word in ("foto", "cafe") for a in analyzer.analyze(word, tolerant=file)] == ["photo"]
    (tmp_path / "bad.txt").write_text("\nf ph\n")
    with pytest.raises(ValueError, match=r"bad\.txt, line 2"):
        analyzer.analyze("foto", tolerant=tmp_path / "bad.txt")


def test_the_text_stays_and_the_norm_is_standard(nlp):
    doc = nlp("A  hazaddal mi lesz? Õ czukrot kér.")
    assert doc.text == "A  hazaddal mi lesz? Õ czukrot kér."
    assert [(t.norm_, t.lemma_) for t in doc if t.norm_ != t.lower_] == [
        ("házaddal", "ház"),
        ("ő", "ő"),
        ("cukrot", "cukor"),
    ]
    assert (doc[2]._.hunmorph.analyses[0].stem, doc[2]._.hunmorph.confidence > 0.5) == ("ház", True)
    assert pickle.loads(pickle.dumps(nlp.get_pipe("hunmorph")))(nlp.make_doc("konyvbol"))[0].lemma_ == "könyv"


def test_context_chooses_among_corrections(nlp):
    texts = "Tegnap lattam ot.", "Tegnap vettem ot almat."
    assert [token.norm_ for text in texts for token in nlp(text) if token.text == "ot"] == ["őt", "öt"]


def test_clean_text_is_left_alone(nlp):
    doc = nlp("A kor meg a tőr Brzezinskinél van: www.pelda.hu/arviz")
    assert [token.norm_ for token in doc] == [token.lower_ for token in doc]


def test_a_saved_pipeline_holds_its_equivalences(tmp_path):
    (tmp_path / "mine.txt").write_text("x ksz 1\n")
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph", config={"tolerant": str(tmp_path / "mine.txt")})
    nlp.to_disk(tmp_path / "model")
    (tmp_path / "mine.txt").unlink()
    assert spacy.load(tmp_path / "model")("Már alszik és fexik.")[3].norm_ == "fekszik"


def test_the_command_notes_the_standard_form(run):
    output = run("spacy_hunmorph", "tag", "--tolerant", stdin="Eladtam a hazamat.").stdout
    row = next(line for line in output.splitlines() if line.startswith("3\t")).split("\t")
    assert (row[1], row[2], row[9]) == ("hazamat", "ház", "CorrectForm=házamat|SpaceAfter=No")
