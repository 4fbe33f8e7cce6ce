"""Recurrence (3.10), F_j(i) = max(F_{j-1}(i), F_j(i-1)) + p_ij, from which all times follow."""

from collections.abc import Iterator

import numpy as np


def append_job(free_at: np.ndarray, times: np.ndarray) -> np.ndarray:
    """One step of (3.10): when one more job leaves each machine.

    `free_at[j]` is F_j(i-1) and `times[j]` is p_ij. Machines run along the first axis; any
    further axes hold alternative sequences, which are all worked out at once.
    """
    finish = free_at + times  # final for the first machine; the others may wait for the job
    for j in range(1, len(finish)):
        finish[j] = np.maximum(finish[j - 1], free_at[j]) + times[j]
    return finish


def finish_times(times: np.ndarray) -> np.ndarray:
    """All F_j(i), given the times with a row per job in running order and a column per machine.

    This is (3.10) unrolled along a machine, which spares a loop over the jobs: a job finishes
    after the work done so far plus the idle time so far. Further axes hold alternative sequences.
    """
    finish = np.cumsum(times, axis=0, dtype=times.dtype)
    work_before = finish - times
    for j in range(1, times.shape[1]):
        finish[:, j] += np.maximum.accumulate(finish[:, j - 1] - work_before[:, j], axis=0)
    return finish


def finish_remainders(free_at: np.ndarray, times: np.ndarray) -> Iterator[np.ndarray]:
    """(3.10) for every remainder of a sequence at once: remainder c runs jobs c, c+1, … in turn.

    `times[j, i]` is the time of job i on machine j, and remainder c starts from `free_at[j, c]`.
    Yields the flow times of each remainder's first job, then of each one's second, and so on.
    Machine j works j jobs behind the first machine, so one step serves all the machines.
    """
    m, n = times.shape[:2]
    delayed = np.zeros((m, n + m, *times.shape[2:]), dtype=times.dtype)
    for j in range(m):
        delayed[j, j : j + n] = times[j]
    clock = np.concatenate([np.zeros_like(free_at[:1]), free_at])  # row 0 is F_0 = 0
    for step in range(n + m - 1):
        busy, left = min(step + 1, m), min(n, n + m - 1 - step)
        here, upstream = clock[1 : busy + 1, :left], clock[:busy, :left]
        np.add(np.maximum(upstream, here), delayed[:busy, step : step + left], out=here)
        if busy == m:
            yield clock[m, :left]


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
