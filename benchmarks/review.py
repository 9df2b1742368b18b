"""The time from accepting a sentence to having the next, over HTTP, with the bundled model and NerKor dev as the pool.

Gold labels are the corrections. They come at a person's pace, and then with no pause at all.
"""

import statistics
import subprocess
import sys
import tempfile
import time

import httpx
from data import sentences, split_path

ROUNDS = 60


def measure(client: httpx.Client) -> None:
    gold = {tuple(token.form for token in sentence): sentence for sentence in sentences("nerkor", "dev")}
    sentence = client.post("next", json={"tab": "a"}).json()["sentence"]
    for pause in (1, 0):
        times = []
        for _ in range(ROUNDS):
            time.sleep(pause)
            tokens = [token._asdict() for token in gold[tuple(token["form"] for token in sentence["tokens"])]]
            body = {"tab": "a", "id": sentence["id"], "tokens": tokens, "corrected": 0}
            start = time.perf_counter()
            sentence = client.post("accept", json=body).raise_for_status().json()["sentence"]
            times.append(1000 * (time.perf_counter() - start))
        print(f"pauses of {pause} s: median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        options = ["--port", "0", "--pool", str(split_path("nerkor", "dev")), "-o", f"{folder}/done.conllu"]
        command = [sys.executable, "-m", "spacy_hunmorph", "serve", *options]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
            try:
                measure(httpx.Client(base_url=f"{service.stderr.readline().split()[-1]}api/page/", trust_env=False))
            finally:
                service.terminate()


if __name__ == "__main__":
    main()
