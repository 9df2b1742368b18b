"""The notice that a text is not like the model's. The texts are model-written."""

import warnings

import pytest

import spacy_hunmorph

FRENCH = (
    "Le gouvernement a présenté hier un nouveau projet de loi sur les retraites, qui sera discuté par les députés dès "
    "la semaine prochaine. Les syndicats ont déjà annoncé plusieurs journées de grève dans toutes les grandes villes."
)
HUNGARIAN = "A kormány tegnap bemutatta az új törvényt, amelyet a képviselők jövő héten tárgyalnak."


def notices(*texts):
    nlp = spacy_hunmorph.load("hu")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for text in texts:
            assert all(token._.hunmorph.confidence > 0 for token in nlp(text))
    return [str(warning.message) for warning in caught if "the text seems" in str(warning.message)]


@pytest.mark.parametrize(
    ("texts", "kind"),
    [
        ([FRENCH] * 3, "another language"),
        ([HUNGARIAN] * 5 + [FRENCH], "another language"),
        (FRENCH.split(), "another language"),
        (["रामः वनं गच्छति सीता च ।"] * 2, "another script (Devanagari)"),
    ],
)
def test_an_unlike_text_gets_one_notice(texts, kind):
    assert [kind in notice for notice in notices(*texts)] == [True]


@pytest.mark.parametrize(
    "texts",
    [
        ["Bonjour tout le monde !"],
        ["Jean-Pierre Dupont, Marie Lefèvre, Владимир Иванов, John Smith, Wolfgang Schäuble, Xavier Quintero"] * 5,
        ["sorry, ma nem érek rá, mert meeting van, de holnap maybe", "ez nagyon cringe volt, by the way láttad?"] * 20,
        ["xdd " * 50],
        [" ".join(f"@user{letter} https://x.example/{letter}" for letter in "abcdefghijklmnop")],
        [HUNGARIAN] * 300 + [FRENCH[:110]] + [HUNGARIAN],
    ],
)
def test_an_ordinary_text_gets_none(texts):
    assert notices(*texts) == []


def test_the_tagger_gives_it_for_bare_words():
    with pytest.warns(UserWarning, match="another language.*'gouvernement'"):
        spacy_hunmorph.load("hu").get_pipe("hunmorph").tagger.tag(FRENCH.split())


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_command_gives_one_line(run, tmp_path, jobs):
    (tmp_path / "fr.txt").write_text(f"{FRENCH}\n\n" * 600, "utf-8")
    script = f"""
import sys
from spacy_hunmorph.cli import main

if __name__ == "__main__":
    sys.argv = ["hunmorph", "tag", {str(tmp_path / "fr.txt")!r}, "--jobs", "{jobs}"]
    main()
"""
    [line] = run(script).stderr.splitlines()
    assert "fr.txt: the text seems to be in another language" in line and "--model" in line
