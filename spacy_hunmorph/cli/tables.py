"""Prints tables on a terminal. Users' text stays text: it is neither markup nor an escape sequence."""

import json
from collections.abc import Iterable, Sequence
from typing import TextIO

NOTHING = "?"  # in place of an answer
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(0x20), *range(0x7F, 0xA0))}


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], numbers: Sequence[int] = ()) -> None:
    """Prints a table. `numbers` are the columns to align to the right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for at, title in enumerate(header):
        table.add_column(title, overflow="fold", justify="right" if at in numbers else "left")
    for row in rows:
        table.add_row(*(Text(cell.translate(_CONTROLS)) for cell in row))
    console = Console()
    if not console.is_terminal:
        console.width = 400
    console.print(table)
    console.print()


def print_line(cells: Iterable[str], file: TextIO | None = None) -> None:
    """Prints cells with tabs between them."""
    print("\t".join([cell if cell.isprintable() else cell.translate(_CONTROLS) for cell in cells]), file=file)


def print_json(value: object) -> None:
    """Prints a value as one line of JSON."""
    print(json.dumps(value, ensure_ascii=False))
