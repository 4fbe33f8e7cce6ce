"""What a class waits for, in fresh clones of release 1.1.0 and of the last commit, in turn."""

import json
import os
import shutil
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
EARLIER = "a43a3f3"
IMPORTS = "import jupyterlab.labapp, flowshop.widgets"
PLAIN_LOOP = ROOT / "scripts" / "plain_loop.py"
RUN_ALL = """# As in JupyterLab, the kernel has started before the clock does.
import time, nbclient, nbformat
clock = []
note = lambda notebook: clock.append(time.perf_counter())
lesson = nbformat.read("notebooks/05_how_good_is_it.ipynb", 4)
nbclient.NotebookClient(lesson, on_notebook_start=note, on_notebook_complete=note).execute()
print(clock[1] - clock[0])
"""
# Both releases get the same browser, and neither may skip the tests that need it.
ONE_BROWSER = {"FLOWSHOP_BROWSER": "chromium-headless-shell", "FLOWSHOP_NEEDS_BROWSER": "1"}
TURNS = 2  # of which the quicker counts: a shared machine has slow spells
MOST_MEGABYTES = 500
TARGETS = {  # as shares of the earlier release's figure
    "the first start": 0.4,
    "rank_sum, 4 × 3": 1 / 3,
    "rank_sum, 1000 × 25": 1,
    "Run All of notebook 5": 0.5,
    "the book": 1,
    "the tests": 0.5,
}


class Clone:
    def __init__(self, commit: str, folder: Path) -> None:
        subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=folder, check=True)
        self.folder, self.venv = folder, folder / ".venv"
        self.python = self.venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        self.times: dict[str, list[float]] = defaultdict(list)

    def output(self, *command: str | Path) -> bytes:
        environment = ONE_BROWSER | os.environ
        environment |= {"PIP_NO_CACHE_DIR": "1", "JUPYTER_PREFER_ENV_PATH": "1"}
        environment.pop("PYTHONPATH", None)
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True)
        if done.returncode:
            sys.exit((done.stdout[-3000:] + done.stderr[-3000:]).decode(errors="replace"))
        return done.stdout

    def time(self, what: str, *commands: list[str]) -> None:
        started = time.perf_counter()
        for command in commands:
            self.output(*command)
        self.times[what].append(time.perf_counter() - started)

    def one_turn(self) -> None:
        """Each wait once, beginning with no .venv."""
        python, start = str(self.python), [sys.executable, "start.py"]
        shutil.rmtree(self.venv, ignore_errors=True)
        self.time("the first start", [*start, "--copy-only"], [python, "-c", IMPORTS])
        files = (path for path in self.venv.rglob("*") if not path.is_symlink())
        self.megabytes = sum(path.stat().st_size for path in files) / 1e6
        for what, seconds in json.loads(self.output(python, PLAIN_LOOP)).items():
            self.times[what].append(seconds)
        self.output(*start, "test", "--version")  # installs the test tools, which is not timed
        self.times["Run All of notebook 5"].append(float(self.output(python, "-c", RUN_ALL)))
        self.time("the book", [python, "-m", "flowshop", "book", "build/book", "--overwrite"])
        self.time("the tests", [*start, "test"])


def measure() -> Iterator[tuple[str, str, bool | None]]:
    head = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
    with TemporaryDirectory() as scratch:
        if (ROOT.parent / "shared").is_dir():  # or both would skip the tests that read it
            shutil.copytree(ROOT.parent / "shared", Path(scratch, "shared"))
        now, before = (Clone(commit, Path(scratch, commit[:7])) for commit in (head, EARLIER))
        for clone in [now, before] * TURNS:
            clone.one_turn()
    sizes = f"{now.megabytes:.0f} MB, against {before.megabytes:.0f}"
    yield ".venv", sizes, now.megabytes < MOST_MEGABYTES
    for what in now.times:
        taken, earlier = min(now.times[what]), min(before.times[what])
        met = taken / earlier <= TARGETS[what] if what in TARGETS else None
        yield what, f"{taken:.3g} s, against {earlier:.3g}: {taken / earlier:.2f} of it", met
    share = min(now.times["rank_sum, 7 × 6"]) / min(now.times["a plain loop, 7 × 6"])
    yield "rank_sum, 7 × 6", f"{share:.2f} of the plain loop's time", share <= 1
