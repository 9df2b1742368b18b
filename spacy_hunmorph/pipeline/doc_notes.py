"""What is known of a Doc for as long as it lives. None of it goes into the Doc, so none of it is saved with one."""

from typing import Generic, TypeVar
from weakref import ref

from spacy.tokens import Doc

Note = TypeVar("Note")


class DocNotes(dict["ref[Doc]", Note], Generic[Note]):
    """Holds a value for each Doc, under `ref(doc)`. A `WeakKeyDictionary` would take a tenth of a call on one word."""

    def note(self, doc: Doc, value: Note) -> Note:
        """Keeps the value until the Doc is freed, and returns it."""
        self[ref(doc, self.pop)] = value
        return value
