"""Slips of typing: the default answers, what spoilt copies teach, and which line breaks end a paragraph."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from purepos import Token
from purepos.formats.surface import record_of
from spacy_hunmorph.segmenter.characters import visible
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.paragraphs import paragraph_pieces, paragraphs_of
from spacy_hunmorph.segmenter.repairs import Question
from spacy_hunmorph.segmenter.segmenter import Segmenter
from spacy_hunmorph.segmenter.spoiling import spoilt_copies


def words(segmenter, text):
    return [record.words for record in segmenter.records(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It rained.Today it shines.", [["It", "rained", "."], ["Today", "it", "shines", "."]]),
        ("See java.util.list on a.org", [["See", "java.util.list", "on", "a.org"]]),
        ("A bro-\nken word", [["A", "bro- ken", "word"]]),
        ("A bro\xad\r\n  ken word", [["A", "bro\xadken", "word"]]),
        ("A list -\nof words", [["A", "list", "-", "of", "words"]]),
        ("Itʼs ﬁne‑tuned", [["Itʼs", "ﬁne‑tuned"]]),
        ("it rained all day. now it shines.", [["it", "rained", "all", "day", "."], ["now", "it", "shines", "."]]),
    ],
)
def test_the_default_answers(text, expected):
    assert words(Segmenter(), text) == expected


def test_spoilt_copies_teach_which_word_follows_a_dangling_hyphen():
    chance, corpus = Random(1), []
    for _ in range(200):
        made = ["".join(chance.choices("bdgklmn", k=3)) + chance.choice("aeo") + "tur" for _ in range(3)]
        forms = [made[0].title(), made[1] + "-", "ja", made[2], "."]
        corpus.append(record_of((form, [Token(form)], form != made[2]) for form in forms))
    text = "Vist suur-\nja pien-\nimmat."
    learned = Segmenter().having_learned(Sample(corpus).runs)
    assert words(learned, text) == [["Vist", "suur-", "ja", "pien- immat", "."]] != words(Segmenter(), text)


def test_each_answer_of_a_spoilt_copy_is_at_its_slip():
    text, seen = "One went home, and well-known others stayed. Then silence followed. " * 40, set()
    for copy, answers in spoilt_copies(text, Random(0)):
        for at, question in answers.items():
            seen.add(question)
            assert {
                Question.LOST_SPACE: copy[at - 1] in ".,",
                Question.GOES_ON: copy[at - 1 : at + 1] == "-\n",
                Question.OWN_HYPHEN: copy[:at].endswith("well"),
                Question.CAPITAL: text[at : at + 1].isupper(),
            }[question]
    assert seen == set(Question)


@given(st.text(st.sampled_from([*"aB1 .,-‑\n\r\t\xad\u200e\u0301ﬃ…’`„(", "\u200d"]), max_size=40))
def test_no_repair_changes_the_text(text):
    found = Segmenter().segment(text)
    forms = [text[start:end] for start, end in zip(found.starts, found.ends, strict=True)]
    assert visible("".join(forms)) == visible(text) and all(form == form.strip() and form for form in forms)
    assert found.starts == sorted(found.starts) and all(map(int.__le__, found.ends, found.starts[1:]))


def test_a_full_line_of_wrapped_text_ends_no_paragraph():
    lines = [
        "This paragraph was wrapped at about sixty columns by some",
        "editor, and its second line happens to end with the title Dr.",
    ]
    lines += ["Watson, who goes on.", "A heading", "Bro-", "Ken."]
    assert list(paragraphs_of(lines)) == [" ".join(lines[:3]), "A heading", "Bro-\nKen."]
    assert "".join(paragraph_pieces("\n".join(lines))) == "\n".join(lines)


def test_a_sentence_a_line_stays_so():
    lines = ["This sentence is long enough to be taken for a full line of text."] * 3
    assert list(paragraphs_of(lines)) == lines
