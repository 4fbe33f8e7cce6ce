"""What a caller may settle about a file, and the limits that every file must keep."""

import inspect
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_type_hints

from flowshop.support import checks
from flowshop.support.arguments import require, rule_for
from flowshop.support.errors import ShopError

MOST_BYTES = 20 * 2**20
MOST_UNPACKED_BYTES = 200 * 2**20
MOST_JOBS, MOST_MACHINES = 100_000, 100
LIMITS = f"{MOST_JOBS:,} jobs and {MOST_MACHINES} machines"
JOB_SHOP = "This is a job shop, not a flow shop: here every job must take the same route."


class Doubt(str):
    """A note on a guess that may be wrong. `read` also gives it as a warning."""


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `read`. None means: work it out from the file."""

    instance: str | int | None = None
    jobs_in: Literal["rows", "columns"] | None = None
    header: bool | None = None
    names: str | bool | None = None
    weights: str | Literal[False] | None = None
    machines: Sequence[str] | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None


def checked_options(function: str, given: dict[str, Any]) -> Options:
    hints = get_type_hints(Options)
    checks.positions(given, list(hints), "option")
    for name, value in given.items():
        require(function, name, value, rule_for(hints[name]))
    options = Options(**given)
    return options if options.machines is None else replace(options, machines=[*options.machines])


def warn_of_doubts(notes: Iterable[str]) -> None:
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("flowshop."):
        level, frame = level + 1, frame.f_back  # a warning names the user's own line
    for note in notes:
        if isinstance(note, Doubt):
            warnings.warn(note, stacklevel=level)


def check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise ShopError(f"The file is larger than the limit of {MOST_BYTES // 2**20} MB.")


def check_size(jobs: int, machines: int, turnable: bool = False) -> None:
    if jobs > MOST_JOBS or machines > MOST_MACHINES:
        swapped = turnable and jobs <= MOST_MACHINES
        fault = f"{jobs:,} jobs × {machines:,} machines is beyond the limit of {LIMITS}."
        raise ShopError(fault + " If they have changed places, pass jobs_in=." * swapped)
