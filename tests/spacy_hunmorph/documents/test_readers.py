"""From files to documents, with no tagger."""

import gzip
from itertools import groupby

import pytest

from purepos import CorpusError, Token
from purepos.formats.decoding import CodePage
from spacy_hunmorph.corpus import read_corpus, write_corpus
from spacy_hunmorph.documents import markup
from spacy_hunmorph.documents.document import Layout
from spacy_hunmorph.documents.formats import FORMATS
from spacy_hunmorph.documents.opening import listed, opened


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


def documents(path, **layout):
    """The id, the metadata and the paragraphs of each."""
    format, file = opened(*listed([path]), Layout(**layout))
    groups = groupby(FORMATS[format].read(file), lambda passage: passage.document)
    return [(own.id, own.meta, [p.text.strip() for p in texts if p.text.strip()]) for own, texts in groups]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("name", ["a.csv", "a"])
def test_a_table_as_a_spreadsheet_saves_it(saved, separator, encoding, name):
    rows = ["id|body|stars", 'r1|"Jó, ""nagyon"" jó; vegyed.\nÚj sor."|5', "r2||", "r3|Nem jó ez nekem|1"]
    text = "".join(row.replace("|", separator) + "\r\n" for row in rows)
    assert documents(saved(name, text.encode(encoding))) == [
        ("r1", {"stars": "5"}, ['Jó, "nagyon" jó; vegyed.', "Új sor."]),
        ("r2", {"stars": ""}, []),
        ("r3", {"stars": "1"}, ["Nem jó ez nekem"]),
    ]


@pytest.mark.parametrize(
    ("name", "content", "layout", "texts"),
    [
        (
            "a.tsv",
            'id\ttext\n1\t"Hi" she said\n2\t"Open quote\n3\tLast "one"\n',
            {},
            ['"Hi" she said', '"Open quote', 'Last "one"'],
        ),
        ("a.csv", "sep=;\na;text\n1,5;One, two\n", {}, ["One, two"]),
        ("a.csv", "text\nOne, two\nThree\n", {}, ["One, two", "Three"]),
        (
            "a.csv",
            "1,There is no header here\n2,Nor here\n",
            {"text_column": "2"},
            ["There is no header here", "Nor here"],
        ),
        ("a.csv.gz", gzip.compress(b"Text\nZipped\n", mtime=0), {}, ["Zipped"]),
        ("a.csv", "text\nélève\n".encode("cp1252"), {"encoding": "cp1252"}, ["élève"]),
        ("a.csv", "id,text\n1,a\n", {"format": "text"}, ["id,text", "1,a"]),
        ("a", '{"text": "A \\u00e9 \\ud83d"}\n\n{"text": null}\n{"other": 1}\n', {}, ["A é \ufffd"]),
        ("a.txt", "first post\nsecond post\n", {"format": "lines"}, ["first post", "second post"]),
        ("a.txt", "Hello, world\nGood, night\n", {}, ["Hello, world", "Good, night"]),
        ("a.txt", "Dear Ann,\nThanks, and bye.\n", {}, ["Dear Ann,", "Thanks, and bye."]),
        ("a", "<b>Bold</b> start", {}, ["Bold start"]),
        ("a.txt", "<b>Bold</b> start", {}, ["<b>Bold</b> start"]),
        ("a.txt", "Anna:\tSzia!\nBéla:\tMi újság?\n", {}, ["Anna:\tSzia!", "Béla:\tMi újság?"]),
        ("a.txt", "Anna:\tSzia!\nBéla:\tHelló!\n", {}, ["Anna:\tSzia!", "Béla:\tHelló!"]),
        ("a.txt", "1\tAnna\tJó volt.\t5\n", {}, ["1\tAnna\tJó volt.\t5"]),
        ("a.txt", "id\ttext\n1\tJó\n", {"text_column": "text"}, ["Jó"]),
        ("a.tsv", "text\tlabel\nEz egy jó film volt.\tpos\n", {}, ["Ez egy jó film volt."]),
        ("a.tsv", "text\tlabel\nSzuper\tpos\nRossz\tneg\n", {}, ["Szuper", "Rossz"]),
        ("a.tsv", "id\tkomment\n1\tSzuper\n2\tNagyon jó\n", {}, ["Szuper", "Nagyon jó"]),
        ("a.tsv", "1\t5\t3\tSzuper\n2\t4\t3\tJó\n", {}, ["Szuper", "Jó"]),
        ("a.csv", "id,sentence,form\n1,Jó volt a film.,A\n", {}, ["Jó volt a film."]),
        ("a.csv", "1,Jó volt a film.\n2,Rossz volt.\n", {}, ["Jó volt a film.", "Rossz volt."]),
        ("a.csv", "2,Jó\n3,Rossz volt a vége\n", {"text_column": "2"}, ["Jó", "Rossz volt a vége"]),
        ("a.csv", "pos,Jó\nneg,Nem\npos,Igen\n", {"text_column": "2"}, ["Jó", "Nem", "Igen"]),
        ("a.csv", "Pont,Mit gondol a filmről?\n5,Jó\n", {"text_column": "2"}, ["Jó"]),
        ("a.csv", "Anna,Szuper\nBéla,Ez egy jó film\n", {"header": False}, ["Szuper", "Ez egy jó film"]),
        ("a.csv", "Név,Vélemény\nBéla,Ez nagyon jó\n", {"header": True}, ["Ez nagyon jó"]),
        ("a.csv", ",Vélemény\n0,Jó\n1,Rossz\n", {}, ["Jó", "Rossz"]),
        ("a.csv", "Jó, de hosszú.\nRossz volt.\n", {}, ["Jó, de hosszú.", "Rossz volt."]),
        ("a.tsv", '1\t"Jó volt.\n2\tRossz.\n3\tvége"\n', {}, ['"Jó volt.', "Rossz.", 'vége"']),
        ("a.tsv", 'id\ttext\n1\t"Jó volt.\nVége."\n', {}, ["Jó volt.", "Vége."]),
        ("a.csv", "text\nBien sûr, Noël\n".encode("cp1252"), {"encoding": CodePage("cp1252")}, ["Bien sûr, Noël"]),
        ("a.csv", "text\nΝαι\n".encode(), {"encoding": CodePage("cp1253")}, ["Ναι"]),
        ("a.txt", ("Ő jó 😀" * 50_000).encode("utf-16-le"), {}, ["Ő jó 😀" * 50_000]),
        ("a.txt", "<doc n='1'>\nOne two.\n</doc>\n<doc>\nThree four.\n</doc>\n", {}, ["One two.", "Three four."]),
        ("a.txt", "<3 you all.\n", {}, ["<3 you all."]),
        (
            "a",
            "1\n00:00:01,000 --> 00:00:02,000\n<i>It goes</i>\n\n2\n00:00:03,000 --> 00:00:04,000\n{\\an8}on.\n",
            {},
            ["It goes\non."],
        ),
        (
            "a.vtt",
            "WEBVTT\n\nNOTE no speech\n\nname\n00:01.000 --> 00:02.000 line:0\n<v Ann>A &amp; B.\n",
            {},
            ["A & B."],
        ),
        (
            "a",
            "<!DOCTYPE html><title>T</title><style>p{}</style><p>H&aacute;<b>z</b><p>A<br>B<script>x<p>y</script>",
            {},
            ["Ház", "A\nB"],
        ),
        ("a.html", '<meta charset="iso-8859-2"><li>ő<li>ű'.encode("iso8859-2"), {}, ["ő", "ű"]),
        (
            "a",
            "<?xml version='1.0'?>\n<r><title>A b</title><body>C <who>d</who>e<p>F</p></body></r>",
            {},
            ["A b", "C de", "F"],
        ),
        (
            "a.xml",
            "<p>A<note>Aside.</note> b<lb/>c\n <lb break='no'/>\n d <choice><sic>x</sic><corr>y</corr></choice></p>",
            {},
            ["A b cd y", "Aside."],
        ),
        (
            "a.xml",
            "<!DOCTYPE p SYSTEM 'nowhere.dtd' [<!ENTITY me 'Ann'>]><p>&me; h&aacute;z <![CDATA[a<b]]></p>",
            {},
            ["Ann ház a<b"],
        ),
    ],
    ids=lambda value: str(value)[:20],
)
@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
def test_only_the_text_is_read(saved, name, content, layout, texts):
    assert [text for _, _, own in documents(saved(name, content), **layout) for text in own] == texts


@pytest.mark.parametrize("name", ["a.txt", "a.tsv", "a"])
@pytest.mark.parametrize(
    ("content", "format"),
    [
        ("1\tház\tház\tNOUN" + "\t_" * 6 + "\n", "conllu"),
        ("form\tlemma\txpostag\nházak\tház\tN\n", "vertical"),
        ("Házak\tN\n.\tP\n\nJó\tA\n", "hunpos"),
        ("document\tparagraph\tsentence\tform\tlemma\tupos\txpos\tfeats\tstart\tend\n", "tsv"),
    ],
)
def test_content_that_cannot_be_mistaken_overrules_the_name(saved, name, content, format):
    assert opened(*listed([saved(name, content)]), Layout())[0] == format


def test_a_title_above_a_table_is_left_out(saved):
    with pytest.warns(UserWarning, match="named in line 4"):
        found = documents(saved("a.csv", "Report,,\nMade today\n\nid,body,n\n1,One two three,2\n"))
    assert found == [("1", {"n": "2"}, ["One two three"])]


def test_an_empty_file_is_an_empty_document(saved):
    assert documents(saved("a.txt", "\n")) == documents(saved("a.txt", "")) == [("a.txt", {}, [])]


def test_each_text_of_a_tei_corpus_is_a_document(saved):
    one = "<TEI xml:id='{0}'><teiHeader><title>T{0}</title><author>Ann</author></teiHeader><p>Of {0}.</p></TEI>"
    found = documents(saved("a.xml", f"<teiCorpus>{one.format('a')}{one.format('b')}</teiCorpus>"))
    assert found == [(name, {"title": f"T{name}", "author": "Ann"}, [f"Of {name}."]) for name in "ab"]


@pytest.mark.parametrize(
    ("name", "content", "layout", "message"),
    [
        ("a.csv", "title,body\nOne two three,Four five six\n", {}, "'title', 'body' has the text"),
        ("a.csv", "a,b\n1,2\n", {"text_column": "c"}, "no column 'c'; its columns are 'a', 'b'"),
        ("a.csv", "id,text\n1,a\n2,b,c\n", {}, "line 3: 3 cells under 2 columns"),
        ("a.csv", 'id,text\n1,"a\n2,b\n', {}, "line 2: a quoted cell is not closed"),
        ("a.csv", "Anna,Szuper\nBéla,Ez nagyon jó\n", {}, "'Anna', 'Szuper', name the columns.*--no-header"),
        ("a.csv", "Anna,szuper\nBéla,Ez nagyon jó\n", {"text_column": "2"}, "--header or --no-header"),
        ("a.csv", 'id,text\n1,"Jó\n2,Rossz\n3,vége"\n', {}, "line 2: a quoted cell is not closed"),
        ("a.txt", "id,text\n1,Jó volt.\n", {}, "--from csv or --from text"),
        ("a.txt", "alma\tapple\nkörte\tpear\n", {}, "--from text for prose"),
        ("a.docx", "PK", {}, "docx files are not read"),
        ("a.xlsx", "id,text\n", {}, "not an .xlsx workbook"),
        ("a.parquet", "id,text\n", {}, "not a Parquet file"),
        ("a.jsonl", '{"text": "a"}\n{"text": \n', {}, "line 2: not a JSON object"),
        ("a.jsonl", '{"text": ["a"]}\n', {}, "line 1: 'text' holds no string"),
        ("a.json", '[\n {"text": "a"}\n]\n', {}, "line 1: not a JSON object"),
        ("a.srt", "Only prose.\n", {}, "no subtitle"),
        ("a.xml", "<a>\n<b>\n</a>", {}, "line 3: broken XML"),
        ("a.xml", "<!DOCTYPE a [<!ENTITY x SYSTEM 'secret.txt'>]>\n<a>&x;</a>", {}, "line 2: an entity stands for"),
        ("a.xml", "<!DOCTYPE a [<!ENTITY x 'xx'><!ENTITY y '&x;&x;'>]><a>&y;</a>", {}, "other entities"),
        ("a.xml", f"<!DOCTYPE a [<!ENTITY x '{'x' * 999}'>]><a>{'&x;' * 5000}</a>", {}, "far longer"),
        ("a.xml", "<a>&nosuch;</a>", {}, "&nosuch; is not defined"),
        ("a.xml", "<a>" * 1000, {}, "nested more than"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_is_named(saved, name, content, layout, message):
    with pytest.raises(CorpusError, match=message):
        documents(saved(name, content), **layout)


def test_a_large_xml_file_is_refused(saved, monkeypatch):
    monkeypatch.setattr(markup, "MAX_SIZE", 10)
    with pytest.raises(CorpusError, match="the limit for XML"):
        documents(saved("a.xml", "<a>far too long</a>"))


DOG = Token("kutyák", "kutya", xpos="NOUN")


@pytest.mark.parametrize(
    ("content", "columns", "sentences"),
    [
        ('form\twsafter\tlemma\txpostag\nkutyák\t""\tkutya\tNOUN\n\nkutyák\t" "\tkutya\tNOUN\n', None, [[DOG], [DOG]]),
        (
            '"<doc id=""a"">"\t\t\n"kutyák"\t"kutya"\t"NOUN"\n\t\t\n""""\t""""\tP\n',
            None,
            [[DOG], [Token('"', '"', xpos="P")]],
        ),
        ("<doc>\n<p>\nkutyák\tkutya\tNOUN\n</p>\n<p>\nkutyák\tkutya\tNOUN\n</p>\n</doc>\n", None, [[DOG], [DOG]]),
        ("kutyák\tkutya\tNOUN\tx\ty\n", None, [[DOG]]),
        ("1\tNOUN\tkutyák\tkutya\n", "_,tag,word,lemma", [[DOG]]),
        ("<s>\n&lt;\t&lt;\tSYM\t_\t_\n</s>\n", None, [[Token("<", "<", "SYM", None, "")]]),
        ("Ugat\n.\nFut\n!\n", None, [[Token("Ugat"), Token(".")], [Token("Fut"), Token("!")]]),
    ],
)
def test_vertical_files(saved, content, columns, sentences):
    assert [record.tokens for record in read_corpus(saved("a.txt", content), columns=columns)] == sentences


def test_a_vertical_file_keeps_its_markup_and_its_further_columns(saved, tmp_path):
    text = '<doc author="Kiss">\n<s>\n<name>\nA\ta\tX\n</name>\n<g/>\n&amp;\t&amp;\tP\n</s>\n</doc>\n'
    write_corpus(read_corpus(saved("a.vert", text)), tmp_path / "b", "vertical")
    assert (tmp_path / "b").read_text("utf-8").strip() == text.strip()
    write_corpus(
        read_corpus(saved("c", "<doc id='d'>\nA\ta\tX\tsubj\n"), columns="form,lemma,tag,role"), tmp_path / "d"
    )
    assert "# newdoc id = d\n" in (tmp_path / "d").read_text("utf-8") and "ROLE=subj" in (tmp_path / "d").read_text(
        "utf-8"
    )
