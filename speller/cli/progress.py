"""Progress on standard error: a bar once a file has proved long, and the steps of training."""

import sys
import time
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from speller.files.source import Source

Item = TypeVar("Item")

DELAY = 1.5
_REFRESH_PERIOD = 0.2


def with_progress(
    items: Iterator[Item], sources: Sequence[Source], *, visible: bool
) -> Generator[Item, None, None]:
    """`items`, while a bar shows how much of `sources` has been read."""
    if not visible:
        yield from items
        return
    due = time.monotonic() + DELAY
    for item in items:
        yield item
        if time.monotonic() >= due:
            yield from _under_bar(items, sources)


def _under_bar(items: Iterator[Item], sources: Sequence[Source]) -> Iterator[Item]:
    from rich import console, progress

    sizes = [source.size() for source in sources]
    bar = progress.Progress(
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.DownloadColumn(),
        progress.TransferSpeedColumn(),
        progress.TimeRemainingColumn(),
        console=console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task("", total=None if None in sizes else sum(filter(None, sizes)))
    due = 0.0
    with bar:
        for item in items:
            if (now := time.monotonic()) >= due:
                due = now + _REFRESH_PERIOD
                read = sum(source.bytes_read for source in sources)
                bar.update(task, completed=read, refresh=True)
            yield item


@contextmanager
def showing_steps(wanted: bool | None) -> Iterator[None]:
    """A line for each step that training logs, and a running clock on a terminal.

    Unless `wanted` says, they are shown only on a terminal.
    """
    if not (sys.stderr.isatty() if wanted is None else wanted):
        yield
        return
    import logging

    from rich import console, progress

    from speller.training.steps import LOG

    screen, start = console.Console(stderr=True, highlight=False, markup=False), time.monotonic()

    class Steps(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            minutes, seconds = divmod(int(time.monotonic() - start), 60)
            screen.print(f"{minutes}:{seconds:02} {record.getMessage()}")

    with ExitStack() as stack:
        stack.callback(LOG.setLevel, LOG.level)
        stack.callback(LOG.removeHandler, handler := Steps())
        LOG.setLevel(logging.INFO)
        LOG.addHandler(handler)
        if screen.is_terminal:
            columns = progress.SpinnerColumn(), progress.TimeElapsedColumn()
            clock = progress.Progress(
                *columns, console=screen, transient=True, redirect_stdout=False
            )
            stack.enter_context(clock).add_task("", total=None)
        yield
