"""A student's copy over a term: upgrades, corrections, and work left in a checkout."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

from flowshop.course import lab as course
from flowshop.course.command import OWN_COPY, main
from flowshop.course.copies.handout import HOMEWORK, cells_of, handed_out
from flowshop.course.copies.updating import RECORD, fingerprint

RELEASED = Path(__file__).parents[2] / "released" / "1.0.0" / "course"


def write(path, *sources):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(v4.new_notebook(cells=list(map(v4.new_code_cell, sources))), path)


def work_in(path, *added):
    """Run it and save it in Jupyter, which leaves an empty cell at the end."""
    notebook = nbformat.read(path, 4)
    notebook.metadata.language_info = {"name": "python", "version": "3.12.1"}
    notebook.cells += map(v4.new_code_cell, [*added, ""])
    notebook.cells[-1].outputs = [v4.new_output("stream", text="ran")]
    nbformat.write(notebook, path)


def says(folder):
    return {
        path.stem: " ".join(source for _, source in cells_of(path.read_bytes()))
        for path in folder.glob("*.ipynb")
    }


def everything(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def holds(folder, answer):
    return any(answer.encode() in data for data in everything(folder).values())


def lab(folder):
    """Twice, since the second time must change nothing."""
    assert main(["lab", str(folder), "--copy-only"]) == 0
    before = everything(folder)
    assert main(["lab", str(folder), "--copy-only"]) == 0
    assert everything(folder) == before
    return says(folder)


@pytest.fixture
def source(tmp_path, monkeypatch):
    folder = tmp_path.resolve() / "project" / "notebooks"
    write(folder / "a.ipynb", "a1")
    write(folder / "b.ipynb", "b1")
    monkeypatch.setattr(course, "course_folder", lambda: folder)
    return folder


def test_corrections_refresh_what_was_only_run_and_go_beside_work(source, tmp_path, capsys):
    mine = tmp_path / "mine"
    lab(mine)
    work_in(mine / "a.ipynb")
    work_in(mine / "b.ipynb", "answer")
    before = everything(mine)
    assert lab(mine) == {"a": "a1", "b": "b1 answer"}
    assert everything(mine) | {mine / RECORD: b""} == before | {mine / RECORD: b""}
    for version in "23":
        write(source / "a.ipynb", f"a{version}")
        write(source / "b.ipynb", f"b{version}")
        assert lab(mine) == {"a": f"a{version}", "b": "b1 answer", "b-new": f"b{version}"}
    assert "beside it: b-new.ipynb" in capsys.readouterr().out
    work_in(mine / "b-new.ipynb", "more")
    write(source / "b.ipynb", "b4")
    assert lab(mine) == {"a": "a3", "b": "b1 answer", "b-new": "b3 more", "b-new-2": "b4"}
    (mine / "b-new-2.ipynb").unlink()
    assert "b-new-2" not in lab(mine)


@pytest.mark.parametrize("record", [b"", b"[]", b'{"given": 3}', b'{"given": {"a.ipynb": 3}}'])
def test_without_its_record_a_copy_loses_nothing(record, source, tmp_path):
    lab(tmp_path / "mine")
    work_in(tmp_path / "mine" / "a.ipynb", "answer")
    (tmp_path / "mine" / ".flowshop.json").write_bytes(record)
    assert lab(tmp_path / "mine") == {"a": "a1 answer", "a-new": "a1", "b": "b1"}


def test_a_folder_of_the_first_release_is_refreshed(source, tmp_path):
    mine = shutil.copytree(RELEASED, tmp_path / "mine")
    names = [name for name in course.course_files(RELEASED) if name.suffix == ".ipynb"]
    for name in names:
        write(source / name, "new")
        work_in(mine / name)
    work_in(mine / "04_weights.ipynb", "answer")
    (source / "shops").mkdir()
    (source / "shops" / "template.csv").write_bytes(b"new")
    assert lab(mine)["04_weights"].endswith("answer")
    for name, data in handed_out(source)[0].items():
        place = name.with_stem("04_weights-new") if name.stem == "04_weights" else name
        assert cells_of((mine / place).read_bytes()) == cells_of(data)
    assert (mine / "shops" / "template.csv").read_bytes() == b"new"


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_whatever_is_refreshed_is_first_kept(release, source, tmp_path, capsys):
    mine = shutil.copytree(RELEASED.parents[1] / release / "course", tmp_path / "mine")
    names = [name for name in course.course_files(mine) if name.suffix == ".ipynb"]
    names.remove(HOMEWORK)
    for name in names:
        write(source / name, "new")
    work_in(mine / "04_weights.ipynb")
    lecture = nbformat.read(mine / "instructor/lecture.ipynb", 4)
    lecture.cells[0].metadata.slideshow = {"slide_type": "skip"}  # work, though no cell differs
    nbformat.write(lecture, mine / "instructor/lecture.ipynb")
    before = {mine / "earlier" / name: (mine / name).read_bytes() for name in names}
    assert set(lab(mine).values()) == {"new", "a1", "b1"}
    assert everything(mine / "earlier").items() >= before.items()
    assert f"kept as {Path('earlier', '04_weights.ipynb')}" in capsys.readouterr().out


def test_a_record_that_takes_an_answer_for_the_course_loses_nothing(source, tmp_path):
    write(tmp_path / "mine" / "a.ipynb", "a1 answer")
    mark = fingerprint((tmp_path / "mine" / "a.ipynb").read_bytes())
    record = {"given": {"a.ipynb": [mark]}, "brought": []}  # as 1.1.0 could leave it
    (tmp_path / "mine" / ".flowshop.json").write_text(json.dumps(record), encoding="utf-8")
    lab(tmp_path / "mine")
    assert says(tmp_path / "mine" / "earlier") == {"a": "a1 answer"}


def test_nothing_in_earlier_is_replaced_or_kept_twice(source, tmp_path):
    lab(mine := tmp_path / "mine")
    write(mine / "earlier" / "a.ipynb", "my own")
    first = (source / "a.ipynb").read_bytes()
    write(source / "a.ipynb", "a2")
    for version in [(source / "a.ipynb").read_bytes(), first] * 2:
        (source / "a.ipynb").write_bytes(version)
        lab(mine)
    assert says(mine / "earlier") == {"a": "my own", "a-later": "a1", "a-later-2": "a2"}


def test_kept_your_is_said_once_and_again_for_a_new_version(source, tmp_path, capsys):
    lab(mine := tmp_path / "mine")
    for answer in ("one", "two"):
        work_in(mine / "a.ipynb", answer)
        lab(mine)
    assert capsys.readouterr().out.count("Kept your a.ipynb") == 1
    write(source / "a.ipynb", "a2")
    lab(mine)
    assert capsys.readouterr().out.count("Kept your a.ipynb") == 1


def test_a_new_lesson_arrives_beside_a_students_file_of_that_name(source, tmp_path):
    lab(mine := tmp_path / "mine")
    write(mine / "c.ipynb", "my own")
    write(source / "c.ipynb", "c1")
    write(source / "d.ipynb", "d1")
    assert lab(mine) == {"a": "a1", "b": "b1", "c": "my own", "c-new": "c1", "d": "d1"}


def test_a_fresh_copy_shows_no_answer_to_a_prediction(source, tmp_path):
    shown = {"outputs": [v4.new_output("stream", text="391")], "execution_count": 1}
    cells = [v4.new_code_cell("x", metadata={"tags": tags}, **shown) for tags in ([], ["reveal"])]
    nbformat.write(v4.new_notebook(cells=cells), source / "a.ipynb")
    before = everything(source)
    lab(tmp_path / "mine")
    lab(source)
    plain, hidden = nbformat.read(tmp_path / "mine" / "a.ipynb", 4).cells
    assert (plain, hidden.outputs, hidden.execution_count) == (cells[0], [], None)
    assert everything(source) == before


def test_work_in_an_unzipped_project_comes_along(source):
    mine = source.with_name(OWN_COPY)
    work_in(source / "a.ipynb", "answer")
    (source / "results").mkdir()
    (source / "results" / "plan.csv").write_bytes(b"mine")
    assert lab(mine) == {"a": "a1 answer", "b": "b1"}
    assert (mine / "results" / "plan.csv").read_bytes() == b"mine"
    work_in(mine / "a.ipynb", "more")
    assert lab(mine) == {"a": "a1 answer more", "b": "b1"}
    write(source / "a.ipynb", "a2")  # a new version is unzipped over it
    write(source / "b.ipynb", "b2")
    assert lab(mine) == {"a": "a1 answer more", "a-new": "a2", "b": "b2"}
    assert says(mine / "earlier") == {"b": "b1"}


def git(folder, command):
    person = "-c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false"
    words = f"git {person} {command}".split()
    return subprocess.run(words, cwd=folder, capture_output=True).returncode


@pytest.fixture
def lecturer(source):
    """The repository that `source` is then a clone of."""
    if not shutil.which("git"):
        pytest.skip("no git")
    origin = source.parent.rename(source.parent.with_name("origin"))
    shutil.copy(Path(__file__).parents[3] / ".gitignore", origin)
    for command in ("init", "add .", "commit -m first", "clone . ../project"):
        assert git(origin, command) == 0
    return origin


def correct(lecturer):
    write(lecturer / "notebooks" / "a.ipynb", "a2")
    write(lecturer / "notebooks" / "b.ipynb", "b2")
    assert git(lecturer, "commit -am correction") == 0


@pytest.mark.parametrize(
    "commands",
    [
        "stash; pull",
        "stash; pull; stash pop",
        "pull --autostash",
        "commit -am mine; pull --no-rebase",
        "commit -am mine; pull --rebase",
    ],
)
def test_work_comes_along_however_the_student_got_the_pull_through(commands, source, lecturer):
    write(source / "a.ipynb", "a1 answer")  # on the line that the correction changes
    work_in(source / "b.ipynb")
    write(source / "Untitled.ipynb", "scratch")
    correct(lecturer)
    assert git(source, "pull") != 0
    for command in commands.split(";"):
        git(source, command)
    before = everything(source)
    expected = {"a": "a1 answer", "a-new": "a2", "b": "b2", "Untitled": "scratch"}
    assert lab(source.with_name(OWN_COPY)) == expected
    assert everything(source) == before


def test_the_copy_never_stops_a_pull(source, lecturer):
    mine = source.with_name(OWN_COPY)
    lab(mine)
    work_in(mine / "a.ipynb", "answer")
    git(source.parent, "add .")
    assert git(source, "diff --quiet HEAD") == 0
    correct(lecturer)
    assert git(source, "pull") == 0
    assert lab(mine) == {"a": "a1 answer", "a-new": "a2", "b": "b2"}


def test_work_in_both_places_is_kept_when_notebooks_is_cleared(source, lecturer):
    mine = source.with_name(OWN_COPY)
    lab(mine)
    work_in(mine / "a.ipynb", "here")
    work_in(source / "a.ipynb", "there")
    work_in(source / "b.ipynb", "there")
    expected = {"a": "a1 here", "a-saved": "a1 there", "b": "b1 there"}
    assert lab(mine) == expected
    git(source, "reset --hard @{upstream}")
    correct(lecturer)
    git(source, "pull")
    assert lab(mine) == expected | {"a-new": "a2", "b-new": "b2"}


def test_a_lecturers_corrections_stay_in_place_and_reach_their_own_copy(source, lecturer):
    mine = source.with_name(OWN_COPY)
    lab(mine)
    git(source, "branch --unset-upstream")
    for version in ("a2", "a3"):
        write(source / "a.ipynb", version)
        assert lab(mine) == says(source) == {"a": version, "b": "b1"}
        assert git(source, "commit -am correction") == 0
        assert lab(mine) == {"a": version, "b": "b1"}


def break_git(monkeypatch, command):
    """Make one command of git's fail. With "git", it is not installed."""
    run = subprocess.run

    def broken(words, **options):
        if command == "git":
            raise FileNotFoundError("git")
        return run([*words[:1], "--no-such-option"] if command in words else words, **options)

    monkeypatch.setattr(subprocess, "run", broken)


@pytest.mark.parametrize(
    ("there", "back"),
    [
        ("switch -c mine; commit -am mine", "switch -"),
        ("switch --detach; commit -am mine", "switch -"),
        ("switch -c mine; commit -am mine; push -u origin mine", "switch -"),  # as on a fork
        (
            "update-index --assume-unchanged a.ipynb",
            "update-index --no-assume-unchanged a.ipynb; checkout .",
        ),
    ],
)
def test_an_answer_that_git_takes_for_the_course_is_kept(there, back, source, lecturer, capsys):
    lab(mine := source.with_name(OWN_COPY))
    write(source / "a.ipynb", "a1 answer")
    for commands in (there, back):
        for command in commands.split(";"):
            assert git(source, command) == 0
        lab(mine)
    assert says(source)["a"] == "a1"
    assert holds(mine, "a1 answer")
    assert "changed nothing" not in capsys.readouterr().out


@pytest.mark.parametrize("command", ["git", "diff", "ls-tree", "cat-file", "stash", "rev-parse"])
def test_a_git_that_fails_loses_nothing_and_is_reported(
    command, source, lecturer, monkeypatch, capsys
):
    lab(mine := source.with_name(OWN_COPY))
    write(source / "a.ipynb", "a1 answer")
    work_in(source / "b.ipynb", "answer")
    with monkeypatch.context() as patch:
        break_git(patch, command)
        assert lab(mine) == {"a": "a1 answer", "b": "b1 answer"}
    git(source, "reset --hard")
    assert lab(mine)["b"] == "b1 answer"
    assert holds(mine, "a1 answer")
    said = capsys.readouterr().out
    assert "changed nothing" not in said
    assert said.count("Git did not answer") == (command != "rev-parse")  # merge-base stands in


def test_new_files_in_a_stash_come_along(source, lecturer):
    write(source / "a.ipynb", "a1 answer")
    write(source / "Übung 1.ipynb", "scratch")
    write(source / "shops" / "mine.csv", "my shop")
    assert git(source, "stash -u") == 0
    mine = source.with_name(OWN_COPY)
    assert lab(mine) == {"a": "a1 answer", "a-new": "a1", "b": "b1", "Übung 1": "scratch"}
    assert holds(mine / "shops", "my shop")


def test_a_notebook_with_conflict_marks_is_kept_out_of_the_way(source, lecturer, monkeypatch):
    lab(mine := source.with_name(OWN_COPY))
    (source / "a.ipynb").write_bytes(b"<<<<<<< half-mended answer")
    break_git(monkeypatch, "git")
    assert lab(mine) == {"a": "a1", "b": "b1"}
    assert holds(mine / "earlier", "half-mended answer")


MOVES = [
    "add .; commit -m mine",
    "add .; commit -m mine; push -u origin HEAD:fork{step}",
    "switch -c branch{step}; add .; commit -m mine",
    "switch -",
    "stash",
    "stash -u",
    "stash pop",
    "stash drop",
    "pull --no-rebase origin HEAD",
    "pull --rebase --autostash origin HEAD",
    "rebase --abort; reset --hard origin/HEAD; clean -fd",
]


@pytest.mark.parametrize("seed", range(3))
def test_no_walk_through_a_term_loses_an_answer(seed, source, lecturer, monkeypatch):
    """Each answer is in the copy from the first start after it was typed, and for ever."""
    chance, mine, answers = random.Random(seed), source.with_name(OWN_COPY), []
    lab(mine)
    for step in range(12):
        folder = chance.choice([source, source, mine])
        path = chance.choice([*sorted(folder.glob("*.ipynb")), folder / f"own{step}.ipynb"])
        answers.append(f"answer {step}.")
        if path.exists() and cells_of(path.read_bytes()) and chance.random() < 0.5:
            work_in(path, answers[-1])
        else:  # in another editor
            held = cells_of(path.read_bytes()) if path.exists() else None
            write(path, *(text for _, text in held or []), answers[-1])
        hiding = chance.choice(["", "", "stash -u", *MOVES[:3]])
        for moves in (hiding, chance.choice(MOVES)):
            for command in filter(None, moves.format(step=step).split(";")):
                git(source, command)
            with monkeypatch.context() as patch:
                if moves != "stash -u" and chance.random() < 0.2:
                    break_git(patch, chance.choice(["git", "diff", "cat-file", "merge-base"]))
                assert main(["lab", str(mine), "--copy-only"]) == 0
            kept = b"".join(everything(mine).values())
            assert [one for one in answers if one.encode() not in kept] == [], moves
        if chance.random() < 0.3:
            write(lecturer / "notebooks" / chance.choice(["a.ipynb", "b.ipynb"]), f"v{step}")
            git(lecturer, "commit -am correction")


def test_a_file_that_cannot_be_read_keeps_its_place(source, tmp_path, monkeypatch):
    mine, read_bytes = tmp_path / "mine", Path.read_bytes
    write(mine / "a.ipynb", "answer")

    def locked(path):
        if path == mine / "a.ipynb":
            raise PermissionError
        return read_bytes(path)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "read_bytes", locked)
        assert main(["lab", str(mine), "--copy-only"]) == 0
    assert says(mine) == {"a": "answer", "a-new": "a1", "b": "b1"}


def test_homework_set_in_an_unzipped_project_comes_along(source):
    write(source / HOMEWORK, "my own seed")
    lab(mine := source.with_name(OWN_COPY))
    assert says(mine / "instructor")["homework"] == "my own seed"
