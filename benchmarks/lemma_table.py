"""What the table of lemmas adds to a start with a filled cache: python benchmarks/lemma_table.py

Each model tags one word in a new process, with and without the table. The time is the least of six runs.
"""

import tempfile
from pathlib import Path

from data import measured, split_path

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        (text := Path(folder, "word.txt")).write_text("talossa")
        for corpus, dictionary, table in ("tdt", "", "simplemma:fi"), ("imst", "tr_TR", "simplemma:tr"):
            costs = []
            for name in dictionary or "none", f"{dictionary},{table}".strip(","):
                measured(
                    "train", split_path(corpus, "train"), "--dictionary", name, "-o", model := Path(folder, "model")
                )
                costs.append(min(measured("tag", "-m", model, text) for _ in range(6)))
            seconds, megabytes, _ = (after - before for before, after in zip(*costs, strict=True))
            print(f"{table} adds {seconds:.2f} s and {megabytes:.0f} MB")
