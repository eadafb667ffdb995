"""The kinds of writer, and how often each kind of error strikes a word that it can strike."""

from typing import NamedTuple


class Writer(NamedTuple):
    share: float
    keyboard: float = 0.0
    sound: float = 0.0
    accents: float = 0.0
    confusion: float = 0.0
    spacing: float = 0.0
    chat: float = 0.0


WRITERS = {
    "careful": Writer(0.36),
    "hasty": Writer(0.22, keyboard=0.05, sound=0.02, accents=0.15, confusion=0.1, spacing=0.015),
    "unsure": Writer(0.16, 0.02, sound=0.09, accents=0.35, confusion=0.4, spacing=0.03, chat=0.02),
    "no accents": Writer(0.13, 0.015, 0.02, accents=0.92, confusion=0.15, spacing=0.015, chat=0.05),
    "chatty": Writer(0.13, 0.015, 0.02, accents=0.4, confusion=0.2, spacing=0.03, chat=0.5),
}
