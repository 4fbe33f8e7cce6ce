"""A time limit, and a line of progress for work that lasts more than a second."""

import math
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from flowshop.support.arguments import checked

T = TypeVar("T")
DEFAULT_SECONDS = 5  # for a search that is given no limit of any kind
QUIET_SECONDS = 1.0  # before the first report, and between reports


class Progress:
    """Use in a `with` block, which clears the line afterwards, also after an interrupt."""

    def __init__(self, task: str, time_limit: float | None = None) -> None:
        self.task = task
        self.status = "starting"
        self.started = self._reported = self._paced = time.perf_counter()
        self.deadline = math.inf if time_limit is None else self.started + float(time_limit)
        self._display: Any = None
        self._line = ""

    def time_left(self) -> bool:
        """Whether to go on. Call it often: it also keeps the line up to date."""
        now = time.perf_counter()
        if now - self._reported > QUIET_SECONDS:
            self._reported = now
            self._show(f"{self.task}, {now - self.started:.0f} s: {self.status}")
        return now < self.deadline

    @contextmanager
    def share(self, part: float, most_seconds: float = math.inf) -> Iterator[None]:
        """Within the block, only this part of the time left may be used."""
        whole, self._paced = self.deadline, time.perf_counter()
        self.deadline = self._paced + min(part * (whole - self._paced), most_seconds)
        try:
            yield
        finally:
            self.deadline = whole

    def pace(self, steps: float) -> float:
        """How many times longer than the last step each of so many more may take. Call per step."""
        before, self._paced = self._paced, time.perf_counter()
        return (self.deadline - self._paced) / steps / max(self._paced - before, 1e-9)

    def counting(self, items: Iterable[T], total: int, noun: str) -> Iterator[T]:
        """All the items, with a line such as "row 7 of 400"."""
        for number, item in enumerate(items, start=1):
            if time.perf_counter() - self._reported > QUIET_SECONDS:
                self.status = f"{noun} {number:,} of {total:,}"
                self.time_left()
            yield item

    def _show(self, line: str) -> None:
        ipython = sys.modules.get("IPython")
        if ipython and hasattr(ipython.get_ipython(), "kernel"):
            # Begin with an empty output and only update it: nothing stays in the notebook.
            self._display = self._display or ipython.display.display({}, raw=True, display_id=True)
            self._display.update({"text/plain": line} if line else {}, raw=True)
        elif sys.stderr and sys.stderr.isatty():
            print(f"\r{line:{len(self._line)}}\r", end="", file=sys.stderr, flush=True)
        self._line = line

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._line:
            self._show("")


@checked
def progress(items: Iterable[Any], task: str = "Working") -> Iterator[Any]:
    """The items in turn, for a loop of your own. After a second, a line says how far it has got."""
    listed = list(items)
    with Progress(task) as line:
        yield from line.counting(listed, len(listed), "number")
