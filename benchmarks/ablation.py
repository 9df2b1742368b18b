"""What each mechanism of the word model earns: python benchmarks/ablation.py [MECHANISM...]

Each is switched off in turn. A model learns three quarters of each of the seventeen training splits, and tags the
rest. Five of the models are trained again with the table of lemmas, and tag everyday text from the parts of the
companions that everyday.py does not score. A line has the changes in the mean accuracy of tags and of lemmas, with the
HMM alone and with a rescorer but no network. On everyday text, only UPOS counts as the tag.
"""

import copy
import sys
from dataclasses import replace
from functools import cache
from itertools import chain

import numpy as np
from data import OTHER_WRITINGS, TREEBANKS, sentences
from everyday import TEXTS, whole

from purepos import Tagger, Token
from purepos.options import Tuning
from purepos.tokens import as_written, tag_of
from spacy_hunmorph import Analyzer

WITHOUT = {  # the constants that switch it off
    "far-lemmas": {"doubtful_lemma": 1},
    "sparing-unlikely-tags": {"least_searched_tag": 0},
    "less-boost-for-analyses": {"analysis_boost": 1},
    "familiarity": {"familiarity_power": 0},
    "other-cases": {"other_case_weight": 0},
    "rescoring-lemmas": {"rescore_lemma_below": 0},
    "tag-before": {"before_smoothing": 1e6},
    "tag-after": {"after_smoothing": 1e6},
}
COLUMNS = "treebanks, HMM", "treebanks, rescorer", "everyday, HMM", "everyday, rescorer"
TEXT_LENGTH = 10  # sentences
EVERYDAY_SENTENCES = 800

Sentences = list[list[Token]]


def quartered(corpus: str, quarter: int) -> tuple[Sentences, Sentences]:
    """Returns three quarters of the training split, and the other."""
    split = sentences(corpus, "train")
    is_held = [at * 8 // len(split) % 4 == quarter for at in range(len(split))]
    train, test = ([tokens for tokens, held in zip(split, is_held, strict=True) if held == side] for side in (0, 1))
    return train, test


@cache
def trial(corpus: str, dictionary: str | None, companion: str | None = None) -> tuple[Tagger, Sentences, Sentences]:
    """Returns a tagger, the sentences that it has learned, and those that it is tried on."""
    train, test = quartered(corpus, 1)
    if companion:
        everyday = whole(companion)
        test = [record.tokens for record in everyday[: min(EVERYDAY_SENTENCES, len(everyday) * 4 // 5)]]
    tagger = Tagger(dictionary and Analyzer.load(dictionary))
    tagger.learn(train)
    return tagger, train, test


def accuracy(tagger: Tagger, test: Sentences, is_everyday: bool) -> list[float]:
    """Returns the percentages of tags and of lemmas. Another corpus has its own features, and its own capitals."""
    texts = (test[at : at + TEXT_LENGTH] for at in range(0, len(test), TEXT_LENGTH))
    tagged = (tokens for text in texts for tokens in tagger.tag_text([word.form for word in gold] for gold in text))
    right = [
        (gold.upos == ours.upos, (gold.lemma or "").lower() in ("", ours.lemma.lower()))
        if is_everyday
        else (as_written(tag_of(gold)) == tag_of(ours), gold.lemma in (None, ours.lemma))
        for gold, ours in zip(chain(*test), chain(*tagged), strict=True)
    ]
    return list(100 * np.mean(right, axis=0))


def accuracies(tuning: Tuning) -> np.ndarray:
    """Returns a pair of means for each of `COLUMNS`."""
    treebanks = [trial(*pair) for pair in (TREEBANKS | OTHER_WRITINGS).items()]
    everyday = [
        trial(corpus, f"{TREEBANKS[corpus]},simplemma:{language}", companions[0])
        for language, (corpus, companions, _) in TEXTS.items()
    ]
    columns = []
    for trials in treebanks, everyday:
        rows = []
        for counted, train, test in trials:
            rescoring = copy.copy(alone := counted.with_tuning(tuning))
            rescoring.fit_rescorer(train, second_pass=False)
            rows.append([accuracy(tagger, test, trials is everyday) for tagger in (alone, rescoring)])
        columns += list(np.mean(rows, axis=0))
    return np.array(columns)


def show(name: str, figures: np.ndarray, sign: str = "+") -> None:
    print(name, *(f"{tags:{sign}.3f} / {lemmas:{sign}.3f}" for tags, lemmas in figures), sep=" | ", flush=True)


if __name__ == "__main__":
    print("without", *COLUMNS, sep=" | ")
    show("nothing", base := accuracies(Tuning()), "")
    for name in sys.argv[1:] or WITHOUT:
        show(name, accuracies(replace(Tuning(), **WITHOUT[name])) - base)
