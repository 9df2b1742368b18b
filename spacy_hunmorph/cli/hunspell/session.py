"""Answers each line of the input in Hunspell's formats, and follows an editor's commands."""

import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache

from spacy_hunmorph.analyzer import Analyzer, DictionaryError
from spacy_hunmorph.analyzer.text.cutter import Cutter
from spacy_hunmorph.analyzer.text.filters import FILTERS
from spacy_hunmorph.cli.hunspell.arguments import Arguments
from spacy_hunmorph.cli.hunspell.personal import PersonalList

_COMMANDS = tuple("*&@#~+-!%`")


class Session:
    """A session answers lines. Call `begin` before each file, and then `answers` with each of its lines."""

    def __init__(self, analyzer: Analyzer, personal: PersonalList, arguments: Arguments) -> None:
        self._analyzer, self._personal, self._mode = analyzer, personal, arguments.mode
        self._cutter = Cutter(analyzer.engine.word_characters, skips_addresses=not arguments.has("--check-url"))
        self._wants_right, self._first_field, self._bars_rare = (arguments.has(flag) for flag in ("-G", "-1", "-r"))
        self._bars_apostrophe = arguments.has("--check-apostrophe") and self._cutter.has_apostrophes
        self._is_terse = self._is_verbose = False
        self._suggestions = lru_cache(1 << 12)(self._suggest)

    def begin(self, format: str, file: str, is_labelled: bool) -> None:
        """Starts a file. With `is_labelled`, its name goes before each word of -l."""
        self._format, self._filter, self._label = format, FILTERS[format](), f"{file}: " * is_labelled
        self._file, self._line_number = file, 0

    def answers(self, line: str) -> Iterator[str]:
        """Gives the lines to print for one line of the input."""
        if self._mode in ("", "-a"):
            yield from self._pipe_answers(line)
            return
        if self._mode.startswith(("-u", "-U")):
            yield from self._corrections(line)
            return
        words = [word for _, word in self._words(line)]
        if self._mode == "-l":
            yield from (self._label + word for word in words if self._is_right(word) == self._wants_right)
        elif self._mode == "-L":
            yield from [line] * (all(map(self._is_right, words)) == self._wants_right)
        elif self._mode == "-w":
            yield from (line for word in words[:1] if self._is_right(word) == self._wants_right)
        else:
            for word in words:
                found = self._analyzer.stem(word) if self._mode == "-s" else self._analyzer.analyze(word)
                gap = " " if self._mode == "-s" else "  "
                yield from [*([f"{word}{gap}{answer}" for answer in found] or [word]), ""]

    def _words(self, line: str) -> Iterable[tuple[int, str]]:
        if self._first_field:
            return [(0, line.partition("\t")[0])] if "\t" in line else []
        return self._cutter.words(line, self._filter(line))

    def _is_right(self, word: str) -> bool:
        if self._bars_apostrophe and "'" in word:
            return False
        spelling = self._analyzer.spelling_of(word)
        return spelling is not None and not (self._bars_rare and self._analyzer.engine.is_rare(spelling))

    def _suggest(self, word: str) -> list[str]:
        try:
            found = self._analyzer.suggest(word)
        except DictionaryError:  # it ran out of time, and the editor is waiting
            found = []
        if self._bars_apostrophe:
            found = [text.replace("'", "’") for text in [word] * self._analyzer.spell(word) + found]
        return list(dict.fromkeys(found))

    def _pipe_answers(self, line: str) -> Iterator[str]:
        if self._mode and line.startswith(_COMMANDS):
            self._follow(line[0], line[1:].strip())
            return
        skipped = line.startswith("^")
        for offset, word in self._words(line[skipped:]):
            if not self._is_right(word):
                found, offset = self._suggestions(word), offset + skipped
                yield f"& {word} {len(found)} {offset}: {', '.join(found)}" if found else f"# {word} {offset}"
            elif not self._mode:
                yield self._how_made(word)
            elif not self._is_terse:
                yield f"* {word}" if self._is_verbose else "*"
        yield ""

    def _corrections(self, line: str) -> Iterator[str]:
        number = self._line_number = self._line_number + 1
        corrected, done = "", 0
        for offset, word in self._words(line):
            for new in () if self._is_right(word) else self._suggestions(word)[:1]:
                corrected, done = corrected + line[done:offset] + new, offset + len(word)
                if self._mode == "-u2":
                    pattern, text = (
                        re.sub(marks, r"\\\g<0>", part) for marks, part in ((r"[][\\/.*^$]", word), (r"[\\/&]", new))
                    )
                    yield f"{number}s/{pattern}/{text}/g; # {line}"
                elif self._mode == "-u3":
                    yield f"{self._file}:{number}: Locate: {word} | Try: {new}"
                elif self._mode == "-u":
                    yield f"Line {number}: {word} -> {new}"
                else:
                    print(f"Line {number}: {word} -> {new}", file=sys.stderr)
        if self._mode == "-U":
            yield corrected + line[done:]

    def _how_made(self, word: str) -> str:
        analyses = self._analyzer.analyze(word)
        members = min((analysis.members for analysis in analyses), key=len, default=())
        if len(members) > 1:
            return "-"
        entries = [analysis.members[0].entry for analysis in analyses]
        return f"+ {entries[0]}" if entries and word.lower().rstrip(".") not in map(str.lower, entries) else "*"

    def _follow(self, command: str, argument: str) -> None:
        """Follows an editor's command. "~" names a character set for Ispell, and means nothing here."""
        if command in "*&@" and argument:
            self._suggestions.cache_clear()
            with suppress(ValueError):  # the protocol has no answer for a text that cannot be a word
                if command == "@":
                    self._analyzer.add_words([argument])
                else:
                    self._personal.add(argument.lower() if command == "&" else argument)
        elif command == "#":
            self._personal.save()
        elif command in "+-":
            self._filter = FILTERS[self._format if command == "-" else argument if argument in FILTERS else "tex"]()
        elif command in "!%`":
            self._is_terse, self._is_verbose = command == "!" or (self._is_terse and command == "`"), command == "`"
