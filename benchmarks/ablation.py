"""What each mechanism of the word model earns: python benchmarks/ablation.py [MECHANISM...]

Each is switched off in turn. A model with a rescorer and no network is trained on three quarters of each of the
seventeen training splits, and tags the rest. A line has the change in the mean accuracy of all tags and of lemmas, and
the greatest loss in either on any one treebank.
"""

import sys
from dataclasses import replace
from functools import cache
from itertools import chain
from statistics import mean

from data import OTHER_WRITINGS, TREEBANKS, sentences

from purepos import Tagger
from purepos.options import Tuning
from purepos.tokens import as_written, tag_of
from spacy_hunmorph import Analyzer

WITHOUT = {  # the constants that switch it off
    "far-lemmas": {"doubtful_lemma": 1},
    "sparing-unlikely-tags": {"least_searched_tag": 0},
    "less-boost-for-analyses": {"analysis_boost": 1},
    "familiarity": {"familiarity_power": 0},
    "other-cases": {"other_case_weight": 0, "capitals_weight": 0},
    "tag-before": {"before_smoothing": 1e6},
    "tag-after": {"after_smoothing": 1e6},
}
TEXT_LENGTH = 10  # sentences


@cache
def slices(corpus: str, dictionary: str | None) -> tuple[Tagger, list, list]:
    whole = sentences(corpus, "train")
    train, test = ([own for at, own in enumerate(whole) if (at * 8 // len(whole) % 4 == 1) == held] for held in (0, 1))
    tagger = Tagger(dictionary and Analyzer.load(dictionary))
    tagger.learn(train)
    return tagger, train, test


def accuracies(tuning: Tuning) -> dict[str, tuple[float, float]]:
    found = {}
    for corpus, dictionary in (TREEBANKS | OTHER_WRITINGS).items():
        counted, train, test = slices(corpus, dictionary)
        tagger = counted.with_tuning(tuning)
        tagger.fit_rescorer(train, second_pass=False)
        texts = (test[at : at + TEXT_LENGTH] for at in range(0, len(test), TEXT_LENGTH))
        tagged = (tokens for text in texts for tokens in tagger.tag_text([own.form for own in s] for s in text))
        pairs = list(zip(chain(*test), chain(*tagged), strict=True))
        tags = mean(as_written(tag_of(gold)) == tag_of(ours) for gold, ours in pairs)
        found[corpus] = 100 * tags, 100 * mean(gold.lemma in (None, ours.lemma) for gold, ours in pairs)
    return found


def show(name: str, base: dict[str, tuple[float, float]], found: dict[str, tuple[float, float]]) -> None:
    changes = {corpus: [new - old for new, old in zip(found[corpus], base[corpus], strict=True)] for corpus in base}
    worst = min(changes, key=lambda corpus: min(changes[corpus]))
    means = (f"{mean(column):+.3f}" for column in zip(*changes.values(), strict=True))
    print(name, *means, f"{min(changes[worst]):+.2f} on {worst}", sep=" | ", flush=True)


if __name__ == "__main__":
    base = accuracies(Tuning())
    print("all mechanisms", *(f"{mean(column):.3f}" for column in zip(*base.values(), strict=True)), sep=" | ")
    for name in sys.argv[1:] or WITHOUT:
        show(name, base, accuracies(replace(Tuning(), **WITHOUT[name])))
