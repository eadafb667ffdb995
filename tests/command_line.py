"""Run the commands that correct text, in this process."""

from pathlib import Path

from typer.testing import CliRunner

from speller.cli.app import build_app


def invoke(*arguments, stdin=None):
    app = build_app([name for name in arguments[:1] if not name.startswith("-")] or ["correct"])
    return CliRunner().invoke(app, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def run(*arguments, stdin=None, code=0):
    """Standard output or, where bad input is expected, standard error."""
    result = invoke(*arguments, stdin=stdin)
    assert result.exit_code == code, result.output
    return result.stderr if code == 2 else result.stdout_bytes.decode()


def save(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name
