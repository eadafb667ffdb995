"""Find any of a few signs in a text, several times quicker than a pattern does."""

from collections.abc import Iterable


class Sieve:
    """It looks at a character's low byte alone, so it also stops at a few that are no `signs`."""

    def __init__(self, signs: Iterable[str]) -> None:
        low = {ord(sign) & 0xFF for sign in signs}
        self._stops = [code in low for code in range(256)]

    def first_in(self, text: str) -> int:
        """A place before which `text` holds no sign, or -1 if it holds none at all."""
        at = 0
        for character in text:
            code = ord(character)
            if self._stops[code & 0xFF]:
                return at
            at += 1  # noqa: SIM113 - `enumerate` would make an object of each character
        return -1
