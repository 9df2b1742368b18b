"""Builds, opens and saves the spaCy pipelines that the command line calls models."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, cast

import spacy
from spacy.language import Language

from purepos import ModelError
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.models.folders import finish_replacing, replace_folder, scratch_for
from spacy_hunmorph.models.names import COMPONENT_FILE, component_folder
from spacy_hunmorph.pipeline import tokenizer, tokenizer_file
from spacy_hunmorph.pipeline.bundle import AUTO, NO_LANGUAGE, Bundle, open_dictionary
from spacy_hunmorph.pipeline.host import FACTORY
from spacy_hunmorph.pipeline.lexemes import speed_up_lexemes
from spacy_hunmorph.pipeline.plain_text import Cutter, cut_by_spacy
from spacy_hunmorph.pipeline.training import TOKENIZER
from spacy_hunmorph.segmenter.segmenter import Segmenter


def blank(language: str) -> Language:
    """Calls `spacy.blank`, with an error that says what to do instead."""
    try:
        return spacy.blank(language)
    except ImportError as error:
        if "[E048]" in str(error):
            raise ValueError(
                f"cannot use the language {language!r}: spaCy has no such language; --lang xx suits any"
            ) from None
    # spaCy's own tokenizers for Japanese, Korean and some others need further packages, and a learned one does not.
    return spacy.blank(language, config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER, "base": None}}})


def load(model: str | os.PathLike[str] = models.LANGUAGE, **settings: Any) -> Language:
    """Opens a pipeline with its own tokenizer: the bundled "hu", a downloaded language, a folder or a package.

    `settings` are those of the component, as in `load("hu", tolerant=True)`.
    """
    known = [name for name in Language.get_factory_meta(FACTORY).default_config or () if name != "base"]
    if unknown := [name for name in settings if name not in known]:
        raise TypeError(f"load() has no setting {unknown[0]!r}; it takes {', '.join(known)}")
    if (lexicon := settings.pop("lexicon", None)) is not None:  # the component stores its rows, so the config need not
        nlp = load(model, **settings)
        component_of(nlp).set_lexicon(lexicon)
        return nlp
    if model == models.LANGUAGE:  # a Path is never equal to it
        nlp = spacy.blank(models.LANGUAGE, config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}})
        nlp.add_pipe(FACTORY, config=settings)
        speed_up_lexemes(nlp.vocab)
        return nlp
    if settings:
        blank(NO_LANGUAGE).add_pipe(FACTORY, config=settings)  # so that a wrong value is not blamed on the model
    folder = component_folder(model)
    dictionary, function = settings.get("dictionary", AUTO), settings.get("analyzer")
    if function or dictionary != AUTO:  # either takes the place of whichever the model was trained with
        settings = {"dictionary": AUTO, "analyzer": None, **settings}
    nlp = _opened(folder.parent, {"components": {folder.name: settings}} if settings else {})
    speed_up_lexemes(nlp.vocab)
    if function or dictionary != AUTO:
        component = cast(Hunmorph, nlp.get_pipe(folder.name))
        _replace_analyzer(nlp, component, component.registered_analyzer() or open_dictionary(dictionary, NO_LANGUAGE))
    return nlp


def tokenizer_pipeline(model: str) -> Language:
    """Opens a saved model's tokenizer without loading its components."""
    return _opened(component_folder(model).parent, {}, with_components=False)


def cutter(nlp: Language, bundle: Bundle) -> Cutter:
    """Returns the function that cuts plain text for this pipeline."""
    segmenter = tokenizer.segmenter_in(nlp)
    return segmenter.records if segmenter else partial(cut_by_spacy, nlp, bundle.tagger, bundle.segmenter)


def component_of(nlp: Language) -> Hunmorph:
    """Returns a pipeline's hunmorph component: the one of that name, or else the first."""
    found = {name: pipe for name, pipe in nlp.components if isinstance(pipe, Hunmorph)}
    return found.get(FACTORY) or next(iter(found.values()))


def _opened(folder: Path, config: dict[str, Any], with_components: bool = True) -> Language:
    try:
        left_out = [] if with_components else spacy.util.load_config(folder / "config.cfg")["nlp"]["pipeline"]
        return spacy.load(folder, exclude=left_out, config=config)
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
        if language not in (None, nlp.lang, base):
            raise ValueError(f"{base} is a pipeline for {nlp.lang!r}, so it cannot be continued as {language!r}")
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
    for language in filter(None, languages):
        with suppress(ValueError):  # many a dictionary is of a language that spaCy lacks
            return blank(language)
    return blank(NO_LANGUAGE)


def check_target(folder: Path) -> None:
    """Refuses a folder that is not one of our models, or cannot be written. A command calls it before long work."""
    finish_replacing(folder)
    if folder.exists() and not (
        folder.is_dir() and (any(folder.glob(f"*/{COMPONENT_FILE}")) or not any(folder.iterdir()))
    ):
        raise ModelError(f"{folder} exists and is not a spaCy pipeline with hunmorph; choose another output folder")
    parent = next(filter(Path.exists, Path(os.path.realpath(folder)).parents))
    for place in (parent, *[folder] * folder.exists()):
        if not (place.is_dir() and os.access(place, os.W_OK)):
            raise ModelError(f"cannot write {folder}: {place} is not a folder that you may write in")


def save(nlp: Language, folder: Path) -> None:
    """Saves a pipeline. The folder changes as a whole or not at all, and the user's files in it stay."""
    finish_replacing(folder := Path(os.path.realpath(folder)))
    with scratch_for(folder) as new:
        nlp.to_disk(new)
        old_notices = [f"{part.name}/{models.NOTICE_FILE.name}" for part in new.iterdir() if part.is_dir()]
        replace_folder(new, folder, "config.cfg", old_notices)
