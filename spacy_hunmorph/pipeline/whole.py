"""Runs all of a saved pipeline for the command, so that it gives the same answers as in Python."""

from spacy.language import Language
from spacy.tokens import Doc

from purepos import Record
from purepos.tokens import overlaid
from spacy_hunmorph.pipeline.docbin import records_of
from spacy_hunmorph.pipeline.host_tokens import cut_by_us
from spacy_hunmorph.pipeline.plain_text import bounded_vocabulary, tokenized


class WholePipeline:
    """Runs a pipeline that has components beside ours."""

    def __init__(self, nlp: Language) -> None:
        self._nlp = nlp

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
            found = [token for sentence in records_of([self._nlp(doc)]) for token in sentence]
        if len(found) != len(record):
            raise ValueError("the pipeline merges or splits tokens, so it can tag only raw text")
        return record.annotated(list(map(overlaid, found, record.tokens)) if keeps_labels else found)
