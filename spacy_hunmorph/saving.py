"""Saves a pipeline in a folder, which changes as a whole or not at all."""

import os
from pathlib import Path

from spacy.language import Language

from purepos import ModelError
from spacy_hunmorph import models
from spacy_hunmorph.models.folders import finish_replacing, replace_folder, scratch_for
from spacy_hunmorph.models.names import COMPONENT_FILE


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
