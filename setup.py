"""Compile the hot loops. All else is in pyproject.toml.

Each extension is optional: with no C compiler, its source is installed alone and runs as Python.
"""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
}

kernels = [
    Extension(".".join(["vecolor", *path.with_suffix("").parts]), [path.as_posix()])
    for path in sorted(Path("solver").rglob("*_kernel.py"))
]
extensions = cythonize(kernels, build_dir="build/cython", compiler_directives=DIRECTIVES)
for extension in extensions:
    extension.optional = True
setup(ext_modules=extensions)
