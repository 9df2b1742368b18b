from purepos.formats.record import Record
from spacy_hunmorph.documents.document import Passage

def render_lines(separator: str, passage: Passage, records: list[Record]) -> list[list[str]]: ...
