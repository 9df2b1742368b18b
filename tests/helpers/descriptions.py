"""Small hunlex descriptions, compiled on the spot."""

import re

from samples import ROOT

from spacy_hunmorph import Analyzer, hunlex

ENGLISH = ROOT / "corpora/english"


def write_description(folder, grammar, lexicon, morphs, features="", usages="", blocks="TAG 1"):
    folder.mkdir(exist_ok=True)
    files = {"grammar": grammar, "lexicon": lexicon, "morph.conf": morphs, "phono.conf": features}
    for name, text in {**files, "usage.conf": usages, "annot.conf": blocks}.items():
        (folder / name).write_text(text, "utf-8")
    return folder


def compiled(folder, into, **options):
    stem = into / re.sub(r"\W", "", f"out{options}")[:100]
    hunlex.compile(folder, stem, hunlex.Options(**options))
    return Analyzer.load(stem)


def texts(analyzer, word):
    return sorted(map(str, analyzer.analyze(word, exact=True)))
