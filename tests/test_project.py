"""The set-up files, and the shape of the package."""

import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

import flowshop as fs
import start

ROOT = start.ROOT
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_the_conda_environment_is_in_step():
    listed = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    python = f"python{PROJECT['requires-python']}"
    assert listed == [python, *PROJECT["dependencies"], "pip", {"pip": ["--editable ."]}]


def test_every_requirement_is_pinned():
    pins = dict(re.findall(r"^(\S+)==(\S+)", (ROOT / "constraints.txt").read_text("utf-8"), re.M))
    extras = PROJECT["optional-dependencies"]
    for wanted in map(Requirement, [*PROJECT["dependencies"], *extras["test"], *extras["lint"]]):
        assert pins[wanted.name] in wanted.specifier


def test_the_methods_need_neither_matplotlib_nor_widgets():
    code = (
        "import sys, flowshop as fs; fs.optimal(fs.paper_example()); fs.read; print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert not {"matplotlib", "ipywidgets"} & set(loaded.stdout.split())


def test_every_exported_name_exists_and_is_documented():
    from flowshop import pictures, widgets

    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    for module in (fs, pictures, widgets):
        for name in module.__all__:
            assert getattr(module, name).__doc__
            assert f"`{name}" in manual


@pytest.fixture
def commands(tmp_path, monkeypatch):
    """start.py in an empty project, with the commands that it would run noted down."""
    for name in ("pyproject.toml", "constraints.txt"):
        (tmp_path / name).write_bytes(b"first")
    noted, venv = [], tmp_path / ".venv"

    def run(command):
        noted.append(command[2])
        venv.mkdir(exist_ok=True)
        if (tmp_path / "interrupt").exists() and command[2] == "pip":
            (tmp_path / "interrupt").unlink()
            raise KeyboardInterrupt
        return 0

    replaced = {
        "ROOT": tmp_path,
        "VENV": venv,
        "STAMP": venv / "stamp",
        "python_works": venv.exists,
    }
    for name, value in (replaced | {"run": run, "hand_over": run}).items():
        monkeypatch.setattr(start, name, value)
    return noted


def test_start_installs_only_when_something_changed(commands, tmp_path):
    start.main([])
    start.main(["test"])
    assert commands == ["venv", "pip", "flowshop", "pytest"]
    (tmp_path / "constraints.txt").write_bytes(b"second")
    start.main([])
    assert commands[4:] == ["pip", "flowshop"]


def test_an_interrupted_install_mends_itself(commands, tmp_path):
    (tmp_path / "interrupt").touch()
    with pytest.raises(SystemExit, match="again"):
        start.main([])
    start.main([])
    assert commands == ["venv", "pip", "venv", "pip", "flowshop"]
