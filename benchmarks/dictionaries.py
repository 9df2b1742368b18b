"""Agreement with libhunspell and speed against it, on NerKor dev's distinct words."""

import time
from collections.abc import Callable

from data import sentences
from libhunspell import LibHunspell

from spacy_hunmorph import Analyzer
from spacy_hunmorph.analyzer.locate import locate


def timed(function: Callable[[str], object], words: list[str]) -> tuple[list[object], float]:
    start = time.process_time()
    results = list(map(function, words))
    return results, time.process_time() - start


def main() -> None:
    words = list(dict.fromkeys(token.form for sentence in sentences("nerkor", "dev") for token in sentence))
    ours, our_time = timed(Analyzer.load("hu_HU").spell, words)
    theirs, their_time = timed(LibHunspell(*locate("hu_HU")).spell, words)
    different = [word for word, a, b in zip(words, ours, theirs, strict=True) if a != b]
    print(f"{len(words):,} words, {100 - 100 * len(different) / len(words):.3f}% agree, {their_time / our_time:.1f}x")
    print("differences:", *different)


if __name__ == "__main__":
    main()
