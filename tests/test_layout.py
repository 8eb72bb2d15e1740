"""The cross-checks mean something only while the two sides share no logic."""

import ast
import os
import re
import subprocess
import sys
import tomllib
from pkgutil import resolve_name

import networkx as nx
import pytest

from helpers import ROOT

FOLDERS = {"toolkit": "vecolor"} | {
    folder: f"vecolor.{folder}"
    for folder in ("runtime", "core", "encodings", "proofs", "solver", "runs")
}
MAY_IMPORT = {
    "runtime": ["runtime"],
    "core": ["runtime", "core"],
    "encodings": ["core/model.py", "encodings"],
    "proofs": ["runtime", "core", "encodings", "proofs"],
    "solver": ["runtime", "core", "proofs/checker.py", "solver"],
    "runs": ["runtime", "core", "encodings", "proofs", "solver", "runs"],
    "toolkit": list(FOLDERS),
}
SOLVERS = ("pysat", "pysolvers", "z3", "highspy", "ortools")
FILES = {
    ".".join([package, *path.relative_to(ROOT / folder).with_suffix("").parts]).removesuffix(
        ".__init__"
    ): path.relative_to(ROOT).as_posix()
    for folder, package in FOLDERS.items()
    for path in (ROOT / folder).rglob("*.py")
}
SOURCES = {file: (ROOT / file).read_text() for file in FILES.values()}


def imports(text):
    """Those inside functions too, and those that a text names to be loaded later."""
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ("vecolor" if node.level else f"{node.module}.{a.name}" for a in node.names)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield from re.findall(r"^(vecolor\.[\w.]+)(?::\w+)?$", node.value)


def own_imports(text):
    """As files of the project."""
    for name in imports(text):
        while name.startswith("vecolor") and name not in FILES:
            name = name.rpartition(".")[0]
        if name in FILES:
            yield FILES[name]


def forbidden(folder, text):
    ours = [file for file in own_imports(text) if not file.startswith(tuple(MAY_IMPORT[folder]))]
    return ours + [name for name in imports(text) if folder == "core" and name.startswith(SOLVERS)]


def circles(sources, unit):
    """Among files, or among the folders that `unit` maps them to."""
    graph = nx.DiGraph(
        (unit(file), unit(other))
        for file, text in sources.items()
        for other in own_imports(text)
        if file != "toolkit/moved.py"  # it loads a module only for a user who names its old home
        if unit(file) != unit(other)
    )
    return [sorted(group) for group in nx.strongly_connected_components(graph) if len(group) > 1]


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_each_folder_imports_only_what_it_may(folder):
    files = [file for file in SOURCES if file.startswith(f"{folder}/")]
    assert len(files) > 3
    assert [(file, name) for file in files for name in forbidden(folder, SOURCES[file])] == []


@pytest.mark.parametrize(
    "folder, line",
    [
        ("core", "import highspy"),
        ("core", "from vecolor.solver import board"),
        ("encodings", "from vecolor.core import weights"),
        ("encodings", "from ..core import weights"),
        ("proofs", "def f():\n    from vecolor import read"),
        ("proofs", "target = 'vecolor.solver.board:finish'"),
        ("proofs", "kernel = import_module('vecolor.solver.sat.lrat_kernel')"),
        ("runtime", "from vecolor.solver import kernels"),
        ("solver", "from vecolor.proofs.cross_checks import cases"),
        ("solver", "import vecolor.encodings.sat"),
        ("runs", "from vecolor.formats import values"),
    ],
)
def test_a_planted_import_is_caught(folder, line):
    assert forbidden(folder, line)


def loaded_by_a_built_name(text):
    """Such a name could be of any module, so the rules above would not see it."""
    loaders = ("import_module", "resolve_name", "process.load", "find_spec", "__import__")
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.JoinedStr) and re.match(r"f.vecolor\.", ast.unparse(node)):
            yield ast.unparse(node)
        is_loader = isinstance(node, ast.Call) and ast.unparse(node.func).endswith(loaders)
        if is_loader and isinstance(node.args[0], ast.JoinedStr | ast.BinOp):
            yield ast.unparse(node)


def test_each_lazy_import_names_its_module_in_full_and_finds_it():
    assert [name for text in SOURCES.values() for name in loaded_by_a_built_name(text)] == []
    assert list(loaded_by_a_built_name("resolve_name('vecolor.' + home)"))
    assert list(loaded_by_a_built_name("name = f'vecolor.cli.{handler}'"))
    targets = {x for text in SOURCES.values() for x in re.findall(r'"(vecolor[\w.]+:\w+)"', text)}
    assert len(targets) > 50
    assert all(callable(resolve_name(target)) for target in targets)


def subfolder(file):
    """A file at the top of its folder stands for itself."""
    return "/".join(file.split("/")[:2])


@pytest.mark.parametrize("unit", [str, subfolder])
def test_no_imports_go_in_a_circle(unit):
    assert circles(SOURCES, unit) == []
    planted = {"toolkit/views/pictures.py": "def f():\n    import vecolor.results.answers"}
    assert circles(SOURCES | planted, unit)


def test_the_sat_and_smt_sides_share_no_code():
    for side, other in (("sat", "smt"), ("cnf", "smt"), ("smt", "sat"), ("smt", "cnf")):
        names = imports((ROOT / "encodings" / f"{side}.py").read_text())
        assert not any(name.startswith(f"vecolor.encodings.{other}") for name in names)


def test_the_encodings_read_only_the_instances_own_fields():
    derived = r"instance\.(allowed|neighbors|graph|names)\b"
    assert [
        f for f in SOURCES if f.startswith("encodings") and re.search(derived, SOURCES[f])
    ] == []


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
