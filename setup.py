"""Builds the Cython kernels; everything else is declared in pyproject.toml."""

import os
import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

CORES = os.cpu_count() or 1
# Cython's own support code, which is most of a small kernel, is compiled once into this module.
SHARED_UTILITY = "purepos.support._cython_utility"

kernels = cythonize(
    [Extension(SHARED_UTILITY, ["purepos/support/_cython_utility.c"]), "purepos/**/*.pyx", "spacy_hunmorph/**/*.pyx"],
    build_dir="build/cython",
    shared_utility_qualified_name=SHARED_UTILITY,
    # Elsewhere a worker is not forked, and would run this script again.
    nthreads=CORES if __name__ == "__main__" and sys.platform == "linux" else 0,
    compiler_directives={
        "language_level": 3,
        "boundscheck": False,
        "wraparound": False,
        "cdivision": True,
        "initializedcheck": False,
        "auto_pickle": False,
        "binding": False,
    },
)
if os.name == "posix":
    # Cython writes a converter for every enum and struct, also where none is called.
    flags = ["-Wno-unused-function"]
    if "CFLAGS" not in os.environ:
        flags += ["-g0", "-O2"]  # debugging symbols and -O3 slow the build, and tag no faster
    for kernel in kernels:
        kernel.extra_compile_args = flags

setup(ext_modules=kernels, options={"build_ext": {"parallel": CORES}})
