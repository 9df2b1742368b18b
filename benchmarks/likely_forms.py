"""The share of NerKor's tokens that the likeliest forms of their lemmas cover: python benchmarks/likely_forms.py [tune]

It takes 3,000 words of the development split at random, and compares them without case, with the
bundled model. Ranking the forms of every lemma would take half an hour.
With "tune" it scores a slice of the training split instead.
"""

import random
import sys
import time
from collections import Counter, defaultdict

from data import folds, sentences

from spacy_hunmorph.humor import LikelyForms
from spacy_hunmorph.pipeline.bundle import AUTO, Bundle

TOPS, TOKENS = (1, 5, 10, 20), 3000

if __name__ == "__main__":
    tagger = Bundle.create(None if sys.argv[1:] == ["tune"] else "hu", AUTO, "hu").tagger
    ((train, corpus),) = folds("nerkor") if sys.argv[1:] == ["tune"] else [([], sentences("nerkor", "dev"))]
    tagger.learn(train)
    words, ranker = defaultdict(Counter), LikelyForms(tagger)
    every = [own for sentence in corpus for own in sentence if own.form.isalpha()]
    for token in random.Random(0).sample(every, TOKENS):
        words[token.lemma, token.upos][token.form.lower()] += 1
    hits, start = Counter(), time.process_time()
    for lemma, upos in words:
        forms = [form.lower() for form in ranker.of(lemma, upos, top=TOPS[-1])]
        hits.update({(upos, top): sum(words[lemma, upos][form] for form in set(forms[:top])) for top in TOPS})
        hits[upos] += words[lemma, upos].total()
    for group in ("NOUN",), ("VERB",), ("ADJ",), ("NOUN", "VERB", "ADJ"), sorted({upos for _, upos in words}):
        total = sum(hits[upos] for upos in group)
        print(*group, total, *(f"{top}: {100 * sum(hits[upos, top] for upos in group) / total:.1f}%" for top in TOPS))
    print(f"{1000 * (time.process_time() - start) / len(words):.0f} ms a lemma")
