"""Annotated XML is well formed, and is the input again without the new elements."""

import codecs
import io
import re
import xml.etree.ElementTree as ET

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from purepos import CorpusError
from spacy_hunmorph.documents import xml_in_place, xml_texts
from spacy_hunmorph.documents.document import File, Layout
from spacy_hunmorph.segmenter.paragraphs import unwrapped
from spacy_hunmorph.segmenter.segmenter import Segmenter


def written(data, keep=False, tag=lambda token: token):
    """Every word that has no labels yet gets those that `tag` gives."""
    rendered = []
    for passage in xml_texts.read(File("-", "a", "a", True, iter([data]), Layout(keep=keep), keep)):
        records = passage.records or Segmenter().records(unwrapped(passage.text))
        rendered.append((passage, xml_in_place.render(passage, [own.annotated([*map(tag, own)]) for own in records])))
    xml_in_place.write(rendered, output := io.TextIOWrapper(io.BytesIO()))
    return output.buffer.getvalue()


def annotated(text, **options):
    return written(text.encode(), **options).decode()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<hi>A</hi>lma.", '<s><w join="right"><hi>A</hi>lma</w><pc>.</pc></s>'),
        ("al<hi>ma fa</hi>", '<s><w part="I">al</w><hi><w part="F">ma</w> <w>fa</w></hi></s>'),
        ("x <hi>y! Zz</hi>", '<s part="I"><w>x</w></s> <hi>'),
        ("al<pb/>ma", "<s><w>al<pb/>ma</w></s>"),
    ],
)
def test_markup_that_crosses_a_word_or_a_sentence(text, expected):
    assert annotated(f"<p>{text}</p>").startswith(f"<p>{expected}")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<persName>Péter</persName>t", '<s><persName><w part="I">Péter</w></persName><w part="F">t</w></s>'),
        ("<hi><rs>Pál</rs></hi>t", '<s><hi><rs><w part="I">Pál</w></rs></hi><w part="F">t</w></s>'),
        ("<hi>.</hi>..", '<s><hi><pc part="I">.</pc></hi><pc part="F">..</pc></s>'),
        (
            "<choice><sic>x</sic> <corr>ló</corr></choice>t",
            "<s><w><choice><sic>x</sic> <corr>ló</corr></choice>t</w></s>",
        ),
        ("<app><lem>ló</lem><rdg>x</rdg></app>", "<app><lem><s><w>ló</w></s></lem><rdg>x</rdg></app>"),
        ("a <figure><desc>Egy ló</desc></figure> b", "<s><w>a</w> <figure><desc>Egy ló</desc></figure> <w>b</w></s>"),
        ("a <ex>et</ex> <idno>12</idno>", "<s><w>a</w> <w><ex>et</ex></w></s> <idno>12</idno>"),
        ("a <stage>b</stage>", '<s part="I"><w>a</w></s> <stage><s part="F"><w>b</w></s></stage>'),
    ],
)
def test_the_content_models_of_tei(text, expected):
    assert annotated(f"<TEI><p>{text}</p></TEI>") == f"<TEI><p>{expected}</p></TEI>"


def test_outside_tei_a_description_is_annotated():
    assert annotated("<r><desc>Jó</desc></r>") == "<r><desc><s><w>Jó</w></s></desc></r>"


@pytest.mark.parametrize(
    ("mark", "encoding", "declared", "lemma"),
    [
        (b"", "latin-1", "ISO-8859-1", "&#337;"),
        (b"", "utf-8", "UTF-8", "ő"),
        (codecs.BOM_UTF8, "utf-8", "ISO-8859-1", "ő"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "UTF-16", "ő"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "UTF-16", "ő"),
        (codecs.BOM_UTF32_BE, "utf-32-be", "UTF-32", "ő"),
        (b"", "utf-16-be", "UTF-16BE", "ő"),
    ],
)
@pytest.mark.parametrize("word", ["é", "e"])
def test_the_encoding_stays(mark, encoding, declared, lemma, word):
    frame = f"<?xml version='1.0' encoding='{declared}'?>\r\n<s>{{}}</s>"
    found = written(mark + frame.format(word).encode(encoding), tag=lambda token: token._replace(lemma="ő"))
    assert found == mark + frame.format(f'<w lemma="{lemma}">{word}</w>').encode(encoding)


def test_marked_words_get_only_the_labels_that_they_lack():
    text = "<p><w lemma='eb'>kutya</w> <w pos='NN'>ló</w> fut</p>"
    found = annotated(text, keep=True, tag=lambda token: token._replace(lemma="x", upos="X", feats="A=B"))
    assert found == (
        """<p><w lemma='eb' pos="X" msd="A=B">kutya</w> <w pos='NN' lemma="x">ló</w> """
        """<w lemma="x" pos="X" msd="A=B">fut</w></p>"""
    )
    with pytest.raises(CorpusError, match="has <w> elements already; --keep"):
        annotated(text)


def test_the_new_elements_take_the_prefix_and_no_second_s():
    assert annotated('<t:s xmlns:t="u">a</t:s>') == '<t:s xmlns:t="u"><t:w>a</t:w></t:s>'


_LEAVES = st.sampled_from(
    [
        "Al",
        "ma",
        "é",
        " ",
        ". ",
        "!",
        "-\n",
        "\r\n ",
        "&amp;",
        "&#233;",
        "<pb/>",
        "<lb/>",
        "<lb break='no'/>",
        "<!-- > -->",
        "<![CDATA[a <b]]>",
        "&two;",
    ]
)
_NAMES = ["hi", "q", "note", "p", "del", "choice", "persName", "desc", "figure", "stage", "ex"]
_CONTENT = st.recursive(
    st.lists(_LEAVES, max_size=6).map("".join),
    lambda inner: st.lists(
        inner | st.builds("<{0} n='>'>{1}</{0}>".format, st.sampled_from(_NAMES), inner),
        max_size=4,
    ).map("".join),
)


@settings(max_examples=300)
@given(_CONTENT)
def test_any_nesting(content):
    text = f"<!DOCTYPE TEI [<!ENTITY two 'x. Y'>]><TEI>{content}</TEI>"
    found = annotated(text)
    assert "".join(ET.fromstring(found).itertext()) == "".join(ET.fromstring(text).itertext())
    assert re.sub(r"</?(s|w|pc)\b[^>]*>", "", found).replace("]]><![CDATA[", "") == text.replace("]]><![CDATA[", "")
    pairs = {(outer.tag, inner.tag) for outer in ET.fromstring(found).iter() for inner in outer}
    assert not {inner for outer, inner in pairs if outer in ("desc", "ex", "w", "pc")} & {"s", "w", "pc"}
    assert not {inner for outer, inner in pairs if outer == "s"} & {"s", "p", "stage", "desc"}
    assert not {inner for outer, inner in pairs if outer == "w"} & {"p", "persName", "stage", "desc"}
    assert {inner for outer, inner in pairs if outer == "pc"} <= {"del", "choice", "ex"}
