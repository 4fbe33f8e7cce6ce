"""The paper's worked example, and random shops of the kind that it tests on."""

from numbers import Integral

import numpy as np

from flowshop.model.checks import random_stream
from flowshop.model.errors import ShopError
from flowshop.model.shop import Shop


def paper_example() -> Shop:
    """Table 1 of Miyazaki and Nishiyama (1980): four jobs on three machines."""
    return Shop([[2, 3, 2], [5, 8, 5], [3, 6, 4], [6, 3, 7]], weights=[6, 5, 3, 7])


def random_shop(
    jobs: int, machines: int, *, max_time: int = 99, max_weight: int = 10, seed: int | None = None
) -> Shop:
    """Whole times from 1 to `max_time` and weights from 1 to `max_weight`, as in Section 5.2."""
    sizes = {"jobs": jobs, "machines": machines, "max_time": max_time, "max_weight": max_weight}
    for name, size in sizes.items():
        if not isinstance(size, Integral) or size < 1:
            raise ShopError(f"{name} is {size!r}. Give a whole number, 1 or more.")
    draw = random_stream(seed)
    times = draw.randint(1, max_time + 1, (jobs, machines), dtype=np.int64)
    return Shop(times, draw.randint(1, max_weight + 1, jobs, dtype=np.int64))
