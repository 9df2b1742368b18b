"""Runs all of a saved pipeline for the command, so that it gives the same answers as in Python."""

from dataclasses import replace

from spacy.language import Language
from spacy.tokens import Doc

from purepos import Record
from purepos.formats.conllu import extended_columns, rows_of
from purepos.tokens import overlaid
from spacy_hunmorph.pipeline.docbin import as_docs, records_of
from spacy_hunmorph.pipeline.host import keeps_sentences
from spacy_hunmorph.pipeline.host_tokens import cut_by_us
from spacy_hunmorph.pipeline.plain_text import bounded_vocabulary, tokenized


class WholePipeline:
    """Runs a pipeline that has components beside ours."""

    def __init__(self, nlp: Language) -> None:
        self._nlp, self._parsers = nlp, [name for name, pipe in nlp.pipeline if keeps_sentences(pipe)]

    def cut(self, paragraph: str, is_one_sentence: bool = False) -> list[Record]:
        """Returns a paragraph's sentences with all their annotation. A parser is told if there is only one."""
        with bounded_vocabulary(self._nlp):
            doc = tokenized(self._nlp, " ".join(paragraph.split()))
            for token in doc if is_one_sentence else ():
                token.is_sent_start = token.i == 0
            return list(records_of([self._nlp(doc)]))

    def labelled(self, record: Record, keeps_labels: bool) -> Record:
        """Returns a sentence that is cut already with the pipeline's lemmas and tags. Its other columns stay."""
        with bounded_vocabulary(self._nlp):
            doc = Doc(self._nlp.vocab, record.words, sent_starts=[at == 0 for at in range(len(record))])
            cut_by_us.note(doc, True)
            found = [token for sentence in records_of([self._nlp(doc, disable=self._parsers)]) for token in sentence]
        if len(found) != len(record):
            raise ValueError("the pipeline merges or splits tokens, so it can tag only raw text")
        return record.annotated(list(map(overlaid, found, record.tokens)) if keeps_labels else found)

    def parsed(self, record: Record) -> Record:
        """Gives a tree to a sentence that has none. The parser sees "du" as one Token, as it does in raw text."""
        if not self._parsers or any("HEAD" in note for note in record.annotations()):
            return record
        with bounded_vocabulary(self._nlp):
            (doc,) = as_docs([record], self._nlp.vocab, as_written=True)
            notes = [
                note
                for sentence in records_of([self._nlp.get_pipe(self._parsers[0])(doc)])
                for note in sentence.annotations()
            ]
        if len(notes) != len(record):
            return record
        columns, tree = extended_columns(record), ([note["HEAD"], note["DEPREL"]] for note in notes)
        rows = [[*row[:6], *next(tree), *row[8:]] if row[0].isdecimal() else row for row in rows_of(record, columns)]
        return replace(record, rows=rows, columns=columns)
