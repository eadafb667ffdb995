"""Defaults for the options, from `[tool.speller]` in pyproject.toml or from a named file.

`apply_config` runs before any other option is parsed, so the command line outranks them.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from typer import BadParameter, Context

from speller.errors import InputError
from speller.files.source import read_text

PROJECT_FILE = "pyproject.toml"

# Beside the speller's own. A file in a folder that one happens to be in must not be able to
# overwrite files or to open the service to the network, so it sets no destination and no host.
_FURTHER = ("column", "field", "sheet", "header", "jobs", "line_buffered", "color", "limit", "port")
_LISTS = ("keep", "add", "replace")


def apply_config(ctx: Context, named: Path | None, own: Sequence[str]) -> Path | None:
    """Set the command's defaults, and give the file that was read. `own` are the speller's keys."""
    try:
        path, table = (named, _named(named)) if named else _nearest(ctx)
        if path:
            ctx.default_map = dict(_defaults(ctx, path, dict(_settings(path, table, own))))
    except InputError as error:
        raise BadParameter(str(error), param_hint="the configuration") from None
    return path


def _nearest(ctx: Context) -> tuple[Path | None, object]:
    """The first project file, from here upwards, that has a table for us."""
    for folder in () if ctx.params.get("no_config") else (Path.cwd(), *Path.cwd().parents):
        path = folder / PROJECT_FILE
        try:
            mentioned = b"tool.speller" in path.read_bytes().replace(b"\0", b"")
        except OSError:
            continue
        # Others' files are not parsed: that takes time, and their faults are not ours to report.
        if mentioned and (table := _ours(_parse(path))) is not None:
            return path, table
    return None, None


def _named(path: Path) -> object:
    document = _parse(path)
    if (table := _ours(document)) is not None:
        return table
    if path.name == PROJECT_FILE:
        raise InputError(f"{path} has no [tool.speller] table")
    return document.get("speller", document)


def _ours(document: dict[str, Any]) -> object:
    tools = document.get("tool")
    return tools.get("speller") if isinstance(tools, dict) else None


def _parse(path: Path) -> dict[str, Any]:
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}") from None


def _settings(path: Path, table: object, own: Sequence[str]) -> Iterator[tuple[str, object]]:
    """Each option under its parameter's name, with paths taken from the file's folder."""
    if not isinstance(table, dict):
        raise InputError(f"{path}: the options must be a table")
    for key, value in table.items():
        name = key.replace("-", "_")
        if name.startswith("no_") and isinstance(value, bool):
            name, value = name.removeprefix("no_"), not value
        if name not in (*own, *_FURTHER):
            valid = ", ".join(sorted((*own, *_FURTHER))).replace("_", "-")
            raise InputError(f"{path}: {key!r} cannot be set here; these can: {valid}")
        if name in _LISTS:
            value = [_list_path(path, key, v) for v in (value if type(value) is list else [value])]
        elif name == "language" and (path.parent / str(value) / "manifest.json").is_file():
            value = str((path.parent / str(value)).absolute())
        yield name, value


def _list_path(path: Path, key: str, value: object) -> str:
    if not isinstance(value, str) or not (path.parent / Path(value).expanduser()).exists():
        raise InputError(f"{path}: {key} takes the names of files, and there is no file {value!r}")
    return str(path.parent / Path(value).expanduser())


def _defaults(
    ctx: Context, path: Path, settings: dict[str, object]
) -> Iterator[tuple[str, object]]:
    """The settings that this command has, as the text that its options would be given."""
    for parameter in ctx.command.params:
        if (name := parameter.name) in settings:
            value = settings[name]
            items = value if parameter.multiple and isinstance(value, list) else [value]
            if not all(isinstance(item, (str, int, float)) for item in items):
                raise InputError(f"{path}: {name.replace('_', '-')} cannot be {value!r}")
            texts = [item if isinstance(item, bool) else str(item) for item in items]
            yield name, texts if parameter.multiple else texts[0]
