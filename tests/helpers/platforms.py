"""Marks for tests that cannot run on Windows."""

import os

import pytest

needs_unix = pytest.mark.skipif(os.name == "nt", reason="needs Unix's fork, signals, limits or permissions")
