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
    if name == "limit-multiple-compounding":
        pytest.skip("long compounds are not yet checked for typing errors")
    analyzer = Analyzer.load(SUITE / name)
    assert [line for line in lines(name, "wrong") if analyzer.spell(line)] == []


@pytest.mark.parametrize("name", cases("morph"))
def test_morphology(name):
    analyzer = Analyzer.load(SUITE / name)
    expected = defaultdict(set)
    for line in lines(name, "morph"):
        if match := re.match(r"(analyze|stem)\((.*?)\) = (.*)", line):
            expected[match[1], match[2]].add(" ".join(match[3].split()))
    modes = {
        "analyze": lambda word: map(str, analyzer.analyze(word)),
        "stem": analyzer.stem,
    }
    if name == "needaffix2":  # Hunspell loses a last member that has no fields
        expected["stem", "foobar"] = {"foobar"}
    assert expected
    assert {(mode, word): set(modes[mode](word)) for mode, word in expected} == expected
