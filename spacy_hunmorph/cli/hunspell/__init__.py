"""Runs Hunspell's command with our analyzer, as `hunmorph hunspell` or `hunmorph-hunspell`."""

import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from purepos.formats.decoding import check_encoding
from purepos.formats.text import read_written_lines
from spacy_hunmorph.analyzer import Analyzer, DictionaryNotFoundError
from spacy_hunmorph.analyzer.engines.registry import find_several
from spacy_hunmorph.analyzer.readers.locate import available_dictionaries, locate, search_path
from spacy_hunmorph.analyzer.text.filters import format_of
from spacy_hunmorph.cli.hunspell.arguments import USAGE, Arguments, parse
from spacy_hunmorph.cli.hunspell.personal import PersonalList
from spacy_hunmorph.cli.hunspell.session import Session

# Editors tell by this line which program they are talking to.
VERSION = "@(#) International Ispell Version 3.2.06 (but really Hunspell 1.7.1)"
LARGEST_DOCUMENT = 1 << 29  # bytes of XML


def command(words: list[str]) -> None:
    """Does what the command line asks."""
    arguments = parse(words)
    if arguments.has("-h", "--help", "-v", "-vv", "--version"):
        print(USAGE if arguments.has("-h", "--help") else VERSION)
        return
    if arguments.has("-D"):
        _show_dictionaries(arguments)
        if not arguments.files or not arguments.mode:
            return
    if arguments.files and not arguments.mode:
        raise ValueError("there is no full-screen mode: give -l to list the wrong words, or -a for suggestions")
    if arguments.mode == "-a":  # editors read standard error with the answers
        warnings.simplefilter("ignore")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=check_encoding(arguments.encoding or "utf-8"), errors="replace")
    analyzer = _analyzer(arguments.dictionaries)
    session = Session(analyzer, personal := PersonalList(analyzer, arguments.personal), arguments)
    if arguments.mode in ("", "-a"):
        # In one write even where Python is unbuffered: Emacs would take a late newline for the end of an answer.
        sys.stdout.write(f"{VERSION if arguments.mode else 'Hunspell 1.7.1'}\n")
        sys.stdout.flush()
    for file in arguments.files or ["-"]:
        kind = arguments.format or format_of(file)
        session.begin(kind, file, len(arguments.files) > 1)
        for line in _lines(file, kind, arguments):
            sys.stdout.writelines(f"{answer}\n" for answer in session.answers(line))
            if file == "-":
                sys.stdout.flush()
    if personal.failure:  # only now, when no editor can take it for an answer
        print(personal.failure, file=sys.stderr)


def _analyzer(names: str) -> Analyzer:
    """Loads the dictionaries of -d. Only the first must be there."""
    if os.path.exists(f"{names}.aff") or os.path.exists(names):  # a path may hold a comma
        return Analyzer.load(_here_first(names))
    first, *others = map(_here_first, names.split(","))
    for name in list(others):
        try:
            find_several([first, name], 2)
        except DictionaryNotFoundError as error:
            warnings.warn(str(error), stacklevel=1)
            others.remove(name)
    return Analyzer.load([first, *others])


def _here_first(name: str) -> str:
    """Hunspell looks in the current folder before anywhere else."""
    return os.path.join(os.curdir, name) if os.path.isfile(f"{name}.dic") else name


def _lines(file: str, kind: str, arguments: Arguments) -> Iterator[str]:
    if kind == "odf" and file != "-" and (lines := _unzipped_document(file)) is not None:
        yield from lines
    elif arguments.mode in ("", "-a"):  # a stray byte must not end an editor's session
        with nullcontext(sys.stdin.buffer) if file == "-" else open(file, "rb") as stream:
            yield from (line.decode(arguments.encoding or "utf-8", "replace").rstrip("\r\n") for line in stream)
    else:
        yield from read_written_lines(file, arguments.encoding, forgives=True)


def _unzipped_document(file: str) -> list[str] | None:
    """Returns a document's XML with a paragraph on each line, or None if the document is not zipped."""
    import zipfile
    import zlib

    with open(file, "rb") as stream:
        if stream.read(2) != b"PK":
            return None
    try:
        with zipfile.ZipFile(file) as archive:
            if archive.getinfo("content.xml").file_size > LARGEST_DOCUMENT:
                raise ValueError(f"{file} has more than {LARGEST_DOCUMENT >> 20} MB of text")
            text = archive.read("content.xml").decode("utf-8", "replace")
    except (KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error):
        raise ValueError(f"{file} is damaged, or is no OpenDocument file") from None
    return text.replace("</text:p>", "</text:p>\n").replace("</text:h>", "</text:h>\n").split("\n")


def _show_dictionaries(arguments: Arguments) -> None:
    lines = ["SEARCH PATH:", os.pathsep.join(map(str, dict.fromkeys([Path(), *search_path()])))]
    lines += ["AVAILABLE DICTIONARIES (path is not mandatory for -d option):", *map(str, available_dictionaries())]
    for name in arguments.dictionaries.split(","):
        try:
            lines += ["LOADED DICTIONARY:", *map(os.path.abspath, locate(_here_first(name)))]
        except DictionaryNotFoundError:
            continue
    print(*lines, sep="\n", file=sys.stderr)
