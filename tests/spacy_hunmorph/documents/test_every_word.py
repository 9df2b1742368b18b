"""Each word of a document's text comes out exactly once, or the file is refused. Markup has such tests of its own."""

import csv
import io
import json
import re
import warnings
from itertools import count

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from purepos import CorpusError, Tagger, Token, write_corpus
from spacy_hunmorph.documents.document import Layout
from spacy_hunmorph.documents.inputs import Inputs
from spacy_hunmorph.documents.opening import listed
from spacy_hunmorph.pipeline.bundle import Bundle
from spacy_hunmorph.segmenter.segmenter import Segmenter

GAPS = st.sampled_from(
    [" ", " ", " ", ", ", ". ", "; ", ": ", "\t", "\n", "\r\n", "\n\n", ' "', '" ', ",", " | ", "! "]
)
ENDS = st.sampled_from(["", "", ".", "?", '"'])
SHAPES = st.lists(st.tuples(st.sampled_from(["", "", '"']), st.lists(GAPS, max_size=5), ENDS), min_size=1, max_size=6)
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1250"])
words_in = re.compile("[sS]zó[a-j]+").findall


def texts_of(shapes):
    """No two words are the same, so a lost or a repeated one shows."""
    words = (f"{'sS'[at % 3 == 0]}zó" + "".join("abcdefghij"[int(digit)] for digit in str(at)) for at in count())
    return [start + next(words) + "".join(gap + next(words) for gap in gaps) + end for start, gaps, end in shapes]


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    folder, segmenter = tmp_path_factory.mktemp("words"), Segmenter()

    def check(name, content, texts, may_refuse=True, **layout):
        (folder / name).write_bytes(content)
        inputs = Inputs(lambda: segmenter.records, Bundle(Tagger()), Layout(**layout))
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", ".*is not UTF-8")
                found = [
                    word for record in inputs.records(inputs.part(*listed([folder / name]))) for word in record.words
                ]
        except CorpusError:
            assert may_refuse
        else:
            assert words_in(" ".join(found)) == words_in(" ".join(texts))

    return check


@settings(max_examples=300)
@given(
    SHAPES,
    ENCODINGS,
    st.sampled_from([None, "text", "lines", "sentences", "tokens"]),
    st.sampled_from(["a.txt", "a.md"]),
)
def test_prose(check, shapes, encoding, format, name):
    texts = texts_of(shapes)
    check(name, "\n".join(texts).encode(encoding), texts, may_refuse=format is None, format=format)


@settings(max_examples=500)
@given(
    SHAPES,
    ENCODINGS,
    st.sampled_from(",;\t"),
    st.booleans(),
    st.booleans(),
    st.sampled_from(["1", "r", "label"]),
    st.booleans(),
)
def test_csv_and_tsv(check, shapes, encoding, separator, is_quoted, has_header, beside, is_numbered):
    """A table that was saved with no quoting cannot have its separator or a line's end in a cell."""
    texts = [text if is_quoted else re.sub(f"[{separator}\r\n]", " ", text) for text in texts_of(shapes)]
    firsts = [{"1": str(at), "r": f"r{at}", "label": "AB"[at % 2]}[beside] for at in range(len(texts))]
    rows = [["Kulcs", "Vélemény"]] * has_header + [*zip(firsts, texts, strict=True)]
    csv.writer(quoted := io.StringIO(), delimiter=separator).writerows(rows)
    content = quoted.getvalue() if is_quoted else "".join(separator.join(row) + "\n" for row in rows)
    name = "a.tsv" if separator == "\t" else "a.csv"
    check(name, content.encode(encoding), texts, text_column="2" if is_numbered else None)
    if is_quoted and has_header and separator != "\t":
        check(name, content.encode(encoding), texts, may_refuse=False, text_column="Vélemény")


@given(SHAPES, st.booleans())
def test_jsonl(check, shapes, is_escaped):
    texts = texts_of(shapes)
    lines = (json.dumps({"n": at, "body": text}, ensure_ascii=is_escaped) for at, text in enumerate(texts))
    check("a.jsonl", "\n".join(lines).encode(), texts, may_refuse=False)


@given(SHAPES, st.booleans(), st.integers(0, 2))
def test_excel(check, shapes, has_header, blank_rows):
    texts, book = texts_of(shapes), openpyxl.Workbook()
    for row in [[]] * blank_rows + [["Pont", "Vélemény"]] * has_header + [*enumerate(texts)]:
        book.active.append(row)
    book.save(content := io.BytesIO())
    check("a.xlsx", content.getvalue(), texts, may_refuse=len(texts) == 1 and not has_header)


@given(SHAPES, st.integers(1, 4))
def test_parquet(check, shapes, group):
    texts = texts_of(shapes)
    table = pyarrow.table({"n": range(len(texts)), "body": texts})
    pyarrow.parquet.write_table(table, content := io.BytesIO(), row_group_size=group)
    check("a.parquet", content.getvalue(), texts, may_refuse=False)


@given(SHAPES, st.sampled_from(["conllu", "conllup", "purepos", "vertical", "hunpos"]), st.sampled_from(["a", "a.txt"]))
def test_corpora(check, tmp_path_factory, shapes, format, name):
    texts, file = texts_of(shapes), tmp_path_factory.getbasetemp() / "corpus"
    write_corpus(([Token(word, "x", xpos="X") for word in [*words_in(text), "."]] for text in texts), file, format)
    check(name, file.read_bytes(), texts, may_refuse=False)
