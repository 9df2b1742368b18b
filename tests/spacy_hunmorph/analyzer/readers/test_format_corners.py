"""Corners of the aff and dic formats, and files with faults that Hunspell loads."""

import re

import pytest
from samples import make_analyzer

from spacy_hunmorph import Analyzer

PLURAL = "SFX S Y 1; SFX S 0 s ."


@pytest.mark.parametrize(
    ("aff", "notice"),
    [
        (f"{PLURAL}; SFX S 0 es .", "line 4: .*count"),
        ("SFX S Y 1; SFT S 0 s .", "line 3: .*SFT"),
        ("SFX S Y 2; SFX S 0 s .", "line 2: .*count"),
        (f"SFX T Y 1; SFX T 0; {PLURAL}", "line 3: .*four fields"),
        (f"REP 1; REP a b; REP 1; REP c d; {PLURAL}", "line 4: a REP row"),
        (f"REP 1; REP a; {PLURAL}", "line 3: a REP row"),
        (f"MAXNGRAMSUGS -1; {PLURAL}", "line 2: .*number"),
        (f"COMPOUNDMIN -1; {PLURAL}", "line 2: .*negative"),
    ],
)
def test_a_faulty_line_gets_a_notice(aff, notice):
    with pytest.warns(UserWarning) as caught:
        analyzer = make_analyzer(aff, ["cat/S"])
    assert re.search(notice, str(caught[0].message))
    assert [analyzer.spell(word) for word in ("cat", "cats", "cates")] == [True, True, False]


def test_an_unknown_encoding_is_taken_for_latin_1():
    with pytest.warns(UserWarning, match="ANSI"):
        assert Analyzer(b"SET ANSI\n", b"1\ncaf\xe9\n").spell("café")


@pytest.mark.parametrize(
    ("aff", "entries", "right", "wrong"),
    [
        ("", "eBook", "eBook EBook EBOOK", "ebook EbooK"),
        ("CIRCUMFIX X; PFX G Y 1; PFX G 0 ge/X .; SFX T Y 1; SFX T 0 t/X .", "mach/GT", "mach gemacht", "gemach macht"),
        ("", "a", "۴۲ ٣.١٤ 42", "۴x"),
        ("SFX S Y 1; SFX S 0 s [ae\u0301]", "tea/S tee/S cat/S", "teas tees", "cats"),
        ("SFX S Y 1; SFX S 0 s \u0301", "e\u0301/S a/S", "e\u0301s", "as"),
        *(
            (f"FLAG UTF-8; SFX {flag} Y 1; SFX {flag} 0 s .", f"cat/a{flag},dog/a", "cats dog", "dogs")
            for flag in "\xad\xa0\u0301"
        ),
        ("COMPOUNDFLAG C", "foo/C bar/C baz/C fobarbaz", "foobar bazbarfoo", "foobarbaz"),
        ("COMPOUNDFLAG C; TRY x", "foo/C bar/C baz/C fooxbarbaz bazbafroo", "barbarbar", "foobarbaz bazbarfoo"),
        ("COMPLEXPREFIXES; COMPOUNDBEGIN A; COMPOUNDEND B", "foo/A bar/B", "foobar", "barfoo"),
        ("COMPOUNDRULE 1; COMPOUNDRULE (A)B", "foo/A bar/B", "foobar", "barfoo"),
    ],
)
def test_verdicts(aff, entries, right, wrong):
    analyzer = make_analyzer(aff, entries.replace(",", " ").split(" "))
    assert [word for word in f"{right} {wrong}".split() if analyzer.spell(word)] == right.split()
    assert not set(wrong.split()) & set(analyzer.expand())


def test_encodings_that_say_more_than_their_letters():
    assert Analyzer(b"SET ISO8859-9\n", "1\nırmak\n".encode("iso8859-9")).spell("Irmak")
    assert Analyzer(b"SET ISCII-DEVANAGARI\n", b"2\n\xb3\xcc\xd1\n\xd8\xdb\xa2\xc4\xdc\n").stem("हिंदी") == ["हिंदी"]


def test_a_word_can_be_kept_from_far_suggestions():
    for flags, far in (("", ["extraordinary"]), ("/N", [])):
        analyzer = make_analyzer("NONGRAMSUGGEST N; TRY ay", [f"extraordinary{flags}"])
        assert (analyzer.suggest("extrordinerie"), analyzer.suggest("extraordinar")) == (far, ["extraordinary"])


def test_english():
    english = Analyzer.load("en_US")
    assert [english.stem(word, keep_prefixes=True) for word in ("infringed", "details")] == [["infringe"], ["detail"]]
    assert "I'm" in english.suggest("im")[:3]
    assert "I've" in english.suggest("ive")[:3]


def test_the_start_of_a_vast_paradigm_comes_at_once():
    assert len(Analyzer.load("ko_KR").paradigm("학교", limit=3)) == 3


def test_several_dictionaries(tmp_path):
    for name, text in {
        "a.aff": PLURAL,
        "a.dic": "1; cat/S",
        "b.aff": "",
        "b.dic": "1; Hund",
        "c.dic": "1; ox/S",
    }.items():
        (tmp_path / name).write_text(text.replace("; ", "\n"))
    both = Analyzer.load([str(tmp_path / name) for name in "acb"])
    both.add("dog", like="cat")
    for analyzer in (both, Analyzer.from_state(both.to_state())):
        assert [analyzer.stem(word) for word in ("oxs", "Hund", "dogs", "Hunds")] == [["ox"], ["Hund"], ["dog"], []]
    assert both.suggest("Hudn")[0] == "Hund"
    both.forbid("Hund")
    assert not both.spell("Hund")


def test_a_personal_word_with_an_unknown_model_does_not_spoil_the_list():
    analyzer = make_analyzer(PLURAL, ["cat/S"])
    with pytest.warns(UserWarning, match="line 1: 'SM' is not an entry"):
        analyzer.add_words(["snarfle/SM", "blorft"])
    assert analyzer.spell("blorft") and analyzer.spell("snarfle")
