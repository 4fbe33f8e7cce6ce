from bs4 import BeautifulSoup

from flowshop.command import main
from flowshop.teaching.course import course_files


def parsed(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


def test_lab_keeps_a_students_work_and_says_so(tmp_path, capsys):
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert all((tmp_path / name).is_file() for name in course_files())
    (tmp_path / "01_the_flow_shop.ipynb").write_bytes(b"my work")
    (tmp_path / "04_weights.ipynb").unlink()
    capsys.readouterr()
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    said = capsys.readouterr().out
    assert (tmp_path / "01_the_flow_shop.ipynb").read_bytes() == b"my work"
    assert "Copied 1 file." in said
    assert said.count("Kept") == said.count("Kept your 01_the_flow_shop.ipynb") == 1


def test_lab_on_a_file_is_a_sentence(tmp_path, capsys):
    (tmp_path / "file").write_bytes(b"")
    assert main(["lab", str(tmp_path / "file"), "--copy-only"]) == 1
    assert "Cannot write" in capsys.readouterr().err


def test_the_book(tmp_path, capsys):
    assert main(["book", str(tmp_path)]) == 0
    pages = list(tmp_path.rglob("*.html"))
    assert len(pages) == 1 + sum(name.suffix == ".ipynb" for name in course_files())
    for path in pages:
        page = parsed(path)
        for link in page.select("a[href]:not([href^='#'])"):
            assert (path.parent / link["href"]).is_file(), (path, link)
        for image in page.select("img"):
            assert image["src"].startswith("data:")
            assert len(image["alt"]) > 20
            assert "No description" not in image["alt"]
        assert not page.select("script, link")
        for code in page.select("pre, code, style"):
            code.decompose()
        assert not set("$\\") & set(page.get_text()), path  # no mathematics is left raw
    assert len(parsed(tmp_path / "02_pairwise_interchange.html").select(".equation math")) > 22
    assert "Optimum: J1 J4 J3 J2" in parsed(tmp_path / "00_start_here.html").img["alt"]

    (tmp_path / "index.html").write_bytes(b"mine")
    assert main(["book", str(tmp_path)]) == 1
    assert "--overwrite" in capsys.readouterr().err
    assert (tmp_path / "index.html").read_bytes() == b"mine"


def test_the_slides(tmp_path):
    assert main(["slides", str(tmp_path / "talk.html")]) == 0
    slides = parsed(tmp_path / "talk.html").select(".slide")
    assert len(slides) > 10
    assert all(slide.select("h1, h2") and not slide.select(".highlight") for slide in slides)
    assert main(["slides", str(tmp_path / "talk.ipynb")]) == 1
    assert (
        main(["slides", str(tmp_path / "a.html"), "--notebook", str(tmp_path / "talk.html")]) == 1
    )
