"""A progress bar on standard error, which appears only once the work has proved long."""

import time
from collections.abc import Generator, Iterator, Sequence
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
