"""Speed and accuracy beside the peers, on Szeged dev: python benchmarks/speed.py [PICTURE]

Each system has a new process in each round, so a first pass really is one, and the rounds take turns, so that all
meet the same load on the machine. Times are CPU times and medians. Loading a model is timed by itself, since that
is where an empty cache shows.
"""

import gc
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any

ROUNDS = 5
CORPUS = "szeged"  # the peers learn it in a quarter of an hour, and NerKor in two hours
OURS = "hunmorph"
UNCACHED = "hunmorph, empty cache"
SETTINGS = {
    OURS: {},
    UNCACHED: {},
    "hunmorph, no network": {"second_pass": False},
    "hunmorph, no rescorer": {"rescore": False},
}
SYSTEMS = (*SETTINGS, "spaCy's two components", "UDPipe 1", "simplemma", "libhunspell", "Nuspell")
Stage = Callable[..., Any]


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    gc.collect()  # or it may pay for what came before
    start = time.process_time()
    return work(), time.process_time() - start


def prepared(name: str, our_model: str, texts: list[list[str]]) -> tuple[Stage, Stage, Stage]:
    """Functions that make a system's input, run it, and read tokens from its output. Only the second is timed."""
    import peers
    import spacy
    from libhunspell import LibHunspell
    from spacy.tokens import Doc

    from purepos import Token
    from spacy_hunmorph.analyzer.readers.locate import locate

    if name == "UDPipe 1":
        model = peers.udpipe_model(CORPUS)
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
    if name in SETTINGS:
        nlp = spacy.load(our_model, config={"components": {"hunmorph": SETTINGS[name]}})
    else:
        nlp = peers.spacy_pipeline(CORPUS)
    nlp("A házaddal mi lesz?")

    def docs() -> list[Doc]:
        runs = (texts[at : at + 10] for at in range(0, len(texts), 10))
        places = ([(word, not at) for text in run for at, word in enumerate(text)] for run in runs)
        return [Doc(nlp.vocab, [w for w, _ in own], sent_starts=[start for _, start in own]) for own in places]

    return docs, lambda given: list(nlp.pipe(given)), peers.from_docs


def one_round(name: str, our_model: str) -> dict[str, float]:
    from accuracy import scores
    from data import sentences
    from nuspell import spelling_seconds

    from spacy_hunmorph.analyzer.readers.locate import locate

    dev = sentences(CORPUS, "dev")
    gold, texts = [token for tokens in dev for token in tokens], [[token.form for token in tokens] for tokens in dev]
    if name == "Nuspell":  # like the other two that ignore context, it is asked about each word once
        return {"first": len(gold) / spelling_seconds(locate("hu_HU")[0], [*{token.form: 0 for token in gold}])}
    for library in "peers", "simplemma":  # importing is no part of loading
        import_module(library)
    (make, run, read), loading = timed(lambda: prepared(name, our_model, texts))
    figures = {"loading": loading}
    for figure in ("first", "warm"):
        given = make()
        output, seconds = timed(lambda given=given: run(given))
        figures[figure] = len(gold) / seconds
    found = read(output)
    _, tag, lemma, *_ = scores(gold, found)
    return figures | {"lemma": lemma} | ({"tag": tag} if found[0].upos else {})


def report(results: dict[str, dict[str, float]]) -> str:
    lines = [
        "| | Loading, s | First pass, tokens/s | Time against ours | Warm | Tag, % | Lemma, % |",
        "| --- " * 7 + "|",
    ]
    for name in SYSTEMS:
        own = results[name]
        speeds = [f"{float(f'{own[key]:.2g}'):,.0f}" if key in own else "" for key in ("first", "warm")]
        scores = [f"{own[key]:.2f}" if key in own else "" for key in ("tag", "lemma")]
        loading = f"{own['loading']:.2f}" if "loading" in own else ""
        cells = name, loading, speeds[0], f"{results[OURS]['first'] / own['first']:.1f}×", speeds[1], *scores
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def plot(results: dict[str, dict[str, float]], picture: Path) -> None:
    from matplotlib.figure import Figure

    axes = (figure := Figure(figsize=(6.4, 4), layout="constrained")).subplots()
    for name, own in results.items():
        if "lemma" in own and (name == OURS or name not in SETTINGS):
            axes.plot(own["first"], own["lemma"], "o", color="C3" if name == OURS else "C0")
            axes.annotate(name, (own["first"], own["lemma"]), (7, -3), textcoords="offset points")
    axes.set(xscale="log", xlabel="Tokens a second, first pass", ylabel="Lemmas right on Szeged dev, %")
    axes.margins(0.2)
    axes.set_ylim(top=100)
    axes.grid(alpha=0.3)
    figure.savefig(picture, dpi=110)


def main(picture: str | None = None) -> None:
    from data import measured, split_path

    def measure(name: str) -> dict[str, float]:
        environment = os.environ | {"OMP_NUM_THREADS": "1"}
        if name == UNCACHED:
            environment["HUNMORPH_CACHE"] = tempfile.mkdtemp(dir=folder)
        return json.loads(subprocess.check_output([sys.executable, __file__, "--round", name, model], env=environment))

    with tempfile.TemporaryDirectory() as folder:
        measured("train", split_path(CORPUS, "train"), "--lang", "hu", "--rescore", "-o", model := f"{folder}/model")
        rounds = [{name: measure(name) for name in SYSTEMS} for _ in range(ROUNDS)]
    results = {
        name: {key: median(own[name][key] for own in rounds) for key in keys} for name, keys in rounds[0].items()
    }
    print(report(results))
    if picture:
        plot(results, Path(picture))


if __name__ == "__main__":
    print(json.dumps(one_round(*sys.argv[2:]))) if sys.argv[1:2] == ["--round"] else main(*sys.argv[1:])
