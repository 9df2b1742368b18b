"""Reads Hunspell's command line. Typer cannot: editors pass empty arguments, and -u2 and -vv are single options."""

import os
import re
from typing import NamedTuple

USAGE = """Usage: hunmorph-hunspell [OPTION]... [FILE]...
Checks the spelling of each FILE, or of standard input, with Hunspell's options and output.

  -d NAME[,NAME...]   The dictionaries. Default: $DICTIONARY, or that of the locale
  -p FILE             A personal word list. Default: $WORDLIST, or ~/.hunspell_NAME
  -i ENCODING         Of the input and the output. Default: UTF-8
  -a                  Talk to an editor, as Ispell does
  -l, -L              Print the wrong words, or the lines that have any
  -w                  Print the wrong lines of a list with one word on each
  -G                  Print the right words or lines instead
  -m, -s              Analyse or stem each word
  -u, -u2, -u3        Propose a correction for each wrong word: plainly, as a sed script, or as a compiler would
  -U                  Print the text with those corrections made
  -1                  Check only the text before the first tab of each line
  -r                  Count rare words as wrong
  -t, -H, -X, -n, -O  The input is TeX, HTML, XML, nroff or OpenDocument. Default: by a file's name
  -M, --markdown      The input is Markdown
  --check-url         Also check URLs, email addresses and paths
  --check-apostrophe  Count the ASCII apostrophe as wrong, if the dictionary has apostrophes in words
  -D                  List the dictionaries and where they are looked for
  -v, -vv, --version  Show the version of Hunspell that this stands in for"""

_FORMATS = {"-t": "tex", "-H": "html", "-X": "xml", "-n": "nroff", "-O": "odf", "-M": "markdown"}
_FORMATS["--markdown"] = "markdown"
_MODES = ("-l", "-L", "-w", "-m", "-s", "-u", "-U", "-u2", "-u3")
_INQUIRIES = ("-D", "-h", "--help", "-v", "-vv", "--version")
_SWITCHES = ("-a", "-G", "-1", "-r", "--check-url", "--check-apostrophe", *_INQUIRIES)
_OF_ISPELL = ("-B", "-C")  # editors pass them, and Hunspell ignores them


class Arguments(NamedTuple):
    """The arguments hold what was asked for, with the defaults from the environment."""

    flags: list[str]
    files: list[str]
    dictionaries: str
    personal: str | None
    encoding: str | None
    mode: str  # "-a", one of `_MODES`, or nothing
    format: str | None

    def has(self, *flags: str) -> bool:
        """Tells whether any of these flags was given."""
        return any(flag in self.flags for flag in flags)


def parse(words: list[str]) -> Arguments:
    """Parses a command line, and raises ValueError for an unknown option."""
    flags, files, values = list[str](), list[str](), dict[str, list[str]]()
    remaining = iter(words)
    for word in filter(None, remaining):
        if word in ("-d", "-p", "-i"):
            if (value := next(remaining, None)) is None:
                raise ValueError(f"{word} needs a value")
            values.setdefault(word, []).append(value)
        elif word == "--":
            files += filter(None, remaining)
        elif word == "-" or not word.startswith("-"):
            files.append(word)
        elif word == "-P":
            raise ValueError("encrypted dictionaries cannot be read: unpack yours with Hunspell's hunzip")
        else:
            together = (
                [word] if word in (*_SWITCHES, *_MODES) or word[1] == "-" else [f"-{letter}" for letter in word[1:]]
            )
            if not set(together) <= {*_FORMATS, *_MODES, *_SWITCHES, *_OF_ISPELL}:
                raise ValueError(f"no such option: {word} (see --help)")
            flags += together
    modes = [flag for flag in flags if flag in _MODES] or ["-l" * ("-G" in flags)]
    return Arguments(
        flags,
        files,
        ",".join(values.get("-d", ())) or os.environ.get("DICTIONARY") or _dictionary_of_locale(),
        values.get("-p", [os.environ.get("WORDLIST", "")])[-1] or None,
        values.get("-i", [""])[-1] or None,
        "-a" if "-a" in flags else modes[-1],
        next((_FORMATS[flag] for flag in reversed(flags) if flag in _FORMATS), None),
    )


def _dictionary_of_locale() -> str:
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "C")
    name = re.split("[.@]", locale)[0]
    return "en_US" if name in ("C", "POSIX") else name
