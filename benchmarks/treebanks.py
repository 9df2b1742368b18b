"""Accuracy on each treebank, from gold tokens and from raw text: python benchmarks/treebanks.py [--udpipe] [ROW...]

Each model is trained with the rescorer on the training split, and scored on the development split as UD's scorer does.
The last columns count errors on gold tokens, with ten sentences to a text, for comparing one commit with another.
"""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

from data import OTHER_WRITINGS, TREEBANKS, records

from purepos import Record, Tagger, Token
from purepos.evaluation.raw_text import score
from purepos.formats.surface import paragraph_texts
from purepos.tokens import as_written, tag_of
from spacy_hunmorph import Analyzer, models
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter

ROWS = {  # the corpus, its dictionary, and whether the bundled model is its prior
    **{corpus: (corpus, dictionary, False) for corpus, dictionary in (TREEBANKS | OTHER_WRITINGS).items()},
    "gsd+pymorphy3": ("gsd", "pymorphy3:ru", False),
    "szeged+prior": ("szeged", "hu_HU", True),
    "elte+prior": ("elte", "hu_HU", True),
}
TEXT_LENGTH = 10  # sentences
Tagging = Callable[[list[list[str]]], list[list[Token]]]


def tagged(tag: Tagging, sentences: list[Record]) -> Iterator[Record]:
    for start in range(0, len(sentences), TEXT_LENGTH):
        text = sentences[start : start + TEXT_LENGTH]
        for record, tokens in zip(text, tag([record.words for record in text]), strict=True):
            yield replace(record, tokens=tokens)


def f1_scores(dev: list[Record], cut: Callable[[str], list[Record]], tag: Tagging) -> list[str]:
    given = score(dev, tagged(tag, dev))
    raw = score(dev, tagged(tag, [record for paragraph in paragraph_texts(dev) for record in cut(paragraph)]))
    figures = [scores[key] for scores in (given, raw) for key in ("upos", "all_tags", "lemmas")]
    return [f"{figure:.2f}" for figure in (*figures, raw["words"], raw["sentences"])]


def errors(dev: list[Record], tagger: Tagger) -> list[int]:
    """In the whole tag, the XPOS and the lemma; then in the lemmas of unseen words, and of unseen names."""
    pairs = list(zip(chain(*dev), chain(*tagged(tagger.tag_text, dev)), strict=True))
    lemmas = [gold for gold, found in pairs if gold.lemma not in (None, found.lemma)]
    unseen = [gold for gold in lemmas if not tagger.has_seen(gold.form)]
    tags = sum(as_written(tag_of(gold)) != tag_of(found) for gold, found in pairs)
    xposes = sum(gold.xpos != found.xpos for gold, found in pairs)
    return [tags, xposes, len(lemmas), len(unseen), sum(gold.upos == "PROPN" for gold in unseen)]


def ours(corpus: str, dictionary: str | None, has_prior: bool) -> list[object]:
    train, dev, tagger = (
        records(corpus, "train"),
        records(corpus, "dev"),
        Tagger(dictionary and Analyzer.load(dictionary)),
    )
    start = time.process_time()
    tagger.learn(train)
    tagger.fit_rescorer(train, Tagger.load(models.MODEL_FILE, tagger.analyzer) if has_prior else None)
    segmenter = Segmenter(None, tagger.analyzer).having_learned(Sample(train).runs)
    training = f"{time.process_time() - start:.0f} s{', network' * tagger.second_pass}"
    return [*f1_scores(dev, segmenter.records, tagger.tag_text), training, *errors(dev, tagger)]


def udpipe(corpus: str) -> list[str]:
    import peers

    tag = peers.with_udpipe(corpus)
    return f1_scores(records(corpus, "dev"), peers.udpipe_cutter(corpus), lambda text: [tag([own]) for own in text])


def main(*arguments: str) -> None:
    print("UPOS, all tags and lemmas from gold tokens and from raw text; words; sentences; training;", errors.__doc__)
    for row in [name for name in arguments if name != "--udpipe"] or [*ROWS, "nerkor"]:
        if row == "nerkor":
            print(row, *errors(records(row, "dev"), Tagger.load(models.MODEL_FILE, Analyzer.load("hu_HU"))), sep=" | ")
            continue
        print(row, *ours(*ROWS[row]), sep=" | ", flush=True)
        if "--udpipe" in arguments and row in TREEBANKS:
            print("UDPipe 1", *udpipe(row), sep=" | ", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
