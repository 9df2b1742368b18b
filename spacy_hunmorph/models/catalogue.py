"""The languages that `hunmorph download` knows: where their treebanks and dictionaries are published, and how licensed.

catalogue.json pins each file to a commit and to git's checksum of its content. A test split is listed only
where a treebank has no training split.
"""

import hashlib
import json
import posixpath
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = Path(__file__).with_name("catalogue.json")
HOST = "https://github.com"


def git_checksum(file: Path) -> str:
    """Returns what `git hash-object` prints."""
    digest = hashlib.sha1(b"blob %d\0" % file.stat().st_size, usedforsecurity=False)
    with open(file, "rb") as opened:
        while block := opened.read(1 << 16):
            digest.update(block)
    return digest.hexdigest()


class PublishedFile(NamedTuple):
    """One file of a repository."""

    location: str  # its address below the host
    checksum: str

    @property
    def name(self) -> str:
        """Without its folders."""
        return posixpath.basename(self.location)

    @property
    def is_data(self) -> bool:
        """The others are licences and READMEs."""
        return self.name.endswith((".conllu", ".aff", ".dic"))


@dataclass(frozen=True)
class Resource:
    """A treebank or a dictionary."""

    name: str
    licence: str | None  # None where only its own files tell
    repository: str
    commit: str
    checksums: dict[str, str] = field(hash=False)  # by path

    @property
    def url(self) -> str:
        """Of its repository."""
        return f"{HOST}/{self.repository}"

    @property
    def files(self) -> list[PublishedFile]:
        """Those to fetch."""
        folder = f"{self.repository}/raw/{self.commit}"
        return [PublishedFile(f"{folder}/{path}", checksum) for path, checksum in self.checksums.items()]

    @property
    def terms(self) -> str:
        """The licence, in words for a sentence."""
        return self.licence or "the licence in its own files"


@dataclass(frozen=True)
class Treebank(Resource):
    """One of Universal Dependencies."""

    release: str
    lemmas: str  # where they come from, in UD's words

    @property
    def is_noncommercial(self) -> bool:
        """Whether its licence forbids commercial use."""
        return "-NC" in self.terms


@dataclass(frozen=True)
class Dictionary(Resource):
    """One of LibreOffice's."""

    aliases: list[str] = field(hash=False)  # the names that systems install it under


class Language(NamedTuple):
    """What there is for one language."""

    code: str
    name: str
    treebanks: list[Treebank]  # the default first
    dictionary: Dictionary | None
    companions: list[Treebank]  # which are learned only beside another, mostly for their everyday language
    lemma_table: str | None  # simplemma's code for the language

    def treebank(self, name: str | None) -> Treebank:
        """By its name, in any case and with or without "UD_" or the language; the default for None."""
        wanted = (name or self.treebanks[0].name).lower().removeprefix("ud_")
        for treebank in self.treebanks:
            if wanted in (treebank.name.lower(), treebank.name.lower().partition("-")[2]):
                return treebank
        names = ", ".join(treebank.name for treebank in self.treebanks)
        raise ValueError(f"{self.name} has no treebank {name!r} in the catalogue; choose from {names}")


@cache
def languages() -> dict[str, Language]:
    """By code."""
    stored = json.loads(FILE.read_bytes())
    treebanks = {name: Treebank(name, **facts) for name, facts in stored["treebanks"].items()}
    dictionaries = {name: Dictionary(name, **facts) for name, facts in stored["dictionaries"].items()}
    return {
        code: Language(
            code,
            own["name"],
            [*map(treebanks.__getitem__, own["treebanks"])],
            dictionaries.get(own["dictionary"]),
            [*map(treebanks.__getitem__, own.get("companions", ()))],
            own.get("lemma_table"),
        )
        for code, own in stored["languages"].items()
    }


def language(code: str) -> Language:
    """For a code that is not listed, the error says what may have been meant."""
    if code in languages():
        return languages()[code]
    wanted, names = code.lower(), {own.name.lower(): own for own in languages().values()}
    meant = [
        own for name, own in names.items() if wanted.replace("-", "_").partition("_")[0] == own.code or wanted == name
    ]
    meant = meant or [own for name, own in names.items() if wanted and name.startswith(wanted)]
    meant = meant or [names[name] for name in get_close_matches(wanted, names, cutoff=0.75)]
    hint = f"did you mean {' or '.join(f'{own.code} ({own.name})' for own in meant[:3])}? " * bool(meant)
    raise ValueError(f"there is no language {code!r}: {hint}`hunmorph languages` lists them")
