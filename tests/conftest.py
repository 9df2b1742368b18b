import os
import subprocess
import sys

import pytest
from hypothesis import settings
from samples import TRAIN

from purepos import Tagger
from spacy_hunmorph import Analyzer

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def hu():
    return Analyzer.load("hu_HU")


@pytest.fixture
def tagger(hu):
    tagger = Tagger(hu)
    tagger.learn(TRAIN)
    return tagger


@pytest.fixture(scope="session")
def run():
    """Runs a module as a user would run its command, and checks how it ends."""

    def run(module, *args, stdin="", fails=False, env=None, cwd=None):
        result = subprocess.run(
            [sys.executable, *(["-c", module] if "\n" in module else ["-m", module]), *map(str, args)],
            input=stdin if isinstance(stdin, bytes) else stdin.encode(),
            capture_output=True,
            env={**os.environ, **(env or {})},
            cwd=cwd,
            timeout=300,
        )
        result.raw = result.stdout
        result.stdout, result.stderr = result.stdout.decode(errors="replace"), result.stderr.decode()
        assert bool(result.returncode) == fails, result.stderr + result.stdout
        assert "Traceback" not in result.stderr
        return result

    return run


@pytest.fixture(scope="session")
def no_dictionaries():
    """The first lines of a script that is to find no dictionary by name."""
    return "import importlib\nimportlib.import_module('spacy_hunmorph.analyzer.readers.locate')._folders = list\n"
