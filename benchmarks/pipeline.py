"""CPU time of the pipeline and of `hunmorph tag` on a development split: python benchmarks/pipeline.py [nerkor|imst]

The pipeline is held against spaCy's tokenizer, and the command against the pipeline. Each round is a new process, so a
first pass really is one, and it tags one word beforehand, so that loading is left out. The figures are medians.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

from data import DICTIONARIES, documents, measured, records, split_path
from speed import ROUNDS, timed

LANGUAGES = {"nerkor": "hu", "imst": "tr"}


def against_tokenizer(corpus: str, model: str) -> dict[str, float]:
    import spacy

    import spacy_hunmorph

    texts, blank, ours, ratios = documents(corpus), spacy.blank(LANGUAGES[corpus]), spacy_hunmorph.load(model), {}
    blank("Első."), ours("Első.")
    for name in ("first pass", "warm"):
        _, usual = timed(lambda: list(blank.pipe(texts)))
        docs, cutting = timed(lambda: list(map(ours.tokenizer, texts)))
        tagged, tagging = timed(lambda docs=docs: list(ours.get_pipe("hunmorph").pipe(docs)))
        times = {"tokenizer": cutting, "component": tagging, "both": cutting + tagging}
        ratios |= {f"{part}, {name}": seconds / usual for part, seconds in times.items()}
        ratios[f"tokens a second, {name}"] = sum(map(len, tagged)) / times["both"]
    return ratios


def in_python(corpus: str, model: str, kind: str) -> float:
    """For CoNLL-U the Docs are made of words that have been read already, and nothing is written in either case."""
    from spacy.tokens import Doc

    import spacy_hunmorph

    nlp = spacy_hunmorph.load(model)
    nlp("Első.")
    texts, sentences = documents(corpus), [record.words for record in records(corpus, "dev")]
    docs = (Doc(nlp.vocab, words, sent_starts=[not at for at in range(len(words))]) for words in sentences)
    return timed(lambda: sum(map(len, nlp.pipe(texts if kind == "text" else docs))))[1]


def by_command(corpus: str, model: str, kind: str) -> float:
    from purepos import write_corpus
    from spacy_hunmorph.cli.tag import tag

    with tempfile.TemporaryDirectory() as folder:
        short, file = Path(folder, "short.txt"), Path(folder, "dev.txt" if kind == "text" else "dev.conllu")
        short.write_text("Első.", "utf-8")
        if kind == "text":
            file.write_text("\n\n".join(documents(corpus)), "utf-8")
        else:
            write_corpus(records(corpus, "dev"), file)
        tag([str(short)], model, f"{folder}/out.conllu")
        return timed(lambda: tag([str(file)], model, f"{folder}/out.conllu"))[1]


def one_round(corpus: str, model: str) -> dict[str, float]:
    def run(part: Callable[..., Any], *more: str) -> Any:
        command = [sys.executable, __file__, "--part", part.__name__, corpus, model, *more]
        return json.loads(subprocess.check_output(command, env=os.environ | {"OMP_NUM_THREADS": "1"}))

    figures = run(against_tokenizer)
    for kind in ("text", "CoNLL-U"):
        figures[f"hunmorph tag, {kind}"] = run(by_command, kind) / run(in_python, kind)
    return figures


def main(corpus: str = "nerkor") -> None:
    with tempfile.TemporaryDirectory() as folder:
        model = "hu" if corpus == "nerkor" else f"{folder}/model"
        if model != "hu":
            options = "--lang", LANGUAGES[corpus], "--dictionary", DICTIONARIES[corpus], "--rescore", "--no-second-pass"
            measured("train", split_path(corpus, "train"), "-o", model, *options)
        rounds = [one_round(corpus, model) for _ in range(ROUNDS)]
    print(*(f"{key}: {median(own[key] for own in rounds):,.2f}" for key in rounds[0]), sep="\n")


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[2]](*sys.argv[3:]))) if sys.argv[1:2] == ["--part"] else main(*sys.argv[1:])
