"""Time and memory of `hunmorph tag --jobs 2` on large documents: python benchmarks/large_files.py

Each input is made of NerKor's development split, over and over, in two sizes. The memory is the largest process's.
"""

import csv
import tempfile
from itertools import chain, cycle, islice
from pathlib import Path

import pandas
from data import documents, measured

if __name__ == "__main__":
    texts = documents()
    posts = [f"{own}." for text in texts for own in text.split(". ") if 20 < len(own) < 60]
    with tempfile.TemporaryDirectory() as folder:
        table, book, output = Path(folder, "posts.csv"), Path(folder, "book.txt"), Path(folder, "out.jsonl")
        for rows in 100_000, 1_000_000:
            with open(table, "w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(chain([("id", "text")], enumerate(islice(cycle(posts), rows))))
            print(
                f"{rows:,} rows",
                "{:.0f} s, {:.0f} MB".format(*measured("tag", table, "-j", 2, "-o", output)),
                flush=True,
            )
            for kind in ("csv", "parquet", "xlsx")[: 3 if rows < 1_000_000 else 2]:
                source, frame = table.with_stem("saved").with_suffix(f".{kind}"), pandas.read_csv(table)
                {"csv": frame.to_csv, "parquet": frame.to_parquet, "xlsx": frame.to_excel}[kind](source, index=False)
                del frame  # or a forked command's peak would count it
                cost = measured("tag", source, "--add-lemmas", "-j", 2, "-o", source.with_stem("lemmas"))
                print(f"  --add-lemmas on {kind}", "{:.0f} s, {:.0f} MB".format(*cost), flush=True)
        for copies in 4, 40:
            with open(book, "w", encoding="utf-8") as file:
                file.writelines(f"{text}\n\n" for text in texts * copies)
            cost = measured("tag", book, "-j", 2, "-o", output)
            print(f"one text of {book.stat().st_size / 1e6:.0f} MB", "{:.0f} s, {:.0f} MB".format(*cost), flush=True)
