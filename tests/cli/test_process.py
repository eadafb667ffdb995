"""The command as a process: pipes, terminals, signals, workers and a full disk."""

import os
import select
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial
from subprocess import PIPE

import pytest
from slow import slow

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and signals")

SPELLER = [sys.executable, "-m", "speller"]
TYPED, RIGHT = b"Eu nao gostei do prodto.\n", "Eu não gostei do produto.\n".encode()
PATIENCE = 120


@contextmanager
def started(command, **streams):
    # A background job ignores Ctrl-C, and would pass that on.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, preexec_fn=heed, **streams) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def terminal():
    """The keyboard-and-screen end of a pseudo-terminal, and the program's end."""
    ours, theirs = os.openpty()
    yield ours, theirs
    os.close(ours)
    os.close(theirs)


def read_until(descriptor, expected):
    seen = b""
    while expected not in seen:
        assert select.select([descriptor], [], [], PATIENCE)[0], seen
        more = os.read(descriptor, 4096)
        assert more, seen
        seen += more
    return seen


def test_a_typed_line_is_answered_before_the_next(terminal):
    ours, theirs = terminal
    with started([*SPELLER, "correct"], stdin=theirs, stdout=PIPE) as process:
        for typed, right in (b"Oi\n", b"Oi\n"), (TYPED, RIGHT):
            os.write(ours, typed)
            assert read_until(process.stdout.fileno(), b"\n") == right
        os.write(ours, b"\x04")
        assert process.wait(PATIENCE) == 0


def test_line_buffered_answers_through_a_pipe():
    command = [*SPELLER, "correct", "--line-buffered"]
    with started(command, stdin=PIPE, stdout=PIPE, bufsize=0) as process:
        process.stdin.write(TYPED)
        assert read_until(process.stdout.fileno(), b"\n") == RIGHT


@pytest.mark.parametrize("jobs", ["1", pytest.param("2", marks=slow)])
def test_a_closed_pipe_ends_quietly(tmp_path, jobs):
    (tmp_path / "in").write_bytes(TYPED * 50_000)
    command = [*SPELLER, "correct", tmp_path / "in", "--jobs", jobs]
    with started(command, stdout=PIPE, stderr=PIPE) as process:
        assert process.stdout.readline() == RIGHT
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


@pytest.mark.parametrize("jobs", ["1", pytest.param("2", marks=slow)])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_the_earlier_output(tmp_path, number, jobs):
    output = tmp_path / "out"
    output.write_text("earlier")
    command = [*SPELLER, "correct", "--output", output, "--jobs", jobs]
    with started(command, stdin=PIPE, stderr=PIPE, bufsize=0, start_new_session=True) as process:
        deadline = time.monotonic() + PATIENCE
        while not any(draft.stat().st_size for draft in tmp_path.glob(".out.*")):
            assert time.monotonic() < deadline
            process.stdin.write(TYPED * 500)
        # Ctrl-C reaches the workers too, while `kill` names one process.
        (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)
        assert (process.wait(PATIENCE), process.stderr.read()) == (128 + number, b"")
    assert output.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [output]


def test_running_out_of_room_leaves_the_input(tmp_path):
    import resource

    path = tmp_path / "in"
    path.write_bytes(TYPED * 2000)
    result = subprocess.run(
        [sys.executable, "-B", "-m", "speller", "correct", "--in-place", path],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)),
    )
    assert (result.returncode, result.stderr.decode()) == (2, f"speller: {path}: File too large\n")
    assert path.read_bytes() == TYPED * 2000
    assert list(tmp_path.iterdir()) == [path]


def test_appending_a_file_to_itself_is_refused(tmp_path):
    path = tmp_path / "in"
    path.write_bytes(TYPED)
    with path.open("ab") as file:
        result = subprocess.run([*SPELLER, "correct", path], stdout=file, stderr=PIPE)
    assert b"use --in-place" in result.stderr
    assert path.read_bytes() == TYPED


def test_workers_keep_the_order_and_any_locale_gets_utf8():
    def table(text):
        return b"id,texto\n" + b"".join(b"%d,%s" % (row, text) for row in range(5000))

    result = subprocess.run(
        [*SPELLER, "correct", "--column", "texto", "--jobs", "2"],
        input=table(TYPED),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert (result.stdout, result.stderr) == (table(RIGHT), b"")


def test_long_work_shows_a_bar_on_a_terminal(tmp_path, terminal):
    ours, theirs = terminal
    (tmp_path / "in").write_bytes(TYPED * 100)
    program = "from speller.cli import app, progress; progress.DELAY = 0; app.main()"
    command = [sys.executable, "-c", program, "correct", tmp_path / "in"]
    environment = {**os.environ, "TERM": "xterm"}
    with started(command, stdout=PIPE, stderr=theirs, env=environment) as process:
        assert b"kB" in read_until(ours, b"kB")
        assert process.stdout.read() == RIGHT * 100


def test_correcting_imports_nothing_heavy():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "speller", "correct"],
        input=TYPED,
        capture_output=True,
    )
    imported = {line.split("|")[-1].strip() for line in result.stderr.decode().splitlines()}
    assert result.stdout == RIGHT
    assert "typer" in imported
    assert not imported & {"pandas", "rich", "scipy", "sklearn", "wordfreq"}
