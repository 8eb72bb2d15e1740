"""The cross-checks mean something only while the two sides share no logic."""

import ast
import os
import subprocess
import sys
import tomllib

import pytest

from helpers import ROOT

SOLVERS = ("pysat", "pysolvers", "z3")
MAY_IMPORT = {
    "core": ("vecolor.core",),
    "encodings": ("vecolor.core.model", "vecolor.encodings"),
    "proofs": ("vecolor.core", "vecolor.encodings", "vecolor.proofs"),
}


def imports(text):
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ("vecolor?" if node.level else f"{node.module}.{a.name}" for a in node.names)


def forbidden(folder, text):
    return [
        name
        for name in imports(text)
        if (name.startswith("vecolor") and not name.startswith(MAY_IMPORT[folder]))
        or (folder == "core" and name.startswith(SOLVERS))
    ]


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_each_folder_imports_only_what_it_may(folder):
    files = list((ROOT / folder).rglob("*.py"))
    assert len(files) > 3
    assert [(path, name) for path in files for name in forbidden(folder, path.read_text())] == []


@pytest.mark.parametrize(
    "folder, line",
    [
        ("core", "import z3"),
        ("encodings", "from vecolor.core import weights"),
        ("encodings", "from ..core import weights"),
        ("proofs", "def f():\n    from vecolor import read"),
    ],
)
def test_a_planted_import_is_caught(folder, line):
    assert forbidden(folder, line)


def test_the_sat_and_smt_sides_share_no_code():
    for side, other in (("sat", "smt"), ("cnf", "smt"), ("smt", "sat"), ("smt", "cnf")):
        names = imports((ROOT / "encodings" / f"{side}.py").read_text())
        assert not any(name.startswith(f"vecolor.encodings.{other}") for name in names)


def test_the_checker_imports_the_standard_library_only():
    names = {name.split(".")[0] for name in imports((ROOT / "proofs" / "checker.py").read_text())}
    assert names <= sys.stdlib_module_names


def test_python_starts_with_the_checkout_on_its_path():
    assert not (ROOT / "encodings" / "__init__.py").exists()
    command = [sys.executable, "-c", "import vecolor.encodings.cnf"]
    assert subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONPATH": "."}).returncode == 0


def test_every_source_folder_is_packaged():
    tool = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    found = {
        ".".join([package, *path.parent.relative_to(ROOT / folder).parts])
        for package, folder in tool["package-dir"].items()
        for path in (ROOT / folder).rglob("*.py")
    }
    assert found == set(tool["packages"])
