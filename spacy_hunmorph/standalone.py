"""A named model as the commands use it. spaCy is imported only if the model cannot do without it."""

from typing import NamedTuple

from purepos.formats.code_pages import encoding_for
from purepos.formats.decoding import Encoding
from spacy_hunmorph.models.names import has_trees_or_entities, language_of
from spacy_hunmorph.pipeline.bundle import AUTO, NO_LANGUAGE, Bundle
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.pipeline.tokenizer_file import segmenter_of


class NamedModel(NamedTuple):
    """A model's name with the parts of it that are to be used. Any process can open it from these."""

    name: str
    rescore: bool = True
    second_pass: bool = True
    join_particles: bool | None = None

    def bundle(self) -> Bundle:
        """Opens the tagger and its dictionary."""
        bundle = Bundle.create(self.name, AUTO, NO_LANGUAGE)
        bundle.tagger.rescore &= self.rescore
        bundle.tagger.second_pass = self.second_pass
        if self.join_particles is not None:
            bundle.tagger.join_particles = self.join_particles
        return bundle

    def cutter(self, bundle: Bundle, with_trees: bool = False, is_one_sentence: bool = False) -> Cutter:
        """Opens what cuts plain text. A parser must be told if each text is one sentence, to make one tree of it."""
        is_pipeline = with_trees and has_trees_or_entities(self.name)
        if not is_pipeline and (segmenter := segmenter_of(self.name, bundle.analyzer)):
            return segmenter.records
        from spacy_hunmorph import loading

        if is_pipeline:
            return loading.parsing_cutter(self.name, is_one_sentence)
        return loading.cutter(loading.tokenizer_pipeline(self.name), bundle)

    def encoding(self, asked: str | None) -> Encoding:
        """Returns how the user's files are to be decoded for this model."""
        return encoding_for(language_of(self.name), asked)
