"""The times that users wait for in Python, against a release's: python benchmarks/waits.py COMMIT [--keep] [ROW...]

Each side trains its French and Czech models as its `download` does, and --keep reuses those in build/releases. Times
are CPU times in µs a token, each the least of a few new processes, which are taken in turn.
"""

import gc
import json
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

from data import root
from releases import FOLDER, ROOT, ROUNDS, built, file_of, under

ROWS = {  # the model, the texts, whether they have been tagged before, and what is done with them
    "french": ("sequoia", "french", True, "pipe"),
    "czech": ("cltt", "czech", True, "pipe"),
    "novels": ("hu", "novels", False, "pipe"),
    "confidence": ("hu", "novels", True, "confidence"),
    "confidence-french": ("sequoia", "french", True, "confidence"),
    "word": ("hu", "novels", True, "words"),
    "word-french": ("sequoia", "french", True, "words"),
}
OPTIONS = {"sequoia": ("fr", "fr_FR", "rhapsodie"), "cltt": ("cs", "cs_CZ", None)}


def texts_of(name: str) -> list[str]:
    """Returns the paragraphs of the novels, or the sentences of treebanks that no model has learned."""
    if name == "novels":
        trees = map(ElementTree.parse, sorted((root() / "corpora/eltec").glob("*.xml")))
        return [" ".join("".join(p.itertext()).split()) for tree in trees for p in tree.iterfind(".//{*}body//{*}p")]
    corpora = ("sequoia", "parisstories") if name == "french" else ("cltt", "fictree")
    lines = (line for corpus in corpora for line in file_of(corpus, "dev").read_text("utf-8").splitlines())
    return [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]


def timed(row: str, model: str) -> float:
    """This runs under either tree, so it uses only what both have."""
    import spacy_hunmorph

    _, name, is_warm, kind = ROWS[row]
    nlp, texts = spacy_hunmorph.load(model), texts_of(name)
    if kind == "words":
        texts = [word for text in texts for word in text.split() if word.isalpha()][:10_000]

    def work() -> int:
        if kind == "confidence":
            return len([token._.hunmorph.confidence for doc in nlp.pipe(texts) for token in doc])
        return sum(map(len, map(nlp, texts) if kind == "words" else nlp.pipe(texts)))

    work() if is_warm else nlp("Első.")
    gc.collect()  # or a full collection falls into one side's time by chance
    start = time.process_time()
    tokens = work()
    return (time.process_time() - start) * 1e6 / tokens


def model_of(tree: Path, corpus: str, keeps: bool) -> Path | str:
    if corpus == "hu":
        return corpus
    language, dictionary, companion = OPTIONS[corpus]
    if not (keeps and (FOLDER / f"waits-{tree.name}" / corpus).exists()):
        command = "-m", "spacy_hunmorph", "train", file_of(corpus, "train"), "--lang", language, "--rescore"
        command += "-o", FOLDER / f"waits-{tree.name}" / corpus
        seconds = under(tree, *command, "--dictionary", dictionary)[1]
        print(f"train --rescore on {corpus}, {tree.name}: {seconds:.1f} s", flush=True)
        if b"--companion" in under(tree, "-m", "spacy_hunmorph", "train", "--help")[0]:
            more = ("--companion", file_of(companion, "train")) if companion else ("--second-pass",)
            under(tree, *command, "--dictionary", f"{dictionary},simplemma:{language}", *more)
    return FOLDER / f"waits-{tree.name}" / corpus


def main(commit: str, *arguments: str) -> None:
    trees, rows = (built(commit), ROOT), [row for row in arguments if row != "--keep"] or ROWS
    corpora = dict.fromkeys(ROWS[row][0] for row in rows)
    models = {(tree, corpus): model_of(tree, corpus, "--keep" in arguments) for corpus in corpora for tree in trees}
    for row in rows:
        commands = [(tree, Path(__file__).resolve(), "--part", row, models[tree, ROWS[row][0]]) for tree in trees]
        rounds = [[json.loads(under(*command)[0]) for command in commands] for _ in range(ROUNDS)]
        old, new = map(min, zip(*rounds, strict=True))
        print(f"{row}: {old:.1f} µs in the release, {new:.1f} now, {new / old:.2f} of it", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--part"]:
        print(timed(*sys.argv[2:]))
    elif sys.argv[1:]:
        main(*sys.argv[1:])
    else:
        sys.exit(__doc__)
