"""Where the benchmarks find the public corpora. corpora/README.md tells how to lay the folder out."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from purepos import Record, Token, read_corpus
from purepos.formats.surface import surface_tokens, text_of

DICTIONARIES = {"nerkor": "hu_HU", "szeged": "hu_HU", "imst": "tr_TR"}
TREEBANKS = {  # with their dictionaries
    "szeged": "hu_HU",
    "imst": "tr_TR",
    "afribooms": "af_ZA",
    "cltt": "cs_CZ",
    "sequoia": "fr_FR",
    "partut": "it_IT",
    "giella": None,
    "gsd": "ru_RU",
}
OTHER_WRITINGS = {  # the nine treebanks that try other ways of writing, with their dictionaries
    "scriptorium": None,
    "proiel": None,
    "vtb": "vi_VN",
    "ttb": None,
    "htb": "he_IL",
    "zh_gsd": None,
    "ko_gsd": "ko_KR",
    "tdt": None,
    "ewt": "en_US",
}


def root() -> Path:
    if not os.environ.get("HUNMORPH_TEST_DATA"):
        raise SystemExit("set HUNMORPH_TEST_DATA to the folder that holds corpora/; see corpora/README.md")
    return Path(os.environ["HUNMORPH_TEST_DATA"])


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # at the peak
    cpu_seconds: float


def measured(*arguments: object) -> Cost:
    """Of a whole `hunmorph` command."""
    command = [sys.executable, "-m", "spacy_hunmorph", *map(str, arguments)]
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)


def split_path(corpus: str, split: str) -> Path:
    folder = root() / "corpora" / corpus
    return folder / split if (folder / split).is_dir() else folder / f"{split}.conllu.gz"


def records(corpus: str, split: str) -> list[Record]:
    """Where a corpus has no development split, the last fifth of its training file is one."""
    if split_path(corpus, "dev").exists():
        return list(read_corpus(split_path(corpus, split)))
    whole = list(read_corpus(split_path(corpus, "train")))
    cut = len(whole) - len(whole) // 5
    return whole[:cut] if split == "train" else whole[cut:]


def sentences(corpus: str, split: str) -> list[list[Token]]:
    return [record.tokens for record in records(corpus, split)]


def folds(corpus: str) -> list[tuple[list[list[Token]], list[list[Token]]]]:
    """Training and held-out slices of the training split, in long runs so that they share few documents."""
    train = sentences(corpus, "train")
    if corpus == "nerkor":
        fold_of, wanted = [at // 150 % 8 for at in range(len(train))], [3]
    else:
        count = 8 if corpus == "szeged" else 4
        fold_of, wanted = [at * count // len(train) for at in range(len(train))], list(range(count))
    return [
        (
            [sentence for sentence, own in zip(train, fold_of, strict=True) if own != fold],
            [sentence for sentence, own in zip(train, fold_of, strict=True) if own == fold],
        )
        for fold in wanted
    ]


def documents(corpus: str = "nerkor") -> list[str]:
    """A development split as raw text, ten sentences at a time."""
    dev = [text_of(surface_tokens(record)) for record in records(corpus, "dev")]
    texts = ["".join(dev[at : at + 10]).rstrip() for at in range(0, len(dev), 10)]
    return list(map(detokenized, texts)) if corpus == "nerkor" else texts


def detokenized(text: str) -> str:
    """NerKor keeps no spacing, so put punctuation back where it is written."""
    for mark in ".,;:!?)”":
        text = text.replace(f" {mark}", mark)
    return text.replace("( ", "(").replace("„ ", "„")
