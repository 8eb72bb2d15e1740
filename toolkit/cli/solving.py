"""color, chromatic, oncall, extend, choosable and choice-number."""

import gc
import sys
from argparse import Namespace
from collections.abc import Callable

from vecolor.api import choosing, questions
from vecolor.arguments.solve_options import Control, Options
from vecolor.cli import common, live, supervisor
from vecolor.cli.status import BAD_INPUT, INTERRUPTED, UNKNOWN
from vecolor.core import faults
from vecolor.core.errors import InputError
from vecolor.core.model import Instance
from vecolor.formats.source import warn
from vecolor.results.answers import Answer, Interrupted
from vecolor.results.choice import Choice
from vecolor.views import answer_text, pictures, terminal

CHOOSING = ("choosable", "choice-number")


def _ask(options: Namespace, instance: Instance) -> Answer | Choice:
    with live.bounds() as progress:
        common_control = Control(
            time_limit=common.time_left(options),
            jobs=options.jobs,
            seed=options.seed,
            progress=progress,
        )
        if options.command == "choosable":
            _warn_of_order(instance, options.list_size)
            return choosing.choosable(instance, options.list_size, options.demand, **common_control)
        if options.command == "choice-number":
            return choosing.choice_number(instance, options.demand, **common_control)
        control = Options(**common_control, engine=options.engine)
        if options.command == "color":
            return questions.color(instance, colors=options.colors, **control)
        if options.command == "oncall":
            every, limit = options.all, options.limit
            return questions.on_call(
                instance, colors=options.colors, all_solutions=every, limit=limit, **control
            )
        ask = questions.extend if options.command == "extend" else questions.chromatic_number
        return ask(instance, **control)


def _warn_of_order(instance: Instance, sizes: object) -> None:
    """An edge list orders its vertices as it names them, which may not be as they are numbered."""
    names = instance.names
    is_uneven = isinstance(sizes, list | tuple) and len(set(sizes)) > 1
    if is_uneven and all(map(str.isdecimal, names)) and list(names) != sorted(names, key=int):
        order = ", ".join(names[:12]) + ", ..." * (len(names) > 12)
        warn(
            f"the list sizes go to the vertices in the file's order, {order}; "
            "a table with the columns vertex and list_size gives them by name"
        )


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
    if options.command in CHOOSING:
        return _deliver(options, choosing.out_of_time(options.command), interrupted=False)
    return _deliver(options, questions.out_of_time(options.command, colors), interrupted=False)


def _deliver(options: Namespace, answer: Answer | Choice, *, interrupted: bool) -> int:
    """The answer is printed even if a file cannot be written."""
    unsaved = _save(options, answer)
    with_plan = not options.output or "output" in unsaved
    text = "" if options.json else _text(answer, with_plan=with_plan)
    status = common.finish(
        options, answer.to_dict() if options.json else {"status": answer.status}, text
    )
    for cause in unsaved.values():
        print(f"vecolor: error: {terminal.safe(cause)}", file=sys.stderr)
    unlisted = getattr(options, "all", False) and getattr(answer, "solutions", None) is None
    return INTERRUPTED if interrupted else BAD_INPUT if unsaved else UNKNOWN if unlisted else status


def _text(answer: Answer | Choice, *, with_plan: bool) -> str:
    if isinstance(answer, Choice):
        return answer.text(with_lists=with_plan)
    return answer_text.of(answer, with_plan=with_plan)


def _writers(answer: Answer | Choice) -> dict[str, Callable[[str], object] | str]:
    """By flag: what writes the file, or why there is none to write."""
    if isinstance(answer, Answer):
        no_plan = "there is no coloring, so no plan was written"
        return {
            "output": no_plan if answer.coloring is None else answer.save_plan,
            "plot": answer.plot,
        }
    no_lists = "there are no bad lists, so no instance was written"
    return {"output": no_lists if answer.lists is None else answer.save_lists, "plot": answer.plot}


def _save(options: Namespace, answer: Answer | Choice) -> dict[str, str]:
    """Write each file that was asked for. Returns why some could not be, by flag."""
    writers = {"certificate": answer.certificate.save, **_writers(answer)}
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
