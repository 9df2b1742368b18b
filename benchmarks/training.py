"""The cost of `hunmorph train`, how it grows with the corpus, and the cost of learning a little more."""

import tempfile
import time
from pathlib import Path

from data import measured, sentences, split_path

from purepos import write_corpus
from spacy_hunmorph.pipeline.bundle import AUTO, Bundle


def train(corpus: Path, folder: str) -> tuple[float, float]:
    return measured("train", corpus, "-o", f"{folder}/model", "--lang", "hu")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        seconds, megabytes = train(split_path("nerkor", "train"), folder)
        print(f"all of NerKor: {seconds:.1f} s, {megabytes:.0f} MB")
        write_corpus(sentences("nerkor", "train")[::10], f"{folder}/tenth.conllu.gz")
        tenth, _ = train(Path(folder, "tenth.conllu.gz"), folder)
        print(f"a tenth of it: {tenth:.1f} s, so ten times the corpus takes {seconds / tenth:.1f} times as long")

    tagger, dev = Bundle.create("hu", AUTO, "hu").tagger, sentences("nerkor", "dev")
    tagger.tag(["a"])
    for batch in range(3):
        start = time.perf_counter()
        tagger.learn(dev[100 * batch : 100 * batch + 100])
        tagger.tag([token.form for token in dev[100 * batch + 100]])
        print(f"learning 100 sentences into the bundled model and tagging one: {time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    main()
