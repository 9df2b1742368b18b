"""Runs `hunmorph serve` on a free loopback port."""

import re
import subprocess
import sys

import httpx
from forking import forker

LABELS = ("form", "lemma", "upos", "xpos", "feats")


class Service:
    def __init__(self, *args, is_fresh=False):
        """With `is_fresh` it gets a new interpreter, which takes a second longer."""
        arguments = ["serve", "--port", "0", *map(str, args)]
        if forker() and not is_fresh:
            self.process = forker().start("spacy_hunmorph", arguments)
        else:
            command = [sys.executable, "-m", "spacy_hunmorph", *arguments]
            self.process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        self.notices = ""
        for line in self.process.stderr:
            if found := re.match(r"Serving on (http://[^/]+)", line):
                self.url = found[1]
                self.client = httpx.Client(base_url=self.url, timeout=60, trust_env=False)
                return
            self.notices += line
        raise AssertionError(f"the service did not start: {self.notices}")

    def post(self, route, status=200, **body):
        reply = self.client.post(f"/api/{route}", json=body)
        assert reply.status_code == status, reply.text
        return reply.json()

    def tag(self, words):
        return self.post("tag", sentences=[words])["sentences"][0]

    def accept(self, sentence, tab="a", status=200, tokens=None, corrected=0):
        tokens = [{key: token[key] for key in LABELS} for token in tokens or sentence["tokens"]]
        return self.post("page/accept", status, tab=tab, id=sentence["id"], tokens=tokens, corrected=corrected)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        errors = self.process.communicate()[1]
        self.client.close()
        assert "Traceback" not in errors, errors
