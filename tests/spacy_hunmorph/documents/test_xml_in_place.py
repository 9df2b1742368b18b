"""Annotated XML is well formed, and is the input again without the new elements."""

import io
import re
import xml.etree.ElementTree as ET

import pytest
from hypothesis import given
from hypothesis import strategies as st

from purepos.segmentation.paragraphs import unwrapped
from purepos.segmentation.segmenter import Segmenter
from spacy_hunmorph.documents import xml_in_place, xml_texts
from spacy_hunmorph.documents.document import File, Layout


def annotated(text):
    passages = xml_texts.read(File("-", "a", "a", True, iter([text.encode()]), Layout()))
    rendered = [(own, xml_in_place.render(own, [*Segmenter().records(unwrapped(own.text))])) for own in passages]
    xml_in_place.write(rendered, output := io.TextIOWrapper(io.BytesIO()))
    return output.buffer.getvalue().decode()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<hi>A</hi>lma.", '<s><w join="right"><hi>A</hi>lma</w><pc>.</pc></s>'),
        ("al<hi>ma fa</hi>", '<s><w part="I">al</w><hi><w part="F">ma</w> <w>fa</w></hi></s>'),
        ("x <hi>y! Zz</hi>", '<s part="I"><w>x</w> </s><hi>'),
        ("al<pb/>ma", "<s><w>al<pb/>ma</w></s>"),
    ],
)
def test_markup_that_crosses_a_word_or_a_sentence(text, expected):
    assert annotated(f"<p>{text}</p>").startswith(f"<p>{expected}")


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
    ]
)
_CONTENT = st.recursive(
    st.lists(_LEAVES, max_size=6).map("".join),
    lambda inner: st.lists(
        inner
        | st.builds("<{0} n='>'>{1}</{0}>".format, st.sampled_from(["hi", "q", "note", "p", "del", "choice"]), inner),
        max_size=4,
    ).map("".join),
)


@given(_CONTENT)
def test_any_nesting(content):
    text = f"<text>{content}</text>"
    found = annotated(text)
    assert "".join(ET.fromstring(found).itertext()) == "".join(ET.fromstring(text).itertext())
    assert re.sub(r"</?(s|w|pc)\b[^>]*>", "", found).replace("]]><![CDATA[", "") == text.replace("]]><![CDATA[", "")
