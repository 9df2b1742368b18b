"""Speed and accuracy beside the peers, on NerKor dev: python benchmarks/speed.py [DOCS_FOLDER]

Each system has a new process in each round, so a first pass really is one, and the rounds take turns, so that all
meet the same load on the machine. Times are CPU times and medians. Given the docs' folder, it rewrites the table in
benchmarks.md, and speed.png.
"""

import gc
import json
import os
import re
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

ROUNDS = 5
OURS, TOKENIZER = "hunmorph", "spaCy's tokenizer"
SYSTEMS = (OURS, "hunmorph, no rescorer", "spaCy's two components", "UDPipe 1", "simplemma", "libhunspell", "Nuspell")


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    gc.collect()  # or it may pay for what came before
    start = time.process_time()
    return work(), time.process_time() - start


def against_tokenizer() -> dict[str, float]:
    """Start-up, and then raw text in documents of ten sentences."""
    import spacy

    start = time.perf_counter()
    nlp = spacy.blank("hu")
    component = nlp.add_pipe("hunmorph")
    nlp("A házaddal mi lesz?")
    figures = {
        "ready": time.perf_counter() - start,
        "memory": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    }

    from data import documents

    texts = documents()
    for name in ("first", "warm"):
        docs, tokenizing = timed(lambda: list(nlp.tokenizer.pipe(texts)))
        tokens, tagging = timed(lambda docs=docs: sum(map(len, component.pipe(docs))))
        figures |= {name: tokens / tokenizing, f"{name} ratio": tagging / tokenizing}
    return figures


def prepared(name: str, texts: list[list[str]]) -> tuple[Callable[[], Any], Callable[[Any], Any], Callable[[Any], Any]]:
    """Functions that make a system's input, run it, and read tokens from its output. Only the second is timed."""
    import peers
    import spacy
    from libhunspell import LibHunspell
    from spacy.tokens import Doc

    from purepos import Token
    from spacy_hunmorph.analyzer.readers.locate import locate

    if name == "UDPipe 1":
        model = peers.udpipe_model("nerkor")
        return lambda: peers.for_udpipe(texts), lambda given: [s for s in given if model.tag(s, "")], peers.from_udpipe
    if name in ("simplemma", "libhunspell"):
        if name == "simplemma":
            import simplemma

            lemmatizer = simplemma.Lemmatizer()
            lemma = cache(lambda word: lemmatizer.lemmatize(word, "hu"))
        else:
            stem = LibHunspell(*locate("hu_HU")).stem
            lemma = cache(lambda word: (stem(word) or [word])[0])
        lemma("házaddal")
        words = [word for text in texts for word in text]
        return lambda: words, lambda given: [*map(lemma, given)], lambda found: [*map(Token, words, found)]
    if name.startswith(OURS):
        nlp = spacy.blank("hu")
        nlp.add_pipe("hunmorph", config={"rescore": None if name == OURS else False})
    else:
        nlp = peers.spacy_pipeline("nerkor")
    nlp("A házaddal mi lesz?")

    def docs() -> list[Doc]:
        runs = (texts[at : at + 10] for at in range(0, len(texts), 10))
        places = ([(word, not at) for text in run for at, word in enumerate(text)] for run in runs)
        return [Doc(nlp.vocab, [w for w, _ in own], sent_starts=[start for _, start in own]) for own in places]

    return docs, lambda given: list(nlp.pipe(given)), peers.from_docs


def one_round(name: str) -> dict[str, float]:
    if name == TOKENIZER:
        return against_tokenizer()
    from accuracy import scores
    from data import sentences
    from nuspell import spelling_seconds

    from spacy_hunmorph.analyzer.readers.locate import locate

    dev = sentences("nerkor", "dev")
    gold, texts = [token for tokens in dev for token in tokens], [[token.form for token in tokens] for tokens in dev]
    if name == "Nuspell":  # like the other two that ignore context, it is asked about each word once
        return {"first": len(gold) / spelling_seconds(locate("hu_HU")[0], [*{token.form: 0 for token in gold}])}
    make, run, read = prepared(name, texts)
    figures = {}
    for figure in ("first", "warm"):
        given = make()
        output, seconds = timed(lambda given=given: run(given))
        figures[figure] = len(gold) / seconds
    found = read(output)
    _, tag, lemma, *_ = scores(gold, found)
    return figures | {"lemma": lemma} | ({"tag": tag} if found[0].upos else {})


def report(results: dict[str, dict[str, float]]) -> str:
    lines = ["| | First pass, tokens/s | Time against ours | Warm, tokens/s | Tag, % | Lemma, % |", "| --- " * 6 + "|"]
    for name in SYSTEMS:
        own = results[name]
        speeds = [f"{float(f'{own[key]:.2g}'):,.0f}" if key in own else "" for key in ("first", "warm")]
        scores = [f"{own[key]:.2f}" if key in own else "" for key in ("tag", "lemma")]
        cells = name, speeds[0], f"{results[OURS]['first'] / own['first']:.1f}×", speeds[1], *scores
        lines.append(f"| {' | '.join(cells)} |")
    own = results[TOKENIZER]
    return "\n".join(lines) + (
        f"\n\nOn raw text the component takes {own['first ratio']:.2f} times the time of spaCy's tokenizer on the "
        f"first pass, and {own['warm ratio']:.2f} times warm.\nIt is ready {own['ready']:.2f} s after "
        f"`import spacy`, in {own['memory']:.0f} MB.\n"
    )


def plot(results: dict[str, dict[str, float]], picture: Path) -> None:
    from matplotlib.figure import Figure

    axes = (figure := Figure(figsize=(6.4, 4), layout="constrained")).subplots()
    for name, own in results.items():
        if "lemma" in own and name != SYSTEMS[1]:
            axes.plot(own["first"], own["lemma"], "o", color="C3" if name == OURS else "C0")
            axes.annotate(name, (own["first"], own["lemma"]), (7, -3), textcoords="offset points")
    axes.axvline(results[TOKENIZER]["first"], color="grey", linestyle=":", label=TOKENIZER)
    axes.set(xscale="log", xlabel="Tokens a second, first pass", ylabel="Lemmas right on NerKor dev, %")
    axes.margins(0.2)
    axes.set_ylim(top=100)
    axes.legend(loc="lower left")
    axes.grid(alpha=0.3)
    figure.savefig(picture, dpi=110)


def main(folder: str | None = None) -> None:
    def measure(name: str) -> dict[str, float]:
        environment = os.environ | {"OMP_NUM_THREADS": "1"}
        return json.loads(subprocess.check_output([sys.executable, __file__, "--round", name], env=environment))

    rounds = [{name: measure(name) for name in (*SYSTEMS[:2], TOKENIZER, *SYSTEMS[2:])} for _ in range(ROUNDS)]
    print(*(f"{key}: {sorted(round(own[TOKENIZER][key], 2) for own in rounds)}" for key in ("first ratio", "ready")))
    results = {
        name: {key: median(own[name][key] for own in rounds) for key in keys} for name, keys in rounds[0].items()
    }
    print(text := report(results))
    if folder:
        page = Path(folder, "benchmarks.md")
        page.write_text(
            re.sub(r"(?s)(?<=<!-- speed.py -->\n).*?(?=<!-- end -->)", text, page.read_text("utf-8")), "utf-8"
        )
        plot(results, Path(folder, "speed.png"))


if __name__ == "__main__":
    print(json.dumps(one_round(sys.argv[2]))) if sys.argv[1:2] == ["--round"] else main(*sys.argv[1:])
