"""Runs the tests with Windows' Python under Wine: test_windows.py [PYTEST ARGUMENT...]

It needs micromamba, and Debian's wine, wine64 and gcc-mingw-w64-x86-64. What it installs stays in build/windows.
The project, its temporary files and Python itself are put in folders with a space and an accent in their names.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import distribution
from pathlib import Path

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "build/windows"
PYTHON, PROJECT, SCRATCH = (FOLDER / name for name in ("Python ő", "próba projekt", "ideiglenes fájlok"))
VERSION = "3.11"
COMPILER = "x86_64-w64-mingw32-gcc"
EXTRAS = "dictionaries", "serve", "tables", "hfst", "pymorphy3", "voikko", "plot"
TOOLS = "pip", "pytest", "pytest-xdist", "hypothesis", "httpx", "pandas", "scikit-learn", "udtools"
# Extensions written in Rust, such as pydantic's, take their random numbers from a library that Wine 8 lacks.
RANDOM_NUMBERS = """
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
"""


def run(*command: object, **options) -> None:
    subprocess.run(list(map(str, command)), check=True, **options)


def is_stale(made: Path, source: Path) -> bool:
    return not made.exists() or made.stat().st_mtime < source.stat().st_mtime


def install_python() -> None:
    if not (PYTHON / "python.exe").exists():
        place = "--prefix", FOLDER / "partial", "--platform", "win-64"
        run("micromamba", "create", "--yes", "--quiet", *place, "--channel", "conda-forge", f"python={VERSION}")
        library = FOLDER / "partial/bcryptprimitives.dll"
        run(COMPILER, "-shared", "-xc", "-", "-o", library, "-ladvapi32", input=RANDOM_NUMBERS.encode())
        (FOLDER / "partial").rename(PYTHON)
    if any(is_stale(PYTHON / "installed", source) for source in (ROOT / "pyproject.toml", Path(__file__))):
        target = "--target", PYTHON / "Lib/site-packages", "--python-platform", "windows", "--python-version", VERSION
        wanted = "-r", ROOT / "pyproject.toml", *(f"--extra={extra}" for extra in EXTRAS), *TOOLS
        run(sys.executable, "-m", "uv", "--quiet", "pip", "install", *target, *wanted)
        (PYTHON / "installed").touch()


def compile_kernel(source: Path) -> None:
    made = PROJECT / source.relative_to(ROOT / "build/cython").with_suffix(".pyd")
    if is_stale(made, source):
        linked = PYTHON / f"libs/python{VERSION.replace('.', '')}.lib"
        run(COMPILER, "-shared", "-O1", "-w", "-DMS_WIN64", "-I", PYTHON / "include", source, linked, "-o", made)


def install_project() -> None:
    """As an editable install would: the files in one folder, with their metadata, and a .pth file that names it."""
    listed = subprocess.check_output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT)
    files = {Path(name) for name in os.fsdecode(listed).split("\0") if name and (ROOT / name).is_file()}
    for old in PROJECT.rglob("*.py"):
        if old.relative_to(PROJECT) not in files:
            old.unlink()
    for file in files:
        (PROJECT / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / file, PROJECT / file)
    (packages := PYTHON / "Lib/site-packages").joinpath("project.pth").write_text(
        f"import sys; sys.path.append({in_windows(PROJECT)!a})\n"
    )
    (metadata := packages / "spacy_hunmorph-0.dist-info").mkdir(exist_ok=True)
    own = distribution("spacy-hunmorph")
    for name in "METADATA", "entry_points.txt", "top_level.txt":
        (metadata / name).write_text(own.read_text(name) or own.read_text("PKG-INFO"), "utf-8")
    run(sys.executable, "setup.py", "--quiet", "--version", cwd=ROOT, stdout=subprocess.DEVNULL)  # writes the C files
    sources = [ROOT / "build/cython" / file.with_suffix(".c") for file in files if file.suffix == ".pyx"]
    with ThreadPoolExecutor(os.cpu_count()) as workers:
        list(workers.map(compile_kernel, [*sources, *(ROOT / "build/cython").rglob("_cython_utility.c")]))


def in_windows(path: Path | str) -> str:
    return "Z:" + os.path.abspath(path).replace("/", "\\")


def main(*arguments: str) -> int:
    if missing := [program for program in ("micromamba", "wine", COMPILER) if not shutil.which(program)]:
        sys.exit(f"{' and '.join(missing)} not found\n\n{__doc__}")
    SCRATCH.mkdir(parents=True, exist_ok=True)
    install_python()
    install_project()
    # Nothing of this machine's Python, and no setting that would make Windows' Python use UTF-8.
    variables = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "HUNMORPH"))}
    variables |= {"WINEDEBUG": "-all", "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml=", "LC_ALL": "C.UTF-8"}
    if data := os.environ.get("HUNMORPH_TEST_DATA"):
        variables["HUNMORPH_TEST_DATA"] = in_windows(data)
    options = arguments or ("--numprocesses", str(min(4, os.cpu_count() or 1)), "--dist", "loadfile")
    command = ["wine", PYTHON / "python.exe", "-m", "pytest", f"--basetemp={in_windows(SCRATCH / 'tests')}", *options]
    # Wine's own folder links to the root of the file system, so it stays out of the checkout, where tools follow links.
    with tempfile.TemporaryDirectory(prefix="wine-", ignore_cleanup_errors=True) as variables["WINEPREFIX"]:
        # Under Wine, Python cannot start with a file or a closed stream as its standard input or output.
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(command, cwd=PROJECT, env=variables, **pipes) as tests:
            while output := tests.stdout.read1():
                os.write(sys.stdout.fileno(), output)
    return tests.returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
