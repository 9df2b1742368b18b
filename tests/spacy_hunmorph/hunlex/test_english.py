"""The tutorial's description, with every option and on both engines."""

import pickle
import shutil
import subprocess
from itertools import product

import pytest
import spacy
from descriptions import ENGLISH, compiled, texts

from spacy_hunmorph import hunlex

PLURALS = "houses kisses ethics bodies zlotys macros potatoes wives leaves months churches boxes days children"
OTHERS = "cat's wives' children's carried carries loving drank drinkable unlovable unhappy"
NEAR_MISSES = "housees kisss ethicses bodys zloties macroes potatos wifes leafs childs cats's drinked unwalk unlove wiv"


@pytest.fixture(scope="module", params=["hunspell", "humor"])
def english(request, tmp_path_factory):
    return compiled(ENGLISH, tmp_path_factory.mktemp("english"), target=request.param)


def test_forms(english):
    assert [word for word in f"{PLURALS} {OTHERS} Wives CATS".split() if not english.spell(word)] == []
    assert list(filter(english.spell, NEAR_MISSES.split())) == []
    assert texts(english, "walks") == ["walk[N][PLUR]", "walk[V][3SG]"]
    assert texts(english, "unlovable") == ["[NEG]love[V][ABLE][A]"]
    assert texts(english, "doghouses") == ["dog[N]+house[N][PLUR]"]
    assert english.analyze("doghouses", compounds=False) == []
    assert english.stem("doghouses") + english.stem("children's") == ["doghouse", "child"]
    assert "+".join(map(str, english.analyze("wives'")[0].morphs)) == "wi[N]+ves[PLUR]+'[POSS]"
    assert english.analyze("unlovable")[0].to_dict()["segments"] == ["un", "lov", "able"]


def test_generation(english):
    assert english.generate("wife", like="cats") == ["wives"]
    assert english.generate("drank", like="loving") == ["drinking"]
    assert english.generate("doghouse", tags="[PLUR][POSS]") == ["doghouses'"]
    assert english.generate("drink", tags="[V][PAST]") == ["drank"]
    assert sorted(analysis.word for analysis in english.paradigm("leaf")) == ["leaf", "leaf's", "leaves", "leaves'"]
    words = set(english.expand())
    assert words >= set(f"{PLURALS} {OTHERS}".split())
    assert all(map(english.spell, words))


def test_guessing_suggesting_and_adding(english):
    assert "melody[N][PLUR]" in map(str, english.guess("melodies"))
    assert english.suggest("potatos")[0] in ("potatoes", "potato's")
    english = pickle.loads(pickle.dumps(english))
    english.add("knife", like="wife")
    english.add("zap")
    english.forbid("cat")
    assert texts(english, "knives") + texts(english, "zap") + texts(english, "cats") == ["knife[N][PLUR]", "zap"]
    assert english.generate("knife", like="dogs") == ["knives"]


@pytest.mark.parametrize("target", ["hunspell", "humor"])
def test_options(tmp_path, target):
    def make(**options):
        return compiled(ENGLISH, tmp_path, target=target, **options)

    assert make().spell("childer")
    assert not make(exclude_usage=["archaic"]).spell("childer")
    assert not make(exclude_morphs=["UN"]).spell("unhappy")
    assert make(ignore_features=["strong", "f-ves"]).stem("drinked") == ["drink"]
    assert texts(make(mode="stemming"), "drank") == ["drink"]
    for level in (0, 3):
        for kept, stem in (([], "love"), (["ABLE"], "lovable"), (["ABLE", "UN"], "unlovable"), (["UN"], "unlove")):
            stemmer = make(mode="stemming", keep_morphs=kept, min_level=level)
            assert (stemmer.stem("unlovable"), stemmer.stem("unlovable", depth="derivation")) == ([stem], ["love"])


def test_levels_and_modes_trade_size(tmp_path):
    cases = {"plain": {}, "listed": {"min_level": 3}, "flat": {"max_level": 1}, "spelling": {"mode": "spelling"}}
    reports = {name: hunlex.compile(ENGLISH, tmp_path / name, hunlex.Options(**own)) for name, own in cases.items()}
    assert reports["listed"].rules == 0
    assert reports["listed"].entries > 2 * reports["plain"].entries
    assert reports["spelling"].entries < reports["plain"].entries
    assert reports["plain"].warnings == ()
    rules = [
        line.split(None, 2)[2]
        for line in (tmp_path / "plain.aff").read_text("utf-8").splitlines()
        if line.count(" ") > 3
    ]
    assert len(rules) == len(set(rules))


@pytest.mark.parametrize("options", [{}, {"portable": True}, {"target": "humor"}])
def test_the_bytes_do_not_depend_on_order(run, tmp_path, options):
    folder = shutil.copytree(ENGLISH, tmp_path / "shuffled")
    entries = [entry + ";" for entry in (folder / "lexicon").read_text("utf-8").split(";")[:-1]]
    (folder / "lexicon").write_text("".join(entries[::-2]), "utf-16")
    (folder / "a.lexicon").write_text("".join(entries[-2::-2]))
    flags = ["--portable"] if "portable" in options else ["--target", options.get("target", "hunspell")]
    run("spacy_hunmorph", "compile", folder, "-o", tmp_path / "b", *flags)
    for file in hunlex.compile(ENGLISH, tmp_path / "a", hunlex.Options(**options)).files:
        assert file.read_bytes() == file.with_stem("b").read_bytes()


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.skipif(not shutil.which("hunspell"), reason="no hunspell on PATH")
def test_stock_hunspell_agrees(tmp_path, portable):
    ours = compiled(ENGLISH, tmp_path)
    report = hunlex.compile(ENGLISH, tmp_path / "stock", hunlex.Options(portable=portable))
    assert [omission.partition(",")[0] for omission in report.omissions] == ["compounding"] * portable
    stems = {word[: len(word) - cut] for word in ours.expand() for cut in (0, 1) if word.isalpha()}
    words = {"".join(parts) for parts in product(("", "un"), stems, ("", "s", "es", "ies", "ves", "ed", "able", "'s"))}
    if not portable:
        words = set(f"{PLURALS} {OTHERS} {NEAR_MISSES}".split())
    command = ["hunspell", "-i", "utf-8", "-d", tmp_path / "stock", "-l"]
    rejected = subprocess.run(command, input="\n".join(words), encoding="utf-8", capture_output=True, check=True).stdout
    assert set(rejected.split()) == {word for word in words if not ours.analyze(word, compounds=False)}


@pytest.mark.parametrize("target", ["hunspell", "humor"])
def test_from_grammar_to_tagger(run, tmp_path, target):
    run("spacy_hunmorph", "compile", ENGLISH, "-o", tmp_path / "dictionary/en", "--target", target)
    run(
        "spacy_hunmorph",
        "train",
        ENGLISH / "train.txt",
        "--dictionary",
        tmp_path / "dictionary/en",
        "-o",
        tmp_path / "m",
    )
    shutil.rmtree(tmp_path / "dictionary")
    doc = spacy.load(tmp_path / "m")("The wives kissed the leaves.")
    assert [f"{t.lemma_}/{t.tag_}" for t in doc[1:5]] == ["wife/NOUN", "kiss/VERB", "the/DET", "leaf/NOUN"]
    assert str(doc[1]._.hunmorph.analyses[0]) == "wife[N][PLUR]"


@pytest.mark.parametrize(
    ("word", "shown"),
    [
        ("wives'", ["wives': wife[N][PLUR][POSS]", "PL_FILTER (grammar, line", "wives  PL (grammar"]),
        ("potatos", ["not derived", "PL (grammar, line", "needs regular"]),
        ("bodys", ["needs the pattern"]),
        ("drinked", ["PAST (grammar", "excludes strong"]),
        ("catz", ["the nearest is cat", "no rule"]),
        ("xyz", ["no entry"]),
    ],
)
def test_trace(word, shown):
    report = hunlex.trace(ENGLISH, word)
    assert all(part in report for part in shown), report
