"""color, chromatic, oncall and extend."""

import sys
from argparse import Namespace

from vecolor.api import questions
from vecolor.arguments.solve_options import Options
from vecolor.cli import common, live
from vecolor.cli.status import INTERRUPTED, UNKNOWN
from vecolor.core.model import Instance
from vecolor.results.answers import Answer, Interrupted
from vecolor.views import answer_text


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
    instance, interrupted = common.load(options), False
    if options.plot:
        from vecolor.views import pictures

        pictures.require_drawable(options.plot, instance.order)
    try:
        answer = _ask(options, instance)
    except Interrupted as stop:
        answer, interrupted = stop.answer, True
    if options.certificate:
        answer.certificate.save(options.certificate)
    if options.output and answer.coloring is not None:
        answer.save_plan(options.output)
    elif options.output:
        print("vecolor: there is no coloring, so no plan was written", file=sys.stderr)
    if options.plot:
        answer.plot(options.plot)
    text = "" if options.json else answer_text.of(answer, with_plan=not options.output)
    status = common.finish(options, answer.to_dict(), text)
    unlisted = getattr(options, "all", False) and answer.solutions is None
    return INTERRUPTED if interrupted else UNKNOWN if unlisted else status
