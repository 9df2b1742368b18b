"""UD's validator at level 2, but for the trees, which the product does not make."""

import subprocess
import sys
from pathlib import Path


def assert_valid(path):
    """Each sentence is given a flat tree first, since the validator stops at one that has none."""
    rows = [line.split("\t") for line in Path(path).read_bytes().decode().split("\n")]
    for row in (row for row in rows if row[0].isdecimal()):
        row[6:9] = ("0", "root", "_") if row[0] == "1" else ("1", "dep", "_")
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "ud", "--level", "2", "--no-warnings"]
    result = subprocess.run(command, input="\n".join(map("\t".join, rows)).encode(), capture_output=True)
    assert result.returncode == 0, result.stderr.decode()[:3000]
