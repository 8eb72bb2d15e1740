"""Run a hot loop as Python while the work is small, and as machine code after that.

A kernel is a plain function of integers and flat arrays, so both forms give the same result.
numba compiles it once, and the object code is kept in the user's cache folder. Later processes
load that through llvmlite alone, several times faster than importing numba.
"""

import os
import re
import sys
from array import array
from collections.abc import Callable, MutableSequence
from contextlib import suppress
from pathlib import Path
from typing import Any

Ints = MutableSequence[int]
LOAD_AFTER = 30_000
COMPILE_AFTER = 8_000_000
# Kernels neither allocate nor raise, so calls into numba's runtime are dead code. Stubs stand in
# for it, as it is absent where the object is loaded.
_RUNTIME = r"(?m)^declare (.*@(?:numba|NRT)_\w+\(.*\)).*$"
_STUB = r"define internal \1 { unreachable }"


def zeros(count: int) -> Ints:
    return array("q", [0]) * count


def next_random(state: int) -> int:
    """Park and Miller's generator, whose products fit in 64 bits."""
    return state * 48271 % 2147483647


def cache_folder() -> Path:
    if "VECOLOR_CACHE" in os.environ:
        return Path(os.environ["VECOLOR_CACHE"])
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "vecolor"


class Kernel:
    """A function whose arguments are annotated `int`, `Ints` or `bytes`, and its helpers."""

    may_compile = False
    """Set in child processes only: they can be killed, so compiling breaks no time limit."""

    def __init__(self, function: Callable[..., int], *helpers: Callable[..., Any]) -> None:
        self.function = function
        self.helpers = helpers
        self._kinds = [kind for name, kind in function.__annotations__.items() if name != "return"]
        self._work = 0
        self._native: Callable[..., int] | None = None

    def __call__(self, work: int, *arguments: Any) -> int:
        """Run on the arguments. `work` estimates the steps that this takes."""
        self._work += work
        if self._native is None and self._work > LOAD_AFTER:
            self.load(build=self.may_compile and self._work > COMPILE_AFTER)
        if self._native is None:
            return self.function(*arguments)
        return self._native(*[a.buffer_info()[0] if type(a) is array else a for a in arguments])

    def load(self, *, build: bool) -> None:
        """Switch to machine code if it is cached, or else if `build` allows compiling it."""
        from hashlib import sha256
        from platform import machine

        sources = [Path(f.__code__.co_filename).read_bytes() for f in (self.function, zeros)]
        key = sha256(b"".join([*sources, f"{sys.platform} {machine()}".encode()])).hexdigest()
        path = cache_folder() / f"{self.function.__name__}-{key[:20]}.o"
        stored = b""
        with suppress(OSError):
            stored = path.read_bytes()
        digest, code = stored[:32], stored[32:]
        if sha256(code).digest() != digest:
            if not build:
                return
            code = self._compile()
            with suppress(OSError):
                path.parent.mkdir(parents=True, exist_ok=True)
                draft = path.with_suffix(f".{os.getpid()}")
                draft.write_bytes(sha256(code).digest() + code)
                draft.replace(path)
        self._link(code)

    def _compile(self) -> bytes:
        os.environ["NUMBA_CPU_NAME"] = "generic"  # a home folder may serve unlike machines
        import numba
        from llvmlite import binding

        for helper in (next_random, *self.helpers):
            numba.extending.register_jitable(error_model="numpy", forceinline=True)(helper)
        pointer = numba.types.CPointer
        types = {int: numba.int64, Ints: pointer(numba.int64), bytes: pointer(numba.uint8)}
        signature = numba.int64(*[types[kind] for kind in self._kinds])
        compiled = numba.cfunc(signature, error_model="numpy")(self.function)
        module = binding.parse_assembly(re.sub(_RUNTIME, _STUB, compiled.inspect_llvm()))
        module.get_function(compiled.native_name).name = self.function.__name__
        return bytes(_target_machine().emit_object(module))

    def _link(self, code: bytes) -> None:
        import ctypes

        from llvmlite import binding

        engine = binding.create_mcjit_compiler(binding.parse_assembly(""), _target_machine())
        engine.add_object_file(binding.ObjectFileRef.from_data(code))
        engine.finalize_object()
        types = [ctypes.c_int64 if kind is int else ctypes.c_void_p for kind in self._kinds]
        address = engine.get_function_address(self.function.__name__)
        function: Any = ctypes.CFUNCTYPE(ctypes.c_int64, *types)(address)
        function.engine = engine  # it owns the code
        self._native = function


def _target_machine() -> Any:
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    return binding.Target.from_default_triple().create_target_machine(opt=3, jit=True)


def flatten(rows: Any) -> tuple[Ints, Ints]:
    """(start, items), with row v at items[start[v]:start[v + 1]]."""
    start, items = array("q", [0]), array("q")
    for row in rows:
        items.extend(row)
        start.append(len(items))
    return start, items
