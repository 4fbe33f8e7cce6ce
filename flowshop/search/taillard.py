"""Taillard's 120 benchmark shops (1993), generated from their seeds."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Annotated, Any

import numpy as np

from flowshop.model.shop import Shop
from flowshop.support.arguments import checked, whole

MODULUS = 2**31 - 1
Listed = Annotated[int, whole(1, 120)]


@cache
def _groups() -> list[dict[str, Any]]:
    data = files("flowshop.search").joinpath("taillard.toml").read_text(encoding="utf-8")
    return tomllib.loads(data)["group"]


def _look_up(number: int) -> tuple[dict[str, Any], int]:
    return _groups()[(number - 1) // 10], (number - 1) % 10


@checked
def taillard(number: Listed) -> Shop:
    """Shop ta001 to ta120, with every weight 1."""
    group, member = _look_up(number)
    state, times = group["seeds"][member], []
    for _ in range(group["jobs"] * group["machines"]):
        state = 16807 * state % MODULUS
        times.append(1 + 99 * state // MODULUS)
    return Shop(np.reshape(times, (group["machines"], group["jobs"])).T)


@checked
def taillard_best(number: Listed) -> int:
    """The best known total flow time of `taillard(number)`, as copied in December 2026."""
    group, member = _look_up(number)
    return group["best_known"][member]
