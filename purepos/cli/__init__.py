"""The `purepos` command."""

from importlib import import_module

from purepos.support.terminal import run


def main() -> None:
    """The entry point. Nothing slow is imported until `run` has taken charge of Ctrl-C."""
    run("purepos", lambda: import_module("purepos.cli.commands").app(prog_name="purepos", standalone_mode=False))


def __getattr__(name: str) -> object:
    if name != "app":
        raise AttributeError(f"module 'purepos.cli' has no attribute {name!r}")
    return import_module("purepos.cli.commands").app
