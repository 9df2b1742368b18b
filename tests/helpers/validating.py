"""UD's validator at level 2, and its scorer."""

import subprocess
import sys
from pathlib import Path

from udtools import udeval

VALIDATOR = "import sys, udtools.cli; sys.exit(udtools.cli.main())"


def assert_valid(path, has_trees=False):
    """Without trees each sentence is given a flat one first, since the validator stops at one that has none."""
    rows = [line.split("\t") for line in Path(path).read_bytes().decode().split("\n")]
    for row in (row for row in rows if row[0].isdecimal() and not has_trees):
        row[6:9] = ("0", "root", "_") if row[0] == "1" else ("1", "dep", "_")
    command = [sys.executable, "-X", "utf8", "-c", VALIDATOR, "--lang", "ud", "--level", "2", "--no-warnings"]
    result = subprocess.run(command, input="\n".join(map("\t".join, rows)).encode(), capture_output=True)
    assert result.returncode == 0, result.stderr.decode()[:3000]


def ud_scores(gold, found):
    """Those of UD's scorer for two files, under our names."""
    scores = udeval.evaluate(_with_tree(gold), _with_tree(found))
    names = "Tokens", "Sentences", "Words", "UPOS", "XPOS", "UFeats", "AllTags", "Lemmas"
    return {name.lower().replace("tags", "_tags"): 100 * scores[name].f1 for name in names}


def _with_tree(path):
    """The scorer wants one."""
    rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()]
    for row in (row for row in rows if row[0].isdecimal()):
        row[6:8] = ("0", "root") if row[0] == "1" else ("1", "dep")
    path.with_suffix(".tree").write_text("".join("\t".join(row) + "\n" for row in rows), "utf-8")
    return udeval.load_conllu_file(str(path.with_suffix(".tree")))
