import gc
import os
import signal
import subprocess
import sys
import tempfile

import pytest
from forking import forker
from hypothesis import settings
from samples import TRAIN

from purepos import Tagger
from spacy_hunmorph import Analyzer

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_configure(config):
    """One disk cache and one home for the whole run, which its workers and commands inherit, and never the user's."""
    gc.set_threshold(100_000)  # as in the commands; a worker's heap is large, and slow to go through
    # A shell's background job ignores Ctrl-C, and the commands that tests interrupt would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="hunmorph-cache-")
        config.add_cleanup(folder.cleanup)
        os.environ["HUNMORPH_CACHE"] = os.path.join(folder.name, "cache")
        os.environ["HUNMORPH_HOME"] = os.path.join(folder.name, "home")
        os.environ["HUNMORPH_MIRROR"] = "http://127.0.0.1:0"  # no server can have this port, so no test reaches a host
        os.environ.setdefault("OMP_NUM_THREADS", "1")  # the workers fill the cores, and numpy's threads would spin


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
        """A script, or a command that is given an environment, gets a new interpreter."""
        stdin, args, is_script = (
            stdin if isinstance(stdin, bytes) else stdin.encode(),
            [*map(str, args)],
            "\n" in module,
        )
        if not is_script and env is None and forker():
            result = forker().run(module, args, stdin, cwd)
        else:
            command, env = [sys.executable, "-c" if is_script else "-m", module, *args], {**os.environ, **(env or {})}
            if is_script or module == "spacy":  # these print as Python does, and our commands must need no such help
                env["PYTHONIOENCODING"] = "utf-8"
            result = subprocess.run(command, input=stdin, capture_output=True, env=env, cwd=cwd, timeout=300)
            result.stdout = result.stdout.replace(os.linesep.encode(), b"\n") if is_script else result.stdout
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


@pytest.fixture(scope="session")
def hunmorph(run):
    return lambda *args, **options: run("spacy_hunmorph", *args, **options)
