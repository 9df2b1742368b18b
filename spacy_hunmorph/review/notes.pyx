"""Writes a proposal's notes into MISC, such as "Confidence=0.912|Alternatives=vár,VERB,_,_,0.08|Proposal=3f2a09c1"."""

import re
from zlib import crc32

from purepos.formats.record import CONLLU_COLUMNS
from purepos.support.caches import remember

from cpython.mem cimport PyMem_Free

from purepos.support.letters cimport normalised


cdef extern from "Python.h":
    char* PyOS_double_to_string(double number, char code, int digits, int flags, int* kind) except NULL

cdef enum:
    LISTED = 3  # alternatives
    KEPT_TEXTS = 1 << 14

cdef double LEAST_LISTED = 0.01
cdef Py_ssize_t MISC = CONLLU_COLUMNS.index("MISC")
cdef object unsafe = re.compile(r"[%,;|=\s]")
cdef dict marked_tags = {}, listed_tags = {}


def notes_of(tokens, given, found):
    """Returns each token's notes. One that was `given` as a bare word is a proposal, and any other is settled."""
    cdef list others, notes = []
    cdef double probability
    for token, word, assessment in zip(tokens, given, found, strict=True):
        if not isinstance(word, str):
            notes.append(["Settled=Yes"])
            continue
        others, alternatives = [], assessment[2]
        for at in range(1, min(len(alternatives), 1 + LISTED)):
            if (probability := alternatives[at][1]) >= LEAST_LISTED:
                others.append(alternative_text(alternatives[at][0], probability))
        confidence, mark = "Confidence=" + decimal(assessment[1], 3), "Proposal=" + mark_of(token)
        notes.append([confidence, "Alternatives=" + ";".join(others), mark] if others else [confidence, mark])
    return notes


def replace_notes(list rows not None, notes, names):
    """Puts each word's notes first in the MISC of its row, and drops the earlier ones that have these names."""
    cdef list found
    pending = iter(notes)
    for row in rows:
        if len(row) <= MISC:
            raise ValueError("a row lacks some of CoNLL-U's columns")
        if (<str?>row[0]).isdecimal():
            found = list(next(pending, ()))
            if row[MISC] != "_":
                found += [note for note in row[MISC].split("|") if note != "_" and note.partition("=")[0] not in names]
            row[MISC] = "|".join(found) or "_"


cpdef str mark_of(token):
    """Returns the checksum of a token's annotation, by which a later run knows that nobody has changed it."""
    tag = token[2], token[3], token[4]
    words = marked_tags.get(tag) or remember(marked_tags, tag, words_of(tag), KEPT_TEXTS)
    cdef unsigned int checksum = crc32(" ".join(words_of((token[1],)) + <list>words).encode("utf-8", "replace"))
    return f"{checksum:08x}"


cdef list words_of(tuple cells):
    return [word for cell in cells for word in normalised(str(cell or "_")).split()]


cdef str alternative_text(token, double probability):
    if not (text := listed_tags.get(tag := (token[2], token[3], token[4]))):
        feats = (tag[2] or "").replace("=", ":").replace("|", "+")
        text = remember(listed_tags, tag, f"{escaped(tag[0])},{escaped(tag[1])},{escaped(feats)}", KEPT_TEXTS)
    return f"{escaped(token[1])},{text},{decimal(probability, 2)}"


cdef escaped(cell):
    if not cell or cell.isalnum():
        return cell or "_"
    return unsafe.sub(percent_encoded, cell)


def percent_encoded(found):
    return "".join([f"%{byte:02X}" for byte in found[0].encode()])


cdef str decimal(double number, int digits):
    cdef char* text = PyOS_double_to_string(number, b"f", digits, 0, NULL)
    try:
        return text.decode("ascii")
    finally:
        PyMem_Free(text)
