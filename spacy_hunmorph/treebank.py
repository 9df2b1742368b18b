"""A folder of Universal Dependencies, whose files are named like "tr_imst-ud-train.conllu"."""

import os
import re
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from purepos.formats.corpus import corpus_files, format_by_name
from purepos.formats.text import Source
from spacy_hunmorph.analyzer import identify
from spacy_hunmorph.analyzer.readers.locate import dictionaries_of
from spacy_hunmorph.corpus import read_corpus

_split_in_name = re.compile(r"(?<![a-z])(train|dev|test)(?![a-z])").findall
_language_in_name = re.compile(r"([a-z]{2,3})(?:_\w+)?-ud-").match
_WRITTEN_AS = {"no": ("nb", "nn")}  # UD's codes that dictionaries and spaCy know by others
_SAMPLED_SENTENCES = 200  # to choose a dictionary by
_MOST_TRIED = 4  # dictionaries
_LEAST_COVERAGE = 0.3  # below which a dictionary is of another script or spelling


class Treebank(NamedTuple):
    """What the names of a folder's files tell."""

    train: list[str]
    dev: list[str]
    language: str | None

    @classmethod
    def find(cls, folder: Path) -> "Treebank":
        """Subfolders, such as UD's not-to-release, are no part of it."""
        if not folder.is_dir():
            raise ValueError(f"--treebank takes a folder, and {folder} is none")
        files = sorted(file for file in folder.iterdir() if format_by_name(file) and not file.name.startswith("."))
        train, dev = ([str(file) for file in files if split_of(file) == split] for split in ("train", "dev"))
        if not train:
            raise ValueError(f"{folder} has no training split, such as xx_name-ud-train.conllu")
        named = _language_in_name(os.path.basename(train[0]))
        return cls(train, dev, named[1] if named else None)

    def dictionary_for(self, language: str, encoding: str | None = None) -> str | None:
        """Of the language's dictionaries on this machine, the one that knows most of the training text."""
        names = [name for code in _WRITTEN_AS.get(language, (language,)) for name in dictionaries_of(code)]
        # Spanish has two dozen, which hardly differ.
        names.sort(key=lambda name: name.lower() not in (language, f"{language}_{language}", "en_us", "en_gb"))
        records = (record for file in self.train for record in read_corpus(file, None, encoding))
        text = " ".join(word for record in islice(records, _SAMPLED_SENTENCES) for word in record.words)
        if not names or not any(map(str.isalpha, text)):
            return None
        best = identify(text, names[:_MOST_TRIED])[0]
        return best.dictionary if best.coverage >= _LEAST_COVERAGE else None


def learnable(source: str) -> list[str]:
    """Returns the files of a companion: a treebank's training split if it has one, and else all that it has."""
    files = [os.fspath(file) for file in corpus_files(source)]
    if source != "-":
        os.stat(source)  # a wrong name must fail before the wait
    return [file for file in files if split_of(file) == "train"] or files


def split_of(file: Source) -> str | None:
    """Which of the words train, dev and test the file's name has, if any."""
    return next(reversed(_split_in_name(os.path.basename(file).lower())), None)
