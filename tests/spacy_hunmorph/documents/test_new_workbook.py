import datetime
import io
from decimal import Decimal

import pytest

from spacy_hunmorph.documents.tables import excel

openpyxl = pytest.importorskip("openpyxl")

INSTANT = datetime.datetime(2020, 1, 2, 3, 4, 5)
KEPT = [0, 1, "1", True, False, -1.5, " a <&> b\n", "=1", "#N/A", INSTANT, INSTANT.time(), datetime.timedelta(1, 5)]
CHANGED = [(Decimal("2.25"), 2.25), (10**16, str(10**16)), ("", None), (float("nan"), None), ({"a": 1}, '{"a": 1}')]


@pytest.mark.parametrize("read_only", [False, True])
def test_cells_keep_their_values_and_types(tmp_path, read_only):
    pairs = [*zip(KEPT, KEPT, strict=True), *CHANGED] * 2
    excel.write("xlsx", ["value", "end"], ([given, "."] for given, _ in pairs), file := tmp_path / "new.xlsx")
    sheet = openpyxl.load_workbook(io.BytesIO(file.read_bytes()), read_only=read_only)["Sheet1"]
    names, *rows = sheet.values
    assert names == ("value", "end")
    assert [(type(cell), cell, end) for cell, end in rows] == [(type(cell), cell, ".") for _, cell in pairs]
    assert not any(cell.data_type in "fe" for row in sheet for cell in row)
    assert read_only or sheet.freeze_panes == "A2"
