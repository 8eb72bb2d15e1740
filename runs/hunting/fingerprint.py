"""A digest of all that a predicate can be seen to depend on, which repeats from run to run.

It follows the user's own code and values: nested code, closures, globals, helper functions and
modules, partial applications and objects. What is installed goes by its name.
"""

import dis
import re
import sys
import sysconfig
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property, partial
from hashlib import sha256
from importlib.util import find_spec
from pathlib import PurePath
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

_PLAIN = (type(None), bool, int, float, complex, str, bytes, range, Fraction, type(...), re.Pattern)
_INSTALLED = tuple({sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")})
_LOOK_OUTSIDE = {
    *("open", "input", "eval", "exec", "globals", "__import__", "importlib", "io", "_io", "os"),
    *("posix", "nt", "sys", "pathlib", "glob", "time", "datetime", "random", "secrets", "socket"),
    *("subprocess", "sqlite3", "urllib", "shelve"),
}
_NO_PART_OF_A_CLASS = re.compile(
    r"__(dict|weakref|module|doc|firstlineno|dataclass_\w+)__|_abc_impl"
)


def of(predicate: object) -> tuple[str, str | None]:
    """The digest; and, if the predicate may depend on more than it covers, why."""
    walk = _Walk()
    try:
        return walk.digest(predicate)[:12], walk.doubt
    except RecursionError:
        return "unknown", "its values are nested too deeply"


def _is_installed(module: str) -> bool:
    package = module.partition(".")[0]
    if package == "vecolor" or package in sys.stdlib_module_names:
        return True
    file = getattr(sys.modules.get(package), "__file__", None)
    if file is None and package not in sys.modules and package.isidentifier():
        file = getattr(find_spec(package), "origin", None)
    return file is not None and (file.startswith(_INSTALLED) or "site-packages" in file)


def _installed_name(value: Any) -> str | None:
    """If the value is a module that is installed, or is found by its name in one."""
    if isinstance(value, ModuleType):
        return value.__name__ if _is_installed(value.__name__) else None
    module, name = getattr(value, "__module__", None), getattr(value, "__name__", None)
    if not isinstance(module, str) or not isinstance(name, str) or not _is_installed(module):
        return None
    is_there = getattr(sys.modules.get(module), name, None) is value or isinstance(value, type)
    return f"{module}.{name}" if is_there else None


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


class _Walk:
    def __init__(self) -> None:
        self.doubt: str | None = None
        self._open: list[int] = []
        self._known: dict[int, tuple[object, str]] = {}

    def digest(self, value: Any) -> str:
        if type(value) in _PLAIN:
            return sha256(_spelled(value).encode(errors="replace")).hexdigest()
        if id(value) in self._open:
            return f"{len(self._open) - self._open.index(id(value))} levels up"
        if id(value) not in self._known:
            self._open.append(id(value))
            parts = [type(value).__name__, *self._digests(value)]
            self._open.pop()
            self._known[id(value)] = value, sha256(repr(parts).encode()).hexdigest()
        return self._known[id(value)][1]

    def _digests(self, value: Any) -> list[str]:
        if type(value) in (set, frozenset):
            return sorted(map(self.digest, value))
        if name := _installed_name(value):
            self._note_use(name)
            return [name]
        return list(map(self.digest, self._parts(value)))

    def _note_use(self, name: str) -> None:
        if name.partition(".")[0] in _LOOK_OUTSIDE or name.startswith("numpy.random"):
            self.doubt = self.doubt or f"it uses {name}"

    def _parts(self, value: Any) -> list[Any]:
        if type(value) in (tuple, list):
            return list(value)
        if type(value) is dict:
            return [part for item in value.items() for part in item]
        if isinstance(value, CodeType):
            names = value.co_names, value.co_varnames[: value.co_argcount + value.co_kwonlyargcount]
            return [value.co_code, value.co_exceptiontable, value.co_consts, *names]
        if isinstance(value, FunctionType):
            return self._function_parts(value)
        if isinstance(value, MethodType | staticmethod | classmethod):
            return [value.__func__, getattr(value, "__self__", None)]
        if isinstance(value, property | cached_property):
            return [value.fget if isinstance(value, property) else value.func]
        if isinstance(value, partial):
            return [value.func, value.args, value.keywords]
        if isinstance(value, ModuleType):
            return [{k: v for k, v in vars(value).items() if not k.startswith("__")}]
        if isinstance(value, type):
            own = {k: v for k, v in vars(value).items() if not _NO_PART_OF_A_CLASS.fullmatch(k)}
            return [value.__bases__, own]
        if hasattr(value, "cache_info") and hasattr(value, "__wrapped__"):
            return [value.__wrapped__]
        return self._object_parts(value)

    def _function_parts(self, function: FunctionType) -> list[Any]:
        used = {}
        for step in (s for code in _nested(function.__code__) for s in dis.get_instructions(code)):
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval in function.__globals__:
                used[step.argval] = function.__globals__[step.argval]
            elif step.opname == "IMPORT_NAME" and not _is_installed(step.argval):
                self.doubt = self.doubt or f"it imports {step.argval or 'a module'} as it runs"
            elif step.opname in ("LOAD_GLOBAL", "LOAD_NAME", "IMPORT_NAME"):
                self._note_use(step.argval)
        cells = [cell.cell_contents for cell in function.__closure__ or () if _is_filled(cell)]
        defaults = function.__defaults__, function.__kwdefaults__
        return [function.__code__, used, cells, *defaults, vars(function)]

    def _object_parts(self, value: Any) -> list[Any]:
        """What pickle would keep of it, less what it only caches."""
        if isinstance(value, PurePath):
            self._note_use("pathlib")
        try:
            how = value.__reduce_ex__(4)
        except Exception:
            how = None
        if not isinstance(how, tuple):
            self.doubt = self.doubt or f"a {type(value).__name__} in it cannot be looked into"
            return []
        build, arguments, state, items, pairs, *_ = (*how, None, None, None)
        if type(state) is dict:
            state = {key: x for key, x in state.items() if not _is_cache(type(value), key)}
        return [build, arguments, state, list(items or ()), list(pairs or ())]


def _spelled(value: Any) -> str:
    if isinstance(value, re.Pattern):
        return f"pattern {value.pattern!r} {value.flags}"
    return hex(value) if type(value) is int else repr(value)


def _is_filled(cell: Any) -> bool:
    try:
        return cell.cell_contents is not cell
    except ValueError:
        return False


def _is_cache(kind: type, attribute: object) -> bool:
    name = str(attribute)
    return name == "__networkx_cache__" or isinstance(getattr(kind, name, None), cached_property)
