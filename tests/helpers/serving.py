"""Runs `hunmorph serve` on a free loopback port."""

import re
import subprocess
import sys
import uuid

import httpx
from forking import forker

LABELS = ("form", "lemma", "upos", "xpos", "feats")


class Service:
    def __init__(self, *args, is_fresh=False, port=0):
        """With `is_fresh` it gets a new interpreter, which takes a second longer."""
        arguments = ["serve", "--port", str(port), *map(str, args)]
        if forker() and not is_fresh:
            self.process = forker().start("spacy_hunmorph", arguments)
        else:
            command = [sys.executable, "-m", "spacy_hunmorph", *arguments]
            self.process = subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8")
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
        assert status in (None, reply.status_code) and reply.status_code != 500, reply.text
        return reply.json()

    def tag(self, words):
        return self.post("tag", sentences=[words])["sentences"][0]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        errors = self.process.communicate()[1]
        self.client.close()
        assert "Traceback" not in errors, errors


class Reviewer:
    """A reviewer asks as the page does, about the sentence on its screen."""

    def __init__(self, service, name="a"):
        self.service, self.name = service, name
        self.look()

    @property
    def sentence(self):
        return self.screen["sentence"]

    def column(self, name):
        return [word[name] for word in self.sentence["words"]]

    def look(self, key=""):
        self.screen = self.service.post("page/screen", reviewer=self.name, sentence=key)
        return self

    def step(self, route, status=200, **body):
        """Takes a step, and returns the cause if it is refused."""
        seen = {"sentence": self.sentence["key"], "version": self.sentence["version"]} if self.sentence else {}
        self.last = f"page/{route}", {"reviewer": self.name, "request": uuid.uuid4().hex, **seen, **body}
        return self.repeat(status)

    def repeat(self, status=200):
        reply = self.service.post(self.last[0], status, **self.last[1])
        self.screen = self.screen if "detail" in reply else reply
        return reply.get("detail")

    def label(self, at, status=200, tag=None, **labels):
        shown = {key: self.sentence["words"][at][key] for key in LABELS}
        return self.step("label", status, at=at, shown=shown, labels=shown | labels, tag=tag)

    def type_in(self, at, status=200, tag=None, lemma=None):
        """Sends only what was typed, as the editor does."""
        return self.label(at, status, tag, **dict.fromkeys(LABELS[2:]), lemma=lemma)

    def accept(self, status=200, tokens=None):
        """Accepts the sentence, as if the tagger had proposed any `tokens` that are given."""
        shown = [token._asdict() for token in tokens] if tokens else self.sentence["words"]
        return self.step("accept", status, shown=[{key: word[key] for key in LABELS} for word in shown])

    def reverse(self, direction="undo", status=200):
        return self.step("reverse", status, direction=direction, step=self.screen[direction]["id"])

    def change(self, query, change, status=200):
        digest = self.service.post("page/search", query=query, change=change)["digest"]
        return self.step("change", status, query=query, change=change, digest=digest)

    def open(self, query):
        return self.look(self.service.post("page/search", query=query)["rows"][0]["sentence"])
