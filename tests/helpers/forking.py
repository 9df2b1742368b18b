"""Runs Python modules as commands, each in a fork of one process that has imported the slow libraries.

Importing spaCy takes longer than most commands do. Nothing of the product is imported before the fork.
"""

import json
import os
import runpy
import signal
import subprocess
import sys
import tempfile
import threading
import traceback
from pathlib import Path

TIMEOUT = 300


class Forker:
    def __init__(self):
        self._process = subprocess.Popen([sys.executable, __file__], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._lock = threading.Lock()

    def run(self, module, arguments, stdin, cwd):
        with self._lock, tempfile.TemporaryDirectory() as folder:
            Path(folder, "0").write_bytes(stdin)
            request = [module, arguments, folder, os.path.abspath(cwd or "."), dict(os.environ)]
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
            code = int(self._process.stdout.readline())
            return subprocess.CompletedProcess(arguments, code, *(Path(folder, name).read_bytes() for name in "12"))

    def close(self):
        self._process.communicate()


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
    for library in ("spacy", "spacy.cli", "spacy.lang.hu", "scipy.optimize", "scipy.sparse", "regex"):
        __import__(library)
    with open(os.dup(0), "rb") as requests:
        for line in requests:
            if not (child := os.fork()):
                _become(*json.loads(line))
            os.write(1, b"%d\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
