"""Packs the model as it stands, for the page to download."""

import shutil
import tempfile
from collections.abc import Callable
from copy import copy
from pathlib import Path

from spacy.language import Language

from spacy_hunmorph.loading import component_of
from spacy_hunmorph.pipeline import tokenizer
from spacy_hunmorph.service.cutting import LiveCutter
from spacy_hunmorph.service.learner import Learner


def zipped_model(open_start: Callable[[], Language], learner: Learner, cutter: LiveCutter) -> bytes:
    """Returns a zip file of the pipeline's folder. It opens a second pipeline, since requests are using the first."""
    bundle = component_of(nlp := open_start()).bundle
    bundle.tagger = copy(learner.tagger)
    if not bundle.tagger.token_count:
        raise ValueError("the model has learned nothing yet")
    segmenter, is_in_use = cutter.segmenter()
    if segmenter:
        bundle.segmenter = segmenter
        tokenizer.install(nlp, segmenter if is_in_use else None)
    with tempfile.TemporaryDirectory() as folder:
        nlp.to_disk(Path(folder, "model"))
        return Path(shutil.make_archive(f"{folder}/model", "zip", folder, "model")).read_bytes()
