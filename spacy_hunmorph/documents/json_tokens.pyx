"""Writes tokens, sentences and entities as `Doc.to_json()` has them. In Python this would take as long as tagging."""

import json
import re

from purepos.support.caches import remember

from spacy_hunmorph.documents.finder cimport Finder, Piece

cdef enum:
    KEPT_TAGS = 1 << 14

cdef enum:  # of a rendered token, which is a plain tuple since a worker sends it
    START = 0  # in the passage
    END = 1
    TAG = 2  # as JSON
    LEMMA = 3  # as JSON, with the dependency after it
    HEAD = 4  # the number of that token in the sentence, or None
    ENTITY = 5  # such as "B-ORG"

cdef str SPACE_TAG = '"tag": "_SP", "pos": "SPACE", "morph": ""'

cdef object gap_tokens = re.compile(r"(\s+)|(\S) ?").finditer
cdef object dumps = json.JSONEncoder(ensure_ascii=False).encode
cdef object quoted = json.encoder.encode_basestring
cdef dict known_tags = {}


def render(passage, records):
    """Returns the tokens of each sentence."""
    cdef Finder finder = Finder(passage.text)
    return [tokens_of(record, finder.pieces(record)) for record in records]


cdef list tokens_of(record, list pieces):
    cdef Piece piece
    cdef list found = [], notes = record.annotations() if has_tree_or_entity(record.rows) else []
    cdef dict numbers = {str(piece.first_word + 1): at for at, piece in enumerate(pieces)} if notes else {}
    for piece in pieces:
        token, head, entity = piece.token, None, ""
        lemma = quoted(token[1] or token[0])
        if notes:
            note = notes[piece.first_word]
            entity = note.get("NE", "")
            if "HEAD" in note:
                lemma += ', "dep": ' + quoted("ROOT" if note["HEAD"] == "0" else note.get("DEPREL", "dep"))
                head = numbers.get(note["HEAD"], len(found))
        found.append((piece.start, piece.end, tag_of(token[2], token[3], token[4]), lemma, head, entity))
    return found


cdef bint has_tree_or_entity(rows) except -1:
    for row in rows:
        if len(row) > 9 and (row[6] != "_" or (row[9] != "_" and "NE=" in row[9])):
            return True
    return False


cdef str tag_of(upos, xpos, feats):
    if found := known_tags.get(key := (upos, xpos, feats)):
        return found
    text = dumps({"tag": xpos or upos or "", "pos": upos or "", "morph": feats or ""})
    return remember(known_tags, key, text.strip("{}"), KEPT_TAGS)


cdef class Line:
    """The line writes one document to three streams. As in a Doc, all whitespace but one space is a token."""

    cdef object streams
    cdef list tokens, sents, ents  # the text that is still to be written to each
    cdef Py_ssize_t count, end, length, sentence_start  # of the tokens so far, of the last one, and of the text
    cdef str gap  # the text since the last token
    cdef object head  # of whitespace, where there are trees
    cdef bint has_words, has_entities

    def __init__(self, tokens, sents, ents):
        self.streams, self.tokens, self.sents, self.ents, self.gap = (tokens, sents, ents), [], [], [], ""

    def add(self, passage, sentences):
        """Writes a passage, given what `render` made of it."""
        cdef str text = passage.text
        cdef Py_ssize_t at, count, start, done = 0, shift = passage.start
        cdef list tokens, gaps, numbers
        cdef tuple token
        for tokens in sentences:
            gaps, numbers, count = [], [], self.count
            for token in tokens:
                start = token[START]
                gaps.append(gap := gap_extents(self.gap + text[done:start], shift + start, count > 0))
                numbers.append(count := count + len(gap))
                self.gap, done, count = "", token[END], count + 1
            for at, token in enumerate(tokens):
                head, start = None if token[HEAD] is None else numbers[token[HEAD]], token[START]
                self.write_gap(gaps[at], self.head if self.has_words else head)
                if not at and self.has_words:
                    self.write_sentence(shift + start)
                self.write_token(shift + start, shift + <Py_ssize_t>token[END], token[TAG], token[LEMMA], head)
                self.head, self.has_words = None if head is None else numbers[at], True
            self.write_entities(tokens, shift)
        self.gap += text[done:]
        self.length = shift + len(text)
        self.flush()

    def close(self):
        """Writes the whitespace that ends the document, and its last sentence."""
        self.write_gap(gap_extents(self.gap, self.length, self.count > 0), self.head)
        if self.count:
            self.write_sentence(self.length)
        self.flush()

    cdef flush(self):
        for stream, held in zip(self.streams, (self.tokens, self.sents, self.ents)):
            if held:
                stream.write("".join(held))
                held.clear()

    cdef write_gap(self, tuple extents, head):
        for start, end, text in extents:
            self.write_token(start, end, SPACE_TAG, quoted(text) + ', "dep": "dep"' * (head is not None), head)

    cdef write_token(self, Py_ssize_t start, Py_ssize_t end, str tag, str lemma, head):
        cdef str comma = ", " if self.count else "", tree = "" if head is None else f', "head": {head}'
        self.tokens.append(
            f'{comma}{{"id": {self.count}, "start": {start}, "end": {end}, {tag}, "lemma": {lemma}{tree}}}'
        )
        self.count, self.end = self.count + 1, end

    cdef write_sentence(self, Py_ssize_t next_start):
        cdef str comma = ", " if self.sentence_start else ""
        self.sents.append(f'{comma}{{"start": {self.sentence_start}, "end": {self.end}}}')
        self.sentence_start = next_start

    cdef write_entities(self, list tokens, Py_ssize_t shift):
        cdef list spans = []
        cdef tuple token
        last = None
        for token in tokens:
            if not (entity := token[ENTITY]):
                continue
            if entity[:2] == "I-" and last and last["label"] == entity[2:]:
                last["end"] = shift + token[END]
            elif entity[1:2] == "-":
                spans.append(last := {"start": shift + token[START], "end": shift + token[END], "label": entity[2:]})
        if spans:
            self.ents.append((", " if self.has_entities else "") + ", ".join(map(dumps, spans)))
            self.has_entities = True


cdef tuple gap_extents(str gap, Py_ssize_t end, bint follows_token):
    """Returns the start, the end and the text of each token of whitespace in a gap."""
    if not gap or (follows_token and gap == " "):
        return ()
    start, found = end - len(gap), gap_tokens(gap, int(follows_token and gap[0] == " "))
    return tuple([(start + run.start(), start + run.end(1 if run[1] else 2), run[1] or run[2]) for run in found])
