import clitics
import pytest
from hypothesis import given
from hypothesis import strategies as st
from outside_data import data_folder, needs_data

import spacy_hunmorph
from purepos import Record, Token, read_corpus
from purepos.evaluation.raw_text import score
from purepos.formats.surface import paragraph_texts, spaced_record
from spacy_hunmorph import Analyzer
from spacy_hunmorph.pipeline.tokenizer_file import unpack_model
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter


@pytest.fixture(scope="module")
def learned():
    return Segmenter().having_learned(Sample(clitics.corpus(120)).runs)


def words(segmenter, text):
    return [record.words for record in segmenter.records(text)]


def test_it_learns_where_its_corpus_differs_from_the_default(learned):
    assert words(learned, clitics.TEXT) == clitics.WORDS != words(Segmenter(), clitics.TEXT)


def test_a_multiword_token_gets_its_range_line(learned):
    (record,) = learned.records("Mira del gato.")
    assert [(row[0], row[-1]) for row in record.rows[1:5]] == [
        ("2-3", "_"),
        ("2", "_"),
        ("3", "_"),
        ("4", "SpaceAfter=No"),
    ]


def test_learning_goes_on_without_the_earlier_corpus(learned):
    plain = [record for record in clitics.corpus(200, seed=1) if len(record.rows) == 4]
    assert words(learned.having_learned(Sample(plain).runs), clitics.TEXT) == clitics.WORDS


def test_the_stored_form_cuts_alike(learned):
    assert words(Segmenter(unpack_model(learned.model.to_bytes(), "the model")), clitics.TEXT) == clitics.WORDS


def test_a_corpus_without_spaces_teaches_nothing():
    tokens = [Token("a"), Token(".")]
    assert Sample([Record(tokens), spaced_record(tokens)] * 30).runs == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Lásd https://example.org/a?b=1, vagy a@example.org.",
            "Lásd https://example.org/a?b=1 , vagy a@example.org .",
        ),
        ("kutyákat😍👨‍👩‍👧 :-) xD", "kutyákat 😍 👨‍👩‍👧 :-) xD"),
        ("házakat—kerteket (3,5 km²)", "házakat — kerteket ( 3,5 km² )"),
    ],
)
def test_what_no_corpus_need_teach(learned, text, expected):
    for segmenter in (Segmenter(), learned):
        assert sum(words(segmenter, text), []) == expected.split()  # noqa: RUF017


@given(st.text(st.sampled_from("aAé1 .,!'\"()-\n\t\xa0\u0301\u200b😍字@:/")) | st.text())
def test_tokens_are_in_order_and_leave_out_no_letter(learned, text):
    starts, ends, sentence_starts, _ = learned.segment(text)
    assert all(start < end <= following for start, end, following in zip(starts, ends, [*starts[1:], len(text)]))  # noqa: B905
    kept = "".join(text[start:end] for start, end in zip(starts, ends, strict=True))
    assert list(filter(str.isalnum, kept)) == list(filter(str.isalnum, text))
    assert sentence_starts == sorted(set(sentence_starts)) and sentence_starts[:1] == [0] * bool(starts)


@needs_data("corpora")
def test_italian():
    folder = data_folder("corpora") / "partut"
    segmenter = Segmenter(None, Analyzer.load("it_IT")).having_learned(
        Sample(read_corpus(folder / "train.conllu.gz")).runs
    )
    gold = list(read_corpus(folder / "dev.conllu.gz"))
    scores = score(gold, [record for text in paragraph_texts(gold) for record in segmenter.records(text)])
    assert scores["words"] > 99.6 and scores["sentences"] > 98


def test_the_dictionary_is_spared_the_questions_whose_answer_changes_nothing(hu):
    def cut(needs_facts):
        asked = []
        segmenter = Segmenter(model, lambda word: asked.append(word) or hu(word))
        segmenter._tokens.needs_facts = segmenter._sentences.needs_facts = needs_facts
        return segmenter.segment(text), set(asked)

    model = spacy_hunmorph.load("hu").tokenizer.segmenter.model
    names = "Zorvák", "Hangyaboly", "Kecskemétről", "Vakondtúrás", "Dinnyézni", "Xq"
    ends = "járt", "járt.", "stb.", "1999.", "ekéz.", "xqz.", "járt :)", "piros-zöld"
    text = "\n".join(f"Tavaly ott {end} {name} volt a kedvence." for name in names for end in ends)
    text += "\nTegnap Qwertyffy Zebulon is eljött."
    (supposing, few), (asking, every) = cut(False), cut(True)
    assert supposing == asking and set() < few < every
