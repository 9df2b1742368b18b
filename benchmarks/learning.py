"""Learning at once, and starting at once: python benchmarks/learning.py [learning|starting|words]"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from statistics import median, quantiles

from data import documents, sentences

from purepos import Tagger
from spacy_hunmorph.analyzer.readers.locate import locate
from spacy_hunmorph.pipeline.bundle import Bundle

STEPS = 2000
WORDS = {"hu_HU": "házaddal", "tr_TR": "evlerimizde", "ko_KR": "학교에서", "he_IL": "בבית"}
START = """
import json, time
def memory():
    fields = dict(line.split(":") for line in open("/proc/self/status"))
    return [int(fields[name].split()[0]) / 1024 for name in ("VmRSS", "RssAnon")]
start = time.perf_counter()
import spacy
imported = time.perf_counter() - start
nlp = spacy.blank("hu")
nlp("Kész.")
before, start = memory(), time.perf_counter()
nlp.add_pipe("hunmorph")
nlp("A házaddal és a sünökkel mi lesz?")
print(json.dumps([(time.perf_counter() - start) / imported, *(new - old for new, old in zip(memory(), before))]))
"""


def tokenizing() -> float:
    """Seconds that spaCy takes for 1,000 tokens of new text."""
    import spacy

    tokenizer, texts = spacy.blank("hu").tokenizer, documents()
    start = time.perf_counter()
    tokens = sum(len(tokenizer(text)) for text in texts)
    return 1000 * (time.perf_counter() - start) / tokens


def learning() -> None:
    unit, dev = tokenizing(), sentences("nerkor", "dev")[: STEPS + 1]
    bundled = Bundle.create("hu", "auto", "hu").tagger
    (tenth := Tagger(bundled.analyzer)).learn(sentences("nerkor", "train")[::10])
    print(f"spaCy tokenizes 1,000 tokens in {1000 * unit:.1f} ms")
    for name, tagger in {"bundled": bundled, "a tenth": tenth}.items():
        tagger.tag(["Kész"])
        for change in (tagger.learn, tagger.forget):
            times = []
            for at in range(STEPS):
                start = time.perf_counter()
                change([dev[at]])
                tagger.tag([token.form for token in dev[at + 1]])
                times.append(time.perf_counter() - start)
            figures = {"median": median(times), "99th percentile": quantiles(times, n=100)[-1], "worst": max(times)}
            print(name, change.__name__, *(f"{key} {1000 * t:.1f} ms, {t / unit:.2f}×;" for key, t in figures.items()))


def starting() -> None:
    first, *later = (json.loads(subprocess.check_output([sys.executable, "-c", START])) for _ in range(8))
    for name, (ratio, memory, own) in {"first run": first, "later runs": map(median, zip(*later, strict=True))}.items():
        print(f"{name}: {ratio:.2f}× import spacy; {memory:.0f} MB more, of which {own:.0f} MB is not shared")


def seconds(command: list[str], text: str = "") -> float:
    start = time.perf_counter()
    subprocess.run(
        command, input=text.encode(), stdout=subprocess.DEVNULL, check=True, env=os.environ | {"LANG": "C.UTF-8"}
    )
    return time.perf_counter() - start


def words() -> None:
    for name, word in WORDS.items():
        ours = [shutil.which("hunmorph") or "hunmorph", "analyze", "-d", name, word]
        theirs = ["hunspell", "-m", "-d", str(locate(name)[0].with_suffix(""))]
        first, pairs = seconds(ours), [(seconds(ours), seconds(theirs, word)) for _ in range(7)]
        own, peer = map(median, zip(*pairs, strict=True))
        print(f"{name}: {own:.2f} s, {own / peer:.2f}× hunspell; the first run takes {first:.2f} s")


if __name__ == "__main__":
    for mode in sys.argv[1:] or ("learning", "starting", "words"):
        with tempfile.TemporaryDirectory() as os.environ["HUNMORPH_CACHE"]:  # so that each first run finds it empty
            {"learning": learning, "starting": starting, "words": words}[mode]()
