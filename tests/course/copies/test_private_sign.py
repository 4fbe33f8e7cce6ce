"""Which notebooks are private: by the sign in an output, or else by their code."""

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat import v4

from flowshop.course.copies.handout import why_private
from flowshop.course.copies.private_sign import mark_private

SETS = "assignment = fs.homework(ids)"


def write(path, code):
    path.parent.mkdir(parents=True, exist_ok=True)
    notebook = v4.new_notebook(cells=[v4.new_code_cell(code)])
    path.write_text(nbformat.writes(notebook) if path.suffix == ".ipynb" else code, "utf-8")
    return path


def test_the_sign_shows_nothing_and_makes_a_notebook_private(tmp_path):
    code = "from flowshop.course.copies.private_sign import mark_private\nmark_private()"
    path = write(tmp_path / "a.ipynb", code)
    assert not why_private(path)
    notebook = NotebookClient(nbformat.read(path, 4)).execute()
    nbformat.validate(notebook)
    nbformat.write(notebook, path)
    assert why_private(path)
    assert [output.data["text/plain"] for output in notebook.cells[0].outputs] == [""]


def test_outside_a_notebook_there_is_no_sign(capsys):
    mark_private()
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("code", "others"),
    [
        (SETS, {}),
        ("from flowshop import homework as set_it", {}),
        ("%run homework.ipynb", {}),
        ("%run week5.ipynb", {"week5.ipynb": SETS}),
        ('%run -i "week 5.ipynb"', {"week 5.ipynb": SETS}),
        ("%run ../mine", {"../mine.py": SETS}),
        ("%run ./b.ipynb", {"b.ipynb": "%run a.ipynb\nimport c", "c.py": SETS}),
        ("from mine import assignment", {"mine.py": "from other import *", "other.py": SETS}),
        ("from term.mine import assignment", {"term/mine.py": SETS}),
        ("from instructor import mine", {"instructor/mine.py": SETS}),
    ],
)
def test_without_the_sign_the_code_is_followed(code, others, tmp_path):
    for name, source in others.items():
        write(tmp_path / "course" / name, source)
    assert why_private(write(tmp_path / "course" / "a.ipynb", code))


def test_a_lesson_is_not_private_for_lying_beside_homework(tmp_path):
    for name in ("exercises.py", "instructor/exercises.py", "numpy.ipynb"):
        write(tmp_path / name, SETS)
    code = f"from flowshop import exercises\nimport numpy\n%run a.ipynb {'x' * 999}\n# homework"
    assert not why_private(write(tmp_path / "a.ipynb", code))
