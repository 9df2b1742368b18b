"""From XML to documents, paragraphs and labelled words, with no tagger."""

import codecs
import tracemalloc
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from purepos import CorpusError, Token
from purepos.formats.decoding import CodePage
from spacy_hunmorph.documents import xml_texts, xml_tree
from spacy_hunmorph.documents.document import File, Layout
from spacy_hunmorph.documents.finder import Finder


def passages(content, wants_labels=False, **layout):
    data = content if isinstance(content, bytes) else content.encode()
    return xml_texts.read(File("-", "a", "a", True, iter([data]), Layout(**layout), wants_labels))


def texts(content, **layout):
    return [passage.text.strip() for passage in passages(content, **layout)]


def tei(content):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{content}</body></text></TEI>'


@pytest.mark.parametrize("whole", [str, tei], ids=["bare", "tei"])
@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("<w>Jó</w><w>volt</w>", "Jó volt"),
        ("<w>Jó</w><pc>,</pc><hi><w>de</w></hi><pc>(</pc><w>ez</w><pc>)</pc><w>.</w>", "Jó, de (ez)."),
        ("<w><m>ház</m><m>ak</m></w><c> </c><w>EU</w><pc>-</pc><w>ban</w>", "házak EU-ban"),
        ("Ő <persName><forename>Anna</forename><surname>Kiss</surname></persName>t", "Ő Anna Kisst"),
        ("<hi>A</hi><hi>l</hi><unclear>m</unclear><pb/>a", "Alma"),
        ("Egy<space/>kettő<tab/>három<pb break='yes'/>négy", "Egy kettő három négy"),
        ("<w>volt</w>\n <pc join='left'>.</pc>\n <pc join='right'>„</pc>\n <w>Ez</w>", "volt. „Ez"),
        ("<w>a</w> <pc join='both'>/</pc> <w>b</w>", "a/b"),
        ("<w part='I'>al</w>\n<hi><w part='F'>ma</w><w>fa</w></hi>", "alma fa"),
        ("A <app><lem>kutya</lem><rdg>macska</rdg></app> ugat.", "A kutya ugat."),
        ("A <app>\n <rdg>ló</rdg>\n <rdg>eb</rdg>\n</app>nak", "A lónak"),
        ("A <app><rdg>ló</rdg><rdgGrp><rdg>ebek</rdg><lem>eb</lem></rdgGrp></app> ugat.", "A eb ugat."),
        ("A <app><lem/><rdg>nagy</rdg></app> eb", "A eb"),
        ("A <gap><desc>folt</desc></gap> kutya <gap/> ugat.", "A kutya ugat."),
        ("A kutya<figure><graphic url='a'/></figure>ugat <figure/> ma.", "A kutya ugat ma."),
        ("A <choice>\n <sic>hsz</sic>\n <corr>ház</corr>\n</choice>ban", "A házban"),
        ("A <subst>\n <del>kert</del>\n <add>ház</add>\n</subst>ban", "A házban"),
        ("isko-<lb/>\n lába is \n<lb break='no'/> ko", "isko-\nlába isko"),
    ],
)
def test_one_paragraph(whole, content, expected):
    assert texts(whole(f"<p>{content}</p>")) == [expected]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("<r><name>Anna</name><date>2020</date><b>x</b><i>y</i></r>", ["Anna", "2020", "x", "y"]),
        (
            "<r><header>A</header><formula>B</formula><script>C</script><style>D</style><del>E</del></r>",
            ["A", "B", "C", "D", "E"],
        ),
        ("<r><app><name>A</name><info>B</info></app><choice><a>C</a><b>D</b></choice></r>", ["A", "B", "C", "D"]),
        ("<p>A <choice>b</choice> <gap>c</gap> <figure>3</figure> <formula>d</formula></p>", ["A b c 3 d"]),
        ("<html><head><title>T</title></head><body><script>x</script><p>A <s>b</s>c</p></body></html>", ["A bc"]),
        (tei("<p>A <formula>x^2</formula> jó.</p><fw>12</fw>"), ["A jó."]),
        (tei("<p>A <figure><head>Kép</head><figDesc>Eb</figDesc></figure> ló.</p>"), ["A ló.", "Kép", "Eb"]),
        (tei("<p>A <app><lem>ló</lem><note>Így.</note><rdg>eb</rdg></app> fut.</p>"), ["A ló fut.", "Így."]),
        (tei("<head><persName>Anna</persName> <hi>naplója</hi></head>"), ["Anna naplója"]),
        ("<p><s part='I'>A</s> <hi><s part='F'>ló.</s> <s>Fut.</s></hi></p>", ["A ló.", "Fut."]),
    ],
)
def test_the_paragraphs(content, expected):
    assert texts(content) == expected


@pytest.mark.parametrize("empty", ["<doc id='b'></doc>", "<doc id='b'/>", "<doc id='b'>\n<p/></doc>"])
@pytest.mark.parametrize("frame", ["<c>{}</c>", "{}"])
def test_an_empty_document_is_one(frame, empty):
    found = passages(frame.format(f"<doc id='a'>Egy</doc>{empty}"))
    assert [(own.document.id, own.text.strip()) for own in found] == [("a", "Egy"), ("b", "")]


def test_marked_sentences_share_their_paragraph():
    found = passages("<text><p><s>A</s><hi><s>B</s></hi></p><div><s>C</s><pb/><s>D</s></div></text>")
    assert [own.is_continued for own in found] == [False, True, False, True]


def test_a_very_long_paragraph_goes_on_after_a_sentence(monkeypatch):
    monkeypatch.setattr(xml_texts, "LONGEST_PASSAGE", 30)
    monkeypatch.setattr(xml_tree, "_BLOCK_BYTES", 40)
    found = list(passages(f"<p>{(text := 'Itt dr. Kiss lakik. ' * 20)}</p>"))
    assert "".join(own.text for own in found).strip() == text.strip() and len(found) > 4
    assert all(own.text.startswith("Itt") and own.is_continued for own in found[1:])


def test_the_memory_is_that_of_the_file_s_bytes():
    data = ("<text>" + "<p><w n='1'>A</w> <w>ló</w></p><node id='1'/>\n" * 10_000 + "</text>").encode()
    tracemalloc.start()
    found = sum(1 for _ in passages(data))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == 10_000 and peak < 4 * len(data) + 6_000_000


def declared(encoding, text):
    return f"<?xml version='1.0' encoding='{encoding}'?><p>{text}</p>"


@pytest.mark.parametrize(
    ("data", "encoding", "expected"),
    [
        (declared("ISO-8859-1", "sûr").encode("latin-1"), CodePage("Windows-1250"), "sûr"),
        (declared("KOI8-R", "<!--" + "x" * 300_000 + "-->дом").encode("koi8-r"), None, "дом"),
        (declared("ISO-2022-JP", "漢字").encode("iso2022-jp"), None, "漢字"),
        (declared("ISO-8859-2", "tűz").encode(), CodePage("Windows-1250"), "tűz"),
        (declared("ISO-8859-2", "tűz").encode("utf-8-sig"), None, "tűz"),
        (declared("UTF-16", "tűz").encode(), None, "tűz"),
        (declared("UTF-8", "tűz").encode("utf-16"), None, "tűz"),
        (codecs.BOM_UTF32_BE + declared("UTF-32", "tűz").encode("utf-32-be"), None, "tűz"),
        (declared("no-such", "tűz").encode(), None, "tűz"),
        (declared("ISO-8859-1", "tűz").encode("cp1250"), "cp1250", "tűz"),
    ],
    ids=lambda value: str(value)[:50],
)
def test_the_encoding(data, encoding, expected):
    assert texts(data, encoding=encoding) == [expected]


def test_a_file_that_is_not_the_utf_8_it_claims_is_in_the_model_s_code_page():
    with pytest.warns(UserWarning, match="reading it as Windows-1252"):
        assert texts(declared("UTF-8", "sûr").encode("cp1252"), encoding=CodePage("Windows-1252")) == ["sûr"]


def test_a_stray_byte_is_named():
    with pytest.raises(CorpusError, match="line 2: these bytes are not UTF-8"):
        texts("<p>árvíztűrő\n".encode() + b"\xff</p>")


PARTLY_MARKED = """<p>A <w lemma="eb" pos="NOUN">kutya\u0301k</w> ugatnak,
de <w part="I" lemma="x">fu</w><w part="F">t</w>. Jó.</p>"""


def test_labels_that_are_kept_come_with_every_word():
    [passage] = passages(PARTLY_MARKED, wants_labels=True, keep=True)
    finder = Finder(passage.text)
    found = [[passage.text[own.start : own.end] for own in finder.pieces(record)] for record in passage.records]
    assert found == [["A", "kutya\u0301k", "ugatnak", ",", "de", "fut", "."], ["Jó", "."]]
    assert passage.records[0][:2] == [Token("A"), Token("kutya\u0301k", "eb", "NOUN", None, "")]


def test_only_marked_words_are_learned():
    [passage] = passages(PARTLY_MARKED, wants_labels=True)
    assert [[token[:2] for token in record] for record in passage.records] == [[("kutya\u0301k", "eb"), ("fut", "x")]]


# "@" is a word of the text, which is numbered later. "x" is no part of the text.
_LEAVES = st.sampled_from(
    [
        *(" @ ", "\n@\r\n", " <![CDATA[@]]> ", " &#32;@ ", " @<!-- x --><?x x?> ", " @<lb/>@ ", " @<space/>@ "),
        *(" <w>@</w><w>@</w> ", " <name>@</name><date>@</date> ", " @<gap><desc>x</desc></gap> ", "<pb/>", "<p/>"),
        *(" <choice><sic>x</sic> <corr>@</corr></choice> ", " <app><rdg>x</rdg><lem>@</lem></app> ", "<fw>x</fw>"),
    ]
)
_NAMES = ["p", "s", "s part='I'", "hi", "q", "note", "figure", "desc", "header", "doc", "doc id='d'", "list", "r"]


def _nested(inner):
    elements = st.builds(lambda name, own: f"<{name}>{own}</{name.split()[0]}>", st.sampled_from(_NAMES), inner)
    return st.lists(inner | elements, max_size=4).map("".join)


@settings(max_examples=300)
@given(st.recursive(_LEAVES, _nested), st.sampled_from(["<r>{}</r>".format, tei]), st.data())
def test_each_word_comes_out_once_or_the_file_is_refused(content, whole, data):
    numbers = count()
    text = "".join(f"szó{next(numbers)}" if letter == "@" else letter for letter in whole(content))
    words = sorted(f"szó{number}" for number in range(next(numbers)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(xml_tree, "_BLOCK_BYTES", data.draw(st.sampled_from([1, 7, 1 << 16])))
        assert sorted(" ".join(texts(text)).split()) == words
        kept = list(passages(text, wants_labels=True, keep=True))
    forms = [[form for record in own.records for form in record.words] if own.records else [own.text] for own in kept]
    assert sorted(" ".join(form for own in forms for form in own).split()) == words
    with pytest.raises(CorpusError, match="broken XML"):
        next(passages(text[: data.draw(st.integers(0, len(text) - 1))]))
