"""Subtitles give each spoken word once, and nothing else."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from purepos.errors import CorpusError
from spacy_hunmorph.documents import subtitles
from spacy_hunmorph.documents.document import File, Layout

FIRST, SECOND = "00:00:01,000 --> 00:00:02,000", "00:00:02,000 --> 00:00:03,000"
ASS = (
    "[Script Info]\nTitle: x\n\n[V4+ Styles]\nFormat: Name, Fontname\nStyle: Default,Arial,big\n\n[Events]\n"
    "Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text\n"
)


def passages(text):
    return [own.text for own in subtitles.read(File("-", "a", "a", True, iter([text.encode()]), Layout()))]


def speech(text):
    return "".join(passages(text)).splitlines()


def timing(start, end, mark="."):
    times = (f"00:{int(own // 60):02}:{own % 60:06.3f}".replace(".", mark) for own in (start, end))
    return " --> ".join(times)


def subrip(cues):
    return "".join(f"{at + 1}\n{timing(at, at + 1, ',')}\n" + "\n".join(cue) + "\n\n" for at, cue in enumerate(cues))


def webvtt(cues):
    blocks = (f"NOTE x\nx\n\ncue x\n{timing(at, at + 1)} line:0\n" + "\n".join(cue) for at, cue in enumerate(cues))
    return "\n\n".join(["WEBVTT x\nKind: x", "STYLE\n::cue { color: red }", *blocks, "NOTE\nx"])


def dialogue(second, text, layer=0, name="", kind="Dialogue"):
    return f"{kind}: {layer},0:00:{second:02}.00,0:00:{second + 1:02}.00,Default,{name},0,0,0,,{text}\n"


def substation(cues):
    return ASS + "".join(dialogue(at, "{\\an8}" + "\\N".join(cue)) for at, cue in enumerate(cues))


def youtube(lines):
    """Each line comes with the times of its words, stays for a flash, and is shown again above the next."""
    text, above = "WEBVTT\nKind: captions\nLanguage: hu\n\n", " "
    for at, line in enumerate(lines):
        first, *rest = line.split()
        timed = first + "".join(f"<00:00:{at:02}.500><c> {word}</c>" for word in rest)
        text += f"{timing(at, at + 0.99)} align:start position:0%\n{above}\n{timed}\n\n"
        text += f"{timing(at + 0.99, at + 1)} align:start position:0%\n{line}\n \n\n"
        above = line
    return text


@pytest.mark.parametrize(
    "times",
    [
        "00:00:03 --> 00:00:04",
        "0:0:3,5-->0:0:4,25",
        "00:03.000 --> 00:04.000 align:start",
        "00:00:03:000 -> 00:00:04:000",
        "100:00:03,000 --> 100:00:04,000  X1:40 X2:600 Y1:20 Y2:50",
        "-00:00:00,500 –> 00:00:04,000",
    ],
)
def test_times_as_people_write_them(times):
    assert speech(f"1\n{times}\nEgy.\n\n2\n{times}\nKettő.\n") == ["Egy.", "Kettő."] and subtitles.is_timing(times)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Egy<br>kettő<BR />három\\Nnégy", ["Egy", "kettő", "három", "négy"]),
        ("<v A>Igen</v><v.loud B C>Nem</v>.", ["Igen", "Nem."]),
        ("<v A>Igen<v B>Nem</v>talán", ["Igen", "Nem", "talán"]),
        ('{\\an8}{y:i}<font color="#fff"><i>Al</i>ma</font> &amp; <c.red>&lt;b&gt;</c>', ["Alma & <b>"]),
        ("<ruby>漢<rt>kan</rt></ruby><ruby>字<rt>ji</ruby>", ["漢字"]),
        ("<nevet> {halkan} 1 < 2 C:\\new", ["<nevet> {halkan} 1 < 2 C:\\new"]),
        ("Hány?\n42", ["Hány?", "42"]),
        ("42", ["42"]),
        ("10:00:00.000 és 11:00:00.000\n10:00 --> 11:00", ["10:00:00.000 és 11:00:00.000", "10:00 --> 11:00"]),
        ("Egy\n\nkettő", ["Egy", "kettő"]),
        (" \nNOTE this\nSTYLE", ["NOTE this", "STYLE"]),
        ("", []),
    ],
)
@pytest.mark.parametrize("written", [subrip, webvtt])
def test_a_cues_text(written, text, expected):
    assert speech(written([[text], ["és"], [text]])) == [*expected, "és", *expected]


@pytest.mark.parametrize(
    "text",
    [
        f"1\n{FIRST}\nEgy\n2\n{SECOND}\nkettő",
        f"{FIRST}\nEgy\n{SECOND}\nkettő",
        f"\n1\n\n{FIRST}\n\nEgy\n\n\n\n2\n\n{SECOND}\n\nkettő\n",
        f"1\n{FIRST} Egy\n \n\ufeff1\n{SECOND}\nkettő",
        f"WEBVTT\n{FIRST}\nEgy\n \nname\n{SECOND}\nkettő",
    ],
)
def test_loose_layouts(text):
    assert speech(text) == ["Egy", "kettő"]


def test_a_paragraph_ends_with_a_sentence():
    assert passages(subrip([["Egy..."], ["kettő."], ["Három"]])) == ["Egy...\nkettő.\n", "Három\n"]


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        ("a ab bc cd", "abcd"),
        ("a ab abc bcd", "abcd"),
        ("a ab bb bb bc c", "abbbc"),
        ("a a a", "aaa"),
        ("ab ab ab", "ababab"),
        ("ab bc", "abbc"),
        ("a b c cd e f", "abccdef"),
    ],
)
def test_rolling_lines_come_once_and_repeated_ones_twice(cues, expected):
    assert speech(subrip(cues.split())) == list(expected)


def test_substation_gives_the_dialogue_in_the_order_of_time():
    events = [
        dialogue(5, "{\\i1}Négy,{a note} öt\\hhat.", "Marked=0"),
        dialogue(1, "Egy\\Nkettő"),
        dialogue(1, "{\\blur3}Egy\\Nkettő", layer=1),
        dialogue(2, "x", kind="Comment"),
        dialogue(2, "{\\pos(1,2)\\p1}m 0 0 l 9 9"),
        dialogue(3, "{\\p2}m 0 0{\\c&HFF&} l 9 9{\\p0}három"),
        dialogue(7, "Igen.", name="A"),
        dialogue(7, "Igen.", layer=1, name="B"),
    ]
    assert speech(ASS + "".join(events)) == ["Egy", "kettő", "három", "Négy, öt hat.", "Igen.", "Igen."]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Only prose.\n", "no subtitle with its times"),
        ("", "no subtitle with its times"),
        (f"1\n{FIRST}\nEgy\n\n2\n00:00:0l,000 --> 00:00:02,000\nkettő", "line 6: these times cannot be read"),
        (ASS + "Dialogue: 0,soon,later,Default,,0,0,0,,Egy", "line 10: this line of dialogue lacks"),
        (ASS + "Dialogue: 0,0:00:01.00,0:00:02.00,Default,Egy", "line 10: this line of dialogue lacks"),
        ("[Events]\nFormat: Layer, Start, End, Text\n", "line 2: these are not the usual ten fields"),
    ],
)
def test_what_cannot_be_read_is_refused(text, message):
    with pytest.raises(CorpusError, match=message):
        speech(text)


def test_text_before_the_first_cue_is_named():
    with pytest.warns(UserWarning, match="line 1 stands before the first subtitle"):
        assert speech("A film címe\n\n" + subrip([["Egy"]])) == ["Egy"]


LINES = st.lists(st.sampled_from(["nem", "Igen.", "42", "szőlő,"]), min_size=1, max_size=3).map(" ".join)
LINE_ENDS = st.sampled_from(["\n", "\r\n", "\r", "\n\n", "\r\r\n", " \n"])


@given(
    st.lists(st.lists(LINES, min_size=1, max_size=3), min_size=1, max_size=8),
    st.sampled_from([subrip, webvtt, substation]),
    LINE_ENDS,
)
def test_each_word_comes_out_once(cues, written, line_end):
    cues = [[f"szó{at}", *cue] for at, cue in enumerate(cues)]  # so that no cue looks like a rolled one
    assert speech(written(cues).replace("\n", line_end)) == [line for cue in cues for line in cue]


@given(st.lists(LINES, min_size=1, max_size=12), LINE_ENDS)
def test_each_word_of_youtubes_comes_out_once(lines, line_end):
    assert speech(youtube(lines).replace("\n", line_end)) == lines
