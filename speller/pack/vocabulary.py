"""Changes to a pack's lexicon that need no rebuilding: the user's words, and those of a domain."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from speller.pack.lexicon import UNSEEN, Entry

FILE = "vocabulary.json"


@dataclass(frozen=True)
class Vocabulary:
    """`offered` words, with their Zipf frequencies, are right and may be corrections. `known` ones
    are only right. `rejected` ones are wrong, whatever the lexicon says."""

    offered: Mapping[str, float] = field(default_factory=dict)
    known: Mapping[str, float] = field(default_factory=dict)
    rejected: tuple[str, ...] = ()

    @classmethod
    def read(cls, path: Path) -> "Vocabulary":
        fields = json.loads(path.read_bytes())
        return cls(fields["offered"], fields["known"], tuple(fields["rejected"]))

    def __bool__(self) -> bool:
        return bool(self.offered or self.known or self.rejected)

    def __or__(self, other: "Vocabulary") -> "Vocabulary":
        return Vocabulary(
            {**self.offered, **other.offered},
            {**self.known, **other.known},
            self.rejected + other.rejected,
        )

    def over(self, stored: Callable[[str], Entry]) -> Callable[[str], Entry]:
        """`stored`, with these changes."""
        entries = dict.fromkeys(self.rejected, UNSEEN)
        for word, zipf in {**self.known, **self.offered}.items():
            entry = stored(word)
            entries[word] = entry._replace(
                known=True,
                offered=word in self.offered,
                listed=True,
                frequency=max(zipf, entry.frequency),
            )
        return (lambda word: entries.get(word) or stored(word)) if entries else stored
