"""The `speller` command: the table of its commands, and how each of them ends.

`main` is the entry point. A command's module is imported only when it is run or listed.
"""

import atexit
import errno
import gc
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from importlib import import_module
from typing import Annotated, Any, NoReturn

import typer

from speller.cli.help import Command, Group, help_of, summary_of
from speller.errors import InputWarning, SpellerError
from speller.version import __version__

# Each command's function, as "module:function" under speller.cli, in the order of the help.
COMMANDS: dict[str, str] = {
    "correct": "correct:correct",
    "check": "correct:check",
    "suggest": "inspection:suggest",
    "explain": "inspection:explain",
    "serve": "serve:serve",
    "evaluate": "evaluate:evaluate",
    "adapt": "packs:adapt",
    "train": "packs:train",
    "build": "packs:build",
    "transcribe": "transcribe:transcribe",
    "dictionary": "dictionary:dictionary",
    "rich-sentences": "rich_sentences:rich_sentences",
    "label": "label:label",
    "recognise": "recognise:recognise",
    "train-speech": "recognise:train_speech",
    "say": "say:say",
    "listen": "listen:listen",
}

EXIT_BAD_INPUT = 2
# A shell reports death by a signal as 128 plus its number: 2 for Ctrl-C, 13 for a closed pipe.
_EXIT_BY_SIGNAL = 128
_SIGPIPE = 13


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line. It always ends by raising `SystemExit`."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    # Sweeping the objects that imports make, as they load and again at exit, is a sixth of a
    # short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in sys.stdout, sys.stderr:
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace", newline="")
    # Unwinding, unlike the default action, removes a half-written temporary file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_EXIT_BY_SIGNAL + number))
    chosen = [name for name in arguments[:1] if name in COMMANDS]
    build_app(chosen or COMMANDS)(arguments, prog_name="speller")


def build_app(names: Iterable[str] = COMMANDS) -> typer.Typer:
    """The Typer application with the commands called `names`."""
    app = typer.Typer(
        cls=Group,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback(help=help_of(_speller))(_speller)
    for name in names:
        module, _, function = COMMANDS[name].partition(":")
        command = getattr(import_module(f"speller.cli.{module}"), function)
        register = app.command(
            name, cls=Command, help=help_of(command), short_help=summary_of(command)
        )
        register(_ending_cleanly(command))
    return app


def _print_version(asked: bool) -> None:
    if asked:
        from speller import kernel

        print(f"speller {__version__} ({kernel.name()} kernel)")
        raise typer.Exit


def _speller(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Show the version and which kernel is in use.",
        ),
    ] = False,
) -> None:
    """Correct the spelling of user-generated text.

    Example:
        echo "Um exelente prodto" | speller correct
    """


def _ending_cleanly(command: Callable[..., object]) -> Callable[..., None]:
    """`command`, with a message and an exit code in place of a traceback."""

    @wraps(command)
    def run(*arguments: Any, **options: Any) -> None:
        try:
            try:
                with _plain_warnings():
                    command(*arguments, **options)
            finally:
                _flush_output()
        except KeyboardInterrupt:
            raise typer.Exit(_EXIT_BY_SIGNAL + signal.SIGINT) from None
        except MemoryError:
            _fail("out of memory; split the input into smaller files")
        except OSError as error:
            if _is_closed_pipe(error):
                raise typer.Exit(_EXIT_BY_SIGNAL + _SIGPIPE) from None
            where = f"{error.filename}: " if error.filename else ""
            _fail(f"{where}{error.strerror or error}")
        except (SpellerError, ValueError) as error:
            _fail(str(error))

    return run


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Show a warning about the input as one line, without Python's file and line."""
    with warnings.catch_warnings():
        show = warnings.showwarning

        def show_plainly(message: Warning | str, category: type[Warning], *place: Any) -> None:
            if issubclass(category, InputWarning):
                print(f"speller: warning: {message}", file=sys.stderr)
            else:
                show(message, category, *place)

        warnings.showwarning = show_plainly  # type: ignore[assignment]
        warnings.simplefilter("default", InputWarning)
        yield


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports a write to a closed pipe as EINVAL. The error of a file would name it."""
    return isinstance(error, BrokenPipeError) or (
        error.errno == errno.EINVAL and error.filename is None
    )


def _flush_output() -> None:
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        # Python flushes once more as it exits, and would complain aloud.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


def _fail(message: str) -> NoReturn:
    print(f"speller: {message}", file=sys.stderr)
    raise typer.Exit(EXIT_BAD_INPUT)
