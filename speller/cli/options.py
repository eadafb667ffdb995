"""The options that several commands share.

Single options are `Annotated` types. `SpellerOptions` is the group that makes a `Speller`, and
`with_groups` lets a command take such a group as one parameter.
"""

import inspect
from collections.abc import Callable
from dataclasses import asdict, dataclass, fields, is_dataclass
from functools import partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from typer import Context, Option

from speller.cli.config import apply_config
from speller.errors import InputError
from speller.files import read_pair_list, read_word_list

if TYPE_CHECKING:
    from speller import Speller

Entry = TypeVar("Entry")

Language = Annotated[
    str, Option("--language", "-l", metavar="TAG", help="{packs}, or a pack's path.")
]
Method = Annotated[
    str,
    Option("--method", metavar="NAME", help="boosted, gpm-ml, gpm, soundex or frequency."),
]
MinConfidence = Annotated[
    float | None,
    Option(
        "--min-confidence",
        metavar="P",
        help="From 0 to 1. Higher changes less.  [default: the pack's]",
    ),
]
Encoding = Annotated[
    str | None,
    Option("--encoding", metavar="NAME", help="The input's encoding, where it cannot be detected."),
]
Jobs = Annotated[
    int, Option("--jobs", "-j", metavar="N", help="Processes to use; -1 is one for each core.")
]
AsJson = Annotated[bool, Option("--json", help="Write JSON Lines.")]


def _configure(ctx: Context, named: Path | None) -> Path | None:
    keys = [field.name for field in fields(SpellerOptions) if "config" not in field.name]
    return apply_config(ctx, named, keys)


Config = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        callback=_configure,
        is_eager=True,
        help="Options in TOML.  [default: tool.speller in the nearest pyproject.toml]",
    ),
]
NoConfig = Annotated[bool, Option("--no-config", is_eager=True, help="Look for no pyproject.toml.")]


@dataclass(frozen=True)
class SpellerOptions:
    """What the command line says about the speller.

    A field goes to `Speller` under its own name, and a configuration file may set it.
    """

    language: Language = "pt-BR"
    method: Method = "boosted"
    min_confidence: MinConfidence = None
    slang: Annotated[
        bool, Option("--slang/--no-slang", help="Expand abbreviations and mend chat spellings.")
    ] = True
    grammar: Annotated[
        bool, Option("--grammar/--no-grammar", help="Also correct accents that depend on grammar.")
    ] = False
    skip_foreign: Annotated[
        bool, Option("--skip-foreign/--no-skip-foreign", help="Leave other languages alone.")
    ] = True
    error_classes: Annotated[
        list[str] | None,
        Option(
            "--error-classes",
            metavar="CLASS",
            help="Correct only these: diac (accents), phono, typo, int_slang or other.",
        ),
    ] = None
    capitalise: Annotated[
        bool,
        Option(
            "--capitalise/--no-capitalise", help="Capitalise names, acronyms and sentence starts."
        ),
    ] = False
    keep: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Words to leave alone, one a line.")
    ] = None
    add: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Words to accept and offer, one a line.")
    ] = None
    replace: Annotated[
        list[Path] | None, Option(metavar="FILE", help="Forced replacements, in two columns.")
    ] = None
    protect: Annotated[
        list[str] | None, Option(metavar="REGEX", help="Leave what this matches alone.")
    ] = None
    encoding: Encoding = None
    config: Config = None
    no_config: NoConfig = False

    def load(self) -> "Speller":
        """Read the word lists and open the pack."""
        from speller import Speller

        return Speller(**self.arguments())

    def arguments(self) -> dict[str, Any]:
        """The arguments of `Speller`, with the word lists read."""
        from speller import Speller

        given = {name: value for name, value in asdict(self).items() if value is not None}
        for name in "encoding", "config", "no_config":
            given.pop(name, None)
        if self.error_classes:
            given["error_classes"] = ",".join(self.error_classes).replace(",", " ").split()
        lexicon: Any = Speller(self.language, method=self.method) if self.replace else ()
        return given | {
            "keep": self._entries(read_word_list, self.keep),
            "add": self._entries(read_word_list, self.add),
            "replace": dict(self._entries(partial(read_pair_list, lexicon=lexicon), self.replace)),
        }

    def _entries(self, read: Callable[..., list[Entry]], paths: list[Path] | None) -> list[Entry]:
        entries = []
        for path in paths or ():
            # --encoding describes the input, so a list falls back on it only if it must.
            try:
                entries += read(path)
            except InputError:
                if self.encoding is None or not path.is_file():
                    raise
                entries += read(path, encoding=self.encoding)
        return entries


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of each dataclass parameter of `command` as options of their own."""
    groups: dict[str, Callable[..., object]] = {}
    parameters: list[inspect.Parameter] = []
    for name, parameter in inspect.signature(command).parameters.items():
        if isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            parameters += inspect.signature(parameter.annotation).parameters.values()
        else:
            parameters.append(parameter)

    @wraps(command)
    def run(**options: Any) -> None:
        for name, group in groups.items():
            own = inspect.signature(group).parameters
            options[name] = group(**{field: options.pop(field) for field in own})
        command(**options)

    flat = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in parameters]
    run.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return run
