"""The entry point: run a command, and turn each way of ending into a message and an exit status."""

import gc
import io
import json
import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic

from vecolor.cli import parser
from vecolor.cli.status import BAD_INPUT, INTERRUPTED, UNKNOWN
from vecolor.runtime import faults, memory, process
from vecolor.runtime.errors import InputError, InputWarning
from vecolor.views.terminal import safe


def _say(kind: str, message: object) -> None:
    print(f"vecolor: {kind}: {safe(str(message))}", file=sys.stderr)


def command() -> int:
    """The whole of a process, which may therefore end without freeing what it holds."""
    memory.collect_seldom()
    status = main(is_process=True)
    gc.freeze()
    return status


def main(arguments: Sequence[str] | None = None, *, is_process: bool = False) -> int:
    started = monotonic()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    options = Namespace(is_process=is_process)
    try:
        given = sys.argv[1:] if arguments is None else arguments
        parser.build(given[0] if given else None).parse_args(given, options)
        options.started, options.arguments = started, given
        status = _run(options)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except InputError as error:
        _say("error", error)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("vecolor: interrupted", file=sys.stderr)
        return INTERRUPTED
    except Exception as error:  # Python's own status for it would be 1, which means "refuted"
        _give_up(options, str(faults.as_error(error)))
        return UNKNOWN
    return status


def _run(options: Namespace) -> int:
    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = lambda message, *_: _say("warning", message)
        return int(process.load(options.handler)(options))


def _give_up(options: Namespace, cause: str) -> None:
    with suppress(OSError):
        _say("unknown", cause)
    try:
        if getattr(options, "json", False):
            print(json.dumps({"status": "unknown", "reason": cause, "explanation": cause}))
        sys.stdout.flush()
    except OSError:
        with suppress(OSError):  # or Python would try again as it exits, and change the status
            sys.stdout.close()
