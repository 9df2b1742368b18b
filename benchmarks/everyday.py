"""Accuracy on text that is unlike the treebank's, beside simplemma: python benchmarks/everyday.py [LANGUAGE...]

Each model is trained as `hunmorph train --rescore --no-second-pass` does it: on a treebank with its dictionary, then
with the table of lemmas too, and then with its companions. Tags are scored on gold tokens, and lemmas without case.
Where a companion has only one file, its first four fifths are learned, and the rest is scored.
"""

import sys
from itertools import chain

import simplemma
from data import TREEBANKS, records, root

from purepos import Record, Tagger, read_corpus
from purepos.evaluation.raw_text import score_from_text
from spacy_hunmorph import loading, training

TEXTS = {  # the treebank, the companions, and what is scored
    "fr": ("sequoia", ["rhapsodie"], "parisstories"),
    "it": ("partut", ["twittiro", "markit"], "postwita"),
    "cs": ("cltt", ["fictree"], "fictree"),
    "ru": ("gsd", ["taiga"], "taiga"),
    "tr": ("imst", ["boun"], "boun"),
}
TEXT_LENGTH = 10  # sentences


def whole(corpus: str) -> list[Record]:
    return list(read_corpus(root() / "corpora" / corpus))


def person_of(feats: str | None) -> str:
    return (feats or "").partition("Person=")[2][:1]


def scores(tagger: Tagger, gold: list[Record]) -> dict[str, float]:
    texts = (gold[at : at + TEXT_LENGTH] for at in range(0, len(gold), TEXT_LENGTH))
    found = (token for text in texts for tokens in tagger.tag_text(own.words for own in text) for token in tokens)
    right: dict[str, list[bool]] = {"UPOS": [], "tags": [], "lemmas": [], "persons": []}
    for token, ours in zip(chain.from_iterable(gold), found, strict=True):
        right["UPOS"].append(token.upos == ours.upos)
        right["tags"].append(token.upos == ours.upos and token.feats == ours.feats)
        right["lemmas"].append(is_lemma := (token.lemma or "").lower() in ("", ours.lemma.lower()))
        if token.upos in ("VERB", "AUX") and person_of(token.feats) in ("1", "2"):
            right["persons"].append(is_lemma and person_of(token.feats) == person_of(ours.feats))
    return {measure: 100 * sum(own) / max(1, len(own)) for measure, own in right.items()}


def main(language: str) -> None:
    treebank, names, scored = TEXTS[language]
    gold, dev, cut = whole(scored), records(treebank, "dev"), None
    if scored in names:
        gold = gold[(cut := len(gold) - len(gold) // 5) :]
    tokens = list(chain.from_iterable(gold))
    right = sum((own.lemma or "").lower() in ("", simplemma.lemmatize(own.form, language).lower()) for own in tokens)
    print(f"{treebank}, scored on {scored}; simplemma's lemmas {100 * right / len(tokens):.1f}")
    table, companions = f",simplemma:{language}", [training.Companion(name, whole(name)[:cut]) for name in names]
    for title, further, own in ("alone", "", []), ("table", table, []), ("companions", table, companions):
        nlp, component = loading.for_training(None, TREEBANKS[treebank] + further, None, None)
        plan = training.Plan(second_pass=False, companions=own, dev=dev)
        admissions = training.train(nlp, component, records(treebank, "train"), plan, treebank)
        cutter, tagger = loading.cutter(nlp, component.bundle), component.tagger
        for name, sentences in (scored, gold), ("its own", dev):
            raw = score_from_text(sentences, cutter, tagger)
            figures = scores(tagger, sentences) | {key: raw[key] for key in ("words", "sentences")}
            print(f"  {title}, on {name}:", ", ".join(f"{key} {value:.2f}" for key, value in figures.items()))
        for admission in admissions:
            print(f"  {admission} ({admission.gain:+.2f} in {admission.measure})", flush=True)


if __name__ == "__main__":
    for language in sys.argv[1:] or TEXTS:
        main(language)
