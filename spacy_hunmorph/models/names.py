"""Finds the model that a name stands for: a folder or its zip file, else a package, else an installed language."""

import atexit
import importlib.util
import json
import os
import zipfile
import zlib
from configparser import ConfigParser
from configparser import Error as ConfigError
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from purepos import ModelError
from purepos.formats.inflating import largest_inflated
from spacy_hunmorph import models
from spacy_hunmorph.models import catalogue, installed
from spacy_hunmorph.models.credit import Credit
from spacy_hunmorph.models.folders import finish_replacing

COMPONENT_FILE = "model.hunmorph"
_ANNOTATORS = "parser", "beam_parser", "ner", "beam_ner", "entity_ruler", "future_entity_ruler"


def component_folder(model: str | os.PathLike[str]) -> Path:
    """Returns the folder of a pipeline's `hunmorph` component. A `Path` is never the name of a language."""
    name = os.fspath(model)
    finish_replacing(Path(name))
    found = _component_files(Path(name))
    if os.path.isfile(name) and name.lower().endswith(".zip"):
        folder = Path(_unzipped(os.path.abspath(name), os.stat(name).st_mtime_ns).name)
        found = _component_files(folder) or _component_files(folder, "*/")
    if not os.path.exists(name) and name.isidentifier() and (spec := importlib.util.find_spec(name)) and spec.origin:
        found = _component_files(Path(spec.origin).parent, "*/")
    # A folder of German texts may well be called "de".
    if not found and isinstance(model, str) and (command := installed.download_command(name)):
        found = _component_files(place) if (place := installed.folder_of(name)) else []
        if not found:
            raise ModelError(f"the model {name!r} is not installed; run: {command}")
    if not found and os.path.exists(name):
        raise ModelError(f"{name} is not a spaCy pipeline with a hunmorph component")
    if not found:
        raise ModelError(
            f"no model {name!r}: give the folder of a pipeline, 'hu' for the bundled model, "
            "or the code of a language that `hunmorph languages` lists"
        )
    return next((file for file in found if file.parent.name == "hunmorph"), found[0]).parent


def other_factories(model: str, with_our_parser: bool = True) -> list[str]:
    """Returns the kinds of a pipeline's components, but for our own one and any that only finds sentences."""
    if model == models.LANGUAGE:
        return ["parser"] if with_our_parser and installed.folder_of(installed.BUNDLED_PARSER) else []
    folder, config = component_folder(model), ConfigParser(interpolation=None, strict=False)
    try:
        config.read(folder.with_name("config.cfg"), "utf-8")
        names = set(json.loads(config["nlp"]["pipeline"])) - set(json.loads(config["nlp"].get("disabled", "[]")))
        if not with_our_parser:  # it changes no token, tag or sentence
            names = {
                name
                for name in names
                if "hunmorph."
                not in config.get(f"components.{name}.model.tok2vec.embed", "@architectures", fallback="")
            }
        factories = (config[f"components.{name}"].get("factory", "").strip('"') for name in names - {folder.name})
        return sorted(set(factories) - {"sentencizer", "senter"})
    except (ConfigError, LookupError, ValueError, TypeError):
        return []


def has_trees_or_entities(model: str) -> bool:
    """Tells whether a pipeline has a parser or anything that finds entities."""
    return not set(_ANNOTATORS).isdisjoint(other_factories(model))


def language_of(model: str) -> str | None:
    """Returns the code of a model's language, as its download or its meta has it. It needs no spaCy."""
    if model == models.LANGUAGE:
        return model
    folder = component_folder(model)
    if model in catalogue.languages() and folder.parent == installed.folder_of(model):
        return model
    try:
        return str(json.loads(folder.with_name("meta.json").read_bytes())["lang"])
    except (OSError, ValueError, KeyError, TypeError):
        return None


def model_files(model: str | None) -> list[Path]:
    """Returns the files that a model is read from, so that no output takes their place."""
    if model in (None, models.LANGUAGE):
        return [models.MODEL_FILE, models.TOKENIZER_FILE]
    folder = component_folder(str(model))
    beside = ("config.cfg", "meta.json", "tokenizer")
    return [Path(str(model)), *folder.iterdir(), *map(folder.with_name, beside), *folder.parent.glob("vocab/*")]


def credit_in_meta(model: str | None) -> Credit:
    """Reads a model's credit from its meta, without loading it. A model that cannot be found has no credit."""
    if model in (None, models.LANGUAGE):
        return models.bundled_credit() if model else Credit()
    try:
        meta = json.loads(component_folder(str(model)).with_name("meta.json").read_bytes())
        return Credit.checked("", meta["license"], meta["sources"])
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return Credit()


def bundled_parser_credit() -> Credit:
    """Returns the credit of the parser that is installed for the bundled model, which is empty if there is none."""
    if not (folder := installed.folder_of(installed.BUNDLED_PARSER)):
        return Credit()
    meta, notice = json.loads((folder / "meta.json").read_bytes()), folder / models.NOTICE_FILE.name
    return Credit.checked(notice.read_text("utf-8"), meta.get("license", ""), meta.get("sources", ()))


def title_of(model: str | None) -> str:
    """Returns a few words that tell a person which model this is."""
    if model is None:
        return "A new model"
    if model == models.LANGUAGE:
        return "The bundled Hungarian model"
    is_installed = component_folder(model).parent == installed.folder_of(model)
    receipt = installed.receipt_of(model) if is_installed else None
    return f"The model {model}, of {receipt['treebank']}" if receipt else f"The model {Path(model).resolve().name}"


@cache
def _unzipped(file: str, _modified: int) -> TemporaryDirectory[str]:
    """Unpacks a zipped model, such as the review page gives, into a folder that lasts as long as the process."""
    folder = TemporaryDirectory(prefix="hunmorph-model-")
    atexit.register(folder.cleanup)
    try:
        with zipfile.ZipFile(file) as archive:
            if sum(member.file_size for member in archive.infolist()) > largest_inflated(os.path.getsize(file)):
                raise ModelError(f"{file} would unpack to more than a model can be")
            archive.extractall(folder.name)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ModelError(f"{file} cannot be unpacked: {error}") from None
    return folder


def _component_files(folder: Path, between: str = "") -> list[Path]:
    return sorted(folder.glob(f"{between}*/{COMPONENT_FILE}"))
