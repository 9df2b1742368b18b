"""The component's CPU time against the tokenizer's, and its start-up, on NerKor dev in ten-sentence documents.

Each round is a new process, so a first pass really is one. The figures are medians of the rounds.
"""

import json
import resource
import statistics
import subprocess
import sys
import time

ROUNDS = 5


def one_round() -> dict[str, float]:
    import spacy

    start = time.perf_counter()
    nlp = spacy.blank("hu")
    blank = time.perf_counter()
    component = nlp.add_pipe("hunmorph")
    nlp("A házaddal mi lesz?")
    figures = {
        "ready after import spacy, s": time.perf_counter() - start,
        "  of which spacy.blank, s": blank - start,
        "peak memory when ready, MB": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    }

    from data import detokenized, sentences

    dev = [" ".join(token.form for token in sentence) for sentence in sentences("nerkor", "dev")]
    texts = [detokenized(" ".join(dev[at : at + 10])) for at in range(0, len(dev), 10)]
    for name in ("first pass", "second pass"):
        start = time.process_time()
        docs = list(nlp.tokenizer.pipe(texts))
        tokenized = time.process_time()
        tokens = sum(map(len, component.pipe(docs)))
        tagging, tokenizing = time.process_time() - tokenized, tokenized - start
        figures[f"{name}: tokenizer, tokens/s"] = tokens / tokenizing
        figures[f"{name}: component, tokens/s"] = tokens / tagging
        figures[f"{name}: component / tokenizer"] = tagging / tokenizing
    return figures


def main() -> None:
    rounds = [json.loads(subprocess.check_output([sys.executable, __file__, "round"])) for _ in range(ROUNDS)]
    for name in rounds[0]:
        value = statistics.median(figures[name] for figures in rounds)
        print(f"{name:40}{value:>12,.{2 if value < 100 else 0}f}")


if __name__ == "__main__":
    print(json.dumps(one_round())) if sys.argv[1:] else main()
