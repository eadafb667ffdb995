"""Find any of a few signs in a text, several times quicker than a pattern does."""

from collections.abc import Iterable


class Sieve:
    """A character's low byte is enough to pass nearly all that are no `signs`."""

    def __init__(self, signs: Iterable[str]) -> None:
        self._signs = "".join(signs)
        low = {ord(sign) & 0xFF for sign in self._signs}
        self._stops = [code in low for code in range(256)]

    def first_in(self, text: str) -> int:
        """The place of the first sign in `text`, or -1."""
        at = 0
        for character in text:
            code = ord(character)
            if self._stops[code & 0xFF] and character in self._signs:
                return at
            at += 1  # noqa: SIM113 - `enumerate` would make an object of each character
        return -1
