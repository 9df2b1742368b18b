"""No line of a vertical file is longer than cwb-encode takes."""

import io
import warnings
from xml.etree import ElementTree

import pytest

from purepos import Token
from purepos.formats.record import Record
from spacy_hunmorph.documents import cwb
from spacy_hunmorph.documents.document import Document, Passage

LIMIT = 65_534


def lines(document, word="szó"):
    passage = Passage(document, word)
    cwb.write([(passage, cwb.render(passage, [Record([Token(word, word, "NOUN")])]))], output := io.StringIO())
    assert max(map(len, output.getvalue().encode().splitlines(keepends=True))) <= LIMIT
    return output.getvalue().splitlines()


def attributes(document):
    return ElementTree.fromstring("\n".join(lines(document))).attrib


@pytest.mark.parametrize("letter", ["a", "ő", "𠀀", "&", '"'])
def test_a_long_value_is_cut_between_letters_and_the_others_stay(letter):
    with pytest.warns(UserWarning, match=r"document 7: shortened its metadata \(body\)"):
        found = attributes(Document(7, {"body": letter * 70_000, "year": 2020}))
    assert (found["id"], found["year"], set(found["body"])) == ("7", "2020", {letter}) and len(found["body"]) > 10_000


@pytest.mark.parametrize(("count", "size", "least"), [(100, 1000, 101), (20_000, 3, 4000)])
def test_many_values_share_the_line(count, size, least):
    with pytest.warns(UserWarning, match="shortened its metadata"):
        found = attributes(Document("a", {f"c{number}": "x" * size for number in range(count)}))
    assert len(found) >= least and all(found.values()) and found["id"] == "a"


def test_a_huge_id_is_cut_and_a_huge_name_is_left_out():
    with pytest.warns(UserWarning, match="shortened its metadata"):
        found = attributes(Document("a" * 70_000, {"b" * 70_000: 1, "year": 2020}))
    assert list(found) == ["id", "year"]


def test_a_huge_token_keeps_its_columns():
    with pytest.warns(UserWarning, match="shortened the token that starts with 'ő&"):
        form, lemma, *tags = lines(Document("a"), "ő&" * 40_000)[3].split("\t")
    assert not form.replace("&amp;", "").strip("ő") and len(lemma) > 20_000 and tags == ["NOUN", "_", "_"]


def test_a_line_that_just_fits_is_whole():
    value = "x" * (LIMIT - len('<doc id="a" b="">\n'))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert attributes(Document("a", {"b": value}))["b"] == value
