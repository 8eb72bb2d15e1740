"""Live progress on standard error, when that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Timer
from typing import Any

QUIET_SECONDS = 0.5


@contextmanager
def _display(*, bar: bool) -> Iterator[Callable[..., None] | None]:
    """Appears only once a run has lasted a moment, so that quick ones import and print nothing."""
    if not sys.stderr.isatty():
        yield None
        return
    latest: dict[str, Any] = {"description": "starting", "total": None}
    shown: list[Any] = []

    def show() -> None:
        from rich import console, progress

        columns: list[Any] = [
            progress.SpinnerColumn(),
            "{task.description}",
            progress.TimeElapsedColumn(),
        ]
        if bar:
            left = progress.TimeRemainingColumn()
            columns += [progress.BarColumn(), progress.TaskProgressColumn(), "time left", left]
        screen = console.Console(stderr=True)
        view = progress.Progress(
            *columns,
            console=screen,
            transient=True,
            redirect_stdout=False,
            speed_estimate_period=120,
        )
        shown.append((view, view.add_task(**latest)))
        view.start()

    def update(**fields: Any) -> None:
        latest.update(fields)
        for view, task in shown:
            view.update(task, **latest)

    timer = Timer(QUIET_SECONDS, show)
    timer.start()
    try:
        yield update
    finally:
        timer.cancel()
        timer.join()
        for view, _ in shown:
            view.stop()


@contextmanager
def bounds() -> Iterator[Callable[[int, int | None], None] | None]:
    with _display(bar=False) as update:
        yield update and (
            lambda lower, upper: update(
                description=f"lower bound {lower}, upper bound {'?' if upper is None else upper}"
            )
        )


@contextmanager
def work() -> Iterator[Callable[[float, float | None], None] | None]:
    with _display(bar=True) as update:
        yield update and (
            lambda done, total: update(description="checking", completed=done, total=total)
        )
