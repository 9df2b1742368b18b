"""Builds, opens and saves the spaCy pipelines that the command line calls models."""

import os
import tempfile
import warnings
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import spacy
from spacy.language import Language

from purepos import ModelError, Tagger
from purepos.segmentation.gold import Run
from purepos.segmentation.segmenter import Segmenter
from spacy_hunmorph import models
from spacy_hunmorph.component import Hunmorph
from spacy_hunmorph.pipeline import tokenizer, tokenizer_file
from spacy_hunmorph.pipeline.bundle import AUTO, FILE_NAME, NO_LANGUAGE, Bundle, component_folder, open_dictionary
from spacy_hunmorph.pipeline.plain_text import Cutter, cut_by_spacy
from spacy_hunmorph.pipeline.training import TOKENIZER


def blank(language: str) -> Language:
    """`spacy.blank`, with an error that says what to do instead."""
    try:
        return spacy.blank(language)
    except ImportError as error:
        problem = "spaCy has no such language" if "[E048]" in str(error) else error
        raise ValueError(f"cannot use the language {language!r}: {problem}; --lang xx suits any") from None


def load(model: str | os.PathLike[str] = models.LANGUAGE) -> Language:
    """The bundled Hungarian pipeline for "hu", or else the one in a folder or a package, with its own tokenizer."""
    if model != models.LANGUAGE:  # a Path is never equal to it
        return _opened(component_folder(os.fspath(model)).parent)
    nlp = spacy.blank(models.LANGUAGE, config={"nlp": {"tokenizer": {"@tokenizers": TOKENIZER}}})
    nlp.add_pipe("hunmorph")
    return nlp


def tokenizer_pipeline(model: str) -> Language:
    """A saved model's tokenizer, without loading its components."""
    return _opened(component_folder(model).parent, with_components=False)


def cutter(nlp: Language, tagger: Tagger) -> Cutter:
    """What cuts plain text for this pipeline."""
    segmenter = tokenizer.segmenter_in(nlp)
    return segmenter.records if segmenter else partial(cut_by_spacy, nlp, tagger)


def _opened(folder: Path, with_components: bool = True) -> Language:
    try:
        left_out = [] if with_components else spacy.util.load_config(folder / "config.cfg")["nlp"]["pipeline"]
        return spacy.load(folder, exclude=left_out)
    except (ModelError, OSError):
        raise
    except Exception as error:  # spaCy's readers raise errors of many kinds, and name no file
        raise ModelError(f"{folder} is damaged, or needs a package that is not installed: {error}") from error


def for_training(
    base: str | None,
    dictionary: str | None,
    language: str | None,
    prior: str | None,
    likely_language: str | None = None,
) -> tuple[Language, Hunmorph]:
    """A pipeline to train, and its component. A saved base keeps its tokenizer and its other components."""
    if base is not None and base != models.LANGUAGE:
        folder = component_folder(base)
        nlp = _opened(folder.parent)
        component = nlp.get_pipe(folder.name)
        assert isinstance(component, Hunmorph)
        if language not in (None, nlp.lang):
            raise ValueError(f"{base} is a pipeline for {nlp.lang!r}, so it cannot be continued as {language!r}")
        if dictionary is not None:
            segmenter = tokenizer.segmenter_in(nlp)
            component.tagger.analyzer = open_dictionary(dictionary, NO_LANGUAGE)
            if segmenter:
                tokenizer.install(nlp, Segmenter(segmenter.model, component.analyzer))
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


def train_tokenizer(nlp: Language, component: Hunmorph, runs: Sequence[Run], kind: str | None, is_new: bool) -> bool:
    """Teach a pipeline its corpus's cuts, and tell whether it now has a learned tokenizer.

    `kind` is "learned" or "spacy". Without one, a stored model keeps the kind that it has, and a new one learns.
    """
    segmenter = None if kind == "spacy" else tokenizer.segmenter_in(nlp)
    if runs and not segmenter and (kind == "learned" or (is_new and not kind)):
        segmenter = Segmenter(None, component.analyzer)
    if kind == "learned" and not runs:
        warnings.warn("the corpus does not record its spaces, so it cannot teach a tokenizer", stacklevel=1)
    tokenizer.install(nlp, segmenter and segmenter.having_learned(runs))
    return segmenter is not None


def check_target(folder: Path) -> None:
    """Before any long work: never write over what is not one of our models."""
    if folder.exists() and not (folder.is_dir() and (any(folder.glob(f"*/{FILE_NAME}")) or not any(folder.iterdir()))):
        raise ModelError(f"{folder} exists and is not a spaCy pipeline with hunmorph; choose another output folder")
    parent = next(filter(Path.exists, Path(os.path.realpath(folder)).parents))
    for place in (parent, *[folder] * folder.exists()):
        if not (place.is_dir() and os.access(place, os.W_OK)):
            raise ModelError(f"cannot write {folder}: {place} is not a folder that you may write in")


def save(nlp: Language, folder: Path) -> None:
    """A new folder appears whole. In an old one each file is replaced whole, the model last."""
    folder = Path(os.path.realpath(folder))
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent, prefix=f".{folder.name}.") as scratch:
        new = Path(scratch, "new")
        nlp.to_disk(new)
        if not folder.exists():
            new.rename(folder)
            return
        written = [file.relative_to(new) for file in new.rglob("*") if file.is_file()]
        last = "config.cfg", tokenizer_file.FILE_NAME, FILE_NAME  # the first names the second's kind
        for file in sorted(written, key=lambda file: [file.name == name for name in reversed(last)]):
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            os.replace(new / file, folder / file)
        for notice in folder.glob(f"*/{models.NOTICE_FILE.name}"):
            if notice.relative_to(folder) not in written and notice.with_name(FILE_NAME).relative_to(folder) in written:
                notice.unlink()  # it was the old model's
