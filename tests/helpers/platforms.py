"""Marks for tests that cannot run on every system."""

import multiprocessing
import os

import pytest

needs_unix = pytest.mark.skipif(os.name == "nt", reason="needs Unix's fork, signals, limits or permissions")
needs_windows = pytest.mark.skipif(os.name != "nt", reason="is about Windows")
QUICKEST_START = "fork" if "fork" in multiprocessing.get_all_start_methods() else "spawn"
