"""Memory, long documents, processes and Spark: python benchmarks/scale.py [memory|linear|commands|spark]..."""

import os
import random
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from statistics import median

from data import documents, measured, sentences
from spacy.tokens import Doc

from purepos import write_corpus
from spacy_hunmorph import loading

COPIES = 40  # of NerKor dev, for a large input
ROUNDS = 3


def new_words() -> Iterator[str]:
    rng = random.Random(0)
    syllables = [onset + vowel for onset in "bdfghjklmnprstvz" for vowel in "aáeéioöuü"]
    while True:
        yield "".join(rng.choices(syllables, k=5)) + rng.choice(["", "ban", "nak", "t", "kkal", "tt"])


def dev_words() -> list[str]:
    return [token.form for tokens in sentences("nerkor", "dev") for token in tokens]


def memory() -> None:
    """Every fifth token is a word that has not occurred before."""
    nlp, new, old = loading.load("hu"), new_words(), dev_words()
    for thousands in range(1, 10_001):
        start = thousands * 1000 % (len(old) - 1000)
        with nlp.memory_zone():
            nlp(Doc(nlp.vocab, [word if at % 5 else next(new) for at, word in enumerate(old[start : start + 1000])]))
        if not thousands % 1000:
            print(f"{thousands // 1000} million tokens: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB")


def linear() -> None:
    """One sentence. The real words are cached first, or the longer text would have more repeats."""
    nlp, new, old = loading.load("hu"), new_words(), dev_words()
    nlp(Doc(nlp.vocab, old))
    kinds = {
        "real words": lambda size: old[:size],
        "unknown words": lambda size: ["A", *islice(new, size - 1)],
        "unknown words with no capital": lambda size: [*islice(new, size)],  # each is tried as a name too
    }
    for kind, take in kinds.items():
        for size in (10_000, 100_000):
            times = []
            for _ in range(ROUNDS):
                doc = Doc(nlp.vocab, take(size), sent_starts=[True] + [False] * (size - 1))
                start = time.process_time()
                nlp(doc)
                times.append(time.process_time() - start)
            print(f"{size:,} {kind}: {1e6 * median(times) / size:.1f} µs a token")


def commands() -> None:
    print(f"analyze, one word: {median(measured('analyze', 'házaddal')[0] for _ in range(9)):.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        text, corpus = Path(folder, "large.txt"), Path(folder, "large.conllu")
        text.write_text("\n\n".join(documents() * COPIES), "utf-8")
        write_corpus(sentences("nerkor", "dev") * COPIES, corpus)
        for file in (text, corpus):
            times = [[measured("tag", file, "--jobs", jobs)[0] for jobs in (1, 2)] for _ in range(ROUNDS)]
            gain = median(one / two for one, two in times)
            print(
                f"tag {file.name}: {median(one for one, _ in times):.1f} s, and {gain:.2f} times as fast with --jobs 2"
            )


def spark() -> None:
    """One core, from Parquet to Parquet. Starting the worker and loading the model are part of the cost."""
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    from pyspark.sql import SparkSession

    from spacy_hunmorph.spark import annotate

    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # the Java side too
    with tempfile.TemporaryDirectory() as folder:
        session = SparkSession.builder.master("local[1]").config("spark.ui.enabled", False).getOrCreate()
        session.createDataFrame([(text,) for text in documents() * COPIES], "text string").write.parquet(f"{folder}/in")
        start = time.perf_counter()
        annotate(session.read.parquet(f"{folder}/in")).write.parquet(f"{folder}/out")
        seconds = time.perf_counter() - start
        tokens = session.read.parquet(f"{folder}/out").selectExpr("sum(size(tokens))").first()[0]
        session.stop()
    print(f"Spark: {tokens:,} tokens in {seconds:.0f} s, or {seconds / tokens * 1e9 / 3600:.1f} core-hours a billion")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (memory, linear, commands, spark)}
    for name in sorted(sys.argv[1:] or parts, key=list(parts).index):  # the peak of memory would count earlier parts
        parts[name]()
