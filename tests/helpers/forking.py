"""Runs Python modules as commands, each in a fork of one process that has imported the slow libraries.

Importing spaCy takes longer than most commands do. Nothing of the product is imported before the fork.
"""

import atexit
import gc
import json
import os
import runpy
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from functools import cache
from pathlib import Path

TIMEOUT = 300
LIBRARIES = ["spacy", "spacy.cli", "spacy.lang.hu", "scipy.optimize", "scipy.sparse", "regex", "fastapi", "uvicorn"]


class Forker:
    def __init__(self):
        self._process = subprocess.Popen([sys.executable, __file__], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._lock = threading.Lock()

    def run(self, module, arguments, stdin, cwd):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "0").write_bytes(stdin)
            code = self._ask(True, module, arguments, folder, cwd)
            return subprocess.CompletedProcess(arguments, code, *(Path(folder, name).read_bytes() for name in "12"))

    def start(self, module, arguments):
        """Leaves it running."""
        with tempfile.TemporaryDirectory() as folder:
            os.mkfifo(f"{folder}/2")
            return Running(self._ask(False, module, arguments, folder, None), Path(folder, "2").open(encoding="utf-8"))

    def close(self):
        self._process.communicate()

    def _ask(self, waits, module, arguments, folder, cwd):
        """The exit code or, without waiting, the ID of the process."""
        request = [waits, module, arguments, folder, os.path.abspath(cwd or "."), dict(os.environ)]
        with self._lock:
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
            return int(self._process.stdout.readline())


class Running:
    """The part of `Popen` that a test of a server needs. The forker does not reap it, so its ID stays its own."""

    def __init__(self, pid, stderr):
        self.pid, self.stderr = pid, stderr

    def kill(self):
        os.kill(self.pid, signal.SIGKILL)

    def communicate(self):
        with self.stderr:
            errors = self.stderr.read()
        while Path(f"/proc/{self.pid}/stat").read_text("utf-8").rpartition(") ")[2].split()[:18:17] != ["Z", "1"]:
            time.sleep(0.001)  # until its last thread has gone, it may still hold a lock on a file
        return None, errors


@cache
def forker():
    """This process's own; None where forking after those imports is not safe."""
    if sys.platform != "linux":
        return None
    atexit.register((own := Forker()).close)
    return own


def _become(module, arguments, folder, cwd, environment):
    for number in range(3):
        os.dup2(os.open(f"{folder}/{number}", os.O_RDWR | os.O_CREAT), number)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv[1:], sys.path[0], code = arguments, cwd, 0
    signal.alarm(TIMEOUT)
    try:
        runpy.run_module(module, run_name="__main__", alter_sys=True)
    except SystemExit as end:
        code = end.code or 0
    except BaseException:
        traceback.print_exc()
        code = 1
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(code if isinstance(code, int) else 1)


if __name__ == "__main__":
    for library in LIBRARIES:
        __import__(library)
    gc.freeze()
    with open(os.dup(0), "rb") as requests:
        for line in requests:
            waits, *request = json.loads(line)
            if not (child := os.fork()):
                _become(*request)
            os.write(1, b"%d\n" % (os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) if waits else child))
