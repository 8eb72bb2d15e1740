"""color, chromatic, oncall and extend."""

import gc
import sys
from argparse import Namespace

from vecolor.api import questions
from vecolor.arguments.solve_options import Options
from vecolor.cli import common, live, supervisor
from vecolor.cli.status import BAD_INPUT, INTERRUPTED, UNKNOWN
from vecolor.core import faults
from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.results.answers import Answer, Interrupted
from vecolor.views import answer_text, pictures, terminal


def _ask(options: Namespace, instance: Instance) -> Answer:
    with live.bounds() as progress:
        control = Options(
            time_limit=common.time_left(options),
            jobs=options.jobs,
            seed=options.seed,
            engine=options.engine,
            progress=progress,
        )
        if options.command == "color":
            return questions.color(instance, colors=options.colors, **control)
        if options.command == "oncall":
            every, limit = options.all, options.limit
            return questions.on_call(
                instance, colors=options.colors, all_solutions=every, limit=limit, **control
            )
        ask = questions.extend if options.command == "extend" else questions.chromatic_number
        return ask(instance, **control)


def solve(options: Namespace) -> int:
    common.require_outputs(options, "certificate", "output", "plot")
    if supervisor.is_needed(options):
        status = supervisor.run(options)
        return _give_up(options) if status is None else status
    if supervisor.is_supervised():
        supervisor.obey()
        gc.disable()
    instance = common.load(options)
    if options.plot:
        pictures.require_drawable(options.plot, instance.order)
    try:
        answer, interrupted = _ask(options, instance), False
    except Interrupted as stop:
        answer, interrupted = stop.answer, True
    status = _deliver(options, answer, interrupted=interrupted)
    return supervisor.leave(status) if supervisor.is_supervised() else status


def _give_up(options: Namespace) -> int:
    colors = options.colors if isinstance(getattr(options, "colors", None), int) else None
    options.plot = None
    return _deliver(options, questions.out_of_time(options.command, colors), interrupted=False)


def _deliver(options: Namespace, answer: Answer, *, interrupted: bool) -> int:
    """The answer is printed even if a file cannot be written."""
    unsaved = _save(options, answer)
    with_plan = not options.output or "output" in unsaved
    text = "" if options.json else answer_text.of(answer, with_plan=with_plan)
    status = common.finish(
        options, answer.to_dict() if options.json else {"status": answer.status}, text
    )
    for cause in unsaved.values():
        print(f"vecolor: error: {terminal.safe(cause)}", file=sys.stderr)
    unlisted = getattr(options, "all", False) and answer.solutions is None
    return INTERRUPTED if interrupted else BAD_INPUT if unsaved else UNKNOWN if unlisted else status


def _save(options: Namespace, answer: Answer) -> dict[str, str]:
    """Write each file that was asked for. Returns why some could not be, by flag."""
    writers = {
        "certificate": answer.certificate.save,
        "output": answer.save_plan,
        "plot": answer.plot,
    }
    if options.output and answer.coloring is None:
        print("vecolor: there is no coloring, so no plan was written", file=sys.stderr)
        del writers["output"]
    unsaved = {}
    for flag, write in writers.items():
        try:
            if path := getattr(options, flag):
                write(path)
        except InputError as error:
            unsaved[flag] = str(error)
        except Exception as error:
            unsaved[flag] = f"{path}: cannot be written: {faults.as_error(error)}"
    return unsaved
