"""How much time and memory a task may take."""

from dataclasses import dataclass
from numbers import Real

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.storage import record
from colomoto_classifier.worker.memory import usable_bytes


class LimitReached(ClassifierError):
    """A task was stopped before its end. What it yielded until then still holds."""


@record("limits")
@dataclass(frozen=True)
class Limits:
    timeout: float | None = None
    """Seconds."""
    memory_limit: float | None = None
    """Gigabytes; by default half of what the machine, container or job has."""
    progress: bool | None = None
    """Whether to show a bar; by default only in a terminal or notebook."""

    def __post_init__(self) -> None:
        for name, value in (("timeout", self.timeout), ("memory_limit", self.memory_limit)):
            if value is not None and not (isinstance(value, Real) and float(value) > 0):
                raise ClassifierError(f"{name} must be a number above 0, not {value!r}")

    def most_bytes(self) -> float:
        return (self.memory_limit or default_gigabytes()) * 1e9

    def enforce(self, seconds: float, memory_bytes: int) -> None:
        if self.timeout is not None and seconds > self.timeout:
            raise LimitReached(f"the time limit of {self.timeout:g} s was reached")
        if memory_bytes > self.most_bytes():
            raise LimitReached(f"the memory limit of {self.most_bytes() / 1e9:.3g} GB was reached")


def default_gigabytes() -> float:
    return usable_bytes() / 2e9
