"""Run the notebooks and store their outputs: python scripts/refresh.py [NOTEBOOK ...]

A second run changes nothing but the cells tagged `timing`.
"""

import os
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from flowshop.course.lab import course_files, course_folder
from flowshop_jupyter import keep_stills


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        resources={"metadata": {"path": path.parent}},
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
    ).execute()
    keep_stills(notebook)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    for cell in notebook.cells:
        if cell.cell_type == "code":  # a line of progress leaves an empty output behind
            cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    everything = [course_folder() / name for name in course_files() if name.suffix == ".ipynb"]
    for path in list(map(Path, sys.argv[1:])) or everything:
        started = time.perf_counter()
        refresh(path)
        print(f"{path.name}: {time.perf_counter() - started:.1f} s")
