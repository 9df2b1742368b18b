"""The cost of `hunmorph train`, how it grows with the corpus, and what the rescorer adds."""

import tempfile
from pathlib import Path

from data import Cost, measured, sentences, split_path

from purepos import write_corpus


def train(corpus: Path, folder: str, *flags: str) -> Cost:
    return measured("train", corpus, "-o", f"{folder}/model", "--lang", "hu", *flags)


def main() -> None:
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
    main()
