"""Users' own documents through the commands."""

import csv
import io
import json
import re
import xml.etree.ElementTree as ET

import pytest
import spacy
from outside_data import data_folder, needs_data
from spacy.tokens import Doc

import spacy_hunmorph
from spacy_hunmorph.corpus import read_corpus

TEXT = "  A ha\u0301zakat eladták.  Mi lesz\r\nvelük?\r\n\r\nAz isko-\r\nlában =1+2 <b> \u200e van.\r\n"
TABLE = 'id,body,by\nr1,"A házakat eladták.\nJó volt.","Kiss ""K"" <x>"\nr2,,\n=r3,A kutyák ugatnak.,Nagy\n'


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "texts/more").mkdir(parents=True)
    for name in ("texts/a.txt", "texts/more/b.txt"):
        (tmp_path / name).write_bytes(TEXT.encode())
    (tmp_path / "reviews.csv").write_text(TABLE, "utf-8")
    return tmp_path


def test_offsets_index_the_file_s_own_text(hunmorph, folder):
    rows = [line.split("\t") for line in hunmorph("tag", folder / "texts/a.txt", "--offsets").stdout.split("\n")]
    ranges = [(row[1], *map(int, re.search(r"TokenRange=(\d+):(\d+)", row[9]).groups())) for row in rows if row[1:]]
    assert len(ranges) > 10 and all(TEXT[start:end].split() == form.split() for form, start, end in ranges)


def test_jsonl_is_what_spacy_writes_and_reads(hunmorph, folder):
    (line,) = hunmorph("tag", folder / "texts/a.txt", "--to", "jsonl").stdout.split("\n")[:-1]
    found, nlp = json.loads(line), spacy_hunmorph.load("hu")
    assert (found.pop("id"), found.pop("meta")) == ("a.txt", {})
    assert found == {"ents": [], **nlp(TEXT).to_json()}
    assert Doc(nlp.vocab).from_json(found).text == TEXT


def test_a_table_keeps_its_ids_its_other_columns_and_its_empty_rows(hunmorph, folder):
    hunmorph("tag", "reviews.csv", "-o", "out.jsonl", cwd=folder)
    found = list(map(json.loads, (folder / "out.jsonl").read_text("utf-8").splitlines()))
    assert [(own["id"], own["meta"]["by"], len(own["sents"])) for own in found] == [
        ("r1", 'Kiss "K" <x>', 2),
        ("r2", "", 0),
        ("=r3", "Nagy", 1),
    ]


def test_a_folder_s_documents_are_known_by_name(hunmorph, run, folder):
    hunmorph("tag", "texts", "-o", "all.conllu", cwd=folder)
    comments = re.findall("# new.*", (folder / "all.conllu").read_text("utf-8"))
    assert comments == [own for name in ("a", "more/b") for own in (f"# newdoc id = {name}.txt", *["# newpar"] * 2)]
    assert "PASSED" in run("udtools.cli", "--lang", "hu", "--level", "1", folder / "all.conllu").stderr
    hunmorph("tag", "texts", "-o", "tagged/", "--to", "cwb", "--jobs", "2", cwd=folder)
    assert sorted(own.relative_to(folder).as_posix() for own in folder.rglob("*.vert")) == [
        "tagged/a.vert",
        "tagged/more/b.vert",
    ]


def test_text_stays_text_in_a_spreadsheet_and_in_a_vertical_file(hunmorph, folder):
    cells = [
        cell
        for row in csv.reader(io.StringIO(hunmorph("tag", "texts", "reviews.csv", "--to", "csv", cwd=folder).stdout))
        for cell in row
    ]
    assert "'=r3" in cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)
    vertical = hunmorph("tag", "texts", "reviews.csv", "--to", "cwb", cwd=folder).stdout
    root = ET.fromstring(f"<corpus>{vertical}</corpus>")
    assert {own.tag for own in root.iter()} == {"corpus", "doc", "p", "s", "g"} and root[2].get("by") == 'Kiss "K" <x>'


@pytest.mark.parametrize("format", ["conllu", "jsonl", "tsv", "cwb"])
def test_workers_give_the_same(hunmorph, folder, format):
    (folder / "many.csv").write_text("text\n" + "".join(f"A {at}. ház áll.\n" for at in range(4000)), "utf-8")
    one, two = (hunmorph("tag", "many.csv", "texts", "--to", format, "-j", jobs, cwd=folder).stdout for jobs in "12")
    assert one == two and one.count("áll") >= 4000


@pytest.mark.parametrize("name", ["out.jsonl", "out.csv", "out.tsv", "out.vert", "out.xml"])
def test_what_is_written_can_be_learned(hunmorph, tmp_path, name):
    (tmp_path / "in.xml").write_text("<text><p>A <hi>há</hi>zakat - eladták. Jó.</p></text>", "utf-8")
    for target in name, "out.conllu":
        hunmorph("tag", "in.xml", "-o", target, cwd=tmp_path)
    found, expected = (
        [[(t.form, t.lemma, t.upos, t.feats) for t in r] for r in read_corpus(tmp_path / own)]
        for own in (name, "out.conllu")
    )
    assert found == expected and len(found) == 2
    assert "Learned 7 tokens" in hunmorph("train", name, "-o", "model", cwd=tmp_path).stderr


def test_select_reads_a_table(hunmorph, folder):
    picked = hunmorph("select", "reviews.csv", "--text-column", "body", "-n", "3", cwd=folder).stdout
    assert set(re.findall("# source_document = (.*)", picked)) == {"r1", "=r3"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tag reviews.csv -o out.xml", "annotates an XML file in place"),
        ("tag texts --to cwb --offsets", "no place for --offsets"),
        ("tag reviews.csv --to csv -o ./", "both read and written"),
        ("tag - -o tagged/", "standard input has no name"),
        ("train reviews.csv -o model", "is not an annotated corpus"),
        ("paradigm ház --top 3 --upos NUON", "no part of speech 'NUON'"),
    ],
)
def test_a_refusal_writes_nothing(hunmorph, folder, arguments, message):
    before = sorted(folder.rglob("*"))
    assert message in hunmorph(*arguments.split(), cwd=folder, fails=True).stderr
    assert sorted(folder.rglob("*")) == before and (folder / "reviews.csv").read_text("utf-8") == TABLE


def test_a_pipeline_s_trees_and_entities_are_written(hunmorph, tmp_path):
    nlp = spacy.blank("hu")
    nlp.add_pipe("sentencizer")
    parser = nlp.add_pipe("parser")
    parser.add_label("nsubj")
    nlp.initialize()
    nlp.add_pipe("hunmorph")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PER", "pattern": "Kiss Anna"}])
    nlp.to_disk(tmp_path)
    text = "Kiss Anna házakat vett."
    rows = [line.split("\t") for line in hunmorph("tag", "-m", tmp_path, stdin=text).stdout.split("\n") if "\t" in line]
    assert [row[9][:8] for row in rows[:2]] == ["NE=B-PER", "NE=I-PER"] and all(row[6].isdecimal() for row in rows)
    doc = Doc(nlp.vocab).from_json(json.loads(hunmorph("tag", "-m", tmp_path, "--to", "jsonl", stdin=text).stdout))
    assert ([own.text for own in doc.ents], [t.head.i for t in doc]) == (["Kiss Anna"], [t.head.i for t in nlp(text)])
    assert "trees and entities" in hunmorph("tag", "-m", tmp_path, "--to", "cwb", stdin=text).stderr


@needs_data("corpora")
def test_novels_in_tei(hunmorph, tmp_path):
    hunmorph("tag", novels := data_folder("corpora") / "eltec", "--to", "xml", "-o", f"{tmp_path}/", "--jobs", "2")
    for novel in novels.iterdir():
        found = (tmp_path / novel.name).read_bytes()
        assert re.sub(rb"</?(s|w|pc)( [^>]*)?>", b"", found) == novel.read_bytes()
        header, text = ET.fromstring(found)
        assert not header.findall(".//{*}w") and len(text.findall(".//{*}s//{*}w")) > 10_000
