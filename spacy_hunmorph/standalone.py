"""A named model as the commands use it. spaCy is imported only if the model cannot do without it."""

from typing import TYPE_CHECKING, NamedTuple

from purepos.formats.code_pages import encoding_for
from purepos.formats.decoding import Encoding
from spacy_hunmorph.models.names import language_of, other_factories
from spacy_hunmorph.pipeline.bundle import AUTO, NO_LANGUAGE, Bundle
from spacy_hunmorph.pipeline.plain_text import Cutter
from spacy_hunmorph.pipeline.tokenizer_file import segmenter_of

if TYPE_CHECKING:
    from spacy_hunmorph.pipeline.whole import WholePipeline


class NamedModel(NamedTuple):
    """A model's name with the parts of it that are to be used. Any process can open it from these."""

    name: str
    rescore: bool = True
    second_pass: bool = True
    join_particles: bool | None = None
    lexicon: str | None = None
    wants_trees: bool = True

    def bundle(self) -> Bundle:
        """Opens the tagger and its dictionary."""
        bundle = Bundle.create(self.name, AUTO, NO_LANGUAGE)
        bundle.tagger.rescore &= self.rescore
        bundle.tagger.second_pass = self.second_pass
        if self.join_particles is not None:
            bundle.tagger.join_particles = self.join_particles
        if self.lexicon:
            from spacy_hunmorph.documents.lexicon import give_lexicon

            nlp = None
            if not (learned := segmenter_of(self.name, bundle.analyzer)):
                from spacy_hunmorph.loading import tokenizer_pipeline

                nlp = tokenizer_pipeline(self.name)
            give_lexicon(bundle.tagger, self.lexicon, self.encoding(None), learned or bundle.segmenter, nlp)
        return bundle

    def cutter(self, bundle: Bundle) -> Cutter:
        """Opens what cuts plain text."""
        if segmenter := segmenter_of(self.name, bundle.analyzer):
            return segmenter.records
        from spacy_hunmorph import loading

        return loading.cutter(loading.tokenizer_pipeline(self.name), bundle)

    def whole_pipeline(self, bundle: Bundle, tolerant: bool) -> "WholePipeline | None":
        """Opens the pipeline around the bundle, if it has other components, such as a parser or a ruler."""
        if not other_factories(self.name, self.wants_trees):
            return None
        from spacy_hunmorph import loading
        from spacy_hunmorph.pipeline.whole import WholePipeline

        nlp = loading.load(self.name, tolerant=True) if tolerant else loading.load(self.name)
        loading.component_of(nlp).bundle = bundle
        return WholePipeline(nlp)

    def encoding(self, asked: str | None) -> Encoding:
        """Returns how the user's files are to be decoded for this model."""
        return encoding_for(language_of(self.name), asked)
