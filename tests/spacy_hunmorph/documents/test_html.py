"""An HTML page gives the text that a browser shows."""

import codecs
import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from purepos.errors import CorpusError
from purepos.formats.decoding import CodePage
from spacy_hunmorph.documents import html_pages, html_source
from spacy_hunmorph.documents.document import File, Layout


def passages(data, name="a.html", encoding=None):
    data = data.encode() if isinstance(data, str) else data
    return list(html_pages.read(File(name, name, name, True, iter([data]), Layout(encoding=encoding))))


def paragraphs(*arguments, **options):
    return [passage.text.strip() for passage in passages(*arguments, **options)]


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<p>Egy <ruby>漢<rt>kan</ruby> utána.<p>Második.", ["Egy 漢 utána.", "Második."]),
        ("<ruby>漢<rp>(<rt>kan<rp>)</ruby>字", ["漢字"]),
        ("<p>Egy <![ x ]> kettő <![if IE]>három<![endif]>", ["Egy kettő három"]),
        ("<p>Egy<svg><text>x</text><p>Kettő", ["Egy", "Kettő"]),
        ("<head><noscript>Kapcsold be</noscript><title>Cím</title><p>Egy", ["Egy"]),
        ("<table>Egy<tr><td>kettő<td>három</table>négy", ["Egy", "kettő", "három", "négy"]),
        ("<b>Egy<p>ket</b>tő", ["Egy", "kettő"]),
        ("Egy<br>kettő<br> <br>három</body></html>négy", ["Egy\nkettő", "háromnégy"]),
        ("<pre>Egy\r\nkettő\n\n<b>három\nnégy</b></pre>öt\n\nhat", ["Egy\nkettő", "három\nnégy", "öt hat"]),
        ("Egy<img src=a alt=x>kettő<video>Nem megy</video>három", ["Egy kettő három"]),
        ("<p hidden>x<b>y</b><p>Egy <i HIDDEN=false>z</i><p hidden=until-found>Kettő", ["Egy", "Kettő"]),
        ("<p style='color:red; DISPLAY: none'>x<p style='--display:none'>Egy", ["Egy"]),
        ("<body style='display:none'>Egy<dialog>x</dialog><dialog open>Kettő</dialog>", ["Egy", "Kettő"]),
        ("<template><p>x</template><datalist><option>y</datalist><!-- z -->Egy", ["Egy"]),
        ("<select><selectedcontent></selectedcontent><option>Egy<option>Kettő</select>", ["Egy", "Kettő"]),
        ("<p>1 < 2 &amp; H&aacute;z &#337;\0", ["1 < 2 & Ház ő"]),
        ("<frameset><frame src=a></frameset>", [""]),
        ("", [""]),
    ],
)
def test_the_text_is_what_a_browser_shows(page, expected):
    assert paragraphs(page) == expected


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.xhtml", "<html>"), ("-", "<?xml version='1.0'?><html>"), ("-", '<html xmlns="http://www.w3.org/1999/xhtml">')],
)
def test_xhtml_may_close_any_element_at_once(name, start):
    page = "<head><title/><script src='a.js' /></head><p><span hidden=''/>Egy<br/><![CDATA[a <b]]> kettő</p>"
    assert paragraphs(start + page, name) == ["Egy\na <b kettő"]


def test_the_title_and_the_author_are_metadata():
    (passage,) = passages("<svg><title>Ikon</title></svg><title>A\n cím</title><meta name=Author content=Anna>Egy")
    assert (passage.text, passage.document.meta) == ("Egy\n\n", {"title": "A cím", "author": "Anna"})


@pytest.mark.parametrize(
    ("head", "text", "codec"),
    [
        ("<meta charset=gb2312>", "朱镕基 𠀀", "gb18030"),
        ("<meta charset='us-ascii'>", "“sûr” €", "cp1252"),
        ('<meta charset=" ISO-8859-9 ">', "“ağaç”", "cp1254"),
        ("<meta charset=latin1>", "Ã\x9d é", "latin-1"),
        ("<meta charset=x-user-defined>", "sûr", "cp1252"),
        ("<meta charset=x-sjis>", "①日本", "cp932"),
        ("<meta charset=ks_c_5601-1987>", "똠방", "cp949"),
        ("<meta charset=iso-2022-jp>", "日本", "iso2022_jp"),
        ("<meta charset=iso-2022-kr>", "한국", "iso2022_kr"),
        ("<META content='text/html; Charset=koi8-r' HTTP-EQUIV=Content-Type>", "хлеб", "koi8-r"),
        ("<?xml version='1.0' encoding='iso-8859-7'?>", "δρόμος", "iso8859-7"),
        ("<!-- <meta charset=koi8-r> --><meta charset=windows-1251>", "хлеб", "cp1251"),
        ("<script>'<meta charset=koi8-r>'</script><meta charset=windows-1251>", "хлеб", "cp1251"),
        ("<meta name=x content='charset=koi8-r'><meta charset=nosuch><meta charset=cp1251>", "хлеб", "cp1251"),
        pytest.param(f"<style>{' ' * 9000}</style><meta charset=windows-1251>", "хлеб", "cp1251", id="late"),
        ("<meta charset=iso-8859-2>", "tűrő", "utf-8"),
        ("<meta charset=iso-8859-2>", "tűrő", "utf-8-sig"),
        ("<meta charset=iso-8859-2>", "tűrő", "utf-16"),
        ("<meta charset=utf-16>", "tűrő", "utf-8"),
        ("<meta charset=utf-8>", "tűrő", "cp1250"),
        ("<!-- <meta charset=koi8-r> -->", "tűrő", "cp1250"),
        pytest.param(f"<style>{' ' * 300_000}</style>", "tűrő", "cp1250", id="long in ASCII"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_the_encoding(head, text, codec):
    assert paragraphs(f"{head}<p>{text}".encode(codec), "-", CodePage("Windows-1250")) == [text]


def test_the_user_overrules_the_page_and_a_byte_order_mark_overrules_both():
    page = "<meta charset=koi8-r><p>хлеб"
    assert paragraphs(page.encode("cp1251"), encoding="cp1251") == ["хлеб"]
    assert paragraphs(codecs.BOM_UTF8 + page.encode(), encoding="cp1251") == ["хлеб"]


def test_stray_bytes_and_a_huge_file_are_refused(monkeypatch):
    with pytest.raises(CorpusError, match="line 2: these bytes are not UTF-8; --encoding"):
        passages("<p>árvíztűrő\n".encode() + b"\xff")
    monkeypatch.setattr(html_source, "MAX_SIZE", 10)
    with pytest.raises(CorpusError, match="the limit for XML and HTML"):
        passages("<p>Egy kettő három")


@pytest.mark.parametrize(
    ("piece", "count"),
    [("ha x <y akkor ", 2), ("<span>szó ", 50_000), ("<table><tr><td>szó", 50_000), ("<!--", 0), ("<br> ", 0)],
)
def test_unclosed_markup_is_read_quickly_at_any_depth(piece, count):
    start = time.process_time()
    assert len(" ".join(paragraphs(piece * 50_000)).split()) == count
    assert time.process_time() - start < 5


# "@" stands for a word that a browser shows, and "x" for one that it does not.
PIECES = [
    *("@ ", "<p>@ ", "<div>@ ", "<li>@ ", "<h1>@</h1>", "<b>@ ", "<a href='?a>b'>@ ", "<pre>@\n", "@<br>", "@<hr>"),
    *("<table><tr><td>@<td>@</table>", "<table><tr><td>@ ", "<dl><dt>@<dd>@ ", "@<img alt=x>", "<nosuch>@ "),
    *("</p>", "</div>", "</b>", "</a>", "</li>", "</table>", "</span>", "</body>", "</html>", "<![ x ]>", "<?x ?>"),
    *("<ruby>@<rt>x</ruby> ", "<!-- <p>x -->", "<script>x<p>x</script>", "<style>x</style>", "<span hidden>x</span>"),
    *("<template><p>x</template>", "<noscript><p>x</noscript>", "<svg><title>x</title></svg>", "<title>x</title>"),
]


@given(st.lists(st.sampled_from(PIECES), max_size=40), st.sampled_from(["utf-8", "utf-16", "iso-8859-2"]))
def test_each_word_comes_out_once(pieces, codec):
    first, *rest = "".join(pieces).split("@")
    words = [f"szőlő{number}" for number in range(len(rest))]
    page = f"<meta charset={codec}>" + first + "".join(word + after for word, after in zip(words, rest, strict=True))
    assert sorted(" ".join(paragraphs(page.encode(codec))).split()) == sorted(words)
