"""Tables through `hunmorph tag`: Excel, Parquet, and the user's own table with its lemmas."""

import csv
import datetime
import io
import json
import re
import shutil
import zipfile
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import TRAIN_FILE

from purepos import CorpusError
from spacy_hunmorph.corpus import read_corpus
from spacy_hunmorph.documents.tables import delimited, excel, parquet

DAY = datetime.datetime(2024, 5, 17, 9, 30)
NAMES = ["id", "body", "stars", "when", "code"]
ROWS = [
    [1, "A házakat eladták.\n\nJó volt!", 4.5, DAY, "007"],
    [2, None, None, DAY, "=1+1"],
    [3, "=kutyák", -1, DAY, "x"],
]
LEMMAS = ["a ház elad jó van", "", "kutya"]


@pytest.fixture
def folder(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Made by hand"])
    sheet = book.create_sheet("Reviews")
    for row in [["Reviews of May"], [], NAMES, *ROWS]:
        sheet.append(row)
    sheet["E5"].data_type = sheet["B6"].data_type = "s"
    sheet["C4"].number_format, sheet["A20"].number_format, book.active["B1"] = "0.00", "0", "=SUM(Reviews!C:C)"
    book.save(tmp_path / "r.xlsx")
    pq.write_table(pa.Table.from_pylist([dict(zip(NAMES, row, strict=True)) for row in ROWS]), tmp_path / "r.parquet")
    return tmp_path


def rows_of(file):
    if file.suffix == ".xlsx":
        sheet = openpyxl.load_workbook(file).worksheets[-1]
        assert not any(cell.data_type == "f" for row in sheet for cell in row)
        return [list(row) for row in sheet.values if any(row)]
    found = pq.read_table(file).to_pylist()
    return [list(found[0]), *(list(row.values()) for row in found)]


@pytest.mark.parametrize("source", ["r.xlsx", "r.parquet"])
@pytest.mark.parametrize("target", ["out.xlsx", "out.parquet"])
def test_a_table_comes_back_with_its_types_and_its_lemmas(hunmorph, folder, source, target):
    hunmorph("tag", source, "--sheet", "reviews", "--text-column", "body", "--add-lemmas", "-o", target, cwd=folder)
    empty = None if target == "out.xlsx" else ""
    expected = [[*NAMES, "lemmas"], *([*row, lemmas or empty] for row, lemmas in zip(ROWS, LEMMAS, strict=True))]
    assert rows_of(folder / target)[-4:] == expected


def test_a_workbook_keeps_its_other_sheets_and_its_styles(hunmorph, folder):
    hunmorph(
        "tag", "r.xlsx", "--sheet", "2", "--text-column", "body", "--add-lemmas", "-o", "out/", "-j", 2, cwd=folder
    )
    first, second = openpyxl.load_workbook(folder / "out/r.xlsx")
    assert (first["B1"].value, second["A1"].value, second["C4"].number_format) == (
        "=SUM(Reviews!C:C)",
        "Reviews of May",
        "0.00",
    )
    assert second["F4"].value == LEMMAS[0]


def test_parquet_keeps_its_schema_batch_by_batch(hunmorph, tmp_path):
    size = 2 * parquet.READ_ROWS + 1
    columns = {
        "text": pa.array(["házak", None] * size, pa.large_string())[:size],
        "at": pa.array(range(size), pa.timestamp("ns", "UTC")),
        "price": pa.array([Decimal("1.10")] * size),
        "kind": pa.array(["a"] * size).dictionary_encode(),
        "sizes": pa.array([[1, 2]] * size, pa.list_(pa.int8())),
    }
    pq.write_table(pa.table(columns), tmp_path / "r.parquet")
    hunmorph("tag", "r.parquet", "--add-lemmas", "-o", "out.parquet", cwd=tmp_path)
    found = pq.read_table(tmp_path / "out.parquet")
    assert found.drop_columns("lemmas").equals(pq.read_table(tmp_path / "r.parquet"))
    assert found["lemmas"].to_pylist() == (["ház", ""] * size)[:size]


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        (
            "r.csv",
            'id;text;n\r\n"007";"Jó; házak.";-1,5\r\n8\r\n',
            'id;text;n;lemmas\r\n"007";"Jó; házak.";-1,5;jó ház\r\n8;;;\r\n',
        ),
        ("r.csv", "text\nJó, házak\n\n", 'text,lemmas\n"Jó, házak",jó ház\n,\n'),
        ("r.csv", "1,Jó házak.\n2,@anna", "1,Jó házak.,jó ház\n2,@anna,'@anna\n"),
        ("r.csv", "Report\n\nid,text\n", "Report\n\nid,text,lemmas\n"),
        ("r.tsv", 'id\ttext\n1\t"Jó" házak\n', 'id\ttext\tlemmas\n1\t"""Jó"" házak"\tjó ház\n'),
        (
            "r.jsonl",
            '{"n":1.10,"text":"Házak."}\n{}\n',
            '{"n":1.10,"text":"Házak.", "lemmas": "ház"}\n{"lemmas": ""}\n',
        ),
        ("r.jsonl", '{"n": NaN, "text": "Házak."}', '{"n": null, "text": "Házak.", "lemmas": "ház"}\n'),
    ],
)
def test_a_text_file_comes_back_as_it_was_written(hunmorph, tmp_path, name, given, expected):
    (tmp_path / name).write_bytes(given.encode())
    assert hunmorph("tag", name, "--add-lemmas", cwd=tmp_path).stdout == expected


def test_columns_that_come_late_or_change_their_type_are_kept(hunmorph, tmp_path):
    rows = [{"text": "ház", "n": 1}] * 60 + [{"text": "ház", "n": "sok", "tweet": 2**60}]
    (tmp_path / "r.jsonl").write_text("\n".join(map(json.dumps, rows)))
    for name, tweet in ("o.parquet", 2**60), ("o.xlsx", str(2**60)):
        hunmorph("tag", "r.jsonl", "--add-lemmas", "-o", name, cwd=tmp_path)
        assert rows_of(tmp_path / name)[::61] == [["text", "n", "tweet", "lemmas"], ["ház", "sok", tweet, "ház"]]


def test_parquet_s_type_is_that_of_all_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(parquet, "WRITTEN_ROWS", 1)
    parquet.write("parquet", ["a", "b", "c"], [[None, 1, 1], [2, 1.5, "x"]], tmp_path / "o.parquet")
    assert rows_of(tmp_path / "o.parquet")[1:] == [[None, 1.0, "1"], [2, 1.5, "x"]]


@pytest.mark.parametrize("name", ["tokens.xlsx", "tokens.parquet"])
def test_a_table_of_tokens_can_be_learned(hunmorph, folder, name):
    for target in name, "tokens.conllu":
        hunmorph("tag", "r.parquet", "--text-column", "body", "-o", target, cwd=folder)
    assert rows_of(folder / name)[-2][:5] == [3, 1, 1, "=", "="]
    assert [*map(list, read_corpus(folder / name))] == [*map(list, read_corpus(folder / "tokens.conllu"))]


@pytest.mark.parametrize(
    ("rows", "message"), [([[1]] * 3, "more than Excel's 3 rows"), ([["a" * 40_000]], "40,000 characters")]
)
def test_past_excel_s_limits_nothing_is_written(tmp_path, monkeypatch, rows, message):
    monkeypatch.setattr(excel, "MAX_ROWS", 3)
    with pytest.raises(CorpusError, match=message):
        excel.write("xlsx", ["a"], rows, tmp_path / "o.xlsx")
    assert not list(tmp_path.iterdir())


def test_a_control_character_goes_through_a_workbook(hunmorph, tmp_path):
    excel.write("xlsx", ["text"], [["a\x0bb\rc"], ["#N/A"]], tmp_path / "o.xlsx")
    lines = hunmorph("tag", "o.xlsx", "--to", "jsonl", cwd=tmp_path).stdout.split("\n")[:-1]
    assert [json.loads(line)["text"] for line in lines] == ["a\x0bb\rc", "#N/A"]


def test_sheets_are_named(hunmorph, folder):
    assert "and not 'Reviews'; --sheet" in hunmorph("tag", "r.xlsx", "--no-header", cwd=folder).stderr
    assert (
        "its sheets are 'Sheet', 'Reviews'" in hunmorph("tag", "r.xlsx", "--sheet", "x", cwd=folder, fails=True).stderr
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("r.parquet -o o.conllu", "would not be written"),
        ("r.parquet r.xlsx -o o.csv", "give -o a folder"),
        ("train.conllu", "needs a table"),
        ("--from csv", "has a column 'lemmas' already"),
    ],
)
def test_lemmas_are_not_added(hunmorph, folder, arguments, message):
    shutil.copy(TRAIN_FILE, folder)
    assert (
        message
        in hunmorph("tag", "--add-lemmas", *arguments.split(), stdin="text,lemmas\n", cwd=folder, fails=True).stderr
    )


@pytest.mark.parametrize("arguments", [["r.xlsx"], ["r.parquet"], ["-o", "o.xlsx"], ["-o", "o.parquet"]])
def test_without_the_extra(run, folder, arguments):
    script = "import sys, spacy_hunmorph.cli as cli\nsys.modules.update(openpyxl=None, pyarrow=None)\ncli.main()"
    assert '"spacy-hunmorph[tables]"' in run(script, "tag", *arguments, cwd=folder, fails=True).stderr


def test_our_csv_opens_in_excel_and_our_json_is_strict(hunmorph, tmp_path):
    (tmp_path / "r.jsonl").write_text('{"id": "a;=1+1", "text": "ő", "x": [NaN, -Infinity]}', "utf-8")
    hunmorph("tag", "r.jsonl", "-o", "o.csv", cwd=tmp_path)
    text = (tmp_path / "o.csv").read_text("utf-8")
    assert text.startswith("\ufeffdocument,")
    assert not any(cell.startswith("=") for row in csv.reader(text.splitlines(), delimiter=";") for cell in row)
    assert '"meta": {"x": [null, null]}' in hunmorph("tag", "r.jsonl", "--to", "jsonl", cwd=tmp_path).stdout


@given(st.text("a';=-\t\n\" ", max_size=6))
def test_the_guard_against_formulas_can_be_undone(cell):
    assert delimited.unguarded(delimited.guarded(cell)) == cell


@pytest.mark.parametrize(
    ("language", "page", "text"), [("fr", "cp1252", "sûr"), ("ru", "cp1251", "дом"), ("el", "cp1253", "Ναι")]
)
def test_a_table_in_the_code_page_of_the_model_s_language(hunmorph, tmp_path, language, page, text):
    (tmp_path / "corpus").write_bytes(f"{text}\t{text}x\tX\n".encode(page))
    hunmorph("train", "corpus", "--lang", language, "--tokenizer", "spacy", "-o", "model", cwd=tmp_path)
    (tmp_path / "r.csv").write_bytes(f"id;text\r\n1;{text}\r\n".encode(page))
    assert f"1;{text};{text}x" in hunmorph("tag", "r.csv", "-m", "model", "--add-lemmas", cwd=tmp_path).stdout


def test_a_raw_sentence_a_line(hunmorph):
    found = hunmorph("tag", "--from", "sentences", "--offsets", stdin="Jó volt. Menjünk, Anna!\nez egy\n\nmásik").stdout
    comments = [line for line in found.splitlines() if line.startswith(("# text", "# newpar"))]
    assert comments == ["# newpar", "# text = Jó volt. Menjünk, Anna!", "# text = ez egy", "# newpar", "# text = másik"]
    assert "7\t!\t" in found and "TokenRange=32:37" in found


def test_a_workbook_keeps_its_charts_and_its_formulas_values_even_in_place(hunmorph, tmp_path):
    sheet = (book := openpyxl.Workbook()).active
    for row in ["text", "stars"], ["A házakat eladták.", 5], [None, 1], ["Lovak <&>", "=B2+B3"]:
        sheet.append(row)
    sheet["C2"].font = sheet["E2"].font = openpyxl.styles.Font(italic=True)
    (chart := openpyxl.chart.BarChart()).add_data(openpyxl.chart.Reference(sheet, 2, 2, 2, 4))
    sheet.add_chart(chart, "G1")
    book.save(saved := io.BytesIO())
    parts = {name: zipfile.ZipFile(saved).read(name) for name in zipfile.ZipFile(saved).namelist()}
    own = parts.pop(part := "xl/worksheets/sheet1.xml")
    own = (
        re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>6</v>", own)
        .replace(b' r="A2"', b"")
        .replace(b'<row r="2"', b"<row")
    )
    with zipfile.ZipFile(file := tmp_path / "book.xlsx", "w") as archive:  # with a prefix, as .NET's library writes it
        for name, content in (
            parts | {part: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", own).replace(b"xmlns=", b"xmlns:x=")}
        ).items():
            archive.writestr(name, content)
    hunmorph("tag", file, "--add-lemmas", "-o", file)
    with zipfile.ZipFile(file) as archive:
        assert any("chart" in name for name in parts) and all(archive.read(name) == parts[name] for name in parts)
    sheet = openpyxl.load_workbook(file, data_only=True).active
    assert [cell.value and cell.value[:11] for cell in sheet["C"]][:3] == ["lemmas", "a ház elad", None]
    assert sheet["B4"].value == 6 and sheet["C4"].value.startswith("ló") and sheet["C2"].font.italic


def test_the_lemmas_stand_in_view_beside_the_table(hunmorph, tmp_path):
    sheet = (book := openpyxl.Workbook()).active
    for row in ["Reviews of May"], ["id", "text"], [1, "A házakat eladták."], [2, "A kutyák a házban vannak."]:
        sheet.append(row)
    sheet.merged_cells.add("A1:XFD1")
    sheet.column_dimensions.group("C", "XFD", hidden=True)
    book.save(tmp_path / "in.xlsx")
    hunmorph("tag", tmp_path / "in.xlsx", "--add-lemmas", "-o", tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert (sheet["C2"].value, sheet["C3"].value) == ("lemmas", "a ház elad")
    assert [(own.min, own.max) for own in sheet.column_dimensions.values() if own.hidden] == [(4, 16384)]
