"""Feeds spoiled files to every parser and loader: python tests/helpers/fuzzing.py SECONDS FOLDER [TARGET...]

A loader may refuse a file with one of the project's errors; what it accepts must then work. Anything else is saved in
the folder, as is the case in hand, for when the process dies. docs/development.md tells how to add AddressSanitizer.
"""

import json
import random
import re
import shutil
import signal
import sys
import time
import traceback
import warnings
import zlib
from functools import cache
from itertools import count, islice
from pathlib import Path

import srsly
from outside_data import data_folder
from samples import DEV, DEV_FILE, ROOT, STORED, forms

from purepos import CorpusError, ModelError, Tagger, Token, storage
from spacy_hunmorph import Analyzer, DictionaryError, hunlex
from spacy_hunmorph.analyzer.engines.allomorphs import lexicon
from spacy_hunmorph.corpus import read_corpus, write_corpus
from spacy_hunmorph.models.names import COMPONENT_FILE
from spacy_hunmorph.pipeline import bundle

SECONDS_A_CASE = 20
PIECES = [b"0", b"-1", b"255", b"65536", b"99999999999", b"\n", b"\t", b" ", b"\xff", b"\xf0\x9f\x98\x80", b"a" * 300]
PIECES += [bytes([mark]) for mark in b"/\\[]()^$*?.#_|=,;:+-%<>"]
VALUES = [None, True, 0, -1, 1, 3, 255, 2**31, 2**63 - 1, 1e300, float("nan"), "", "x", "\0", "é" * 300, [], {}, [[]]]


def spoiled(data, rng, others=()):
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, way = rng.randint(0, len(data)), rng.randrange(6)
        parts = re.split(rb"(\s+)", data) if way == 3 else data.splitlines(keepends=True)
        if way < 3 or not parts:
            new = [b"", rng.choice(PIECES), bytes([rng.randrange(256)]), b""][min(way, 3)]
            data = data[:at] + new + data[at + rng.choice([0, 1, 1, 5]) :]
            continue
        source = rng.choice(others).splitlines(keepends=True) if others and way == 5 else parts
        at = rng.randrange(len(parts))
        parts[at : at + rng.randrange(2)] = [rng.choice(source + PIECES * (way == 3) or PIECES)]
        data = b"".join(parts)
    return data


def altered(value, rng):
    """One change deep inside unpacked content, since a checksum stops any change from outside."""
    if isinstance(value, dict | list) and value and rng.random() < 0.93:
        key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
        if rng.random() < 0.05:
            del value[key]
        else:
            value[key] = altered(value[key], rng)
        return value
    if isinstance(value, bytes) and value and rng.random() < 0.9:
        at = rng.randrange(len(value))
        new = bytes([rng.choice([0, 1, 255, rng.randrange(256), value[at] ^ 1])])
        return rng.choice([value[:at] + new + value[at + 1 :]] * 6 + [value[:at], new * len(value)])
    return (
        value + rng.choice([-1, 1])
        if type(value) is int and rng.random() < 0.5
        else json.loads(json.dumps(rng.choice(VALUES)))
    )


@cache
def dictionaries():
    suite = data_folder("hunspell-suite")
    stems = [STORED / "compiled-1", *(aff.with_suffix("") for aff in sorted(suite.glob("*.aff") if suite else ()))]
    files = [[stem.with_suffix(kind) for kind in (".aff", ".dic", ".good", ".wrong")] for stem in stems]
    return [
        [file.read_bytes() if file.exists() else b"wives" for file in own]
        for own in files
        if own[0].stat().st_size < 9000
    ]


def use_analyzer(analyzer, words):
    for word in words:
        analyzer.spell(word), analyzer.stem(word, depth="derivation"), analyzer(word)
        for analysis in analyzer.analyze(word, search="all")[:5] + analyzer.guess(word + "s")[:2]:
            analysis.to_dict()
    analyzer.suggest(words[0][1:]), analyzer.generate(words[0], like=words[-1]), list(islice(analyzer.expand(), 50))


def use_tagger(tagger):
    words = [*forms(DEV[0]), "Ismeretlenekkel", "12-es", "NAGY", "vár"]
    if tagger.token_count:
        tagger.assess(words), tagger.nbest(words, 3), tagger.tag([Token("vár", upos="NOUN"), "."])
    tagger.learn(DEV[:1])
    Tagger.from_bytes(tagger.to_bytes(), tagger.analyzer).tag(words)


def dictionary(rng, folder):
    aff, dic, *lists = rng.choice(dictionaries())
    aff = spoiled(aff, rng, [own[0] for own in dictionaries()]) if rng.random() < 0.8 else aff
    (folder / "d.aff").write_bytes(aff)
    (folder / "d.dic").write_bytes(spoiled(dic, rng) if rng.random() < 0.4 else dic)
    words = b" ".join(lists).decode(errors="replace").split() or ["a"]
    words = [rng.choice(words) + rng.choice(["", "", rng.choice(words) * rng.choice([1, 1, 30])]) for _ in range(8)]
    analyzer = Analyzer.load(folder / "d", max_suffixes=rng.choice([2, 2, 32]))
    return lambda: use_analyzer(analyzer, words)


def model(rng, folder):
    data, start = (STORED / "tagger-1.purepos").read_bytes(), storage.HEADER.size
    content = srsly.msgpack_loads(zlib.decompress(data[start:]))
    for _ in range(rng.choice([1, 1, 2])):
        part = rng.choice(["options", "rescorer", "names", "names", "tallies", "tallies", "tallies", "prior"])
        content[part] = altered(content[part], rng)
    (folder / "model").write_bytes(data[:start] + zlib.compress(srsly.msgpack_dumps(content), 1))
    tagger = Tagger.load(folder / "model", lambda word: [(word[:3], (word[-2:],))])
    return lambda: use_tagger(tagger)


def component(rng, folder):
    data, start = (STORED / "pipeline-1/hunmorph" / COMPONENT_FILE).read_bytes(), bundle.HEADER.size
    content = srsly.msgpack_dumps(altered(srsly.msgpack_loads(data[start + 4 :]), rng))
    (folder / COMPONENT_FILE).write_bytes(data[:start] + zlib.crc32(content).to_bytes(4, "big") + content)
    loaded = bundle.Bundle.load(folder)
    return lambda: (use_tagger(loaded.tagger), loaded.to_bytes())


def allomorphs(rng, folder):
    data, start = (STORED / "english-1.humor").read_bytes(), lexicon.HEADER.size
    content = altered(json.loads(zlib.decompress(data[start:])), rng)
    (folder / "e.humor").write_bytes(data[:start] + zlib.compress(json.dumps(content).encode()))
    analyzer = Analyzer.load(folder / "e.humor")
    return lambda: use_analyzer(analyzer, ["wives", "unlovable", "kissed", "bodies"])


def corpus(rng, folder):
    format = rng.choice(["conllu", "conllup", "purepos", "vertical", "hunpos"])
    write_corpus(islice(read_corpus(DEV_FILE), 2), folder / "corpus", format)
    (folder / "corpus").write_bytes(spoiled((folder / "corpus").read_bytes(), rng))
    records = list(read_corpus(folder / "corpus", rng.choice([format, None])))

    def use():
        write_corpus(records, folder / "out", rng.choice(["conllu", "conllup", "purepos", "vertical"]))
        if annotated := [record for record in records if any(any(token[1:]) for token in record)]:
            (tagger := Tagger()).learn(annotated)
            use_tagger(tagger)

    return use


def description(rng, folder):
    shutil.copytree(ROOT / "corpora/english", folder / "english", dirs_exist_ok=True)
    file = folder / "english" / rng.choice(["grammar"] * 4 + ["lexicon", "morph.conf", "phono.conf"])
    file.write_bytes(spoiled(file.read_bytes(), rng))
    target = rng.choice(["hunspell", "humor"])
    hunlex.compile(folder / "english", folder / target, hunlex.Options(target=target))
    return lambda: use_analyzer(Analyzer.load(folder / target), ["wives", "unlovable", "kissed", "bodies"])


TARGETS = {target.__name__: target for target in (dictionary, model, component, allomorphs, corpus, description)}


def try_case(name, seed, folder):
    """Whether the spoiled file was accepted."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            use = TARGETS[name](random.Random(seed), folder)
        except (CorpusError, ModelError, DictionaryError, hunlex.DescriptionError):
            return False
        use()
    return True


def main(seconds, folder, *names):
    def give_up(*_):
        raise TimeoutError

    signal.signal(signal.SIGALRM, give_up)
    for name in names or TARGETS:
        end, accepted, found = time.monotonic() + float(seconds), 0, set()
        (own := Path(folder, name)).mkdir(parents=True, exist_ok=True)
        for cases in count(1):
            seed = random.getrandbits(32)
            (own / "seed").write_text(str(seed))
            signal.alarm(SECONDS_A_CASE)
            try:
                accepted += try_case(name, seed, own)
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1]
                if (place.filename, place.lineno) not in found:
                    found.add((place.filename, place.lineno))
                    shutil.copytree(own, f"{own}-{seed}")
                    print(f"{name} {seed}: {error!r:.150} at {place.filename}:{place.lineno}", flush=True)
            if time.monotonic() > end:
                print(f"{name}: {cases:,} cases, {accepted:,} accepted, {len(found)} findings", flush=True)
                break


if __name__ == "__main__":
    main(*sys.argv[1:])
