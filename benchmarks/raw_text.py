"""Tokens, words and sentences from raw text: python benchmarks/raw_text.py [accuracy|speed|tune]

`accuracy` trains on each treebank's training split, and scores the text of its development split as UD's scorer does,
beside spaCy's rules and UDPipe 1's tokenizer. `tune` tries other priors for the three classifiers, by cross-validation
on the training splits.
"""

import sys
import time
from dataclasses import replace
from functools import partial
from statistics import mean, median

import spacy
from data import TREEBANKS, documents, records
from peers import udpipe_cutter

from purepos import Record, Tagger
from purepos.evaluation.raw_text import score
from purepos.formats.surface import paragraph_texts
from spacy_hunmorph import Analyzer, load, loading
from spacy_hunmorph.pipeline.plain_text import Cutter, cut_by_spacy
from spacy_hunmorph.segmenter import fitting
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter


def cut_all(cut: Cutter, gold: list[Record]) -> list[Record]:
    return [record for paragraph in paragraph_texts(gold) for record in cut(paragraph)]


def tagged(tagger: Tagger, sentences: list[Record]) -> list[Record]:
    return [replace(record, tokens=tagger.tag(record.words)) for record in sentences]


def row(corpus: str, dictionary: str | None) -> list[float]:
    nlp, component = loading.for_training(None, dictionary or "none", None, None)
    train, dev, tagger = records(corpus, "train"), records(corpus, "dev"), component.tagger
    tagger.learn(train)
    start = time.process_time()
    segmenter = Segmenter(None, tagger.analyzer).having_learned(Sample(train).runs)
    seconds, figures = time.process_time() - start, []
    on_gold_tokens = score(dev, tagged(tagger, dev))["all_tags"]
    for cut in (segmenter.records, partial(cut_by_spacy, nlp, tagger, None), udpipe_cutter(corpus)):
        scores = score(dev, tagged(tagger, cut_all(cut, dev)))
        figures += [scores["words"], scores["sentences"], on_gold_tokens - scores["all_tags"]]
    return [*figures, seconds]


def accuracy() -> None:
    print("words, sentences and the loss in all tags: learned, spaCy's rules, UDPipe 1; then seconds of fitting")
    rows = []
    for corpus, dictionary in TREEBANKS.items():
        rows.append(row(corpus, dictionary))
        print(f"{corpus:10}", *(f"{figure:6.2f}" for figure in rows[-1]), flush=True)
    print(f"{'mean':10}", *(f"{mean(column):6.2f}" for column in zip(*rows, strict=True)))
    dev = records("elte", "dev")
    scores = score(dev, cut_all(load("hu").tokenizer.segmenter.records, dev))
    print(f"ELTE, bundled: words {scores['words']:.2f}, sentences {scores['sentences']:.2f}")


def seconds(work, texts: list[str]) -> float:
    work("Első.")  # loads the model
    start = time.process_time()
    for text in texts:
        work(text)
    return time.process_time() - start


def speed() -> None:
    """Each round has new pipelines, so every word is new to them."""
    texts, ratios = documents(), []
    for _ in range(5):
        usual = seconds(spacy.blank("hu").tokenizer, texts)
        ours = load("hu").tokenizer, load("hu").tokenizer.segmenter.segment
        ratios.append([usual / seconds(work, texts) for work in ours])
    to_docs, to_offsets = map(median, zip(*ratios, strict=True))
    print(f"times as fast as spaCy's tokenizer: {to_docs:.1f} to Docs, {to_offsets:.1f} to offsets")
    tokenizer = load("hu").tokenizer
    for name, unit in {"marks": "!", "letters": "a", "quotes": '"a.', "digits": "1 ", "addresses": "www.a@"}.items():
        small, large = (seconds(tokenizer, ["a" + unit * size]) for size in (30_000, 300_000))
        print(f"ten times as many {name}: {large / small:.1f} times as long")


def tune() -> None:
    corpora = [(records(corpus, "train"), name and Analyzer.load(name)) for corpus, name in TREEBANKS.items()]
    names = "TOKEN_PRECISION", "SENTENCE_PRECISION", "SPLIT_PRECISION"
    for precision in (0.03, 0.1, 0.3, 1, 3):
        vars(fitting).update(dict.fromkeys(names, precision))
        found = []
        for train, analyzer in corpora:
            parts = [[record for at, record in enumerate(train) if at // 40 % 3 == fold] for fold in range(3)]
            cut = []
            for fold, part in enumerate(parts):
                others = [record for other in parts[:fold] + parts[fold + 1 :] for record in other]
                cut += cut_all(Segmenter(None, analyzer).having_learned(Sample(others).runs).records, part)
            found.append(score([record for part in parts for record in part], cut))
        print(precision, *(f"{key} {mean(s[key] for s in found):.3f}" for key in ("tokens", "sentences", "words")))


if __name__ == "__main__":
    for mode in sys.argv[1:] or ("accuracy", "speed"):
        {"accuracy": accuracy, "speed": speed, "tune": tune}[mode]()
