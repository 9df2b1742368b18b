"""The wait for `hunmorph tag`, against a release's: python benchmarks/command.py COMMIT [ROW...]

The input is a table of 10 MB with a paragraph a row: the novels and the Hungarian corpora, whose first seventh comes
again at the end. Each time is the least of a few runs, which are taken in turn. The commands may use every core,
so the machine must be idle.
"""

import csv
import sys
import tempfile
import time
from itertools import accumulate, chain, takewhile
from pathlib import Path

from data import detokenized, records
from releases import ROOT, ROUNDS, TEXT_LENGTH, built, under
from waits import texts_of

from purepos.formats.surface import surface_tokens, text_of

SIZE = 10_000_000  # bytes
ROWS = {  # the input, the output, and the options
    "csv": ("large.csv", "out.csv"),
    "confidence": ("large.csv", "out.conllu", "--confidence"),
    "csv-one-job": ("large.csv", "out.csv", "--jobs", 1),
    "jsonl-one-job": ("large.csv", "out.jsonl", "--jobs", 1),
    "conllu-one-job": ("large.csv", "out.conllu", "--jobs", 1),
    "confidence-one-job": ("large.csv", "out.conllu", "--confidence", "--jobs", 1),
    "small": ("small.csv", "out.csv"),
}


def write_inputs(folder: Path) -> None:
    parts = [(corpus, split) for corpus in ("nerkor", "szeged", "elte") for split in ("train", "dev")]
    sentences = [text_of(surface_tokens(record)) for part in parts for record in records(*part)]
    runs = ("".join(sentences[at : at + TEXT_LENGTH]).rstrip() for at in range(0, len(sentences), TEXT_LENGTH))
    texts = [*texts_of("novels"), *map(detokenized, runs)] * 2
    count = len(list(takewhile(SIZE.__gt__, accumulate(len(text.encode()) for text in texts))))
    for name, rows in ("large.csv", count), ("small.csv", 10):
        with open(folder / name, "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(chain([("id", "text")], enumerate(texts[:rows], 1)))


def timed(tree: Path, folder: Path, row: str) -> tuple[float, float]:
    """Returns the wait and the CPU time."""
    source, output, *options = ROWS[row]
    start = time.perf_counter()
    cpu = under(tree, "-m", "spacy_hunmorph", "tag", folder / source, "-o", folder / output, *options)[1]
    return time.perf_counter() - start, cpu


def main(commit: str, *rows: str) -> None:
    trees = built(commit), ROOT
    with tempfile.TemporaryDirectory() as name:
        write_inputs(folder := Path(name))
        print(f"{(folder / 'large.csv').stat().st_size / 1e6:.1f} MB", flush=True)
        for tree in trees:
            timed(tree, folder, "small")  # fills the disk cache
        for row in rows or ROWS:
            rounds = [[timed(tree, folder, row) for tree in trees] for _ in range(ROUNDS)]
            (old, old_cpu), (new, new_cpu) = map(min, zip(*rounds, strict=True))
            waits = f"{old:.2f} s in the release, {new:.2f} now, {new / old:.2f} of it"
            print(f"{row}: {waits}; CPU time {old_cpu:.2f} and {new_cpu:.2f} s", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if sys.argv[1:] else sys.exit(__doc__)
