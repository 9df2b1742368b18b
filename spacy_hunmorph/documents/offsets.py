"""`--offsets`: notes where each token of CoNLL-U lies in its document."""

from dataclasses import replace

from purepos.formats.conllu import extended_columns, rows_of
from purepos.formats.record import Record
from spacy_hunmorph.documents.finder import Finder


def with_token_ranges(records: list[Record], text: str, shift: int) -> list[Record]:
    """With TokenRange in the MISC of each token. The words of a multiword token have none."""
    finder, result = Finder(text), []
    for record in records:
        columns = extended_columns(record)
        rows, range_end = rows_of(record, columns), 0
        for row in rows:
            first, _, last = row[0].partition("-")
            if first.isdecimal() and int(first) > range_end:
                range_end, (start, end) = int(last or first), finder.extent(row[1])
                notes = (note for note in row[9].split("|") if note != "_" and not note.startswith("TokenRange="))
                row[9] = "|".join([*notes, f"TokenRange={shift + start}:{shift + end}"])
        result.append(replace(record, rows=rows, columns=columns))
    return result
