"""A mirror on loopback that answers as GitHub does, with faults to order, and a made-up catalogue for it."""

import gzip
import hashlib
import io
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import clitics

from purepos.formats import conllu


class Mirror:
    """`faults` has, by a file's name, what to do in turn before serving it: a status, "cut", "spoil" or "stall"."""

    def __init__(self, files):
        self.files, self.faults, self.asked = dict(files), {}, []
        self.stalled, self.go_on = threading.Event(), threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), type("Handler", (_Handler,), {"mirror": self}))
        self._server.handle_error = lambda *_: None  # a client that is interrupted leaves a broken pipe
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.go_on.set()
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path, mirror = urlsplit(self.path).path[1:], self.mirror  # a proxy is given the whole URL
        if not path.startswith("content/"):
            return self._reply(302, Location=f"/content/{path}")
        mirror.asked.append(name := path.rpartition("/")[2])
        fault = (mirror.faults.get(name) or [None]).pop(0)
        content = mirror.files.get(path.removeprefix("content/"))
        if isinstance(fault, tuple):
            return self._reply(fault[0], **{"Retry-After": fault[1]})
        if isinstance(fault, int) or content is None:
            return self._reply(fault or 404)
        if fault == "stall":
            mirror.stalled.set()
            mirror.go_on.wait(60)
        body = gzip.compress(content + b"\n" * (fault == "spoil"))
        self._reply(200, len(body), **{"Content-Encoding": "gzip"})
        self.wfile.write(body[: len(body) // 2] if fault == "cut" else body)

    def _reply(self, status, length=0, **headers):
        self.send_response(status)
        for name, value in {"Content-Length": length, **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()

    def log_message(self, *_):
        pass


def _corpus(size, seed):
    conllu.write(clitics.treebank(size, seed), text := io.StringIO())
    return text.getvalue().encode()


def made_up(catalogue_file):
    """Writes the catalogue, and returns its files by their addresses."""
    files = {}

    def published(repository, own):
        files.update({f"{repository}/raw/c0ffee/{path}": content for path, content in own.items()})
        checksums = {path: hashlib.sha1(b"blob %d\0%b" % (len(data), data)).hexdigest() for path, data in own.items()}
        return {"repository": repository, "commit": "c0ffee", "checksums": checksums}

    def treebank(name, licence, own):
        return {"licence": licence, "release": "2.0", "lemmas": "made up", **published(f"ud/UD_{name}", own)}

    def dictionary(name, words):
        own = {
            f"d/{name}.aff": b"SET UTF-8\n",
            f"d/{name}.dic": "\n".join(["9", *words]).encode(),
            "d/COPYING": b"Free",
        }
        return {"licence": "MIT", "aliases": [f"{name}_alias"], **published("office/dictionaries", own)}

    toy = {"es_toy-ud-train-a.conllu": _corpus(60, 0), "es_toy-ud-train-b.conllu": _corpus(60, 1)}
    toy |= {
        "es_toy-ud-dev.conllu": _corpus(20, 2),
        "README.md": b"Contributors: Group, The Toy\n",
        "LICENSE.txt": b"NC",
    }
    small = {"es_small-ud-train.conllu": _corpus(40, 3)}
    tiny = {
        "br_tiny-ud-train.conllu": _corpus(2, 5),
        "br_tiny-ud-test.conllu": _corpus(48, 6).replace(b"\tgato\tNOUN", b"\t_\tNOUN"),
    }
    hello = "1\tola\tola\tINTJ" + "\t_" * 6 + "\n\n"
    chat = {"gl_chat-ud-test.conllu": hello.encode() * 3 + _corpus(9, 4), "README.md": b"Contributors: Group, The Chat"}
    catalogue = {
        "languages": {
            "es": {"name": "Spanish", "treebanks": ["Spanish-Toy", "Spanish-Small"], "dictionary": "xx_TOY"},
            "gl": {
                "name": "Galician",
                "treebanks": ["Galician-Toy"],
                "companions": ["Galician-Chat", "Galician-Barred", "Galician-Other"],
                "dictionary": "xx_TOY",
                "lemma_table": "gv",
            },
            "br": {"name": "Breton", "treebanks": ["Breton-Tiny"], "dictionary": None},
            "hu": {"name": "Hungarian", "treebanks": ["Hungarian-Szeged"], "dictionary": "hu_HU"},
            "ja": {"name": "Japanese", "treebanks": ["Spanish-Small"], "dictionary": None},
        },
        "treebanks": {
            "Spanish-Toy": treebank("Spanish-Toy", "CC BY-NC-SA 4.0", toy),
            "Spanish-Small": treebank("Spanish-Small", "CC BY 4.0", small),
            "Galician-Toy": treebank("Galician-Toy", "CC BY 4.0", toy),
            "Galician-Chat": treebank("Galician-Chat", "CC BY-SA 4.0", chat),
            "Galician-Barred": treebank("Galician-Barred", "CC BY-NC 4.0", small),
            "Galician-Other": treebank("Galician-Other", "CC0", small),
            "Breton-Tiny": treebank("Breton-Tiny", "CC0", tiny) | {"words": 345, "note": "It is made up."},
            "Hungarian-Szeged": treebank("Hungarian-Szeged", "CC BY-NC 4.0", small),
        },
        "dictionaries": {"xx_TOY": dictionary("xx_TOY", clitics.NOUNS), "hu_HU": dictionary("hu_HU", ["zsiráf"])},
    }
    catalogue_file.write_text(json.dumps(catalogue))
    return files
