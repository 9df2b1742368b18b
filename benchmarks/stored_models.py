"""What a release's models lose in the working tree: python benchmarks/stored_models.py [COMMIT...]

Each release trains a model of each of the seventeen treebanks, with and without a rescorer, and saves its bundled
model. The release and the working tree then tag the development split's gold tokens with them. A line has the changes
in the accuracy of all tags and of lemmas. The constants of the conversions were set by the eight, so the nine are the
fair test. The models stay in build/releases.
"""

import json
import sys
from itertools import product
from pathlib import Path

from data import OTHER_WRITINGS, TREEBANKS, records
from releases import DICTIONARIES, FOLDER, ROOT, TEXT_LENGTH, built, file_of, under

RELEASES = "9b1b9eb", "3a439e3", "45c9e25"
SAVE_BUNDLED = "import spacy, sys; nlp = spacy.blank('hu'); nlp.add_pipe('hunmorph'); nlp.to_disk(sys.argv[1])"
# It runs under any release, so it uses only spaCy's interface.
SCORE = """
import json, spacy, sys
nlp, right = spacy.load(sys.argv[1]), []
for text in json.load(open(sys.argv[2])):
    gold, starts = sum(text, []), [at == 0 for sentence in text for at in range(len(sentence))]
    doc = nlp(spacy.tokens.Doc(nlp.vocab, [word[0] for word in gold], sent_starts=starts))
    for token, (_, lemma, upos, xpos, feats) in zip(doc, gold):
        is_same = set(str(token.morph).split("|")) == set((feats or "").split("|"))
        right.append((is_same and token.pos_ == upos and xpos in (None, token.tag_), lemma in (None, token.lemma_)))
print([100 * sum(column) / len(right) for column in zip(*right)])
"""


def gold_file(corpus: str) -> Path:
    if not (file := FOLDER / f"{corpus}-dev.json").exists():
        dev = [record.tokens for record in records(corpus, "dev")]
        file.write_text(json.dumps([dev[at : at + TEXT_LENGTH] for at in range(0, len(dev), TEXT_LENGTH)]))
    return file


def changes(release: Path, corpus: str, flags: list[str]) -> list[float]:
    model = FOLDER / f"stored-{release.name}" / "".join([corpus, *flags])
    if not (noted := model.with_suffix(".json")).exists():
        model.parent.mkdir(exist_ok=True)
        if corpus == "nerkor":
            under(release, "-c", SAVE_BUNDLED, model)
        else:
            dictionary = DICTIONARIES[corpus] or "none"
            command = "train", file_of(corpus, "train"), "--dictionary", dictionary, *flags, "-o", model
            under(release, "-m", "spacy_hunmorph", *command)
        noted.write_bytes(under(release, "-c", SCORE, model, gold_file(corpus))[0])
    today = json.loads(under(ROOT, "-c", SCORE, model, gold_file(corpus))[0])
    return [new - old for new, old in zip(today, json.loads(noted.read_bytes()), strict=True)]


if __name__ == "__main__":
    for commit in sys.argv[1:] or RELEASES:
        trained = product(TREEBANKS | OTHER_WRITINGS, ([], ["--rescore"]))
        for corpus, flags in [("nerkor", []), *trained]:
            print(commit, corpus, *flags, *(f"{change:+.2f}" for change in changes(built(commit), corpus, flags)))
