"""The component on spaCy's tokens, beside the learned tokenizer: python benchmarks/host_tokens.py [MODELS]

MODELS is a folder with a model of each of the eight treebanks, as `releases.py` leaves one; else they are trained.
F1 counts a word as wrong wherever the tokenizer has cut it otherwise than the corpus, which no component can mend. The
accuracy is that of the corpus's tokens that the tokenizer has left whole, or has only cut marks off.
"""

import sys
import tempfile
from pathlib import Path
from statistics import mean

import spacy
from data import TREEBANKS, documents, measured, records
from spacy.language import Language

import spacy_hunmorph
from purepos import Record, write_corpus
from purepos.evaluation.raw_text import score
from purepos.formats.surface import record_of, surface_tokens

LANGUAGES = dict(zip(TREEBANKS, ("hu", "tr", "af", "cs", "fr", "it", "xx", "ru"), strict=True))


def by_letters(sentences: list[Record]) -> dict[tuple[int, int], list]:
    """The words of each token, by the place of its letters and digits among those of the text."""
    found, end = {}, 0
    for form, words, _ in (token for record in sentences for token in surface_tokens(record)):
        start, end = end, end + sum(map(str.isalnum, form))
        found[start, end] = words
    return {place: words for place, words in found.items() if place[0] < place[1]}


def figures(nlp: Language, corpus: str) -> list[float]:
    gold, sentences = records(corpus, "dev"), (own for doc in nlp.pipe(documents(corpus)) for own in doc.sents)
    found = [
        record_of((own.text, own._.hunmorph.words, True) for own in span if not own.is_space) for span in sentences
    ]
    scores, right, ours = score(gold, found), by_letters(gold), by_letters(found)
    pairs = [(right[place], ours[place]) for place in right if place in ours]
    shares = [
        100 * mean([getattr(word, name) for word in a] == [getattr(word, name) for word in b] for a, b in pairs)
        for name in ("upos", "lemma")
    ]
    return [scores["upos"], scores["lemmas"], scores["sentences"], *shares]


def main(folder: str) -> None:
    print("learned tokenizer / spaCy's: F1 of UPOS, lemmas and sentences; accuracy of UPOS and lemmas")
    rows = {}
    for corpus, dictionary in TREEBANKS.items():
        if not (model := Path(folder, corpus)).exists():
            write_corpus(records(corpus, "train"), train := f"{model}.conllu")
            measured("train", train, "--dictionary", dictionary or "none", "--rescore", "-o", model)
        nlp = spacy.blank(LANGUAGES[corpus])
        nlp.add_pipe("hunmorph", config={"base": str(model)})
        rows[corpus] = [*figures(spacy_hunmorph.load(model), corpus), *figures(nlp, corpus)]
    rows["mean"] = list(map(mean, zip(*rows.values(), strict=True)))
    for name, row in rows.items():
        print(name, *(f"{ours:.2f} / {theirs:.2f}" for ours, theirs in zip(row[:5], row[5:], strict=True)), sep=" | ")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1] if sys.argv[1:] else scratch)
