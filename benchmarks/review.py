"""The time from accepting a sentence to having the next, over HTTP, with the bundled model and NerKor dev as the pool.

Gold labels are the corrections. They come at a person's pace, and then with no pause at all. The file starts with
20,000 sentences of the training split, which are then searched and changed.
"""

import statistics
import subprocess
import sys
import tempfile
import time

import httpx
from data import sentences, split_path

from purepos import write_corpus

ROUNDS, ACCEPTED = 30, 20_000


def measure(client: httpx.Client) -> None:
    gold = {tuple(token.form for token in sentence): sentence for sentence in sentences("nerkor", "dev")}
    sentence = client.post("next", json={"tab": "a"}).json()["sentence"]
    for pause in (0.5, 0):
        times = []
        for _ in range(ROUNDS):
            time.sleep(pause)
            tokens = [token._asdict() for token in gold[tuple(token["form"] for token in sentence["tokens"])]]
            body = {"tab": "a", "id": sentence["id"], "tokens": tokens, "corrected": 0}
            start = time.perf_counter()
            sentence = client.post("accept", json=body).raise_for_status().json()["sentence"]
            times.append(1000 * (time.perf_counter() - start))
        print(f"pauses of {pause} s: median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms")
    search = {"query": "lemma=ház", "change": "lemma=házikó"}
    start = time.perf_counter()
    found = client.post("search", json=search).raise_for_status().json()
    middle = time.perf_counter()
    client.post("change", json=search | {"digest": found["digest"]}).raise_for_status()
    print(f"{found['count']} tokens: found in {middle - start:.2f} s, changed in {time.perf_counter() - middle:.2f} s")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_corpus(sentences("nerkor", "train")[:ACCEPTED], f"{folder}/done.conllu")
        options = ["--port", "0", "--pool", str(split_path("nerkor", "dev")), "-o", f"{folder}/done.conllu"]
        command = [sys.executable, "-m", "spacy_hunmorph", "serve", *options]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
            try:
                measure(
                    httpx.Client(
                        base_url=f"{service.stderr.readline().split()[-1]}api/page/", trust_env=False, timeout=60
                    )
                )
            finally:
                service.terminate()


if __name__ == "__main__":
    main()
