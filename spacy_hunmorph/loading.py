"""Builds and opens the spaCy pipelines that the command line calls models."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, cast

import spacy
from spacy.language import Language
from thinc.api import NumpyOps

from purepos import ModelError
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.models import installed
from spacy_hunmorph.models.names import bundled_parser_credit, component_folder
from spacy_hunmorph.parsing import PARSER
from spacy_hunmorph.pipeline import language_data, tokenizer, tokenizer_file
from spacy_hunmorph.pipeline.bundle import AUTO, NO_LANGUAGE, Bundle, open_dictionary
from spacy_hunmorph.pipeline.host import FACTORY, Host, keeps_sentences, write_credit
from spacy_hunmorph.pipeline.lexemes import speed_up_lexemes
from spacy_hunmorph.pipeline.noun_chunks import Advising, ud_chunks
from spacy_hunmorph.pipeline.plain_text import Cutter, cut_by_spacy
from spacy_hunmorph.pipeline.training import TOKENIZER
from spacy_hunmorph.pipeline.whole import WholePipeline
from spacy_hunmorph.segmenter.segmenter import Segmenter

Names = str | Iterable[str]

_language_in = re.compile(r"([A-Za-z]{2,3})([-_]\w+)*").fullmatch
# The components of spaCy's own pipelines whose work ours does.
_ALIASES = dict.fromkeys(("tagger", "morphologizer", "lemmatizer", "trainable_lemmatizer"), FACTORY)


def blank(code: str) -> Language:
    """Returns an empty pipeline for any language. One that spaCy lacks has the class of "xx" under its own code."""
    if not (found := _language_in(code)):
        raise ValueError(f"{code!r} is not the code of a language, such as cy or sme; --lang xx suits any")
    if not _is_in_spacy(language := found[1].lower()):
        data = {"@callbacks": language_data.CALLBACK, "code": language}
        return spacy.blank(NO_LANGUAGE, config={"nlp": {"after_creation": data}}, meta={"lang": language})
    try:
        return spacy.blank(language)
    except ImportError:  # spaCy's tokenizers for Japanese and some others need further packages, and ours does not
        return spacy.blank(language, config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER, "base": None}}})


def _is_in_spacy(language: str) -> bool:
    try:
        return bool(spacy.util.get_lang_class(language))
    except (ImportError, AttributeError):
        return False


def load(
    model: str | os.PathLike[str] = models.LANGUAGE,
    *,
    disable: Names = (),
    enable: Names = (),
    exclude: Names = (),
    **settings: Any,
) -> Language:
    """Opens a pipeline with its own tokenizer: the bundled "hu", a downloaded language, a folder or a package.

    `disable`, `enable` and `exclude` name components as in `spacy.load`, and names that the pipeline lacks are passed
    over. `settings` are those of the component, as in `load("hu", tolerant=True)`.
    """
    known = [name for name in Language.get_factory_meta(FACTORY).default_config or () if name != "base"]
    if unknown := [name for name in settings if name not in known]:
        raise TypeError(f"load() has no setting {unknown[0]!r}; it takes disable, enable, exclude, {', '.join(known)}")
    disable, enable, exclude = ([names] if isinstance(names, str) else [*names] for names in (disable, enable, exclude))
    lexicon = settings.pop("lexicon", None)  # the component stores its rows, so the config need not
    nlp = _bundled(settings, exclude) if model == models.LANGUAGE else _saved(model, settings, exclude)
    if lexicon is not None and Host(nlp).components:
        component_of(nlp).set_lexicon(lexicon)
    speed_up_lexemes(nlp.vocab)
    _speed_up_parsers(nlp)
    _select(nlp, disable, enable)
    vocab: Any = nlp.vocab
    vocab.get_noun_chunks = Advising(vocab.get_noun_chunks or ud_chunks, _how_to_parse(nlp, model, exclude))
    return nlp


def _bundled(settings: dict[str, Any], exclude: list[str]) -> Language:
    data = {"@callbacks": language_data.CALLBACK, "number_words": json.loads(models.NUMBERS_FILE.read_bytes())}
    nlp = spacy.blank(
        models.LANGUAGE, config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}, "after_creation": data}}
    )
    if FACTORY not in exclude:
        nlp.add_pipe(FACTORY, config=settings)
    if PARSER not in exclude and (folder := installed.folder_of(installed.BUNDLED_PARSER)):
        _add_parser_of(folder, nlp)
    return nlp


def _add_parser_of(folder: Path, nlp: Language) -> None:
    """The bundled model's parser is installed by itself, so that a later release's model can go under it."""
    with _reading(folder):
        config = dict(spacy.util.load_config(folder / "config.cfg")["components"][PARSER])
        parser: Any = nlp.add_pipe(config.pop("factory"), config=config)
        parser.from_disk(folder / PARSER, exclude=["vocab"])
        credit = bundled_parser_credit()
    language_data.record(nlp, has_ud_trees=True)
    for component in Host(nlp).components:  # which saves the notice with the pipeline
        component.credit = models.bundled_credit().plus(credit)
    write_credit(nlp, credit)


def _saved(model: str | os.PathLike[str], settings: dict[str, Any], exclude: list[str]) -> Language:
    if settings:
        blank(NO_LANGUAGE).add_pipe(FACTORY, config=settings)  # so that a wrong value is not blamed on the model
    folder = component_folder(model)
    dictionary, function = settings.get("dictionary", AUTO), settings.get("analyzer")
    if function or dictionary != AUTO:  # either takes the place of whichever the model was trained with
        settings = {"dictionary": AUTO, "analyzer": None, **settings}
    nlp = _opened(folder.parent, {"components": {folder.name: settings}} if settings else {}, exclude)
    if (function or dictionary != AUTO) and folder.name not in exclude:
        component = cast(Hunmorph, nlp.get_pipe(folder.name))
        _replace_analyzer(nlp, component, component.registered_analyzer() or open_dictionary(dictionary, NO_LANGUAGE))
    return nlp


def _speed_up_parsers(nlp: Language) -> None:
    """numpy multiplies matrices sooner than spaCy's default library does, which makes parsing a third quicker."""
    parsers: list[Any] = [pipe for _, pipe in nlp.components if keeps_sentences(pipe)]
    for layer in (layer for parser in parsers for layer in parser.model.walk() if type(layer.ops) is NumpyOps):
        layer.ops = NumpyOps(use_blis=False)


def _select(nlp: Language, disable: list[str], enable: list[str]) -> None:
    """To enable "lemmatizer", as code for spaCy's own pipelines does, is to enable the component that sets lemmas."""
    names = nlp.component_names
    enabled = {name if name in names else _ALIASES.get(name, name) for name in enable}.intersection(names)
    if any(keeps_sentences(nlp.get_pipe(name)) for name in enabled):  # our parser reads the component's tags
        enabled.update(pipe.name for pipe in Host(nlp).components)
    if both := sorted(set(enable).intersection(disable, names)):
        raise ValueError(f"the component {both[0]!r} cannot be both enabled and disabled")
    for name in names:
        if name in disable or (enabled and name not in enabled):
            nlp.disable_pipe(name)
        elif name in enabled:
            nlp.enable_pipe(name)


def _how_to_parse(nlp: Language, model: str | os.PathLike[str], exclude: list[str]) -> str:
    is_language = isinstance(model, str) and (model == models.LANGUAGE or installed.receipt_of(model))
    if PARSER in nlp.component_names:
        return "the pipeline's parser has not run on it"
    command = installed.download_command(str(model)) if is_language else None
    return (
        f"{'the parser is excluded, or ' * (PARSER in exclude)}`{command or 'hunmorph train'} --parser` adds a parser"
    )


def tokenizer_pipeline(model: str) -> Language:
    """Opens a saved model's tokenizer without loading its components."""
    with _reading(folder := component_folder(model).parent):
        return _opened(folder, {}, spacy.util.load_config(folder / "config.cfg")["nlp"]["pipeline"])


def cutter(nlp: Language, bundle: Bundle) -> Cutter:
    """Returns the function that cuts plain text for this pipeline."""
    segmenter = tokenizer.segmenter_in(nlp)
    return segmenter.records if segmenter else partial(cut_by_spacy, nlp, bundle.tagger, bundle.segmenter)


def parsing_cutter(nlp: Language, bundle: Bundle) -> Cutter:
    """Returns the same function, which also gives the sentences their trees if the pipeline has a parser."""
    return WholePipeline(nlp).cut if PARSER in nlp.pipe_names else cutter(nlp, bundle)


def component_of(nlp: Language) -> Hunmorph:
    """Returns a pipeline's hunmorph component: the one of that name, or else the first."""
    found = {name: pipe for name, pipe in nlp.components if isinstance(pipe, Hunmorph)}
    return found.get(FACTORY) or next(iter(found.values()))


def _opened(folder: Path, config: dict[str, Any], exclude: Sequence[str] = ()) -> Language:
    with _reading(folder):
        return spacy.load(folder, exclude=exclude, config=config)


@contextmanager
def _reading(folder: Path) -> Iterator[None]:
    try:
        yield
    except (ModelError, OSError):
        raise
    except Exception as error:  # spaCy's readers raise errors of many kinds, and name no file
        raise ModelError(f"{folder} is damaged, or needs a package that is not installed: {error}") from error


def _replace_analyzer(nlp: Language, component: Hunmorph, analyzer: Analyzer | None) -> None:
    segmenter = tokenizer.segmenter_in(nlp)
    component.tagger.analyzer = analyzer
    if segmenter:
        tokenizer.install(nlp, Segmenter(segmenter.model, analyzer))


def for_training(
    base: str | None,
    dictionary: str | None,
    language: str | None,
    prior: str | None,
    likely_language: str | None = None,
) -> tuple[Language, Hunmorph]:
    """Returns a pipeline to train, and its component. A saved base keeps its tokenizer and its other components."""
    if base is not None and base != models.LANGUAGE:
        folder = component_folder(base)
        nlp = _opened(folder.parent, {})
        component = nlp.get_pipe(folder.name)
        assert isinstance(component, Hunmorph)
        if language not in (None, nlp.lang, nlp.vocab.lang, base):
            raise ValueError(f"{base} is a pipeline for {nlp.vocab.lang!r}, so it cannot be continued as {language!r}")
        if dictionary is not None:
            _replace_analyzer(nlp, component, open_dictionary(dictionary, NO_LANGUAGE))
        return nlp, component

    bundle = Bundle.create(base, dictionary or AUTO, language or NO_LANGUAGE)
    if prior and not (dictionary or bundle.analyzer):
        bundle.open_prior(prior, borrow_dictionary=True)
    nlp = (
        blank(language)
        if language
        else _likeliest(base, likely_language, bundle.analyzer.language if bundle.analyzer else None)
    )
    component = nlp.add_pipe("hunmorph")
    assert isinstance(component, Hunmorph)
    component.bundle = bundle
    if base:
        tokenizer.install(nlp, tokenizer_file.segmenter_of(base, bundle.analyzer))
    return nlp, component


def _likeliest(*languages: str | None) -> Language:
    """Prefers a code that spaCy has, such as the dictionary's "nb" to the treebank's "no"."""
    codes = [language for language in languages if language and _language_in(language)]
    return blank(next(filter(_is_in_spacy, codes), codes[0] if codes else NO_LANGUAGE))
