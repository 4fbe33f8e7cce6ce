"""The course's notebooks: where they are, and opening them in JupyterLab."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from flowshop.course.copies import handout
from flowshop_jupyter import add_save_hook

FIRST_NOTEBOOK = "00_start_here.ipynb"


def course_folder() -> Path:
    """Inside the package when installed from a wheel; beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    inside = package / "notebooks"
    return inside if inside.is_dir() else package.parent / "notebooks"


def course_files(folder: Path | None = None) -> list[Path]:
    """Relative paths of the notebooks and example shops, of this course or of the one given."""
    return handout.listed(folder or course_folder())


def takes_a_value(option: str) -> bool:
    """Whether JupyterLab reads the next word as this option's value, as in --port 8899."""
    from jupyter_server.serverapp import flags
    from jupyterlab.labapp import LabApp

    return option.lstrip("-") not in {*flags, *LabApp.flags}


def open_lab(folder: Path, extra: Sequence[str] = ()) -> None:
    """Run JupyterLab in this process until it is shut down, adding to the user's own settings."""
    from jupyter_core.application import NoStart
    from jupyterlab.labapp import LabApp

    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")  # this Python's kernel, not another's
    scripts = str(Path(sys.executable).parent)
    os.environ["PATH"] = os.pathsep.join([scripts, os.environ.get("PATH", "")])  # for !commands
    server = LabApp.initialize_server(
        [
            f"--ServerApp.root_dir={folder.resolve()}",
            f"--LabApp.default_url=/lab/tree/{FIRST_NOTEBOOK}",
            f"--LabApp.app_settings_dir={Path(__file__).with_name('lab_settings')}",  # no pop-ups
            *extra,
        ]
    )
    if hasattr(server, "web_app"):  # not after an option such as --generate-config
        add_save_hook(server)  # also where the extension is not enabled
        server.web_app.settings.setdefault("websocket_max_message_size", 2 * 10**9)  # for uploads
    with suppress(NoStart):
        server.start()
