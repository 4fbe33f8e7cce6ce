"""Measure the speed targets of docs/benchmarks.md: python -m scripts.benchmark [PART ...]

Needs the `benchmark` extra. Nothing else should be running.
"""

import argparse
import os
import platform
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory
from typing import Any

import flowshop as fs

WEIGHTED = Path(__file__).resolve().parents[2] / "shared" / "instances" / "weighted"


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    started = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - started, result


def peak_megabytes(work: Callable[..., Any], *arguments: Any) -> float:
    tracemalloc.start()
    work(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def shops(jobs: int, machines: int) -> list[fs.Shop]:
    return [fs.random_shop(jobs, machines, seed=seed) for seed in range(10)]


def report(what: str, figure: str, met: bool | None = None) -> None:
    verdict = "" if met is None else "  [target met]" if met else "  [TARGET MISSED]"
    print(f"{what}: {figure}{verdict}", flush=True)


def method() -> None:
    seconds = median(timed(fs.rank_sum, shop)[0] for shop in shops(1000, 25))
    report("rank_sum, 1000 × 25", f"{seconds:.3f} s", seconds <= 0.1)
    small, large = (peak_megabytes(fs.rank_sum, fs.random_shop(1000, m, seed=0)) for m in (25, 100))
    report(
        "its memory at 25 and 100 machines", f"{small:.2f} and {large:.2f} MB", large <= 4.4 * small
    )
    seconds = median(
        timed(lambda shop: fs.all_sequences(shop).best, shop)[0] for shop in shops(7, 6)
    )
    report("enumeration, 7 × 6", f"{1000 * seconds:.1f} ms", seconds <= 0.01)


def proof() -> None:
    from scripts.peer import cp_sat

    ours, theirs = [], []
    for shop in shops(10, 5):
        (seconds, plan), (peer_seconds, (total, proven)) = (
            timed(fs.optimal, shop),
            timed(cp_sat, shop, 120),
        )
        assert plan.proven and (plan.total == total or not proven)
        ours.append(seconds)
        theirs.append(peer_seconds)
    ratios = [peer / own for own, peer in zip(ours, theirs, strict=True)]
    figure = (
        f"{1000 * median(ours):.1f} ms, CP-SAT {median(theirs):.1f} s, "
        f"ratio {median(ratios):.0f} (least {min(ratios):.0f})"
    )
    report("proof, 10 × 5", figure, median(ratios) >= 100)
    for jobs in (15, 20):
        runs = [timed(fs.optimal, shop, None)[0] for shop in shops(jobs, 5)]
        figure = f"{median(runs):.2f} s (longest {max(runs):.2f} s)"
        report(f"proof, {jobs} × 5", figure, median(runs) <= 1 if jobs == 15 else None)


def taillard() -> None:
    runs = {k: timed(fs.optimal, fs.taillard(k), 60) for k in range(1, 11)}
    proven = sum(plan.proven and plan.total == fs.taillard_best(k) for k, (_, plan) in runs.items())
    times = ", ".join(f"{seconds:.1f}" for seconds, _ in runs.values())
    report("proof, ta001 to ta010", f"{proven} of 10, in {times} s", proven == 10)
    gap = mean(
        100 * (fs.iterated_greedy(fs.taillard(k), 2).total / fs.taillard_best(k) - 1) for k in runs
    )
    report("iterated_greedy, 2 s, ta001 to ta010", f"{gap:.3f}% above the optima", gap <= 0.1)


def weighted() -> None:
    from scripts.peer import cp_sat

    if not WEIGHTED.is_dir():
        return report("weighted shops", "skipped: they are not in ../shared/instances/weighted")
    lines = (WEIGHTED / "bestSolutions.txt").read_text(encoding="utf-8").splitlines()[1:]
    best = {
        name.strip(): float(total)
        for name, total in (line.split(",") for line in lines if line.strip())
    }
    cases = [(fs.read(path), best[path.name]) for path in sorted(WEIGHTED.glob("50_20_*"))]

    def gap(total_of: Callable[[fs.Shop], float]) -> float:
        return mean(100 * (total_of(shop) / known - 1) for shop, known in cases)

    ours = gap(lambda shop: fs.iterated_greedy(shop, 5).total)
    theirs = gap(lambda shop: cp_sat(shop, 5, start=fs.ratio_sort(shop))[0])
    figure = (
        f"{ours:.2f}% above best known; CP-SAT {theirs:.1f}%; "
        f"the paper's method {gap(lambda shop: fs.rank_sum(shop).total):.1f}%"
    )
    report("iterated_greedy, 5 s, weighted 50 × 20", figure, ours <= 0.6 and ours < theirs)


def limits() -> None:
    for number in (21, 111):
        shop = fs.taillard(number)
        longest = max(
            timed(search, shop, 2)[0] for search in (fs.optimal, fs.iterated_greedy, fs.neh)
        )
        report(f"a limit of 2 s, ta{number:03}", f"longest run {longest:.2f} s", longest <= 2.2)
    search = partial(fs.optimal, time_limit=60)
    report("memory of optimal, 60 s on ta021", f"{peak_megabytes(search, fs.taillard(21)):.0f} MB")


def files() -> None:
    with TemporaryDirectory() as folder:
        for kind, machines in {"csv": 60, "xlsx": 20}.items():
            paths = [
                fs.save(fs.random_shop(n, machines, seed=0), Path(folder, f"{n}.{kind}"))
                for n in (10_000, 100_000)
            ]
            turns = [[timed(fs.read, path)[0] for path in paths] for _ in range(3)]
            small, large = map(median, zip(*turns, strict=True))
            figure = f"{small:.1f} and {large:.1f} s ({paths[1].stat().st_size / 2**20:.0f} MB)"
            report(
                f"read {kind}, 10,000 and 100,000 jobs × {machines}", figure, large <= 15 * small
            )


def slider() -> None:
    from scripts.slider_speed import measure

    ours, tables, settling, plain = measure()
    figure = f"{ours:.0f} ms; interact {plain:.0f} ms"
    report("slider to picture, 7 × 6", figure, ours <= min(100, plain / 2))
    report("slider to rank tables", f"{tables:.0f} ms")
    report("last picture after a fast drag", f"{settling:.0f} ms", settling <= 3 * ours)


if __name__ == "__main__":
    parts = {
        part.__name__: part for part in (method, slider, proof, taillard, weighted, limits, files)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="*", help=f"any of: {', '.join(parts)}")
    chosen = parser.parse_args().part or list(parts)
    if unknown := set(chosen) - set(parts):
        parser.error(f"there is no part {unknown.pop()!r}")
    print(f"Python {platform.python_version()} on {platform.system()}, {os.cpu_count()} cores")
    for name in chosen:
        parts[name]()
