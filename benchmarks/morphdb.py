"""Compiles morphdb.hu for both engines, and compares their analyses with those of the original compiler's output."""

import gc
import os
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from data import measured, root

from spacy_hunmorph import Analyzer


def main(target: str, folder: Path) -> None:
    expected = defaultdict(set)
    for line in (folder / "expected.tsv").read_text("utf-8").splitlines():
        form, analysis = line.split("\t")
        expected[form].update([analysis] * bool(analysis))
    with tempfile.TemporaryDirectory() as scratch:
        stem = os.path.join(scratch, "hu")
        seconds, megabytes, _ = measured("compile", folder, "-o", stem, "--target", target)
        start = time.process_time()
        analyzer = Analyzer.load(stem)
    gc.collect()  # or a full collection falls into the short time of the analyses by chance
    loaded = time.process_time()
    found = {form: set(map(str, analyzer.analyze(form, exact=True, compounds=False))) for form in expected}
    speed = len(found) / (time.process_time() - loaded)
    wrong = [form for form in expected if found[form] != expected[form]]
    print(f"{target}: compiled in {seconds:.0f} s and {megabytes:.0f} MB; loaded in {loaded - start:.1f} s")
    print(f"  {1 - len(wrong) / len(expected):.2%} of {len(expected):,} forms are exact; {speed:,.0f} words/s")
    for form in wrong[:10]:
        print(f"  {form}: lacks {expected[form] - found[form]}, adds {found[form] - expected[form]}")


if __name__ == "__main__":
    for target in sys.argv[1:] or ("hunspell", "humor"):
        main(target, root() / "hunlex" / "morphdb.hu")
