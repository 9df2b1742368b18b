"""Hunspell's own test cases, each under its name."""

import re
from collections import defaultdict

import pytest
from outside_data import data_folder, needs_data

from spacy_hunmorph import Analyzer

SUITE = data_folder("hunspell-suite")
pytestmark = needs_data("hunspell-suite")


def cases(extension):
    return sorted(path.stem for path in SUITE.glob(f"*.{extension}")) if SUITE else ["missing"]


def lines(name, extension):
    text = (SUITE / f"{name}.{extension}").read_text("utf-8-sig")
    return [line.strip() for line in text.split("\n") if line.strip()]


@pytest.mark.parametrize("name", cases("good"))
def test_accepts(name):
    analyzer = Analyzer.load(SUITE / name)
    rejected = [
        line for line in lines(name, "good") if not (analyzer.spell(line) or all(map(analyzer.spell, line.split())))
    ]
    assert rejected == []


@pytest.mark.parametrize("name", cases("wrong"))
def test_rejects(name):
    analyzer = Analyzer.load(SUITE / name)
    assert [line for line in lines(name, "wrong") if analyzer.spell(line)] == []


@pytest.mark.parametrize("name", cases("morph"))
def test_morphology(name):
    analyzer = Analyzer.load(SUITE / name)
    expected = defaultdict(set)
    for line in lines(name, "morph"):
        if match := re.match(r"(analyze|stem|generate)\((.*?)\) = (.*)", line):
            expected[match[1], match[2]].add(" ".join(match[3].split()))
    modes = {
        "analyze": lambda word: map(str, analyzer.analyze(word)),
        "stem": analyzer.stem,
        "generate": lambda words: analyzer.generate(*words.split(", ")),
    }
    if name == "needaffix2":  # Hunspell loses a last member that has no fields
        expected["stem", "foobar"] = {"foobar"}
    assert expected
    assert {(mode, word): set(modes[mode](word)) for mode, word in expected} == expected


def missed_suggestions(name):
    """The first suggestions that are not among our first three. A word without any has no line, so align them."""
    analyzer = Analyzer.load(SUITE / name)
    ours = [[text.split(", ")[0] for text in analyzer.suggest(word)[:3]] for word in lines(name, "wrong")]
    expected = [line.split(", ")[0] for line in lines(name, "sug")]
    best = [[[] for _ in range(len(ours) + 1)]]
    for wanted in expected:
        row = [[*best[-1][0], wanted]]
        for at, found in enumerate(ours):
            row.append(min(row[-1], best[-1][at] + [wanted] * (wanted not in found), key=len))
        best.append(row)
    return best[-1][-1]


def test_suggestions():
    missed = [(name, word) for name in cases("sug") for word in missed_suggestions(name)]
    assert len(missed) <= 0.05 * sum(len(lines(name, "sug")) for name in cases("sug")), missed
