"""The entry point: run a command, and turn each way of ending into a message and an exit status."""

import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from time import monotonic

from vecolor.cli import parser
from vecolor.cli.status import BAD_INPUT, INTERRUPTED, UNKNOWN
from vecolor.core.errors import InputError, InputWarning, SolverError
from vecolor.views.terminal import safe


def _say(kind: str, message: object) -> None:
    print(f"vecolor: {kind}: {safe(str(message))}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    started = monotonic()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options = parser.build().parse_args(arguments)
        options.started = started
        module, _, function = options.handler.partition(":")
        with warnings.catch_warnings(action="always", category=InputWarning):
            warnings.showwarning = lambda message, *_: _say("warning", message)
            status: int = getattr(import_module(f"vecolor.cli.{module}"), function)(options)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (InputError, OSError) as error:
        _say("error", error)
        return BAD_INPUT
    except (SolverError, MemoryError) as error:
        _say("no answer", str(error) or "out of memory")
        return UNKNOWN
    except KeyboardInterrupt:
        print("vecolor: interrupted", file=sys.stderr)
        return INTERRUPTED
    return status
