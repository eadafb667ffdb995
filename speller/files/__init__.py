"""The one place that reads users' files and writes results.

Every reader takes a path, or "-" for standard input, and finds the compression and the encoding
by itself. Whatever cannot be read raises `InputError` with the file, the line and the remedy.
"""

from speller.files.lists import read_pair_list, read_word_list
from speller.files.output import atomic_bytes, atomic_output
from speller.files.source import read_lines, read_passages, read_text

__all__ = [
    "atomic_bytes",
    "atomic_output",
    "read_lines",
    "read_pair_list",
    "read_passages",
    "read_text",
    "read_word_list",
]
