"""What the commands share: reading the instance, guarding outputs, and the exit status."""

import json
import os
import sys
from argparse import Namespace
from time import monotonic
from typing import Any

from vecolor.cli import large_files, status
from vecolor.core.model import Instance
from vecolor.formats import reading
from vecolor.formats.source import warn
from vecolor.runtime.errors import InputError
from vecolor.views import answer_text

_KEEPING = ("convert", "check", "info")
_CHOICES = "drop_loops undirected ignore_case header count_line skip_lines columns sheet of"


def load(options: Namespace) -> Instance:
    """On a terminal, or if asked to, it says what was read."""
    choices = {name: getattr(options, name) for name in _CHOICES.split()}
    instance = reading.read(
        options.file,
        options.table,
        precoloring=options.precoloring,
        format=options.input_format,
        **choices,
    )
    if options.command != "info" and (options.verbose or sys.stderr.isatty()):
        print(f"vecolor: read {answer_text.reading(instance)}", file=sys.stderr)
    if instance.list_sizes and "list_size" not in options and options.command not in _KEEPING:
        warn(f"left out the list sizes: `choosable` reads them, and `{options.command}` does not")
    return instance


def time_left(options: Namespace) -> float | None:
    """Starting up and reading count against the limit."""
    if options.time_limit is None:
        return None
    return float(
        max(0.0, options.time_limit - (monotonic() - large_files.started(options.started)))
    )


def require_outputs(options: Namespace, *names: str) -> None:
    """Each output can be written, and is neither an input nor another output."""
    given = vars(options)
    if not any(map(given.get, names)):
        return
    from vecolor.formats import writing

    inputs = [given.get(name) for name in ("file", "graphs", "instance", "journal", "claim")]
    inputs += [*(given.get("table") or ()), *given.get("journals", ())]
    taken = {os.path.realpath(path) for path in inputs if path}
    for name in filter(given.get, names):
        writing.require_writable(given[name])
        if os.path.realpath(given[name]) in taken:
            raise InputError(
                f"{given[name]}: --{name} would overwrite another file of this command"
            )
        taken.add(os.path.realpath(given[name]))
    if given.get("plot"):
        from vecolor.views import pictures

        pictures.require_drawable(options.plot)


def finish(options: Namespace, result: dict[str, Any], text: str) -> int:
    print(json.dumps(result) if options.json else text)
    return status.of_result(result["status"]) if "status" in result else status.ANSWERED
