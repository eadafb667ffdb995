"""One measured share, with its interval."""

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Rate:
    """`count` out of `total`, with a 95% interval. With a total of 0 there is no rate."""

    count: int = 0
    total: int = 0
    low: float | None = None
    high: float | None = None

    @property
    def value(self) -> float | None:
        """The rate, which is 1 at most."""
        return self.count / self.total if self.total else None

    def as_dict(self) -> dict[str, Any]:
        return {"value": self.value, **asdict(self)}
