"""The compiler's public face."""

import gc
import os
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from purepos.formats.output import replacing
from purepos.support.collector import without_collector
from spacy_hunmorph.hunlex.build.linking import Linker
from spacy_hunmorph.hunlex.build.tracing import Tracer
from spacy_hunmorph.hunlex.errors import DescriptionError, Warnings
from spacy_hunmorph.hunlex.options import Options
from spacy_hunmorph.hunlex.parse.description import Description
from spacy_hunmorph.hunlex.parse.folder import Folder
from spacy_hunmorph.hunlex.write.affix_files import FIRST_LINE, AffixFiles
from spacy_hunmorph.hunlex.write.allomorphs import lexicon_of
from spacy_hunmorph.hunlex.write.portable import Portable

_DEFAULTS = Options()


@dataclass(frozen=True)
class Report:
    """What a compilation wrote, and what it has to say of the description."""

    files: tuple[Path, ...]
    entries: int
    rules: int  # or allomorphs of affixes
    flags: int  # or properties
    warnings: tuple[str, ...]
    omissions: tuple[str, ...]  # what a portable dictionary had to leave out


def compile(folder: str | os.PathLike[str], output: str | os.PathLike[str], options: Options = _DEFAULTS) -> Report:
    """Compile a description to OUTPUT.aff and OUTPUT.dic, or to OUTPUT.humor."""
    stem = Path(output).with_suffix("") if Path(output).suffix in (".aff", ".dic", ".humor") else Path(output)
    aff, dic, humor = (Path(f"{stem}.{extension}") for extension in ("aff", "dic", "humor"))
    if os.fspath(output).endswith(("/", os.sep)):
        raise ValueError(f"{output} names a folder; add the dictionary's name to it")
    _check_output(aff, dic, humor, options)
    warnings, omissions = Warnings(), []
    with without_collector():
        description = Description(Folder(folder, options, warnings), options, warnings)
        network = Linker(description).network()
        gc.collect(0)  # the linker's caches; the caller's own objects are older, and may be millions
        if not network.entries:
            cause = next(
                iter(warnings.values()), "an entry needs a comma, and FREE: true or a morph that can follow it"
            )
            raise DescriptionError(f"{folder} makes no word at all: {cause}")
        if options.target == "humor":
            lexicon = lexicon_of(network, description.compounds)
            contents, counts = {humor: lexicon.to_bytes()}, lexicon.counts()
        else:
            if options.portable:
                portable = Portable(network)
                network, omissions = portable.network(), portable.omissions()
            files = AffixFiles(network, description.compounds, options.portable)
            contents = {aff: files.aff().encode(), dic: files.dic().encode()}
            counts = len(network.entries), len(network.rules), files.flag_count
    stem.parent.mkdir(parents=True, exist_ok=True)
    with ExitStack() as stack:  # neither file is replaced until both are written
        for path, data in contents.items():
            file = stack.enter_context(replacing(path))
            file.write(data)
            file.flush()
    return Report(tuple(contents), *counts, tuple(warnings.values()), tuple(omissions))


def trace(folder: str | os.PathLike[str], word: str, options: Options = _DEFAULTS) -> str:
    """How a description derives a word, rule by rule, or how far it gets and why no further."""
    warnings = Warnings()
    return Tracer(Description(Folder(folder, options, warnings), options, warnings), word).report()


def _check_output(aff: Path, dic: Path, humor: Path, options: Options) -> None:
    if options.target == "humor" and aff.exists():
        raise ValueError(f"{aff} exists, and would be opened in place of {humor.name}; choose another name")
    is_ours = aff.is_file() and aff.read_bytes().startswith(FIRST_LINE.encode())
    for file in filter(Path.is_file, (aff, dic)) if options.target == "hunspell" and not is_ours else ():
        raise ValueError(f"{file} exists and was not compiled from a description; choose another name or remove it")
