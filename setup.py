"""Builds the Cython kernels; everything else is declared in pyproject.toml."""

import os
import sys

from Cython.Build import cythonize
from setuptools import setup

kernels = cythonize(
    ["purepos/**/*.pyx", "spacy_hunmorph/**/*.pyx"],
    build_dir="build/cython",
    nthreads=os.cpu_count() if __name__ == "__main__" and sys.platform == "linux" else 0,
    compiler_directives={
        "language_level": 3,
        "boundscheck": False,
        "wraparound": False,
        "cdivision": True,
        "initializedcheck": False,
        "auto_pickle": False,
    },
)
if os.name == "posix" and "-g" not in os.environ.get("CFLAGS", "").split():
    for kernel in kernels:  # debugging symbols slow the build, and would be most of a wheel
        kernel.extra_compile_args = ["-g0"]

setup(ext_modules=kernels, options={"build_ext": {"parallel": 2}})
