"""Takes the cues out of SubRip, WebVTT and SubStation Alpha (.ass, .ssa) files, with pysubs2."""

import html
import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TextIO, cast

from purepos.errors import CorpusError
from spacy_hunmorph.documents.document import File

# A time has hours or a fraction, so that a spoken "10:00 --> 11:00" is none.
_TIME = r"-?(?:\d{1,4}:\d\d?:\d\d?(?:[.,:]\d{1,9})?|\d{1,4}:\d\d?[.,]\d{1,9})"
_SETTING = r"[A-Za-z]\w*:\S+"  # such as align:start or X1:40

is_timing = re.compile(rf"\s*({_TIME})\s*(?:[-–—]{{1,3}} ?>|→)\s*({_TIME})(?![\d:])(?:\s+{_SETTING})*").match
_is_broken_timing = re.compile(r"\s*\w{1,4}:\w\w?[:.,][\w:.,]{1,20}\s*-->").match
_is_number = re.compile(r"\ufeff?#?\d+\.?").fullmatch
_is_aside = re.compile(r"\ufeff?WEBVTT\b|NOTE(?:\s|\Z)|(?:STYLE|REGION)\Z").match
_event_format = re.compile(r"Format:(.*\bText\b.*)", re.I).match
_are_usual_fields = re.compile(r"\w+,Start,End(?:,\w+){6},Text", re.I).fullmatch

_reading = re.compile(r"<rt>[^<]*")  # ruby text spells the word before it once more
_line_break = re.compile(r"(?-i:\\N)|</?br\s*/?>|<v[\s.][^<>]*>|</v>(?=\w)|</?(?:p|div)>", re.I)
_TAGS = "[abcisuv]|big|em|font|lang|rt|ruby|small|span|strong|su[bp]"
_styling = re.compile(rf"</?(?:{_TAGS})(?:[\s.][^<>]*)?>|<\d+:[\d:.]+>|\{{(?:\\|[a-z]:)[^{{}}]*\}}", re.I)
_drawing = re.compile(r"\{[^{}]*\\p[1-9].*?(?=\{[^{}]*\\p0|\Z)")


class Cue(NamedTuple):
    """What is on the screen between two times, in milliseconds."""

    start: int
    end: int
    lines: list[str]


def cues_of(file: File) -> list[Cue]:
    """Returns a file's cues in the order in which they are read, without their styling."""
    lines = [line.rstrip("\r\n") for line in file.lines()]
    return _subrip_cues(lines, file.name) if any(map(is_timing, lines)) else _substation_cues(lines, file.name)


def _subrip_cues(lines: list[str], name: str) -> list[Cue]:
    """WebVTT is read here too, since its cues are SubRip's once its notes and names are gone."""
    from pysubs2 import SSAFile, make_time  # a command must start quickly
    from pysubs2.formats.subrip import SubripFormat

    class Reader(SubripFormat):
        # pysubs2's own pattern wants milliseconds, and takes any line with two times in it for a timing.
        TIMESTAMP = re.compile(r"\0-?(?:(\d+):)?(\d+):(\d+)(?:[.,:](\d+))?")

        @staticmethod
        def timestamp_to_ms(groups: Sequence[str]) -> int:
            hours, minutes, seconds, fraction = (group or "0" for group in groups)
            return make_time(int(hours), int(minutes), float(f"{seconds}.{fraction}"))

    Reader.from_file(events := SSAFile(), cast(TextIO, _regular(lines, name)), "srt", keep_html_tags=True)
    texts = (_styling.sub("", _line_break.sub("\n", _reading.sub("", event.text))) for event in events)
    return [
        Cue(event.start, event.end, _lines_of(html.unescape(text.replace(r"\h", " "))))
        for event, text in zip(events, texts, strict=True)
    ]


def _regular(lines: list[str], name: str) -> Iterator[str]:
    """Yields only timings and speech, with a zero byte before each time, and a cue's number after each cue.

    pysubs2 would take WebVTT's notes and cue names for speech, and a spoken "42" at a cue's end for the next number.
    """
    step = 1 if any(lines[1::2]) else 2  # a second conversion of line ends leaves a file double-spaced
    lines = lines[::step]
    shown = [(number, line) for number, line in enumerate(lines) if line.strip()]
    is_webvtt = shown[0][1].lstrip().startswith("WEBVTT") or name.lower().endswith(".vtt")
    labels, is_in_aside, has_begun = set(_labels(lines, is_webvtt)), False, False
    for number, line in shown:
        if _opens_block(lines, number):
            is_in_aside = is_webvtt and bool(_is_aside(line.strip()))
        place = f"{name}, line {number * step + 1}"
        if timing := is_timing(line):
            yield from ("0\n", f"\0{timing[1]} \0{timing[2]}\n", line[timing.end() :] + "\n")
            is_in_aside, has_begun = False, True
        elif is_in_aside or number in labels:
            continue
        elif _is_broken_timing(line):
            raise CorpusError(f"{place}: these times cannot be read; write them as 00:01:02,500 --> 00:01:04,000")
        elif has_begun:
            yield line + "\n"
        elif not is_webvtt:
            warnings.warn(f"{place} stands before the first subtitle's times, and is left out", stacklevel=1)
    yield "0\n"


def _labels(lines: list[str], is_webvtt: bool) -> Iterator[int]:
    """Yields the places of the lines that number or name the cues."""
    shown = [number for number, line in enumerate(lines) if line.strip()]
    is_numbered = not is_webvtt and _is_number(lines[shown[0]].strip())
    for number, after in pairwise(shown):
        if is_timing(lines[after]):
            is_adjacent, is_name = after == number + 1, is_webvtt and _opens_block(lines, number)
            if (is_adjacent and is_name) or ((is_adjacent or is_numbered) and _is_number(lines[number].strip())):
                yield number


def _opens_block(lines: list[str], number: int) -> bool:
    """A line of spaces parts two blocks as an empty one does, except under a timing, where YouTube writes one."""
    if number == 0 or not lines[number - 1]:
        return True
    return lines[number - 1].isspace() and not (number > 1 and is_timing(lines[number - 2]))


def _substation_cues(lines: list[str], name: str) -> list[Cue]:
    """The lines of such a file are in any order, and one may stand on several layers to get a glow or a shadow."""
    from pysubs2 import SSAFile

    cues, layers = list[Cue](), dict[tuple[object, ...], int]()
    for number, line in enumerate(map(str.strip, lines), 1):
        # pysubs2 takes the usual fields for granted, and would lose the speech among others.
        if (fields := _event_format(line)) and not _are_usual_fields("".join(fields[1].split())):
            raise CorpusError(f"{name}, line {number}: these are not the usual ten fields; save it again as .ass")
        if not line.startswith("Dialogue:"):
            continue
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # they are about margins and layers
                (event,) = SSAFile.from_string(line, "ass")
            is_whole = line.count(",") >= 9
        except ValueError:
            is_whole = False
        if not is_whole:
            raise CorpusError(f"{name}, line {number}: this line of dialogue lacks its times or other fields")
        event.text = _drawing.sub(" ", event.text)
        if layers.setdefault((event.start, event.end, event.name, event.plaintext), event.layer) == event.layer:
            cues.append(Cue(event.start, event.end, _lines_of(event.plaintext)))
    return sorted(cues, key=lambda cue: cue.start)


def _lines_of(text: str) -> list[str]:
    return [line.strip() for line in text.split("\n") if line.strip()]
