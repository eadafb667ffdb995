"""The inner loops: the trie walk, the channel, the trees and the context network.

`plain.py` defines them, and `compiled.pyx` is its twin in Cython. Both work in integers and give
identical results. The compiled one is used if it was built, unless SPELLER_KERNEL=plain is set.
"""

import os
from importlib.util import find_spec
from typing import TYPE_CHECKING

NAME = (
    "compiled"
    if os.environ.get("SPELLER_KERNEL") != "plain" and find_spec("speller.kernel.compiled")
    else "plain"
)

if TYPE_CHECKING or NAME == "plain":
    from speller.kernel.plain import Channel, Trie, dense, sum_trees
else:
    from speller.kernel.compiled import Channel, Trie, dense, sum_trees

__all__ = ["NAME", "Channel", "Trie", "dense", "sum_trees"]
