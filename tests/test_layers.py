"""What import-linter cannot see: the imports of the kernels, and one module's use of another's private members."""

import ast
import re
from configparser import ConfigParser
from graphlib import TopologicalSorter

import pytest
from samples import ROOT

SOURCES = [
    file
    for package in ("purepos", "spacy_hunmorph")
    for file in sorted((ROOT / package).rglob("*"))
    if file.suffix in (".py", ".pyx", ".pxd", ".pyi")
]
IMPORT = re.compile(r"^\s*from ((?:purepos|spacy_hunmorph)[\w.]*) c?import (\([^)]*\)|.*)", re.MULTILINE)
NAMED_TUPLE_MEMBERS = {"_asdict", "_fields", "_make", "_replace"}


def module_of(file):
    return ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


@pytest.fixture(scope="module")
def imports():
    """Late and type-only imports count too."""
    graph = {module_of(file): set() for file in SOURCES}
    for file in SOURCES:
        for package, names in IMPORT.findall(file.read_text("utf-8")):
            for name in re.findall(r"(\w+)(?: as \w+)?", names.partition("#")[0]):
                assert not re.match("_[a-z]", name, re.IGNORECASE), f"{file} imports the private {package}.{name}"
                graph[module_of(file)].add(f"{package}.{name}" if f"{package}.{name}" in graph else package)
    return graph


def test_there_is_no_circle(imports):
    assert "purepos.model.word" in imports["purepos.decode.lattice"]
    assert set(TopologicalSorter(imports).static_order()) == set(imports)


def test_the_kernels_keep_to_the_layers(imports):
    config = ConfigParser()
    config.read(ROOT / ".importlinter")
    contracts = [section for section in config.values() if section.get("type") == "layers"]
    assert contracts
    for contract in contracts:
        lines = contract["layers"].strip().splitlines()
        depths = {name.strip(): depth for depth, line in enumerate(lines) for name in line.split("|")}
        prefix = contract["containers"] + "."
        for module, imported in imports.items():
            for other in imported:
                upper, lower = (name.removeprefix(prefix).partition(".")[0] for name in (module, other))
                if module.startswith(prefix) and other.startswith(prefix) and upper != lower:
                    # A kernel that stands outside any folder cannot be listed, and goes by what imports it.
                    assert depths.get(upper, -1) < depths.get(lower, len(lines)), f"{module} imports {other}"


def test_private_members_stay_in_their_module():
    for file in (file for file in SOURCES if file.suffix == ".py"):
        nodes = list(ast.walk(ast.parse(file.read_text("utf-8"))))
        members = [node for node in nodes if isinstance(node, ast.Attribute) and re.match("_[a-z]", node.attr)]
        is_own = {node: ast.unparse(node.value) in ("self", "cls", "super()", "os") for node in members}
        known = {node.attr for node in members if is_own[node]}
        known |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)} | NAMED_TUPLE_MEMBERS
        assert [ast.unparse(node) for node in members if node.attr not in known] == [], file
