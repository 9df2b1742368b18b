"""Data that is not in the repository. Tests that need it skip, with a reason, where it is missing."""

import os
from pathlib import Path

import pytest

VARIABLE = "HUNMORPH_TEST_DATA"


def data_folder(name):
    root = os.environ.get(VARIABLE)
    return Path(root, name) if root and Path(root, name).is_dir() else None


def needs_data(name):
    return pytest.mark.skipif(data_folder(name) is None, reason=f"{VARIABLE} names no folder with {name}/")
