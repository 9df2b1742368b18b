"""Small dictionaries and corpora, written for these tests."""

from pathlib import Path

from purepos import Token, read_corpus
from spacy_hunmorph import Analyzer

ROOT = Path(__file__).parents[2]
STORED = ROOT / "tests/stored"
TRAIN_FILE = ROOT / "corpora/sample/train.conllu"
DEV_FILE = ROOT / "corpora/sample/dev.conllu"
TRAIN = [record.tokens for record in read_corpus(TRAIN_FILE)]
DEV = [record.tokens for record in read_corpus(DEV_FILE)]


def make_analyzer(aff, entries, **options):
    """From an affix file's text, with ";" for line ends, and a list of entries."""
    aff = "SET UTF-8\n" + aff.replace("; ", "\n")
    return Analyzer(aff.encode(), "\n".join([str(len(entries)), *entries]).encode(), **options)


def sentence(text):
    """From "word/lemma/TAG ...", with the tag as XPOS."""
    return [Token(form, lemma, xpos=tag) for form, lemma, tag in (item.split("/") for item in text.split())]


def forms(tokens):
    return [token.form for token in tokens]
