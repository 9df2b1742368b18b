"""The time from accepting a sentence to having the next, over HTTP, with the bundled model and NerKor dev as the pool.

Gold labels are the corrections. They come at a person's pace, and then with no pause at all. The file starts with
20,000 sentences of the training split, which are then searched and changed.
"""

import statistics
import subprocess
import sys
import tempfile
import time
import uuid

import httpx
from data import sentences, split_path

from purepos import write_corpus

ROUNDS, ACCEPTED = 30, 20_000


def measure(client: httpx.Client) -> None:
    def timed(route: str, **body: object) -> tuple[dict, float]:
        start = time.perf_counter()
        return client.post(route, json=body).raise_for_status().json(), time.perf_counter() - start

    def step(route: str, **body: object) -> tuple[dict, float]:
        seen = {"sentence": screen["sentence"]["key"], "version": screen["sentence"]["version"]}
        return timed(route, reviewer="a", request=uuid.uuid4().hex, **seen, **body)

    gold = {tuple(token.form for token in sentence): sentence for sentence in sentences("nerkor", "dev")}
    screen, _ = timed("screen", reviewer="a")
    for pause in (0.5, 0):
        times = []
        for _ in range(ROUNDS):
            time.sleep(pause)
            tokens = gold[tuple(word["form"] for word in screen["sentence"]["words"])]
            screen, seconds = step("accept", shown=[token._asdict() for token in tokens])
            times.append(1000 * seconds)
        print(f"pauses of {pause} s: median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms")
    search = {"query": "lemma=ház", "change": "lemma=házikó"}
    found, searching = timed("search", **search)
    changing = step("change", **search, digest=found["digest"])[1]
    print(f"{found['count']} tokens: found in {searching:.2f} s, changed in {changing:.2f} s")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_corpus(sentences("nerkor", "train")[:ACCEPTED], f"{folder}/done.conllu")
        options = ["--port", "0", "--pool", str(split_path("nerkor", "dev")), "-o", f"{folder}/done.conllu"]
        command = [sys.executable, "-m", "spacy_hunmorph", "serve", *options]
        start = time.perf_counter()
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
            try:
                address = service.stderr.readline().split()[-1]
                print(f"started in {time.perf_counter() - start:.0f} s")
                measure(httpx.Client(base_url=f"{address}api/page/", trust_env=False, timeout=60))
            finally:
                service.terminate()


if __name__ == "__main__":
    main()
