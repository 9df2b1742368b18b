"""Each outside analyzer beside its own answers, on real words."""

import gzip
import random
import shutil
import subprocess

import pytest
from outside_data import data_folder, needs_data

from spacy_hunmorph import Analyzer
from spacy_hunmorph.analyzer.engines.outside.transducer import parse
from spacy_hunmorph.analyzer.readers.locate import locate

needs_hfst = pytest.mark.skipif(not shutil.which("hfst-lookup"), reason="needs Debian's hfst")
# Every flag diacritic, weights, a symbol of two letters, and arcs for any other letter.
EXPRESSION = """
[ [{un} "@P.NEG.ON@" | "@N.NEG.ON@" {re} | 0] [{do} | {tie}::2 | "ch" {at} "@C.NEG@" | {cat} "@U.NEG.ON@"] 0:"+V"
  ["+Past":{ed} "@R.NEG.ON@" | {s} "@D.NEG@" | {r} "@R.NEG@" | {y} "@D.NEG.ON@" | 0]
| ? {x} 0:"+Any"::1.5 | [?:U] {y} ]
"""


def listed_words(dictionary, count):
    entries = locate(dictionary)[1].read_text("utf-8").split()[1:]
    return [entry.partition("/")[0] for entry in random.Random(0).sample(entries, count)]


def corpus_words(corpus):
    with gzip.open(data_folder("corpora") / corpus / "train.conllu.gz", "rt", encoding="utf-8") as file:
        return sorted({cells[1] for line in file if len(cells := line.split("\t")) == 10 and cells[1][0].isalpha()})


def compiled(folder, source, command="hfst-regexp2fst", kind="-w"):
    made = subprocess.run(
        f"{command} | hfst-fst2fst {kind}", shell=True, input=source.encode(), capture_output=True, check=True
    )
    (folder / "own.hfstol").write_bytes(made.stdout)
    return folder / "own.hfstol"


def check_against_hfst(file, words):
    analyzer, expected = Analyzer.load(file), {word: set() for word in words}
    answers = subprocess.run(["hfst-lookup", "-q", file], input="\n".join(words), capture_output=True, encoding="utf-8")
    for word, output, *_ in (line.split("\t") for line in answers.stdout.split("\n") if line):
        expected[word] |= set() if output.endswith("+?") else {parse(output)}
    found = {word: {str(own) for own in analyzer.analyze(word, exact=True)} for word in words}
    assert found == {
        word: {f"st:{lemma} {' '.join(tags)}".strip() for lemma, tags in own} for word, own in expected.items()
    }
    assert 20 < sum(map(bool, found.values())) < len(words)


@needs_hfst
@pytest.mark.parametrize("kind", ["-w", "-O"], ids=["weighted", "unweighted"])
def test_a_transducer_answers_as_hfst_lookup(tmp_path, kind):
    stems = "do", "tie", "chat", "cat", "é", "😀", "d", "x"
    endings = "", "s", "r", "y", "x", "és", "😀", "+Past"
    words = [start + stem + end for start in ("", "un", "re") for stem in stems for end in endings]
    check_against_hfst(compiled(tmp_path, " ".join(EXPRESSION.split()), kind=kind), words)


@needs_hfst
@needs_data("corpora")
def test_a_transducer_of_a_treebank_answers_as_hfst_lookup(tmp_path):
    words = [word for word in corpus_words("giella") if word.isalpha()]
    lines = (f"{word}:{word[:5]}+N+L{len(word)}" for word in words[::2])
    check_against_hfst(compiled(tmp_path, "\n".join(lines), "hfst-strings2fst -j | hfst-minimize"), words)


@needs_hfst
def test_a_cycle_that_reads_nothing_has_a_bounded_answer(tmp_path):
    analyzer = Analyzer.load(compiled(tmp_path, '{cat} 0:"+N" [0:"+X" | "@P.A.B@" 0:"+Y" "@C.A@"]*'))
    assert analyzer.stem("cat") == ["cat"] and len(analyzer.analyze("cat")) < 10


@pytest.mark.parametrize(("language", "dictionary"), [("ru", "ru_RU"), ("uk", "uk_UA")])
def test_pymorphy3_gives_its_own_lemmas(language, dictionary):
    pytest.importorskip(f"pymorphy3_dicts_{language}")
    analyzer, theirs = (
        Analyzer.load(f"pymorphy3:{language}"),
        pytest.importorskip("pymorphy3").MorphAnalyzer(lang=language),
    )
    parses = (theirs.parse(word)[0] for word in listed_words(dictionary, 600) if word.isalpha())
    for word in (form.word for own in parses if own.is_known for form in own.lexeme[::5]):
        lemmas = [own.normal_form for own in theirs.parse(word)]
        assert lemmas[0] in analyzer.stem(word) and analyzer.spell(word) == theirs.word_is_known(word), word
        assert {own.replace("ё", "е") for own in analyzer.stem(word)} <= {own.replace("ё", "е") for own in lemmas}


def test_pymorphy3_keeps_the_capitals_of_names_and_tells_a_guess():
    pytest.importorskip("pymorphy3_dicts_uk")
    russian, ukrainian = Analyzer.load("pymorphy3:ru"), Analyzer.load("pymorphy3:uk")
    names = {"США": "США", "Ростове-на-Дону": "Ростов-на-Дону", "МОСКВЫ": "Москва", "Нью-Йорка": "Нью-Йорк"}
    assert {word: russian.stem(word)[0] for word in names} == names
    assert list(map(russian.spell, ["малако", "молоко", "человека-паука", "hello"])) == [False, True, True, False]
    assert [ukrainian.stem(word)[0] for word in ("будинку", "м’яса")] == ["будинок", "м'ясо"]


def test_voikko_writes_no_marks_of_its_own():
    pytest.importorskip("pyvoikko")
    analyzer = Analyzer.load("voikko:fi")
    assert "linja-auto" in analyzer.stem("linja-autossa") and "Yhdysvalta" in analyzer.stem("Yhdysvalloissa")


@needs_data("corpora")
def test_voikko_gives_its_own_lemmas():
    pyvoikko, analyzer = pytest.importorskip("pyvoikko"), Analyzer.load("voikko:fi")
    for word in corpus_words("tdt")[::4]:
        lemmas = analyzer.stem(word)
        expected = {"".join(filter(str.isalnum, own.BASEFORM.lower())) for own in pyvoikko.analyse(word.lower())}
        assert {"".join(filter(str.isalnum, own.lower())) for own in lemmas} == expected, word
        assert not any("=" in own or own.count("-") > word.count("-") for own in lemmas), word
