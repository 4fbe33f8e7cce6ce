"""What of a course folder may go to students. The build reads this too: standard library only."""

import json
import os
import re
from itertools import product
from pathlib import Path

INSTRUCTOR = Path("instructor")
HOMEWORK = INSTRUCTOR / "homework.ipynb"
BLANK_HOMEWORK = Path(__file__).with_name("blank_homework.ipynb")
OURS = INSTRUCTOR / "lecture.ipynb", INSTRUCTOR / "plans.ipynb"
NAMED = INSTRUCTOR / "hand-out.txt"  # the lecturer's own files there that may go out
PRIVATE = "application/vnd.flowshop.private"  # the type of the output that signs a notebook
WORD = r""""(.{1,99}?)"|'(.{1,99}?)'|(\S{1,99})"""  # of a command, perhaps in quotes


def named(folder: Path) -> list[Path]:
    """The lecturer's list of their own files to hand out, and the files in it."""
    if not (folder / NAMED).is_file():
        return []
    data = (folder / NAMED).read_bytes()
    lines = data.decode(json.detect_encoding(data), "replace").replace("\\", "/").splitlines()
    return [NAMED, *(INSTRUCTOR / line.strip() for line in lines if line.strip())]


def listed(folder: Path) -> list[Path]:
    """Relative paths of the notebooks, shops and named files, without what running them leaves."""
    patterns, own = ("*.ipynb", "instructor/**/*", "shops/*.*"), named(folder)
    found = (path.relative_to(folder) for one in patterns for path in sorted(folder.glob(one)))
    return [
        name
        for name in found
        if INSTRUCTOR not in name.parents or name.match("instructor/*.ipynb") or name in own
        if (folder / name).is_file() and not name.name.startswith((".", "~$"))  # lock files
    ]


def cells_of(data: bytes) -> list[tuple[str, str]] | None:
    """The kind and source of each cell that is not empty. None if this is no notebook."""
    try:
        cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(data)["cells"]]
    except (ValueError, KeyError, TypeError):
        return None
    return [(kind, source.strip()) for kind, source in cells if source.strip()]


def code_of(data: bytes) -> str:
    """A notebook's code cells, or all of any other file."""
    if (cells := cells_of(data)) is None:
        return data.decode("utf-8", "replace")
    return "\n".join(source for kind, source in cells if kind == "code")


def loaded_by(notebook: Path) -> dict[Path, str]:
    """The file, those that its code imports or runs, and those that they do, each with its code."""
    found, waiting = dict[Path, str](), [notebook]
    for path in waiting:
        code = found[path] = code_of(path.read_bytes())
        imports = " ".join(re.findall(r"^\s*(?:import|from(?! flowshop\b))\s(.*)", code, re.M))
        runs = " ".join(re.findall(r"^\s*%run\s(.*)", code, re.M))
        words = [word.replace(".", "/") for word in re.findall(r"\w[\w.]{0,99}", imports)]
        words += map("".join, re.findall(WORD, runs))
        for home, word, ending in product((".", "instructor"), words, ("", ".py")):
            other = Path(os.path.normpath(path.parent / home / f"{word}{ending}"))
            if other.suffix in (".py", ".ipynb") and other.is_file() and other not in waiting:
                waiting.append(other)
    return found


def why_private(path: Path) -> str | None:
    """Why the file may hold ids, a seed, answers or marks. None if nothing says that it does."""
    if PRIVATE.encode() in path.read_bytes():
        return "it is signed as private: it holds homework, or its answers or marks"
    # A second net, for a notebook that has not been run, or was run before version 1.2.
    code = "\n".join(loaded_by(path).values()) if path.suffix in (".py", ".ipynb") else ""
    if re.search(r"\bhomework\s*\(|(\bimport|%run)\b.*\bhomework\b", code):
        return "it sets homework, or loads a file that does, and may hold the answers"
    return None


def kept_back(folder: Path, names: list[Path]) -> dict[Path, str]:
    """Those of the files that must not go out, each with a remark."""
    own, reasons = named(folder), {}
    for name in names:
        if why := why_private(folder / name):
            reasons[name] = why
        elif INSTRUCTOR in name.parents and name not in (*OURS, *own):
            reasons[name] = f"{NAMED.as_posix()} does not name it"
    for name in sorted(set(own) - set(names)) if NAMED in names else []:
        reasons[name] = f"{NAMED.as_posix()} names it, but that folder has no such file"
    return {name: f"{name.as_posix()} is left out, since {why}." for name, why in reasons.items()}


def handed_out(folder: Path) -> tuple[dict[Path, bytes], list[str]]:
    """The content of each file of the course by its name, and a remark on each one left out.

    A blank homework notebook, kept where nobody types into it, stands in for the lecturer's.
    A Python file goes along if a notebook beside it imports it.
    """
    names = listed(folder)
    left_out = kept_back(folder, names)
    for path in [folder / n for n in names if n.suffix == ".ipynb" and n not in left_out]:
        names += [one.relative_to(folder) for one in loaded_by(path) if one.parent == path.parent]
    left_out = kept_back(folder, names)
    files = {name: (folder / name).read_bytes() for name in names if name not in left_out}
    if NAMED in files:  # what was left out is not for students to hear of
        going = [name.relative_to(INSTRUCTOR) for name in named(folder)[1:] if name in files]
        files[NAMED] = "".join(f"{name.as_posix()}\n" for name in going).encode()
    blank = files[HOMEWORK] = BLANK_HOMEWORK.read_bytes()
    if HOMEWORK in names and cells_of((folder / HOMEWORK).read_bytes()) == cells_of(blank):
        del left_out[HOMEWORK]
    return dict(sorted(files.items())), list(left_out.values())
