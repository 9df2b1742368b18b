"""The bundled model against UniMorph's Hungarian paradigms: python benchmarks/unimorph.py [dev|train]

Nouns, adjectives and finite verbs count, in the features that NerKor has too. A row is set aside as doubtful where
hu_HU knows its lemma but rejects its form; that takes in UniMorph's wrong rows, and some right ones that hu_HU lacks.
"""

import gzip
import re
import sys
from collections.abc import Iterator

from data import root

from spacy_hunmorph.humor import Inflector
from spacy_hunmorph.pipeline.bundle import Bundle

CASES = {
    "NOM": "Nom",
    "ACC": "Acc",
    "DAT": "Dat",
    "INS": "Ins",
    "PRP": "Cau",
    "TRANS": "Tra",
    "TERM": "Ter",
    "IN+ESS": "Ine",
    "IN+ALL": "Ill",
    "IN+ABL": "Ela",
    "ON+ESS": "Sup",
    "ON+ALL": "Sbl",
    "ON+ABL": "Del",
    "AT+ESS": "Ade",
    "AT+ALL": "All",
    "AT+ABL": "Abl",
}
NUMBERS = {"SG": "Sing", "PL": "Plur"}
MOODS = {"IND": "Ind", "COND": "Cnd", "SBJV": "Imp"}


def rows(split: str) -> Iterator[tuple[str, str, str, str]]:
    """The lemma, the UPOS, the features and the form."""
    with gzip.open(root() / f"corpora/unimorph/{split}.tsv.gz", "rt", encoding="utf-8") as file:
        for lemma, tags, form in (line.rstrip("\n").split("\t") for line in file):
            if " " in lemma + form:
                continue
            if (found := re.fullmatch(r"(N|ADJ);([A-Z+]+)\((SG|PL)\)", tags)) and found[2] in CASES:
                features = f"Case={CASES[found[2]]} Number={NUMBERS[found[3]]}"
                yield (
                    (lemma, "NOUN", features, form)
                    if found[1] == "N"
                    else (lemma, "ADJ", f"{features} Degree=Pos", form)
                )
            elif found := re.fullmatch(r"N;(SG|PL);PSS\((\d),(SG|PL)\)", tags):
                owner = f"Number[psor]={NUMBERS[found[3]]} Person[psor]={found[2]}"
                yield lemma, "NOUN", f"Case=Nom Number={NUMBERS[found[1]]} {owner}", form
            elif found := re.fullmatch(r"V;(IND|COND|SBJV);(PRS|PST);NOM\((\d),(SG|PL)\)(?:;ACC\((DEF|INDF)\))?", tags):
                features = f"Mood={MOODS[found[1]]} Tense={'Pres' if found[2] == 'PRS' else 'Past'} Person={found[3]}"
                features += f" Number={NUMBERS[found[4]]} Definite={'Def' if found[5] == 'DEF' else 'Ind'}"
                yield lemma, "VERB", f"{features} VerbForm=Fin Voice=Act", form


def main(split: str = "dev") -> None:
    tagger = Bundle.create("hu", "auto", "hu").tagger
    inflector, spell, results, wrong = Inflector(tagger), tagger.analyzer.spell, [], ([], [])
    for lemma, upos, features, form in list(rows(split))[:2500]:
        first, found = "".join(inflector.forms(lemma, upos, features)[:1]), tagger.tag([form])[0].lemma
        results.append((first == form, found == lemma, spell(lemma) and not spell(form)))
        wrong[0].extend([f"{lemma}: {form}, not {first or '?'}"] * (first != form and not results[-1][2]))
        wrong[1].extend([f"{form}: {lemma}, not {found}"] * (found != lemma and not results[-1][2]))
    for name, own in {"all": results, "without the doubtful": [row for row in results if not row[2]]}.items():
        forms, lemmas, _ = (100 * sum(column) / len(own) for column in zip(*own, strict=True))
        print(f"{name}, {len(own):,} rows: the first form {forms:.1f}%, the lemma of the form alone {lemmas:.1f}%")
    if split == "train":
        print(*("; ".join(own[:130]) for own in wrong), sep="\n\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
