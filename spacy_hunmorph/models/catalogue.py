"""Lists the languages that `hunmorph download` knows, with the addresses and licences of their data.

catalogue.json pins each file to a commit and to git's checksum of its content. A test split is listed only
where a treebank has no training split, or no more than a sample of one.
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
CONTENT_HOST = "https://raw.githubusercontent.com"  # to which it sends every request for a file


def git_checksum(file: Path) -> str:
    """Returns what `git hash-object` prints."""
    digest = hashlib.sha1(b"blob %d\0" % file.stat().st_size, usedforsecurity=False)
    with open(file, "rb") as opened:
        while block := opened.read(1 << 16):
            digest.update(block)
    return digest.hexdigest()


class PublishedFile(NamedTuple):
    """A published file is known by its address and its checksum."""

    location: str  # its address below the host
    checksum: str

    @property
    def name(self) -> str:
        """Returns the file's name without its folders."""
        return posixpath.basename(self.location)

    @property
    def is_data(self) -> bool:
        """Tells whether this is a corpus or a dictionary, and not a licence or a README."""
        return self.name.endswith((".conllu", ".aff", ".dic"))


@dataclass(frozen=True)
class Resource:
    """A resource is a treebank or a dictionary, at one commit of its repository."""

    name: str
    licence: str | None  # None where only its own files tell
    repository: str
    commit: str
    checksums: dict[str, str] = field(hash=False)  # by path

    @property
    def url(self) -> str:
        """Returns the address of the repository."""
        return f"{HOST}/{self.repository}"

    @property
    def files(self) -> list[PublishedFile]:
        """Returns the files to fetch."""
        folder = f"{self.repository}/raw/{self.commit}"
        return [PublishedFile(f"{folder}/{path}", checksum) for path, checksum in self.checksums.items()]

    @property
    def terms(self) -> str:
        """Returns the licence, in words that fit into a sentence."""
        return self.licence or "the licence in its own files"


@dataclass(frozen=True)
class Treebank(Resource):
    """A treebank comes from a release of Universal Dependencies."""

    release: str
    lemmas: str  # where they come from, in UD's words
    words: int | None = None  # that are learned; the catalogue has this for the small treebanks
    note: str = ""  # what would surprise a user

    @property
    def is_learned_whole(self) -> bool:
        """Tells whether the treebank has no training split to speak of, so that all its files are learned."""
        return any("-test" in path for path in self.checksums)

    @property
    def is_noncommercial(self) -> bool:
        """Tells whether the licence forbids commercial use."""
        return "-NC" in self.terms


@dataclass(frozen=True)
class Dictionary(Resource):
    """A dictionary comes from LibreOffice's collection."""

    aliases: list[str] = field(hash=False)  # the names that systems install it under


class Language(NamedTuple):
    """A language has treebanks, and may have a dictionary, companions and a table of lemmas."""

    code: str
    name: str
    treebanks: list[Treebank]  # the default first
    dictionary: Dictionary | None
    companions: list[Treebank]  # which are learned only beside another, mostly for their everyday language
    lemma_table: str | None  # simplemma's code for the language

    def treebank(self, name: str | None) -> Treebank:
        """Finds a treebank by its name, in any case and with or without "UD_" or the language. None is the default."""
        wanted = (name or self.treebanks[0].name).lower().removeprefix("ud_")
        for treebank in self.treebanks:
            if wanted in (treebank.name.lower(), treebank.name.lower().partition("-")[2]):
                return treebank
        names = ", ".join(treebank.name for treebank in self.treebanks)
        raise ValueError(f"{self.name} has no treebank {name!r} in the catalogue; choose from {names}")


@cache
def languages() -> dict[str, Language]:
    """Returns the catalogue's languages by their codes."""
    stored = json.loads(FILE.read_bytes())
    treebanks = {name: Treebank(name, **facts) for name, facts in stored["treebanks"].items()}
    dictionaries = {name: Dictionary(name, **facts) for name, facts in stored["dictionaries"].items()}
    return {
        code: Language(
            code,
            facts["name"],
            [*map(treebanks.__getitem__, facts["treebanks"])],
            dictionaries.get(facts["dictionary"]),
            [*map(treebanks.__getitem__, facts.get("companions", ()))],
            facts.get("lemma_table"),
        )
        for code, facts in stored["languages"].items()
    }


def language(code: str) -> Language:
    """Returns the language of a code. If it is not listed, the error says what may have been meant."""
    if code in languages():
        return languages()[code]
    wanted, names = code.lower(), {listed.name.lower(): listed for listed in languages().values()}
    meant = [
        listed
        for name, listed in names.items()
        if wanted.replace("-", "_").partition("_")[0] == listed.code or wanted == name
    ]
    meant = meant or [listed for name, listed in names.items() if wanted and name.startswith(wanted)]
    meant = meant or [names[name] for name in get_close_matches(wanted, names, cutoff=0.75)]
    hint = f"did you mean {' or '.join(f'{listed.code} ({listed.name})' for listed in meant[:3])}? " * bool(meant)
    raise ValueError(f"there is no language {code!r}: {hint}`hunmorph languages` lists them")
