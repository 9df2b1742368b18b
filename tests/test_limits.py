"""Hostile input, in a process with a cap on its memory and its time."""

import gzip
import json
import zlib

import pytest

from purepos import CorpusError, ModelError, Tagger, storage
from purepos.decode import decoder
from purepos.formats import inflating, text
from spacy_hunmorph import Analyzer, DictionaryError
from spacy_hunmorph.analyzer.data import patterns
from spacy_hunmorph.analyzer.engines.allomorphs import lexicon
from spacy_hunmorph.corpus import read_corpus

CAPS = """
import os
if os.name != "nt":  # there only the time of the whole process is limited
    import resource
    resource.setrlimit(resource.RLIMIT_DATA, (1500 << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (90, 90))
"""
EVERY_MODE = """
import json, sys
from itertools import islice
from spacy_hunmorph import Analyzer, DictionaryError
from spacy_hunmorph.analyzer import time_limit

time_limit.MAX_SECONDS = 0.1
aff, dic, suffixes = json.load(sys.stdin)
analyzer = Analyzer(aff.encode(), dic.encode(), max_suffixes=suffixes)
for word in ("a", "a" * 30, "a" * 90 + "b", "A" * 250, "a-" * 9 + "b", "a" * 10_000):
    for mode in (
        analyzer.spell, analyzer.stem, analyzer, analyzer.guess, analyzer.suggest, analyzer.paradigm,
        lambda word: [str(found) for found in analyzer.analyze(word, search="all", tolerant=True)],
        lambda word: analyzer.generate(word, like="a"),
        lambda word: list(islice(analyzer.expand(), 5)),
    ):
        try:
            mode(word)
        except DictionaryError as error:
            assert "too many ways" in str(error)
print(analyzer.spell("a"))
"""
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves memory


def rules(kind, *lines):
    return "\n".join([f"{kind} A Y {len(lines)}", *(f"{kind} A {line}" for line in lines), ""])


def table(name, *rows):
    return "\n".join([f"{name} {len(rows)}", *(f"{name} {row}" for row in rows), ""])


COMPOUNDS = "COMPOUNDMIN 1\nCOMPOUNDFLAG A\n"
RUNS = "3\na/A\naa/A\naaa/A\n"
HOSTILE = {
    "cyclic flags": (rules("SFX", "0 a/A .", "0 aa/A .", "a aa/A ."), RUNS, 32),
    "empty affixes": (rules("SFX", *["0 0/A ."] * 50) + rules("PFX", *["0 0/A ."] * 50), RUNS, 32),
    "many rules": (rules("SFX", *(f"0 a/A . is:{n}" for n in range(1000))), RUNS, 2),
    "many strips": (rules("SFX", *(f"{n} 0/A ." for n in range(5000))), RUNS, 2),
    "many homonyms": (COMPOUNDS + rules("SFX", "0 a/A ."), "1\n" + "".join(f"a/A\tpo:{n}\n" for n in range(5000)), 2),
    "compounds": (COMPOUNDS + "CHECKCOMPOUNDREP\n" + table("REP", *["a aa"] * 500) + rules("SFX", "0 0/A ."), RUNS, 2),
    "compound rules": ("COMPOUNDMIN 1\n" + table("COMPOUNDRULE", *["A*" * 30] * 100), RUNS, 2),
    "joints": (COMPOUNDS + table("CHECKCOMPOUNDPATTERN", *["a a a"] * 2000), RUNS, 2),
    "huge counts": (COMPOUNDS + "COMPOUNDWORDMAX 99999999999\nAF 999999999\nAF A\n", "99999999999\na/1\n", 2),
    "conversions": (table("ICONV", "aa " + "a" * 20_000) + table("OCONV", "a " + "a" * 1000), RUNS, 2),
    "breaks": (table("BREAK", "a", "aa", "^a", "a$", "^A", "A$", "^AA", "AA$", "-"), RUNS, 2),
    "edge breaks": (
        table("BREAK", *(f"{side}" for n in range(1, 9) for side in ("^" + "a" * n, "a" * n + "$"))),
        RUNS,
        2,
    ),
    "suggestion tables": (
        f"TRY {''.join(map(chr, range(0x4E00, 0x9000)))}\n"
        + table("MAP", *["abcdefgh"] * 500)
        + table("PHONE", *["A<< A"] * 50),
        RUNS,
        2,
    ),
    "long condition": (rules("SFX", "0 a/A " + "[^b]" * 50_000), RUNS, 2),
    "costly pattern": (
        "HUNLEX 1\n" + rules("SFX", "0 a/A re:" + r"\(a*\|a?a\)*" * 20 + "c", "0 0/A .", "0 aa/A ."),
        RUNS,
        2,
    ),
}


@pytest.mark.parametrize("name", HOSTILE)
def test_a_hostile_dictionary(run, name):
    aff, dic, suffixes = HOSTILE[name]
    stdin = json.dumps(["SET UTF-8\n" + aff, dic, suffixes])
    assert run(CAPS + EVERY_MODE, stdin=stdin, env=ONE_THREAD).stdout == "True\n"


def test_huge_tokens_and_sentences(run):
    script = """
import spacy
from spacy.tokens import Doc

for tolerant in (False, True):
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph", config={"tolerant": tolerant})
    words = [(unit * 10_000)[:10_000] for unit in ("a", "Ház", "ház-", "1.", "É", "e\\u0301", "\\u0301", "!", "http://")]
    for token in nlp(Doc(nlp.vocab, words)):
        own = token._.hunmorph
        assert token.lemma_ and token.pos_ and own.alternatives
        assert (own.analyses, own.suggest()) == ([], []), token.text[:9]
        own.inflect(Case="Ins")
    words = [f"q{at:x}zban" for at in range(300 if tolerant else 30_000)]
    print(sum(bool(t.lemma_) for t in nlp(Doc(nlp.vocab, words, sent_starts=[True] + [False] * (len(words) - 1)))))
"""
    assert run(CAPS + script, env=ONE_THREAD).stdout.split() == ["30000", "300"]


def test_a_long_run_with_no_space_is_one_token(run):
    script = """
import spacy_hunmorph
from spacy_hunmorph.cli import main

nlp = spacy_hunmorph.load("hu")
for unit in ("a-", "a,", "Az.Ez!", "(1)", "\\U0001f600"):
    text = (unit * 999_000)[:999_000]
    assert [token.text for token in nlp(f"Egy {text} volt")] == ["Egy", text, "volt"], unit
assert len(nlp("\\u6f22\\u3002" * 51_000)) > 50_000
sys.argv = ["hunmorph", "tag", "--to", "hunpos"]
main()
"""
    found = run(f"import sys{CAPS}{script}", stdin="a-" * 1_000_000, env=ONE_THREAD).stdout
    assert found.split("\t")[0] == "a-" * 1_000_000


def test_a_long_sentence_of_doubtful_words(run):
    """Each of these has some two hundred edges in the lattice."""
    script = """
import spacy_hunmorph
from spacy.tokens import Doc

nlp = spacy_hunmorph.load("hu")
doc = nlp(Doc(nlp.vocab, ["-a"] * 300_000))
print(len(list(doc.sents)), sum(bool(token.pos_) for token in doc))
"""
    assert run(CAPS + script, env=ONE_THREAD).stdout.split() == ["1", "300000"]


def test_a_sentence_that_is_decoded_in_pieces_comes_back_whole(tagger, monkeypatch):
    monkeypatch.setattr(decoder, "LONGEST_LATTICE", 3)
    text = [["A", "kutya", "ugat", ",", "a", "ház", "áll"], [], ["A", "ház", "áll"]]
    assert [[token.form for token in tokens] for tokens in tagger.tag_text(text)] == text
    assert [found.token.form for found in tagger.assess(text[0])] == text[0]
    variants = [((word, 1.0),) for word in text[0][:4]] + [(("qq", 1e-9), ("a", 1.0))]
    assert tagger.estimates().likeliest(variants) == text[0][:5]


def test_a_small_file_cannot_fill_the_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(inflating, "FREE_BYTES", 1000)
    bomb = zlib.compress(bytes(10_000_000))
    with pytest.raises(ModelError, match="unpacks to more than"):
        Tagger.from_bytes(storage.HEADER.magic + b"\0\1" + bomb)
    (tmp_path / "bomb.humor").write_bytes(lexicon.HEADER.magic + b"\0\1" + bomb)
    with pytest.raises(DictionaryError, match="unpacks to more than"):
        Analyzer.load(tmp_path / "bomb.humor")
    (tmp_path / "bomb.spacy").write_bytes(bomb)
    with pytest.raises(CorpusError, match="unpacks to more than"):
        list(read_corpus(tmp_path / "bomb.spacy"))
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"\n" + b"a" * (text.MAX_LINE_LENGTH + 1)))
    with pytest.raises(CorpusError, match="line 2: longer than"):
        list(read_corpus(tmp_path / "bomb.gz"))


def test_the_limit_on_nesting():
    assert patterns.holds(r"\(" * 10 + "a" + r"\)" * 10, False, "a")
    with pytest.raises(ValueError, match="at most 10 deep"):
        patterns.parse(r"\(" * 11 + r"\)" * 11)
