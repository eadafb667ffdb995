"""The text of `--help`: whole summaries, no Python types, and the languages that are installed.

In an option's help, {packs} stands for the languages that can be corrected, and {languages} for
those that can be transcribed. They are looked up only when help is shown.
"""

import inspect
import re
from collections.abc import Callable
from typing import Any

from typer.core import TyperCommand, TyperGroup

# Some releases of Typer write an argument's Python type after its name.
_ARGUMENT_TYPE = re.compile(r" <.*>$")


class Command(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                name, text = record
                if parameter.param_type_name == "argument":
                    sections["Arguments"].append((_ARGUMENT_TYPE.sub("", name), text))
                else:
                    sections["Options"].append((name, _with_languages(text)))
        for title, rows in sections.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)


class Group(TyperGroup):
    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        formatter.write_paragraph()
        formatter.write_text(_with_languages("Languages: {packs}."))


def help_of(command: Callable[..., object]) -> str:
    """The docstring, with the mark that keeps a paragraph with indented lines from rewrapping."""
    paragraphs = (inspect.getdoc(command) or "").split("\n\n")
    return "\n\n".join(
        f"\b\n{text}" if "\n " in f"\n{text}" and "\b" not in text else text for text in paragraphs
    )


def summary_of(command: Callable[..., object]) -> str:
    """The docstring's first paragraph, which the list of commands would otherwise cut short."""
    return " ".join((inspect.getdoc(command) or "").partition("\n\n")[0].split())


def _with_languages(text: str) -> str:
    if "{packs}" in text:
        from speller.pack.pack import shipped_languages

        text = text.replace("{packs}", ", ".join(shipped_languages()) or "none installed")
    if "{languages}" in text:
        from speller.phonetics.registry import available_languages

        text = text.replace("{languages}", ", ".join(available_languages()))
    return text
