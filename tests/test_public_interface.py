"""Checks that a program which follows a release's manual keeps working. public_interface.txt lists what it may use."""

import json
import re
from functools import reduce
from importlib import import_module
from importlib.metadata import entry_points, metadata
from inspect import Parameter, signature
from pathlib import Path

import pytest
import spacy
import typer
from samples import ROOT, TRAIN
from serving import Service

from purepos.cli.commands import app as purepos_command
from spacy_hunmorph import hunlex
from spacy_hunmorph.cli.commands import application

POSITIONAL = Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD
VARIADIC = Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD


def each_line_of(section, separator=":"):
    """Runs a test for each line, with what stands before the separator as `owner` and the rest as `promised`."""
    text = re.sub(r"\n +", " ", Path(__file__).with_name("public_interface.txt").read_text("utf-8"))
    lines = text.split(f"\n[{section}]\n")[1].split("\n[")[0].splitlines()
    rows = [[part.strip() for part in line.split(separator, 1)] for line in lines if line and line[0] != "#"]
    assert rows
    return pytest.mark.parametrize(("owner", "promised"), rows, ids=[" ".join(row)[:50] for row in rows])


def missing(promised, present):
    return [name for name in promised.split() if name not in present]


def imported(module):
    if module == "spacy_hunmorph.spark":
        pytest.importorskip("pyspark")
    return import_module(module)


def broken_calls(promised, function):
    """The ways in which a call that suits the promised signature could fail or change its meaning."""
    old, new = signature(eval(f"lambda {promised}: None")).parameters, signature(function).parameters
    positions = [name for name, argument in new.items() if argument.kind in POSITIONAL]
    for at, (name, argument) in enumerate(old.items()):
        if argument.kind in VARIADIC:
            if argument.kind not in [other.kind for other in new.values()]:
                yield f"{argument} is gone"
        elif name not in new:
            yield f"{name} is gone"
        elif argument.kind in POSITIONAL and positions[at : at + 1] != [name]:
            yield f"{name} has moved"
        elif new[name].kind == Parameter.POSITIONAL_ONLY != argument.kind:
            yield f"{name} is no keyword"
        elif argument.default is not Parameter.empty and new[name].default is Parameter.empty:
            yield f"{name} is required"
    for name, argument in new.items():
        if name not in old and argument.default is Parameter.empty and argument.kind not in VARIADIC:
            yield f"{name} is required"


@pytest.mark.parametrize(
    ("function", "faults"),
    [
        (lambda a, b=1, *, c=1: None, []),
        (lambda a=1, b=1, c=1, d=1, **more: None, []),
        (lambda a, b=1: None, ["c is gone"]),
        (lambda a, d=1, b=1, *, c=1: None, ["b has moved"]),
        (lambda a, *, b=1, c=1: None, ["b has moved"]),
        (lambda a, /, b=1, *, c=1: None, ["a is no keyword"]),
        (lambda a, b, *, c=1: None, ["b is required"]),
        (lambda a, b=1, *, c=1, d: None, ["d is required"]),
    ],
)
def test_the_check_of_signatures_tells_breaks_from_additions(function, faults):
    assert list(broken_calls("a, b=..., *, c=...", function)) == faults


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    """The objects that a user gets without importing their classes."""
    nlp = spacy.blank("hu")
    component = nlp.add_pipe("hunmorph", config={"base": None})
    component.tagger.learn(TRAIN)
    assessment, analysis = component.tagger.assess(["házak"])[0], component.analyzer.analyze("házak")[0]
    yield {
        "component": component,
        "tokenizer": import_module("spacy_hunmorph.pipeline.tokenizer").Tokenizer(nlp),
        "extension": nlp("házak")[0]._.hunmorph,
        "tagger": component.tagger,
        "assessment": assessment,
        "alternative": assessment.alternatives[0],
        "token": assessment.token,
        "analyzer": component.analyzer,
        "analysis": analysis,
        "morph": analysis.morphs[0],
        "member": analysis.members[0],
        "report": hunlex.compile(ROOT / "corpora/english", tmp_path_factory.mktemp("compiled") / "en"),
    }


@each_line_of("names")
def test_names(owner, promised):
    assert [name for name in promised.split() if not hasattr(imported(owner), name)] == []


@each_line_of("calls")
def test_calls(examples, owner, promised):
    path, arguments = promised.removesuffix(")").split("(")
    function = reduce(getattr, path.split("."), examples[owner] if owner in examples else imported(owner))
    assert list(broken_calls(arguments, function)) == []


@each_line_of("attributes")
def test_attributes(examples, owner, promised):
    assert [name for name in promised.split() if not hasattr(examples[owner], name)] == []


@each_line_of("registered")
def test_registered_functions(owner, promised):
    registry, name = owner.split()
    assert entry_points(group=f"spacy_{registry}", name=name), "spaCy must find it without an import"
    arguments = signature(spacy.registry.get(registry, name)).parameters
    assert missing(promised, arguments) == []
    required = {key for key, argument in arguments.items() if argument.default is Parameter.empty}
    if registry == "factories":
        assert required <= {"nlp", "name", *spacy.Language.get_factory_meta(name).default_config}
    else:
        assert required <= set(promised.split())


@each_line_of("scores")
def test_scores(examples, owner, promised):
    assert missing(promised, spacy.Language.get_factory_meta(owner).default_score_weights) == []


@each_line_of("extras")
def test_extras(owner, promised):
    assert missing(promised, metadata(owner).get_all("Provides-Extra")) == []


@each_line_of("commands")
def test_commands(owner, promised):
    program, *subcommands = owner.split()
    assert entry_points(group="console_scripts", name=program)
    command = typer.main.get_command({"hunmorph": application(), "purepos": purepos_command}[program])
    for name in subcommands:
        command = command.commands[name]
    flags = {flag for option in command.params for flag in (*option.opts, *option.secondary_opts)}
    assert missing(promised.replace("ARGUMENT", ""), flags) == []
    assert sum(not flag.startswith("-") for flag in flags) >= promised.count("ARGUMENT")


@each_line_of("corpus formats")
def test_corpus_formats(tmp_path, owner, promised):
    for name in promised.split():
        imported(owner).write_corpus(TRAIN, tmp_path / name, name)
        assert len(list(imported(owner).read_corpus(tmp_path / name, name))) == len(TRAIN)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with Service("--learn", "-o", tmp_path_factory.mktemp("learned") / "learned.conllu", is_fresh=True) as service:
        yield service


@each_line_of("routes", "->")
def test_routes(service, owner, promised):
    method, route, *body = owner.split(" ", 2)
    reply = service.client.request(method, route, json=json.loads(*body) if body else None).json()
    for path in promised.split():
        found = reply
        for field in path.split("."):
            while isinstance(found, list):
                found = found[0]
            assert field in found, f"{path} is not in {reply}"
            found = found[field]
