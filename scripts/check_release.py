"""Tries the package as a user gets it: check_release.py PYTHON lowest-direct|highest"""

import json
import re
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

ROOT = Path(__file__).parents[1]
UV = sys.executable, "-m", "uv", "--quiet"


def run(*command: object, cwd: Path, text: str = "") -> str:
    print("+", *(str(part).partition("\n")[0] for part in command), flush=True)
    return subprocess.run(
        list(map(str, command)), cwd=cwd, input=text, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def install(python: str, resolution: str, folder: Path) -> Path:
    """Returns the unpacked sdist, without its packages, so that only the wheel can be imported."""
    run(*UV, "build", "--python", python, "--out-dir", folder, ROOT, cwd=folder)  # the wheel is built from the sdist
    run(*UV, "venv", "--python", python, "venv", cwd=folder)
    (wheel,), (sdist,) = folder.glob("*.whl"), folder.glob("*.tar.gz")
    extras = "dictionaries", "serve", "plot"
    options = "--python", "venv", "--only-binary", "spacy,thinc,blis,numpy,scipy,srsly,regex,matplotlib"
    wanted = (f"--extra={extra}" for extra in extras)
    run(*UV, "pip", "install", *options, "--resolution", resolution, "-r", ROOT / "pyproject.toml", *wanted, cwd=folder)
    run(*UV, "pip", "install", *options, "--no-deps", wheel, cwd=folder)
    run(*UV, "pip", "install", *options, "pandas", "scikit-learn", cwd=folder)  # for the recipes
    versions = run(*UV[:-1], "pip", "freeze", "--python", "venv", cwd=folder).split("\n")
    print(*(line for line in versions if re.match("(spacy|numpy|scipy|typer|fastapi|pydantic|regex|rich)==", line)))
    with tarfile.open(sdist) as archive:
        members = [member for member in archive if re.search("/(configs|corpora)/|README|recipes", member.name)]
        archive.extractall(folder / "sdist", members)
    return next((folder / "sdist").iterdir())


def try_out(programs: Path, folder: Path) -> None:
    python, hunmorph = programs / "python", programs / "hunmorph"
    example = re.findall(r"```python\n(.*?)```", (folder / "README.md").read_text("utf-8"), re.DOTALL)[1]
    assert run(python, "-c", example, cwd=folder).splitlines() == re.findall(r"^# (.*)", example, re.MULTILINE)
    recipes = re.findall(
        r"```python\n(.*?)```",
        (folder / "docs/recipes.md").read_text("utf-8").partition("## A table in several")[0],
        re.DOTALL,
    )  # the rest need downloads
    run(python, "-c", "\n".join(recipes), cwd=folder)
    for config in ("hungarian", "raw_text"):
        run(python, "-m", "spacy", "train", f"configs/{config}.cfg", "-o", config, cwd=folder)
    run(
        hunmorph,
        "train",
        "corpora/sample/train.conllu",
        "--dictionary",
        "hu_HU",
        "--rescore",
        "-o",
        "model",
        cwd=folder,
    )
    for model in ("hungarian/model-best", "model"):
        assert "\tbokor\t" in run(hunmorph, "tag", "-m", model, cwd=folder, text="Látom a bokrokat.")
    run(hunmorph, "train", "corpora/trees/train.conllu", "--base", "hu", "--parser", "-o", "parsed", cwd=folder)
    chunks = "import spacy; print(*spacy.load('parsed')('A kutya ugat.').noun_chunks)"
    assert run(python, "-c", chunks, cwd=folder) == "A kutya\n"
    for command in ([hunmorph], [hunmorph, "train"], [programs / "purepos"], [programs / "hunmorph-hunspell"]):
        assert "Usage" in run(*command, "--help", cwd=folder)
    run(hunmorph, "evaluate", "corpora/sample/train.conllu", "--learning-curve", "curve.png", cwd=folder)
    with subprocess.Popen([hunmorph, "serve", "--port", "0"], cwd=folder, stderr=subprocess.PIPE, text=True) as service:
        try:
            address = next(found[1] for line in service.stderr if (found := re.search(r"(http://[\d.:]+)", line)))
            request = Request(f"{address}/api/tag", b'{"text": "lovak"}', {"Content-Type": "application/json"})
            assert json.load(build_opener(ProxyHandler({})).open(request))["sentences"][0][0]["lemma"] == "ló"
            assert build_opener(ProxyHandler({})).open(f"{address}/page/vendor/preact.js").status == 200
        finally:
            service.kill()


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        try_out(Path(scratch, "venv/bin"), install(*sys.argv[1:], Path(scratch)))
    print("The release works.")
