"""A released commit beside the working tree: python benchmarks/releases.py COMMIT [--keep] [eight|nine|CORPUS...]

Each side trains a model with `hunmorph train --rescore`, and is scored and timed on the development split. The working
tree also opens the release's model, as a user who upgrades does. Times are CPU times; those of tagging are the least of
a few new processes, taken in turn. All that is made stays in build/releases, and --keep reuses the release's models.
"""

import gc
import json
import os
import subprocess
import sys
import time
from dataclasses import replace
from itertools import chain
from pathlib import Path
from statistics import mean

from data import OTHER_WRITINGS, TREEBANKS, documents, records, split_path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "build/releases"
DICTIONARIES = {**TREEBANKS, **OTHER_WRITINGS, "nerkor": "hu_HU"}
GROUPS = {"eight": list(TREEBANKS), "nine": list(OTHER_WRITINGS)}
ROUNDS = int(os.environ.get("ROUNDS", 3))  # of timing
TEXT_LENGTH = 10  # sentences


def accuracy(corpus: str, model: str) -> dict[str, float]:
    """This and `speed` run under either tree, so they use only what both have."""
    import spacy_hunmorph
    from purepos.evaluation.raw_text import score

    dev, tagger = records(corpus, "dev"), spacy_hunmorph.load(model).get_pipe("hunmorph").tagger
    texts = (dev[at : at + TEXT_LENGTH] for at in range(0, len(dev), TEXT_LENGTH))
    found = [tokens for text in texts for tokens in tagger.tag_text(record.words for record in text)]
    given = score(dev, (replace(record, tokens=tokens) for record, tokens in zip(dev, found, strict=True)))
    pairs = zip(chain(*dev), chain(*found), strict=True)
    unseen = [gold.lemma not in (None, ours.lemma) for gold, ours in pairs if not tagger.has_seen(gold.form)]
    command = [
        sys.executable,
        "-m",
        "spacy_hunmorph",
        "evaluate",
        "--raw",
        "--json",
        "-m",
        model,
        file_of(corpus, "dev"),
    ]
    raw = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return {
        **{f"raw {key}": raw[key] for key in ("words", "sentences", "all_tags", "lemmas")},
        **{f"gold {key}": given[key] for key in ("all_tags", "lemmas")},
        "unseen lemma errors %": 100 * mean(unseen),
    }


def speed(corpus: str, model: str) -> dict[str, float]:
    import spacy_hunmorph

    nlp, texts, times = spacy_hunmorph.load(model), documents(corpus), {}
    nlp("Első.")
    for name in "first", "warm":
        gc.collect()  # or a full collection falls into one side's time by chance
        start = time.process_time()
        docs = list(map(nlp.tokenizer, texts))
        middle = time.process_time()
        scale = 1e6 / sum(map(len, map(str.split, texts)))
        list(nlp.get_pipe("hunmorph").pipe(docs))
        times |= {
            f"cutting µs, {name}": (middle - start) * scale,
            f"tagging µs, {name}": (time.process_time() - middle) * scale,
        }
    return times


def file_of(corpus: str, split: str) -> Path:
    from purepos import write_corpus

    if corpus == "nerkor":
        return split_path(corpus, split)
    if not (file := FOLDER / f"{corpus}-{split}.conllu").exists():
        write_corpus(records(corpus, split), file)
    return file


def built(commit: str) -> Path:
    if not (tree := FOLDER / commit).exists():
        (partial := FOLDER / "partial").mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
        subprocess.run(["tar", "x"], input=archive, cwd=partial, check=True)
        subprocess.run([sys.executable, "setup.py", "-q", "build_ext", "--inplace"], cwd=partial, check=True)
        partial.rename(tree)
    return tree


def under(tree: Path, *arguments: object) -> tuple[bytes, float]:
    """The output and the CPU time of Python with that tree's packages."""
    before, variables = sum(os.times()[2:4]), {**os.environ, "PYTHONPATH": str(tree), "OMP_NUM_THREADS": "1"}
    result = subprocess.run([sys.executable, *map(str, arguments)], cwd=tree, env=variables, capture_output=True)
    if result.returncode:
        raise SystemExit(result.stderr.decode())
    return result.stdout, sum(os.times()[2:4]) - before


def part(tree: Path, name: str, corpus: str, model: Path) -> dict[str, float]:
    return json.loads(under(tree, Path(__file__).resolve(), "--part", name, corpus, model)[0])


def compared(release: Path, corpus: str, keeps: bool) -> list[dict[str, float]]:
    """The release's figures, the working tree's, and the working tree's with the release's model."""
    sides = {release: FOLDER / f"models-{release.name}" / corpus, ROOT: FOLDER / "models" / corpus}
    figures = []
    for tree, model in sides.items():
        if not (keeps and tree == release and (noted := model.with_suffix(".json")).exists()):
            flags = "--dictionary", DICTIONARIES[corpus] or "none", "--rescore", "-o", model
            seconds = under(tree, "-m", "spacy_hunmorph", "train", file_of(corpus, "train"), *flags)[1]
            (noted := model.with_suffix(".json")).write_text(
                json.dumps(part(tree, "accuracy", corpus, model) | {"training s": seconds})
            )
        figures.append(json.loads(noted.read_text()))
    rounds = [[part(tree, "speed", corpus, model) for tree, model in sides.items()] for _ in range(ROUNDS)]
    for own, times in zip(figures, zip(*rounds, strict=True), strict=True):
        own |= {key: min(one[key] for one in times) for key in times[0]}
    return [*figures, part(ROOT, "accuracy", corpus, sides[release])]


def show(name: str, row: list[dict[str, float]]) -> None:
    print(
        name, *(" / ".join(f"{side[key]:.2f}" for side in row if key in side) for key in row[0]), sep=" | ", flush=True
    )


def main(commit: str, *arguments: str) -> None:
    release, is_first = built(commit), True
    for name in [name for name in arguments if name != "--keep"] or [*GROUPS, "nerkor"]:
        rows = []
        for corpus in GROUPS.get(name, [name]):
            rows.append(compared(release, corpus, "--keep" in arguments))
            if is_first:
                print("release / working tree / the release's model in the working tree", *rows[0][0], sep=" | ")
            show(corpus, rows[-1])
            is_first = False
        if name in GROUPS:
            show(name, [{key: mean(own[key] for own in side) for key in side[0]} for side in zip(*rows, strict=True)])


if __name__ == "__main__":
    if sys.argv[1:2] == ["--part"]:
        print(json.dumps({"accuracy": accuracy, "speed": speed}[sys.argv[2]](*sys.argv[3:])))
    elif sys.argv[1:]:
        main(*sys.argv[1:])
    else:
        sys.exit(__doc__)
