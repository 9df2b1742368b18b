"""The commands that need only a dictionary."""

import json

import pytest


@pytest.mark.parametrize(
    ("args", "output"),
    [
        (["analyze", "cats", "xqz", "-d", "en_US"], "cats\tst:cat fl:S\nxqz\t?\n"),
        (["stem", "olvasásban"], "olvasásban\tolvasás\n"),
        (["spell", "-d", "en_US", "cats", "catz"], "cats\tok\ncatz\tunknown\n"),
        (["generate", "ló", "--like", "házakban"], "ló\tlovakban\n"),
        (["generate", "kéz", "--tags", "is:PLUR is:INSTR"], "kéz\tkezekkel\n"),
        (["spell", "a\tb\x1b[0m"], "a\\x09b\\x1b[0m\tunknown\n"),
    ],
)
def test_lines(hunmorph, args, output):
    assert hunmorph(*args).stdout == output


def test_running_text_and_a_personal_list(hunmorph, tmp_path):
    (tmp_path / "mine").write_text("zumbol/futball\n")
    text = "A „zumbolnak” (stb.) vége, hejesen.\n"
    assert hunmorph("spell", "--wrong", stdin=text).stdout.split() == ["zumbolnak", "hejesen"]
    assert hunmorph("spell", "-l", "-p", tmp_path / "mine", stdin=text).stdout.split() == ["hejesen"]


def test_json(hunmorph):
    def answer(*args):
        return json.loads(hunmorph(*args, "--json").stdout)

    assert answer("suggest", "hejesen")["suggestions"][0] == "helyesen"
    assert answer("guess", "Grammy-re")["analyses"][0]["stem"] == "Grammy"
    assert answer("analyze", "lovakban")["analyses"][0]["segments"] == ["lov", "akban"]
    assert "lovakban" in [analysis["word"] for analysis in answer("generate", "ló")["paradigm"]]


def test_expansion_stops_at_the_limit(hunmorph):
    assert len(hunmorph("generate", "--all", "--limit", 7).stdout.splitlines()) == 7


def test_identify(hunmorph):
    output = hunmorph("identify", "-d", "en_US,hu_HU", stdin="Ősszel hűvös az erdő.".encode("latin2")).stdout
    assert output.splitlines()[0] == "-\thu_HU\thu\tiso8859-2\t100.0%"


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["stem", "-d", "xx_XX", "a"], "no dictionary named 'xx_XX'"),
        (["generate", "ló", "--like", "xqz"], "does not know the example"),
        (["generate", "ló", "--like", "ház", "--all"], "give one of"),
        (["identify", "-d", "en_US"], "standard input: the text has no words"),
    ],
)
def test_errors(hunmorph, args, cause):
    assert cause in hunmorph(*args, fails=True).stderr


def test_analysis_imports_neither_spacy_nor_the_tagger(run):
    script = (
        "import sys, spacy_hunmorph.cli.commands as cli\ncli.application()(['analyze', 'ház'], standalone_mode=False)\n"
    )
    run(script + "assert not {'spacy', 'numpy', 'purepos.tagger'} & set(sys.modules)")
