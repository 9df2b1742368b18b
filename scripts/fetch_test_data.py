"""Clones the public data that the tests read, and lays it out for HUNMORPH_TEST_DATA.

python scripts/fetch_test_data.py FOLDER [HOST]
"""

import gzip
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

GITHUB = "https://github.com"
TREEBANKS = {"szeged": "UD_Hungarian-Szeged", "imst": "UD_Turkish-IMST", "partut": "UD_Italian-ParTUT"}
HUNSPELL_COMMIT = "f143a42"  # later cases may need a newer Hunspell than the one that the analyzer follows


def clone(host: str, repository: str, into: Path, commit: str | None = None) -> Path:
    folder = into / repository
    # A short commit name can be found only in the whole history.
    extent = "--filter=blob:none" if commit else "--depth=1"
    subprocess.run(["git", "clone", "--quiet", extent, f"{host}/{repository}", folder], check=True)
    if commit:
        subprocess.run(["git", "-C", folder, "checkout", "--quiet", commit], check=True)
    return folder


def matching(folder: Path, pattern: str) -> list[Path]:
    if not (files := sorted(folder.glob(pattern))):
        raise SystemExit(f"{folder.name} has no {pattern}; its layout may have changed")
    return files


def compress(file: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(gzip.compress(file.read_bytes()))


def fetch(folder: Path, host: str = GITHUB) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        clones = Path(temporary)
        for name, repository in TREEBANKS.items():
            treebank = clone(host, f"UniversalDependencies/{repository}", clones)
            for split in ("train", "dev"):
                compress(matching(treebank, f"*-{split}.conllu")[0], folder / f"corpora/{name}/{split}.conllu.gz")
        nerkor = clone(host, "nytud/NYTK-NerKor", clones)
        for split, own_name in (("train", "train"), ("dev", "devel")):
            for file in matching(nerkor, f"data/train-devel-test/{own_name}/*/morph/*.conllup"):
                compress(file, folder / f"corpora/nerkor/{split}/{file.parents[1].name}-{file.name}.gz")
        hunspell = clone(host, "hunspell/hunspell", clones, HUNSPELL_COMMIT)
        shutil.copytree(matching(hunspell, "tests")[0], folder / "hunspell-suite", dirs_exist_ok=True)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        raise SystemExit(__doc__)
    fetch(Path(sys.argv[1]), *sys.argv[2:])
