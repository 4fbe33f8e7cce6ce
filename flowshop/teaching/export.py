"""The course as a book of HTML pages, and the lecture as slides, through nbconvert.

Mathematics becomes MathML, which browsers typeset by themselves, so the pages need no network.
"""

import html
import re
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from flowshop.model.errors import ShopError
from flowshop.teaching.course import course_files, course_folder, keep_stills
from flowshop.teaching.pages import page

LECTURE = Path("instructor", "lecture.ipynb")
CODE_STYLE = HtmlFormatter().get_style_defs(".highlight")
ARROW_KEYS = """<script>addEventListener("keydown", (event) => {
  const step = {ArrowRight: 1, ArrowDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1}[event.key];
  if (step) { event.preventDefault(); scrollBy(0, step * innerHeight); }
});</script>"""


def _mathml(formula: str, display: str) -> str:
    """Primes get a class: a browser would otherwise raise and shrink them twice."""
    return convert(formula, display=display).replace(">&#x02032;<", ' class="prime">′<')


class MathRenderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return _mathml(body, "inline")

    def block_math(self, body: str) -> str:
        formula, *tag = re.split(r"\\tag\{(.*?)\}", body)
        formula = re.sub(r"(\\sum|\\max)(?=_)", r"\1\\limits", formula.strip())
        number = f"<span>({html.escape(tag[0])})</span>" if tag else ""
        return f'<span class="equation">{_mathml(formula, "block")}{number}</span>'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        local = url if "://" in url else re.sub(r"\.ipynb(?=#|$)", ".html", url)
        return super().link(text, local, title)


def _exporter(**options: Any) -> HTMLExporter:
    markdown = MarkdownWithMath(renderer=MathRenderer(escape=False))
    return HTMLExporter(
        template_name="basic",
        filters={"markdown2html": lambda source: markdown.render(source)},
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        **options,
    )


def _load(path: Path) -> Any:
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ShopError(f"Cannot read {path} as a notebook: {error}") from None
    keep_stills(notebook)
    return notebook


def _title(notebook: Any) -> str:
    headings = (
        re.search(r"^# (.+)", cell.source, re.M)
        for cell in notebook.cells
        if cell.cell_type == "markdown"
    )
    return next((heading[1] for heading in headings if heading), "Notebook")


def book() -> dict[Path, bytes]:
    """Every page and example file, by relative path. Outputs are those stored in the notebooks."""
    names, exporter = course_files(), _exporter()
    notebooks = {
        name.with_suffix(".html"): _load(course_folder() / name)
        for name in names
        if name.suffix == ".ipynb"
    }
    contents = {
        name: (course_folder() / name).read_bytes() for name in names if name.suffix != ".ipynb"
    }
    order = list(notebooks)

    def link(here: Path, there: Path, words: str) -> str:
        return (
            f'<a href="{"../" * (len(here.parts) - 1)}{there.as_posix()}">{html.escape(words)}</a>'
        )

    for k, (name, notebook) in enumerate(notebooks.items()):
        links = [link(name, other, f"← {_title(notebooks[other])}") for other in order[:k][-1:]]
        links.append(link(name, Path("index.html"), "Contents"))
        links += [
            link(name, other, f"{_title(notebooks[other])} →") for other in order[k + 1 :][:1]
        ]
        nav, body = f"<nav>{''.join(links)}</nav>", exporter.from_notebook_node(notebook)[0]
        contents[name] = page(_title(notebook), f"{nav}<main>{body}</main>{nav}", CODE_STYLE)
    entries = "".join(
        f"<li>{link(Path('index.html'), name, _title(notebooks[name]))}</li>" for name in order
    )
    title = "Flow-shop scheduling"
    contents[Path("index.html")] = page(title, f"<main><h1>{title}</h1><ul>{entries}</ul></main>")
    return contents


def slides(path: Path | None = None) -> bytes:
    """A notebook as one page of slides, without its code. Cells follow their slide type."""
    notebook, groups = _load(path or course_folder() / LECTURE), list[list[Any]]()
    for cell in notebook.cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type", "-")
        if kind not in ("skip", "notes"):
            if kind in ("slide", "subslide") or not groups:
                groups.append([])
            groups[-1].append(cell)
    exporter = _exporter(exclude_input=True)
    parts = (nbformat.v4.new_notebook(cells=cells, metadata=notebook.metadata) for cells in groups)
    body = "".join(
        f'<section class="slide">{exporter.from_notebook_node(part)[0]}</section>' for part in parts
    )
    return page(_title(notebook), f"<main>{body}</main>{ARROW_KEYS}", CODE_STYLE)
