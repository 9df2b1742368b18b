"""The cost of `hunmorph train`: python benchmarks/training.py [nerkor|largest]

`nerkor` shows how it grows with the corpus, and what the rescorer adds. `largest` trains as `hunmorph download` does,
on a corpus of the size of the catalogue's largest treebank.
"""

import sys
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from data import Cost, measured, records, sentences, split_path

from purepos import Record, Token, write_corpus
from purepos.formats.surface import record_of

LARGEST = 1_700_000  # words


def train(corpus: Path, folder: str, *flags: str) -> Cost:
    return measured("train", corpus, "-o", f"{folder}/model", "--lang", "hu", *flags)


def large_corpus() -> Iterator[Record]:
    """NerKor with spaces, and then again with a prefix on its content words, so that the vocabulary grows too."""
    size, train = 0, sentences("nerkor", "train")
    for prefix in "", "ál", "ős":
        for tokens in train:
            words = [with_prefix(prefix, token) for token in tokens]
            spaces = [following.form not in ".,;:!?" for _, following in pairwise(words)]
            yield record_of(zip([word.form for word in words], zip(words), [*spaces, True], strict=True))
            if (size := size + len(words)) >= LARGEST:
                return


def with_prefix(prefix: str, token: Token) -> Token:
    if token.upos not in ("NOUN", "VERB", "ADJ") or not token.form.islower():
        return token
    return token._replace(form=prefix + token.form, lemma=token.lemma and prefix + token.lemma)


def largest() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_corpus(large_corpus(), Path(folder, "hu_large-ud-train.conllu"))
        write_corpus(records("nerkor", "dev"), Path(folder, "hu_large-ud-dev.conllu"))
        options = "--dictionary", "hu_HU,simplemma:hu", "--companion", split_path("elte", "train"), "--rescore"
        cost = measured("train", "--treebank", folder, *options, "-o", Path(folder, "model"))
        print(f"{LARGEST:,} words: {cost.seconds:.0f} s, {cost.cpu_seconds:.0f} s of CPU, {cost.megabytes:.0f} MB")


def nerkor() -> None:
    with tempfile.TemporaryDirectory() as folder:
        corpus = split_path("nerkor", "train")
        counting = train(corpus, folder)
        print(f"all of NerKor: {counting.seconds:.1f} s, {counting.megabytes:.0f} MB")
        write_corpus(sentences("nerkor", "train")[::10], f"{folder}/tenth.conllu.gz")
        tenth = train(Path(folder, "tenth.conllu.gz"), folder).seconds
        print(f"a tenth of it: {tenth:.1f} s, so the whole takes {counting.seconds / tenth:.1f} times as long")
        for flags in (["--rescore", "--no-second-pass"], ["--rescore"]):
            whole = train(corpus, folder, *flags)
            print(
                *flags,
                f"{whole.seconds:.0f} s, {whole.megabytes:.0f} MB;",
                f"fitting takes {whole.seconds / counting.seconds - 1:.1f} times as long as counting,",
                f"and {whole.cpu_seconds / counting.cpu_seconds - 1:.1f} times the CPU time",
            )


if __name__ == "__main__":
    for mode in sys.argv[1:] or ("nerkor", "largest"):
        {"nerkor": nerkor, "largest": largest}[mode]()
