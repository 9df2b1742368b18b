"""The bundled pipeline's CPU time against spaCy's tokenizer, on NerKor dev as raw text: python benchmarks/pipeline.py

Each round is a new process, so a first pass really is one. The figures are medians.
"""

import json
import subprocess
import sys
from statistics import median

from speed import ROUNDS, timed


def one_round() -> dict[str, float]:
    import spacy
    from data import documents

    import spacy_hunmorph

    texts, blank, ours, ratios = documents(), spacy.blank("hu"), spacy_hunmorph.load("hu"), {}
    blank("Első."), ours("Első.")
    for name in ("first pass", "warm"):
        _, usual = timed(lambda: list(blank.pipe(texts)))
        docs, cutting = timed(lambda: list(map(ours.tokenizer, texts)))
        _, tagging = timed(lambda docs=docs: list(ours.get_pipe("hunmorph").pipe(docs)))
        times = {"tokenizer": cutting, "component": tagging, "both": cutting + tagging}
        ratios |= {f"{part}, {name}": seconds / usual for part, seconds in times.items()}
    return ratios


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(one_round()))
    else:
        rounds = [json.loads(subprocess.check_output([sys.executable, __file__, "--round"])) for _ in range(ROUNDS)]
        print(*(f"{key}: {median(own[key] for own in rounds):.2f}" for key in rounds[0]), sep="\n")
