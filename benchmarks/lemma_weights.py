"""Fits the default of `Tuning.lemma_weights` on the seventeen training splits: python benchmarks/lemma_weights.py

A model without a rescorer ranks lemmas by these, and a rescorer's own weights start from them. Each treebank has the
same say, as far as it has examples. Five of them count once more with the table of lemmas, as downloads have it.
"""

from itertools import islice

from ablation import quartered
from data import OTHER_WRITINGS, TREEBANKS
from everyday import TEXTS

from purepos import Tagger
from purepos.options import Tuning
from purepos.train.lemma_weights import choices, fitted
from spacy_hunmorph import Analyzer

CHOICES_PER_SLICE = 500

if __name__ == "__main__":
    examples = []
    with_tables = [(corpus, f"{TREEBANKS[corpus]},simplemma:{code}") for code, (corpus, _, _) in TEXTS.items()]
    for corpus, dictionary in [*(TREEBANKS | OTHER_WRITINGS).items(), *with_tables]:
        for quarter in 0, 2:  # ablation.py reports on another
            train, test = quartered(corpus, quarter)
            tagger = Tagger(dictionary and Analyzer.load(dictionary))
            tagger.learn(train)
            examples += islice(choices(tagger.estimates().model, test), CHOICES_PER_SLICE)
    print(fitted(examples, [0] * len(Tuning.lemma_weights), 1))
