"""Starts the `purepos` command."""

from importlib import import_module

from purepos.support.terminal import run


def main() -> None:
    """Runs the command. Nothing slow is imported until `run` has taken charge of Ctrl-C."""
    run("purepos", lambda: import_module("purepos.cli.commands").app(prog_name="purepos", standalone_mode=False))
