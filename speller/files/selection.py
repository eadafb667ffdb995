"""Which parts of a file hold the text, and where its correction goes."""

from collections.abc import Sequence
from typing import NamedTuple


class Selection(NamedTuple):
    """`names` are columns or fields. With `into`, each is corrected in a copy of that name.

    `header` says whether a table has one; None leaves that to be seen. `sheets` are a workbook's.
    """

    names: Sequence[str] = ()
    into: Sequence[str] = ()
    header: bool | None = None
    sheets: Sequence[str] = ()
