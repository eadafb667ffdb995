"""A pack's manifest: its format version, language, sources, and a checksum for each file."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path

from speller.errors import PackError

FILE = "manifest.json"
FORMAT = 1
BASE = "base.json"
"""In a layer, the `digest` that its base had when the layer was made. Release 0.1.0 wrote none."""


@dataclass(frozen=True)
class Manifest:
    """`phonetics` is the language whose sound keys the index holds. `base` names the pack, by tag
    or path, that supplies the files that this one lacks. `trained_with` holds the digests of the
    labelled corpora that its selectors have seen."""

    language: str
    phonetics: str | None = None
    base: str | None = None
    sources: list[dict[str, str]] = field(default_factory=list)
    trained_with: list[str] = field(default_factory=list)
    checksums: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path, *, verify: bool = True) -> "Manifest":
        """The manifest of `folder`, after checking every file that it lists."""
        try:
            fields = json.loads((folder / FILE).read_bytes())
            version = fields.pop("format")
            if version > FORMAT:
                raise PackError(
                    f"the pack at {folder} has format {version}, and this release reads up to "
                    f"format {FORMAT}: upgrade gpm-speller"
                )
            manifest = cls(**fields)
            listed = manifest.checksums.items() if verify else ()
        except (FileNotFoundError, NotADirectoryError):
            raise PackError(f"{folder} is not a pack: it has no {FILE}") from None
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise damaged(folder, f"{FILE} cannot be read ({error})") from None
        for name, expected in listed:
            if Path(name).name != name or not (folder / name).is_file():
                raise damaged(folder, f"{name} is missing")
            if checksum(folder / name) != expected:
                raise damaged(folder, f"{name} does not match its checksum")
        return manifest

    def digest(self) -> str:
        """What tells this pack's files from those of any other build."""
        return hashlib.sha256(json.dumps(self.checksums, sort_keys=True).encode()).hexdigest()


def damaged(folder: Path, cause: str) -> PackError:
    return PackError(f"the pack at {folder} is damaged: {cause}. Install or build it again")


def checksum(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(1 << 18):
            digest.update(block)
    return digest.hexdigest()
