"""The cost of `hunmorph train`, how it grows with the corpus, and what the rescorer adds."""

import tempfile
from pathlib import Path

from data import measured, sentences, split_path

from purepos import write_corpus


def train(corpus: Path, folder: str, *flags: str) -> tuple[float, float]:
    return measured("train", corpus, "-o", f"{folder}/model", "--lang", "hu", *flags)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        seconds, megabytes = train(split_path("nerkor", "train"), folder)
        print(f"all of NerKor: {seconds:.1f} s, {megabytes:.0f} MB")
        write_corpus(sentences("nerkor", "train")[::10], f"{folder}/tenth.conllu.gz")
        tenth, _ = train(Path(folder, "tenth.conllu.gz"), folder)
        print(f"a tenth of it: {tenth:.1f} s, so ten times the corpus takes {seconds / tenth:.1f} times as long")
        for flags in (["--rescore", "--no-second-pass"], ["--rescore"]):
            whole, megabytes = train(split_path("nerkor", "train"), folder, *flags)
            print(*flags, f"{whole:.0f} s, {megabytes:.0f} MB; fitting takes {whole / seconds - 1:.1f} times as long")


if __name__ == "__main__":
    main()
