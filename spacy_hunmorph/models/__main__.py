"""Trains the bundled model: python -m spacy_hunmorph.models NERKOR_TRAINING_SPLIT"""

import sys

from purepos import Tagger, read_corpus
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.models import DICTIONARY, MODEL_FILE


def main(corpus: str) -> None:
    tagger = Tagger(Analyzer.load(DICTIONARY))
    sentences = [record.tokens for record in read_corpus(corpus)]
    tagger.learn(sentences)
    tagger.fit_rescorer(sentences)
    tagger.save(MODEL_FILE)
    print(f"{MODEL_FILE.name}: {tagger.token_count:,} tokens, {MODEL_FILE.stat().st_size:,} bytes")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
