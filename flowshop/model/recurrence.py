"""Recurrence (3.10), F_j(i) = max(F_{j-1}(i), F_j(i-1)) + p_ij, from which all times follow."""

import numpy as np


def append_job(free_at: np.ndarray, times: np.ndarray) -> np.ndarray:
    """One step of (3.10): when one more job leaves each machine.

    `free_at[j]` is F_j(i-1) and `times[j]` is p_ij. Machines run along the first axis; any
    further axes hold alternative sequences, which are all worked out at once.
    """
    finish = np.empty(np.broadcast_shapes(free_at.shape, times.shape), dtype=free_at.dtype)
    finish[0] = free_at[0] + times[0]
    for j in range(1, len(finish)):
        finish[j] = np.maximum(finish[j - 1], free_at[j]) + times[j]
    return finish


def finish_times(times: np.ndarray) -> np.ndarray:
    """All F_j(i) for one sequence, given its times with a row per job in running order.

    This is (3.10) unrolled along a machine, which spares a loop over the jobs: a job finishes
    after the work done so far plus the idle time so far.
    """
    finish = np.empty_like(times)
    arrival = np.zeros_like(times[:, 0])
    for j in range(times.shape[1]):
        work = np.cumsum(times[:, j])
        idle = np.maximum.accumulate(arrival - (work - times[:, j]))
        finish[:, j] = arrival = work + idle
    return finish


def longest_path(finish: np.ndarray) -> list[tuple[int, int]]:
    """The (row, machine) cells that decide the last finish time: (3.10) traced backwards."""
    i, j = finish.shape[0] - 1, finish.shape[1] - 1
    path = [(i, j)]
    while i > 0 or j > 0:
        if j == 0 or (i > 0 and finish[i - 1, j] > finish[i, j - 1]):
            i -= 1
        else:
            j -= 1
        path.append((i, j))
    return path[::-1]
