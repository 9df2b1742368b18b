"""The user's lexicon, in Python. The sentences are model-written."""

import pickle

import openpyxl
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from saving import each_way

import spacy_hunmorph
from purepos import CorpusError, Tagger, Token
from purepos.decode.fixes import Fixes
from spacy_hunmorph.review.teaching import Pupil

TABLE = "form\tlemma\tupos\tfeats\nháziját\tházi\n\tRevolut\tPROPN\ntűz\tláng\tNOUN\tNumber=Plur|Case=Acc\n"
ROWS = [
    ("háziját", "házi", None, None),
    (None, "Revolut", "PROPN", None),
    ("tűz", "láng", "NOUN", "Case=Acc|Number=Plur"),
]


@pytest.fixture(scope="module")
def pipeline():
    return spacy_hunmorph.load("hu")


@pytest.fixture
def using(pipeline):
    def using(lexicon):
        pipeline.get_pipe("hunmorph").set_lexicon(lexicon)
        return pipeline

    return using


def rows_of(nlp):
    return nlp.get_pipe("hunmorph").tagger.fixes.rows


def test_the_tagger_fills_in_what_fits(using):
    words = list(using([("zorvit", "zorvi"), ("laknak", "lak")])("A zorvit adtam a laknak."))
    assert [(own.lemma_, own.pos_, own.morph.get("Case")) for own in words[1::3]] == [
        ("zorvi", "NOUN", ["Acc"]),
        ("lak", "NOUN", ["Dat"]),
    ]


def test_the_context_chooses_among_a_form_s_rows_and_follows_them(using):
    nlp = using([("blurk", "blurkol", "VERB"), ("blurk", "blurk", "NOUN"), ("vár", "vár", "VERB")])
    assert [nlp(text)[1].lemma_ for text in ("A blurk eltört.", "Péter blurk egy levelet.")] == ["blurk", "blurkol"]
    assert using([("vár", "vár", "VERB")])("Az vár.")[0].pos_ == "PRON"
    assert using([("ad", "ad", "NOUN")])("Az ad szép.")[0].pos_ == "DET"


def test_a_tag_that_the_corpus_never_had_stands(using):
    token = using([{"form": "te", "lemma": "ti", "upos": "PRON", "feats": "Polite=Infm"}])("Hol vagy te?")[2]
    assert (token.lemma_, token.pos_, str(token.morph), token._.hunmorph.confidence) == ("ti", "PRON", "Polite=Infm", 1)
    assert {own.token.lemma for own in token._.hunmorph.alternatives} == {"ti"}


@pytest.mark.parametrize(
    ("row", "text", "is_covered"),
    [
        ("kutyát", "Kutyát láttam.", True),
        ("kutyát", "Láttam egy KUTYÁT.", True),
        ("kutyát", "LÁTTAM EGY NAGY KUTYÁT", True),
        ("kutyát", "láttam egy nagy kutya\u0301t", True),
        ("kutyát", "Láttam a Kutyát.", False),
        ("Kutyát", "Láttam a Kutyát.", True),
        ("Kutyát", "láttam a nagy kutyát", False),
        ("Kutyát", "Láttam a KUTYÁT.", False),
    ],
)
def test_capitals(using, row, text, is_covered):
    assert ("eb" in [token.lemma_ for token in using([(row, "eb")])(text)]) == is_covered


WORDS = st.sampled_from(["a", "A", "vár", "meg", "nézte", "stb.", "2020", "!", "😀", "aszt", "HÁZ", "xq"])


@given(st.lists(WORDS, min_size=1, max_size=6), WORDS, st.sampled_from([None, "NOUN", "INTJ"]))
def test_a_listed_form_always_gets_its_row(pipeline, words, form, upos):
    tagger = pipeline.get_pipe("hunmorph").tagger
    tagger.fixes = Fixes([(form, "listed", upos, None)])
    doc = pipeline(spacy.tokens.Doc(pipeline.vocab, words))
    for found in (
        tagger.tag(words),
        [own.token for own in tagger.assess(words)],
        [Token(t.text, t.lemma_, t.pos_) for t in doc],
    ):
        assert all(own.lemma == "listed" and upos in (None, own.upos) for own in found if own.form == form)


@pytest.mark.parametrize("settings", [{}, {"dictionary": None}, {"tolerant": True, "join_particles": True}])
def test_a_lemma_alone_draws_in_its_forms_and_no_others(settings):
    rows = [
        ("", "Revolut", "PROPN"),
        ("", "Zalanda"),
        ("", "Kar", "PROPN"),
        ("", "Alma"),
        ("aszt", "az"),
        ("nézte", "lát"),
    ]
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph", config={"lexicon": rows, **settings})
    texts = {
        "Utalj a Revolutomra": "Revolut",
        "Jó a Revolut": "Revolut",
        "fizess inkább revoluttal": "Revolut",
        "Elhagyta Zalandát": "Zalanda",
        "Kitört a Revolutzia": "Revolutzia",
        "Vettem három almát": "alma",
        "Ez egy karton": "karton",
        "Kérem aszt": "az",
        "Nem nézte meg.": "lát",
    }
    assert {text: nlp(text)[1 if text[-1] == "." else -1].lemma_ for text in texts} == texts


def test_what_is_given_wins_and_what_is_not_comes_from_the_lexicon(using):
    tagger = using([("vár", "várakozik", "VERB"), ("ház", "otthon")]).get_pipe("hunmorph").tagger
    words = [Token("vár", upos="VERB"), Token("vár", upos="NOUN"), Token("ház", upos="ADJ"), Token("ház", "lak")]
    assert [own[1:3] for own in tagger.tag(words)] == [
        ("várakozik", "VERB"),
        ("vár", "NOUN"),
        ("otthon", "ADJ"),
        ("lak", "NOUN"),
    ]


def test_it_holds_against_corrections_and_in_a_model_with_no_punctuation():
    tagger = Tagger()
    tagger.learn([[Token("rex", "rex", "NOUN"), Token("venit", "venio", "VERB")]] * 200)
    tagger.fixes = Fixes([("&", "et", "CCONJ", None), ("rex", "REX", None, None)])
    pupil = Pupil(tagger, [[Token("rex", "rego", "NOUN"), Token(f"a{at}", "a", "VERB")] for at in range(9)])
    assert [own[1:3] for own in pupil.tagger.tag(["rex", "&", ","])] == [
        ("REX", "NOUN"),
        ("et", "CCONJ"),
        (",", "PUNCT"),
    ]


@pytest.mark.parametrize("way", ["load", "config"])
def test_a_saved_pipeline_keeps_it(tmp_path, monkeypatch, way):
    monkeypatch.chdir(tmp_path)
    (file := tmp_path / "fixes.tsv").write_text(TABLE, "utf-8")
    nlp = spacy_hunmorph.load("hu", lexicon=file, dictionary=None) if way == "load" else spacy.blank("hu")
    if way == "config":
        nlp.add_pipe("hunmorph", config={"lexicon": "fixes.tsv", "dictionary": None})
    nlp.to_disk("model")
    file.write_text("más\tmás\n", "utf-8")
    assert rows_of(spacy.load("model")) == rows_of(pickle.loads(pickle.dumps(nlp))) == ROWS
    assert rows_of(spacy_hunmorph.load("model", lexicon="fixes.tsv")) == [("más", "más", None, None)]


@each_way
def test_the_file_as_it_is_saved(using, tmp_path, save):
    (tmp_path / "a.tsv").write_bytes(save(TABLE))
    assert rows_of(using(tmp_path / "a.tsv")) == ROWS


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "# Our fixes, by date\n" + TABLE.partition("\n")[2]),
        (
            "a.csv",
            "Fixes;;\nUPOS;Lemma;Note;Form;Feats\n;házi;x;háziját\nPROPN;Revolut\nNOUN;láng;;tűz;Case=Acc|Number=Plur",
        ),
        ("a.csv", TABLE.replace("\t", ",")),
        ("a.xlsx", TABLE),
    ],
)
def test_other_tables(using, tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-8")
    if name == "a.xlsx":
        book = openpyxl.Workbook()
        for line in text.splitlines():
            book.active.append(line.split("\t"))
        book.save(tmp_path / name)
    assert rows_of(using(tmp_path / name)) == ROWS


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("háziját házi", "expected a form, a lemma"),
        ("a\tb\tNOUN\t_\tmore", "expected a form, a lemma"),
        ("a\tb\tNOUM", "'NOUM' is no UPOS"),
        ("a\tb\tNOUN\tAcc", "features are written as"),
    ],
)
def test_a_faulty_row_is_named(using, tmp_path, line, message):
    (tmp_path / "a.tsv").write_text(f"ló\tló\n\n{line}\n", "utf-8")
    with pytest.raises(CorpusError, match=f"a.tsv, line 3: {message}"):
        using(tmp_path / "a.tsv")


def test_a_part_of_speech_may_be_in_lower_case(using):
    assert using([("vár", "vár", "noun")])("Ő vár.")[1].pos_ == "NOUN"


def test_a_form_that_the_tokenizer_cuts_apart_is_named(using):
    rows = [("ház", "ház"), ("New York", "NYC")]
    with pytest.warns(UserWarning) as notices:
        using(rows)
        (nlp := spacy.blank("hu")).add_pipe("hunmorph", config={"lexicon": rows[::-1]})
        nlp("a")
    assert [str(own.message).partition(" apart")[0] for own in notices] == [
        f"the lexicon, row {at}: the tokenizer cuts 'New York'" for at in (2, 1)
    ]


def test_correcting_a_name_leaves_the_common_noun_alone(using):
    tagger = using([]).get_pipe("hunmorph").tagger
    sentence = tagger.tag(["Tegnap", "az", "Alma", "zenélt", "."])
    sentence[2] = sentence[2]._replace(lemma="Alma", upos="PROPN")
    tagger = Pupil(tagger, [sentence]).tagger
    found = (
        tagger.tag(text.split())[at]
        for text, at in (("Három almát vettem", 1), ("Almát vettem", 0), ("Az Almát hallgatom", 1))
    )
    assert [own[1:3] for own in found] == [("alma", "NOUN"), ("alma", "NOUN"), ("Alma", "PROPN")]
