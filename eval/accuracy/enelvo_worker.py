"""Normalise one word a line with Enelvo. Run by `peers`, perhaps in another environment."""

import logging
import sys


class Whitespace:
    """Enelvo's own tokenizer would cut the tokens again, which would count as changes."""

    def tokenize(self, text: str) -> list[str]:
        return text.split()


def main() -> None:
    from enelvo.normaliser import Normaliser

    logging.disable()
    normaliser = Normaliser(tokenizer=Whitespace())
    for line in sys.stdin:
        print(normaliser.normalise(line.strip()))


if __name__ == "__main__":
    main()
