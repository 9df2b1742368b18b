"""Where `hunmorph tag` writes, and in which format."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from purepos.formats import corpus
from spacy_hunmorph.documents import formats
from spacy_hunmorph.documents.opening import listed

DOCUMENT_WRITERS = {name: own.writer for name, own in formats.FORMATS.items() if own.writer}
OUTPUT_FORMATS = "table", *corpus.WRITERS, "docbin", *DOCUMENT_WRITERS
_EXTENSIONS = {"docbin": ".spacy", **{name: formats.FORMATS[name].extensions[0] for name in DOCUMENT_WRITERS}}


def is_folder(output: str) -> bool:
    """One that is there, or a name that ends in a slash."""
    return output != "-" and (output.endswith(("/", os.sep)) or os.path.isdir(output))


def format_of(output: str, asked: str | None, on_screen: bool) -> str:
    """What the user asked for, or else what the name says."""
    by_name = None if is_folder(output) else corpus.format_by_name(output) or formats.format_by_name(output)
    format = asked or ("table" if on_screen else by_name if by_name in OUTPUT_FORMATS else "conllu")
    if format not in OUTPUT_FORMATS:
        raise ValueError(f"unknown output format {format!r}; choose from {', '.join(OUTPUT_FORMATS)}")
    if format == "table" and output != "-":
        raise ValueError("a table is for the terminal; choose another format with --to, such as csv")
    return format


def file_for_each(sources: Sequence[str], folder: str, format: str) -> Iterator[str]:
    """Their names, in the order of the inputs. Folders are made as needed, and no input is written over."""
    if "-" in sources:
        raise ValueError(f"{folder} is a folder, and standard input has no name to give a file in it")
    files, extension = listed(sources), _EXTENSIONS.get(format, f".{format}")
    names = [
        Path(*(part for part in Path(title).parts if part not in ("..", Path(title).anchor))) for _, title in files
    ]
    stems = [Path(str(name).removesuffix(".gz")).with_suffix("") for name in names]
    uses = Counter(str(stem).casefold() for stem in stems)
    targets = [
        Path(folder, f"{stem if uses[str(stem).casefold()] == 1 else name}{extension}")
        for name, stem in zip(names, stems, strict=True)
    ]
    inputs = {os.path.realpath(source) for source, _ in files}
    for target, count in Counter(targets).items():
        if count > 1 or os.path.realpath(target) in inputs:
            raise ValueError(
                f"{target} would be {'written twice' if count > 1 else 'both read and written'}; choose another -o"
            )
    for target in targets:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield str(target)
