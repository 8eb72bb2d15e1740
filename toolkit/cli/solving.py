"""The command of each certified question."""

import os
import sys
from argparse import Namespace
from typing import NoReturn

import vecolor
from vecolor.api import asking
from vecolor.cli import common, large_files, live
from vecolor.cli.status import BAD_INPUT, INTERRUPTED, UNKNOWN
from vecolor.core.model import Instance
from vecolor.question_records import QUESTIONS
from vecolor.results.answers import Interrupted, Result
from vecolor.runtime import faults, memory
from vecolor.runtime.errors import InputError
from vecolor.solver.referee.certify import LARGE
from vecolor.views import terminal


def _ask(options: Namespace, instance: Instance) -> Result:
    question = QUESTIONS[options.command]
    given = {name: getattr(options, name) for name in (*question.arguments, "jobs", "seed")}
    with live.bounds() as progress:
        function, limit = getattr(vecolor, question.function), common.time_left(options)
        answer: Result = function(instance, **given, time_limit=limit, progress=progress)
    return answer


def solve(options: Namespace) -> int:
    if options.each:
        from vecolor.cli import each

        return each.ask(options)
    if options.journal or options.shard or options.scheduler:
        raise InputError("--journal, --shard and --scheduler are for a stream: add --each")
    common.require_outputs(options, "certificate", "output", "plot")
    if large_files.is_supervised() or large_files.need_supervisor(options):
        from vecolor.cli import supervisor

        if not large_files.is_supervised():
            status = supervisor.run(options)
            return _give_up(options) if status is None else status
        supervisor.obey()
    with memory.collector_paused():
        return _answer(options)


def _answer(options: Namespace) -> int:
    instance = common.load(options)
    if options.plot:
        from vecolor.views import pictures

        pictures.require_drawable(options.plot, instance.order)
    try:
        answer, interrupted = _ask(options, instance), False
    except Interrupted as stop:
        answer, interrupted = stop.answer, True
    status = _deliver(options, answer, interrupted=interrupted)
    is_large = instance.order + len(instance.edges) > LARGE
    return _leave(status) if options.is_process and is_large else status


def _leave(status: int) -> NoReturn:
    """Freeing a large instance, object by object, would take a tenth of the run."""
    sys.stdout.flush()
    os._exit(status)


def _give_up(options: Namespace) -> int:
    colors = options.colors if isinstance(getattr(options, "colors", None), int) else None
    options.plot = None
    result = getattr(vecolor, QUESTIONS[options.command].result)
    return _deliver(options, asking.out_of_time(options.command, result, colors), interrupted=False)


def _deliver(options: Namespace, answer: Result, *, interrupted: bool) -> int:
    """The answer is printed even if a file cannot be written."""
    unsaved = _save(options, answer)
    with_table = not options.output or "output" in unsaved
    text = "" if options.json else answer._text(with_table=with_table)
    status = common.finish(
        options, answer.to_dict() if options.json else {"status": answer.status}, text
    )
    for cause in unsaved.values():
        print(f"vecolor: error: {terminal.safe(cause)}", file=sys.stderr)
    unlisted = vars(options).get("all_solutions") and vars(answer)["solutions"] is None
    return INTERRUPTED if interrupted else BAD_INPUT if unsaved else UNKNOWN if unlisted else status


def _save(options: Namespace, answer: Result) -> dict[str, str]:
    """Write each file that was asked for. Returns why some could not be, by flag."""
    writers = {
        "certificate": answer.certificate.save,
        "output": answer._output(),
        "plot": answer.plot,
    }
    unsaved = {}
    for flag, write in writers.items():
        try:
            if (path := getattr(options, flag)) and isinstance(write, str):
                print(f"vecolor: {write}", file=sys.stderr)
            elif path and callable(write):
                write(path)
        except InputError as error:
            unsaved[flag] = str(error)
        except Exception as error:
            unsaved[flag] = f"{path}: cannot be written: {faults.as_error(error)}"
    return unsaved
