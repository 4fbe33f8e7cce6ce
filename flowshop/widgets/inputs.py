"""Three ways to enter a shop: upload a file, paste cells, or edit a grid."""

from collections.abc import Callable
from dataclasses import replace

import ipywidgets as w

from flowshop import text
from flowshop.files.grid import make_grid
from flowshop.files.headings import Name
from flowshop.files.options import Options
from flowshop.files.reading import SeveralInstances, from_bytes
from flowshop.files.sheets import sheet_shop
from flowshop.model.shop import Shop, with_notes
from flowshop.widgets.panel import FITTED, button, require_small, row, show_if

GRID_JOBS, GRID_MACHINES = 12, 8
AUTOMATIC = [("work it out", "")]


class ShopGrid(w.VBox):
    """Text boxes in a grid. A row or column that is removed keeps its text, should it return."""

    def __init__(self, shop: Shop, changed: Callable[..., None]) -> None:
        require_small(shop, GRID_JOBS, GRID_MACHINES)
        self.changed, self.size = changed, shop.times.shape
        self.boxes: dict[tuple[int, int], w.Text] = {}  # row 0: headings; column -1: weights
        for i, cells in enumerate(
            [["", *shop.machines], *shop.to_frame().astype(object).itertuples()]
        ):
            for j, cell in zip([*range(self.size[1] + 1), -1], cells, strict=False):
                if i or j:
                    self.box(i, j, text.cell(cell))
        self.grid = w.GridBox(layout={"align_items": "center"})
        buttons = [
            button("Add a job", lambda: self.resize(1, 0)),
            button("Remove the last job", lambda: self.resize(-1, 0)),
            button("Add a machine", lambda: self.resize(0, 1)),
            button("Remove the last machine", lambda: self.resize(0, -1)),
        ]
        self.corners = w.HTML("<b>job</b>"), w.HTML("<b>weight</b>")
        hint = w.HTML(
            "Press Enter or Tab after a change. "
            f"There is room for {GRID_JOBS} jobs × {GRID_MACHINES} machines."
        )
        super().__init__([self.grid, row(*buttons), hint])
        self.arrange()

    def box(self, i: int, j: int, words: str = "") -> w.Text:
        if (i, j) not in self.boxes:
            words = words or (f"M{j}" if i == 0 else f"J{i}" if j == 0 else "1")
            self.boxes[i, j] = w.Text(words, continuous_update=False, layout={"width": "auto"})
            self.boxes[i, j].observe(self.changed, "value")
        return self.boxes[i, j]

    def rows(self) -> list[list[w.Widget]]:
        n, m = self.size
        heads = [self.corners[0], *(self.box(0, j) for j in range(1, m + 1)), self.corners[1]]
        return [heads, *([self.box(i, j) for j in [*range(m + 1), -1]] for i in range(1, n + 1))]

    def arrange(self) -> None:
        self.grid.layout.grid_template_columns = f"110px repeat({self.size[1] + 1}, 68px)"
        self.grid.children = [box for boxes in self.rows() for box in boxes]

    def resize(self, jobs: int, machines: int) -> None:
        n, m = self.size[0] + jobs, self.size[1] + machines
        if 1 <= n <= GRID_JOBS and 1 <= m <= GRID_MACHINES:
            self.size = n, m
            self.arrange()
            self.changed()

    def shop(self, decimal: str | None) -> Shop:
        heads, *body = ([box.value.strip() for box in boxes] for boxes in self.rows())
        cells = [
            ["job", *map(Name, heads[1:-1]), "weight"],
            *([Name(job), *rest] for job, *rest in body),
        ]
        return sheet_shop(
            make_grid(cells), Options(jobs_in="rows", header=True, names=True, decimal=decimal)
        )


class ShopInput(w.VBox):
    def __init__(self, example: Shop, changed: Callable[..., None]) -> None:
        self.upload = w.FileUpload(description="Choose a file", layout={"width": "auto"})
        self.paste = w.Textarea(
            placeholder="Copy the cells in your spreadsheet, and paste them here.",
            rows=6,
            layout={"width": "98%"},
        )
        self.grid = ShopGrid(example, changed)
        formats = w.HTML(
            "CSV, TSV, xlsx or a benchmark file. For one above 10 MB, use <code>fs.read</code>."
        )
        self.source = w.ToggleButtons(options=["Edit a grid", "Paste cells", "Upload a file"])
        self.jobs_in = w.Dropdown(
            options=[*AUTOMATIC, ("rows", "rows"), ("columns", "columns")],
            description="Transpose: jobs are in",
            **FITTED,
        )
        self.decimal = w.Dropdown(
            options=[*AUTOMATIC, ("point: 2.5", "."), ("comma: 2,5", ",")],
            description="Decimal mark",
            **FITTED,
        )
        self.instance = w.Dropdown(description="Sheet or instance", **FITTED)
        self.pages = [self.grid, self.paste, row(self.upload, formats, align_items="center")]
        self.controls = [
            self.source,
            self.upload,
            self.paste,
            self.jobs_in,
            self.decimal,
            self.instance,
        ]
        self._data = b""
        settings = row(self.jobs_in, self.decimal, self.instance, grid_gap="12px")
        super().__init__([self.source, *self.pages, settings])

    def shop(self) -> Shop | None:
        """What has been entered; None if nothing has. Call it with the panel paused."""
        page = self.source.index
        for number, widget in enumerate(self.pages):
            show_if(widget, number == page)
        show_if(self.jobs_in, page != 0)
        file = self.upload.value[0] if page == 2 and self.upload.value else None
        data = bytes(file["content"]) if file else self.paste.value.encode() if page == 1 else b""
        if data != self._data:
            self._data, self.instance.options = data, []
        show_if(self.instance, self.instance.options)
        decimal = self.decimal.value or None
        if page == 0:
            return self.grid.shop(decimal)
        if not file and not data.strip():
            return None
        options = Options(self.instance.value, self.jobs_in.value or None, decimal=decimal)
        try:
            shop = from_bytes(data, options)
        except SeveralInstances as several:
            self.instance.options = several.choices
            self.instance.index = 0
            show_if(self.instance, True)
            shop = from_bytes(data, replace(options, instance=self.instance.value))
        where = [file["name"]] if file else []
        where += [f"{self.instance.value} (one of {len(self.instance.options)})"] * bool(
            self.instance.options
        )
        return with_notes(shop, [": ".join([*where, shop.notes[0]]), *shop.notes[1:]])
