"""Decides which files `hunmorph tag` reads, where it writes them and in which format, before any work is done."""

import os
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from purepos.formats import corpus
from purepos.formats.output import check_not_input, is_same_file
from purepos.formats.text import Source, extension_of
from spacy_hunmorph.documents.document import Layout, as_text, in_one_line, passages_of_records
from spacy_hunmorph.documents.formats import FOREIGN_EXTENSIONS, FORMATS, format_by_name
from spacy_hunmorph.documents.opening import Listed, listed, opened, sentences_of
from spacy_hunmorph.documents.tables import lemmas
from spacy_hunmorph.documents.tables.kinds import KINDS
from spacy_hunmorph.review.proposals import settled

SCREEN = "table"  # the format for a person at a terminal
OUTPUT_FORMATS = SCREEN, *(name for name, format in FORMATS.items() if format.writer)
_BINARY_FORMATS = "xlsx", "parquet", "docbin"
_UNWRITTEN_EXTENSIONS = {".json", ".yaml", ".yml", ".toml", ".sql"}  # these are text, so --to may overrule them


class Target(NamedTuple):
    """One output, with the files that go into it."""

    path: str
    format: str | None  # None is for that of the table which is written back
    files: list[Listed]
    makes_folder: bool = False


def is_folder(output: str) -> bool:
    """Tells whether the output is a folder that is there, or a name that ends in a slash."""
    return output != "-" and (output.endswith(("/", os.sep)) or os.path.isdir(output))


def output_format(output: str, asked: str | None, choices: Sequence[str] = OUTPUT_FORMATS) -> str | None:
    """Returns the format that the user asked for, or else the one that the name says. A misleading name is refused."""
    if asked and asked not in choices:
        raise ValueError(f"cannot write the format {asked!r} here; choose from {', '.join(choices)}")
    if asked == SCREEN and output != "-":
        raise ValueError("a table is for the terminal; choose another format with --to, such as csv")
    extension = "" if is_folder(output) else extension_of(output)
    named = format_by_name(output) if extension else None
    named = None if named == "text" else named
    is_binary = extension in FOREIGN_EXTENSIONS or (named in _BINARY_FORMATS and asked not in (None, named))
    if is_binary or (not asked and (extension in _UNWRITTEN_EXTENSIONS or (named and named not in choices))):
        known = ", ".join(
            FORMATS[name].extensions[0] for name in choices if name != SCREEN and FORMATS[name].extensions
        )
        raise ValueError(f"{output} is named as a format that would not be written; end it in one of {known}")
    return asked or named


def planned(
    sources: Sequence[str], output: str, format: str | None, layout: Layout, adds_lemmas: bool, others: Sequence[Source]
) -> list[Target]:
    """Returns the outputs. None of them harms an input, or one of the `others` that the command reads."""
    files = listed(sources, lambda file: _is_earlier_output(file, sources, output, layout))
    if is_folder(output):
        targets = _target_for_each(files, output, format)
    elif adds_lemmas and len(files) > 1:
        raise ValueError("--add-lemmas writes each table by itself; give -o a folder, ending in /")
    else:
        targets = [Target(output, format, files)]
    # A file may be its own output, but not that of another.
    kept = {target.path for target in targets if _holds_its_input(target, layout, adds_lemmas)}
    check_not_input([target.path for target in targets], others)
    check_not_input([own.path for own in targets if own.path not in kept], [file.source for file in files])
    return targets


def _target_for_each(files: list[Listed], folder: str, format: str | None) -> list[Target]:
    if any(file.source == "-" for file in files):
        raise ValueError(f"{folder} is a folder, and standard input has no name to give a file in it")
    titles = [Path(file.title) for file in files]
    names = [Path(*(part for part in title.parts if part not in ("..", title.anchor))) for title in titles]
    if format:
        extension = next(iter(FORMATS[format].extensions), f".{format}")
        stems = [Path(str(name).removesuffix(".gz")).with_suffix("") for name in names]
        uses = Counter(str(stem).casefold() for stem in stems)
        pairs = zip(names, stems, strict=True)
        names = [Path(f"{stem if uses[str(stem).casefold()] == 1 else name}{extension}") for name, stem in pairs]
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{Path(folder, name)} would be written twice; choose another -o")
    return [Target(str(Path(folder, name)), format, [file], True) for name, file in zip(names, files, strict=True)]


def _holds_its_input(target: Target, layout: Layout, adds_lemmas: bool) -> bool:
    """Tells whether the output is its one input, and would hold all that this does."""
    file, *others = target.files
    if others or "-" in (file.source, target.path) or not is_same_file(file.source, target.path):
        return False
    format, opened_file = opened(file, layout)
    if format != (target.format or format):
        return False
    if adds_lemmas:
        return True
    if format in ("conllu", "conllup"):
        words = (word for record in sentences_of(format, opened_file) for word in settled(record))
        return layout.keep or all(isinstance(word, str) for word in words)
    return format == "xml"


def _is_earlier_output(file: Path, sources: Sequence[str], output: str, layout: Layout) -> bool:
    """Tells whether a file in an input folder is what the same command wrote before.

    It must be tagged, and a lone output must start with a document of the folder. In a folder of corpora it cannot be
    told from an input, and neither can it where outputs go beside their inputs.
    """
    if is_folder(output):
        folder = Path(output).resolve()
        is_inner = not any(Path(source).resolve().is_relative_to(folder) for source in sources)
        return is_inner and file.resolve().is_relative_to(folder) and _tagged_document(file, layout) is not None
    if not is_same_file(file, output):
        return False
    folders = filter(os.path.isdir, sources)
    beside = [
        Listed(own, own.relative_to(top).as_posix(), False) for top in folders for own in corpus.folder_files(top)
    ]
    beside = [own for own in beside if own.source != file]
    if any(corpus.format_by_name(own.source) for own in beside) or (name := _tagged_document(file, layout)) is None:
        return False
    return not name or any(name == _first_document(own, layout) for own in beside)


@contextmanager
def _only_looking() -> Iterator[None]:
    """A file's faults and notices are for when it is really read."""
    with warnings.catch_warnings(), suppress(ValueError):
        warnings.simplefilter("ignore")
        yield


def _tagged_document(path: Path, layout: Layout) -> str | None:
    """Returns the id of a tagged file's first document, "" for a table with lemmas, and None for any other file."""
    file = Listed(path, path.name, True)
    with _only_looking():
        format, table = opened(file, Layout(header=True, sheet=layout.sheet))
        if format in KINDS and lemmas.COLUMN in KINDS[format].read(format, table).names:
            return ""
    with _only_looking():
        format, labelled = opened(file, Layout(), is_corpus=True)
        return next(
            (as_text(own.document.id) for own in passages_of_records(sentences_of(format, labelled), labelled)), ""
        )
    return None


def _first_document(listed: Listed, layout: Layout) -> str | None:
    with _only_looking():
        format, file = opened(listed, layout)
        if (read := FORMATS[format].read) is None:
            return file.title
        return next((in_one_line(own.document.id) for own in read(file) if own.text.strip()), None)
    return None
