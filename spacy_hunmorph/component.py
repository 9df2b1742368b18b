"""Defines the spaCy pipe, which joins Docs (`pipeline.codec`) to a tagger with its dictionary (`pipeline.bundle`).

spaCy imports this module whenever it builds any pipeline, so nothing is loaded until it is needed.
"""

import json
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from hashlib import sha256
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast
from weakref import ref

from spacy.attrs import SENT_START
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.training import Example, validate_examples
from spacy.vocab import Vocab

from purepos import ModelError, Tagger, Token
from purepos.formats.code_pages import encoding_for
from purepos.tokens import is_annotated
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.humor.compounds import Compounds
from spacy_hunmorph.humor.inflection import Inflector
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.models.installed import download_command
from spacy_hunmorph.models.names import credit_in_meta
from spacy_hunmorph.pipeline import extension
from spacy_hunmorph.pipeline.bundle import AUTO, NO_LANGUAGE, Bundle
from spacy_hunmorph.pipeline.codec import ATTRIBUTES, Codec, DocSentence, Settings, Standardise
from spacy_hunmorph.pipeline.host import FACTORY, Host
from spacy_hunmorph.pipeline.host_tokens import cut_by_us, read_as_corpus
from spacy_hunmorph.pipeline.labels import bundled_tags, labels_of
from spacy_hunmorph.pipeline.layout import Layout
from spacy_hunmorph.pipeline.tokenizer import Tokenizer, segmenter_in
from spacy_hunmorph.pipeline.training import learn_new, sampled, score, whole_corpus
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter

if TYPE_CHECKING:
    from spacy_hunmorph.documents.lexicon import LexiconSource

_BATCH_TOKENS = 100_000  # well within the cache of words

Tool = TypeVar("Tool")


@Language.factory(
    FACTORY,
    assigns=["token.lemma", "token.pos", "token.tag", "token.morph"],
    default_config={
        "base": AUTO,
        "dictionary": AUTO,
        "attributes": list(ATTRIBUTES),
        "overwrite": True,
        "rescore": None,
        "prior": None,
        "tolerant": False,
        "analyzer": None,
        "second_pass": None,
        "join_particles": None,
        "lexicon": None,
    },
    default_score_weights={
        "pos_acc": 0.25,
        "tag_acc": 0.25,
        "morph_acc": 0.25,
        "morph_per_feat": None,
        "lemma_acc": 0.25,
    },
)
def make_hunmorph(
    nlp: Language,
    name: str,
    base: str | None,
    dictionary: str | None,
    attributes: list[str],
    overwrite: bool,
    rescore: bool | None,
    prior: str | None,
    tolerant: bool | str,
    analyzer: Callable[[str], Any] | None = None,
    second_pass: bool | None = None,
    join_particles: bool | None = None,
    lexicon: Any = None,
) -> "Hunmorph":
    """Makes the component for spaCy. docs/spacy.md describes the settings."""
    return Hunmorph(
        nlp.vocab,
        name,
        base=base,
        dictionary=dictionary,
        attributes=attributes,
        overwrite=overwrite,
        rescore=rescore,
        prior=prior,
        tolerant=tolerant,
        analyzer=analyzer,
        second_pass=second_pass,
        join_particles=join_particles,
        lexicon=lexicon,
        nlp=nlp,
    )


class Hunmorph(Pipe):
    """The component sets each token's lemma, part of speech, tag and morphological features. See docs/spacy.md."""

    def __init__(
        self,
        vocab: Vocab,
        name: str = "hunmorph",
        *,
        base: str | None = AUTO,
        dictionary: str | None = AUTO,
        attributes: Sequence[str] = tuple(ATTRIBUTES),
        overwrite: bool = True,
        rescore: bool | None = None,
        prior: str | None = None,
        tolerant: bool | str = False,
        analyzer: Callable[[str], Any] | None = None,
        second_pass: bool | None = None,
        join_particles: bool | None = None,
        lexicon: Any = None,
        nlp: Language | None = None,
    ) -> None:
        if not attributes or not set(attributes) <= set(ATTRIBUTES):
            raise ValueError(f"attributes must be some of {list(ATTRIBUTES)}, not {attributes!r}")
        if analyzer and dictionary not in (AUTO, None):
            raise ValueError("give the component either a dictionary or an analyzer")
        self.vocab = vocab
        self._function, self._second_pass, self._join_particles = analyzer, second_pass, join_particles
        self._name = name
        self._base = base
        self._dictionary = dictionary
        self._attributes = tuple(name for name in ATTRIBUTES if name in attributes)
        self._settings = Settings.of(self._attributes, overwrite)
        self._rescore = rescore
        self._prior = prior
        self._tolerant = tolerant
        self._lexicon = lexicon if isinstance(lexicon, str | PathLike | None) else list(lexicon)
        self._host = Host(nlp)
        self._loaded: Bundle | None = None
        self._start_in_this_process()
        # spaCy saves the meta before it asks the component for its model.
        self._host.credit(credit_in_meta(self._start))

    def _start_in_this_process(self) -> None:
        self._loading = threading.Lock()
        self._last_codec = Codec(self.vocab)
        self._tools: dict[str, Any] = {}
        extension.register(self)

    @property
    def name(self) -> str:
        """Returns the component's name in its pipeline."""
        return self._name

    @name.setter
    def name(self, name: str) -> None:
        self._name = name
        self._host.note_caller()

    @property
    def tagger(self) -> Tagger:
        """Returns the model that chooses tags and lemmas."""
        return self.bundle.tagger

    @property
    def analyzer(self) -> Analyzer | None:
        """Returns the dictionary, if the model has one."""
        return self.bundle.analyzer

    @property
    def labels(self) -> tuple[str, ...]:
        """Returns the tags and analyses that the model can give. spaCy asks before loading, so this loads no model."""
        tags = self._loaded.tagger.tags if self._loaded else bundled_tags() if self._start == models.LANGUAGE else ()
        return labels_of(tuple(tags), self._attributes)

    @property
    def _start(self) -> str | None:
        """Returns the name of the model to tag with. A downloaded model is used only if `base` names it."""
        if self._base != AUTO:
            return self._base
        return models.LANGUAGE if self.vocab.lang == models.LANGUAGE else None

    @property
    def bundle(self) -> Bundle:
        """Returns all that the component saves. One thread loads it on first use, and it is only replaced whole."""
        if self._loaded is None:
            with self._loading:
                self._loaded = self._loaded or self._create(self._start)
                self._host.credit(self._loaded.credit)
        return self._loaded

    @bundle.setter
    def bundle(self, bundle: Bundle) -> None:
        self._loaded = self._as_set(bundle)
        self._host.credit(bundle.credit)

    def _create(self, base: str | None) -> Bundle:
        bundle = Bundle.create(base, None if self._function else self._dictionary, self.vocab.lang or NO_LANGUAGE)
        if self._function:
            bundle.tagger.analyzer = self.registered_analyzer()
        if self._lexicon is not None:
            bundle.lexicon_setting = None  # the file may have changed since the base read it
        return self._as_set(bundle)

    def _as_set(self, bundle: Bundle) -> Bundle:
        if self._rescore is False:
            bundle.tagger.rescore = False
        bundle.tagger.second_pass = self._second_pass is not False
        if self._join_particles is not None and bundle.tagger.token_count:
            bundle.tagger.join_particles = self._join_particles
        bundle.standardiser(self._tolerant)  # reads the equivalences, so that they are checked now and saved later
        # A saved pipeline has the rows themselves, so it reads a file again only if its config names another.
        if self._lexicon is not None and bundle.lexicon_setting != (mark := _mark_of(self._lexicon)):
            self._give_lexicon(bundle, self._lexicon)
            bundle.lexicon_setting = mark
        return bundle

    def set_lexicon(self, lexicon: "LexiconSource") -> None:
        """Replaces the lexicon with a file's or with rows, such as `[("háziját", "házi")]`. `[]` removes it."""
        self._give_lexicon(self.bundle, lexicon)

    def _give_lexicon(self, bundle: Bundle, lexicon: "LexiconSource") -> None:
        from spacy_hunmorph.documents.lexicon import give_lexicon  # spaCy imports this module for every pipeline

        nlp, language = self._host.nlp, bundle.analyzer.language if bundle.analyzer else None
        learned = (
            nlp.tokenizer.segmenter_with(bundle.analyzer) if nlp and isinstance(nlp.tokenizer, Tokenizer) else None
        )
        encoding = encoding_for(self.vocab.lang) or encoding_for(language)
        give_lexicon(bundle.tagger, lexicon, encoding, learned or bundle.segmenter, None if learned else nlp)

    def __call__(self, doc: Doc) -> Doc:
        """Annotates a Doc in place."""
        self._annotate([doc])
        return doc

    def _annotate(self, docs: list[Doc]) -> None:
        tagger, codec = (self._loaded or self.bundle).tagger, self.codec_for(docs[0])
        if not tagger.token_count:
            raise ModelError(self._lack_of_model())
        layouts = list(map(self._layout, docs))
        codec.annotate(layouts, tagger, self._settings, self._standardiser if self._tolerant else None)
        for layout in layouts:
            if layout.is_open and self._host.leaves_sentences_to(self, layout.doc):
                layout.doc.from_array([SENT_START], layout.boundaries())
            extension.annotators.note(layout.doc, self)

    def _lack_of_model(self) -> str:
        language = self.vocab.lang
        if language != models.LANGUAGE and (command := download_command(language)):
            advice = f"Or name a model with config={{'base': {language!r}}}, which `{command}` installs"
        else:
            advice = "The bundled model is Hungarian; config={'base': 'hu'} uses it in any pipeline"
        lack = f"the component {self.name!r} has no model for the language {language!r}"
        return f"{lack}: train it or call learn(). {advice}"

    def _layout(self, doc: Doc) -> Layout:
        if ref(doc) in cut_by_us:
            return Layout(doc)
        keeps_pos, segmenter = "pos" in self._settings.kept, self.bundle.segmenter
        layout = Layout(doc, read_as_corpus(doc, segmenter, self.tagger, keeps_pos) if segmenter else None)
        layout.join_halves(lambda text: self.tagger.estimates().model.words.spellings.is_one_word(text))
        return layout

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 1000) -> Iterator[Doc]:
        """Annotates Docs in batches, which is quicker. A Doc's answers do not depend on its batch."""
        for docs in _batches(stream, batch_size):
            try:
                self._annotate(docs)
            except Warning:
                raise
            except Exception:  # one by one, spaCy's handler sees which Doc is at fault, and the others are kept
                yield from super().pipe(docs)
            else:
                yield from docs

    def learn(self, docs: Iterable[Doc | Example]) -> None:
        """Adds the annotation of Docs, or of Examples' references, to the counts. It takes effect at once."""
        self.tagger.learn(sentence for doc in self._annotated(docs, required=True) for sentence in doc)

    def forget(self, docs: Iterable[Doc | Example]) -> None:
        """Takes back what `learn` added. If any of it was not learned, nothing changes."""
        self.tagger.forget(sentence for doc in self._annotated(docs, required=True) for sentence in doc)

    def initialize(self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None) -> None:
        """Starts again from `base`, which for training is empty unless it was named, and counts the corpus.

        Examples with no annotation, such as the one that a bare `nlp.initialize()` passes, change nothing.
        """
        sample, learned = Sample(is_text=True), nlp and segmenter_in(nlp)  # spaCy has initialised the tokenizer already
        examples = whole_corpus(nlp, get_examples)
        docs = self._annotated(examples if learned else sampled(examples, sample))
        if (first := next(docs, None)) is not None:
            bundle, prior = self.start_of_training()
            docs = chain([first], docs)
            if self._rescore or prior:
                kept = list(docs)
                learn_new(bundle.tagger, kept)
                bundle.tagger.fit_rescorer(chain.from_iterable(kept), prior, second_pass=self._second_pass)
            else:
                learn_new(bundle.tagger, docs)
            if learned or sample.runs:
                start = bundle.segmenter or Segmenter(None, bundle.tagger.analyzer)
                bundle.segmenter = learned or start.having_learned(sample.runs)
            self.bundle = bundle

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Any = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Counts the examples that have not been counted yet, so that further epochs add nothing."""
        learn_new(self.tagger, self._annotated(examples))
        return {} if losses is None else losses

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Returns the accuracy of each attribute that the component sets, under spaCy's names."""
        examples = list(examples)
        validate_examples(examples, "Hunmorph.score")
        return score(examples, self._attributes)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Returns the model with its dictionary, as bytes."""
        return self.bundle.to_bytes()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Hunmorph":
        """Replaces the model with one that `to_bytes` gave."""
        self.bundle = Bundle.from_bytes(data, loaded=self.registered_analyzer())
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Saves the model with its dictionary in a folder, wholly or not at all."""
        self.bundle.save(Path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Hunmorph":
        """Replaces the model with one that `to_disk` saved."""
        self.bundle = Bundle.load(Path(path), self.registered_analyzer())
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        state = {key: value for key, value in vars(self).items() if key not in ("_loading", "_last_codec", "_tools")}
        return _blank, (type(self),), state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._start_in_this_process()

    # The members from here to `codec_for` serve the tokenizer and the extension. The manual does not name them.

    def registered_analyzer(self) -> Analyzer | None:
        """Wraps the function of the setting `analyzer` with the name and arguments that a saved model records."""
        if self._function is None:
            return None
        arguments = dict(self._host.config_of(self).get("analyzer") or {})
        name = arguments.pop("@misc", "a function of your own")
        return Analyzer.from_state(
            {"name": f"misc:{name}", "misc": name, "arguments": arguments, "function": self._function}
        )

    def start_of_training(self) -> tuple[Bundle, Tagger | None]:
        """Returns a new copy of the model that `initialize` adds to, and the prior for its rescorer."""
        bundle = self._create(None if self._base == AUTO else self._base)
        prior = None if self._rescore is False else self._prior
        return bundle, bundle.open_prior(prior, borrow_dictionary=self._dictionary == AUTO)

    @property
    def credit(self) -> Credit:
        """Returns what the pipeline's meta says of this component's model."""
        return self._host.credited

    @credit.setter
    def credit(self, credit: Credit) -> None:
        self.bundle.credit = credit
        self._host.credit(credit)

    @property
    def is_tolerant(self) -> bool:
        """Tells whether non-standard spellings are read as standard ones."""
        return bool(self._tolerant)

    @property
    def inflector(self) -> Inflector:
        """Returns an inflector that follows this component's tagger."""
        return self._tool("inflector", lambda: Inflector(self.tagger))

    @property
    def compounds(self) -> Compounds:
        """Returns a splitter of compounds that follows this component's tagger."""
        return self._tool("compounds", lambda: Compounds(self.tagger))

    @property
    def standing_columns(self) -> list[int]:
        """Returns the attributes that the component reads and never sets."""
        return [column for name, column in ATTRIBUTES.items() if name not in self._attributes]

    def sentences_of(self, doc: Doc) -> list[DocSentence]:
        """Returns the Doc's sentences as they were put to the tagger."""
        standing = [name for name in ATTRIBUTES if name not in self._attributes]
        return self.codec_for(doc).sentences(self._layout(doc), self.tagger, standing, self._standardiser)

    def codec_for(self, doc: Doc) -> Codec:
        """Returns a codec for the Doc's Vocab. A sourced component keeps its old Vocab, which may be another."""
        codec = self._last_codec
        if codec.vocab is not doc.vocab:
            codec = self._last_codec = Codec(doc.vocab)
        return codec

    @property
    def _standardiser(self) -> Standardise | None:
        return self._tool("standardiser", lambda: self.bundle.standardiser(True)) if self._tolerant else None

    def _tool(self, name: str, make: Callable[[], Tool]) -> Tool:
        """Returns a tool for the present tagger, which is made on first use."""
        if self._tools.get("tagger") is not self.tagger:
            self._tools = {"tagger": self.tagger}
        if name not in self._tools:
            self._tools[name] = make()
        return cast(Tool, self._tools[name])

    def _annotated(self, items: Iterable[Doc | Example], required: bool = False) -> Iterator[list[list[Token]]]:
        for item in [items] if isinstance(items, Doc | Example) else items:
            doc = item.reference if isinstance(item, Example) else item
            if not isinstance(doc, Doc):
                raise TypeError(f"expected a Doc or an Example, not {type(item).__name__}")
            gold = self.codec_for(doc).read_gold(Layout(doc))
            if sentences := [tokens for tokens in gold if is_annotated(tokens)]:
                yield sentences
            elif required and doc.text.strip():
                raise ValueError(f"this Doc has no lemmas, tags or features to learn: {doc.text[:60]!r}")


def _batches(docs: Iterable[Doc], size: int) -> Iterator[list[Doc]]:
    batch, tokens = list[Doc](), 0
    for doc in docs:
        if batch and doc.vocab is not batch[0].vocab:
            yield batch
            batch, tokens = [], 0
        batch.append(doc)
        if len(batch) >= size or (tokens := tokens + len(doc)) >= _BATCH_TOKENS:
            yield batch
            batch, tokens = [], 0
    if batch:
        yield batch


def _mark_of(setting: object) -> str:
    """Returns a hash of a setting, which stays the same when the setting goes through a config file."""
    return sha256(json.dumps(setting, default=str, sort_keys=True).encode()).hexdigest()


def _blank(cls: type[Hunmorph]) -> Hunmorph:
    return cls.__new__(cls)
