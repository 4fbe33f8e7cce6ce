"""Three ways to enter a shop, and the arguments of `read` as controls."""

import re
from collections.abc import Callable

import ipywidgets as w

from flowshop.files.reading import from_bytes
from flowshop.layouts.instances import SeveralInstances
from flowshop.layouts.options import Options
from flowshop.model.shop import Shop, size_in_words, with_notes
from flowshop.paper.shops import paper_example
from flowshop.support.errors import ShopError
from flowshop.widgets.base import FITTED, checkbox, choice, row, show_if
from flowshop.widgets.shop_grid import ShopGrid, fits_grid

GIVEN, GRID, PASTE, UPLOAD = "The shop given", "Edit a grid", "Paste cells", "Upload a file"
AUTOMATIC = {"work it out": ""}


class Settings(w.VBox):
    """A control for each argument that a note or an error may name. Some show only on request."""

    def __init__(self) -> None:
        def heading(label: str, hint: str) -> w.Text:
            look = FITTED | {"layout": {"width": "480px"}}
            return w.Text(description=label, placeholder=hint, continuous_update=False, **look)

        across = AUTOMATIC | {"rows": "rows", "columns": "columns"}
        self.of = {
            "jobs_in": choice("Transpose: jobs are in", across),
            "weights": heading("Weights from", "a heading, or: none"),
            "machines": heading("Machines", "their headings in order, as in: Cut, Sew"),
            "names": heading("Job names from", "a heading, or: first, or: none"),
            "header": choice("The first row holds", AUTOMATIC | {"headings": "yes", "a job": "no"}),
            "decimal": choice("Decimal mark", AUTOMATIC | {"point: 2.5": ".", "comma: 2,5": ","}),
            "encoding": heading("Encoding", "as in: cp1250"),
        }
        self.more = checkbox("More settings")
        self.named: set[str] = set()
        super().__init__([row(self.of["jobs_in"], self.more), *list(self.of.values())[1:]])

    def options(self, instance: str | None) -> Options:
        value = {name: control.value.strip() or None for name, control in self.of.items()}
        words = {"none": False, "first": True, "yes": True, "no": False}
        for name in ("weights", "names", "header"):
            value[name] = words.get(str(value[name]).lower(), value[name]) if value[name] else None
        value["machines"] = value["machines"] and re.split(r"\s*[,;]\s*", value["machines"])
        return Options(instance, **value)

    def pointing(self, message: str) -> str:
        """The message, with the controls that stand for the arguments that it names."""
        named = [name for name in self.of if f"{name}=" in message]
        self.named.update(named)
        labels = " or ".join(f"'{self.of[name].description}'" for name in named)
        return type(message)(f"{message} Here, use {labels} above.") if named else message

    def clear(self) -> None:
        for control in self.of.values():
            control.value = ""

    def arrange(self, source: str) -> None:
        for_grid = source == GRID
        show_if(self, source != GIVEN)
        show_if(self.children[0], not for_grid)
        for name, control in list(self.of.items())[1:]:
            wanted = self.more.value or control.value or name in self.named
            show_if(control, wanted and (name == "decimal" or not for_grid))


class ShopInput(w.VBox):
    def __init__(self, example: Shop, changed: Callable[..., None]) -> None:
        self.example, editable = example, fits_grid(example)
        self.grid = ShopGrid(example if editable else paper_example(), changed)
        self.settings = Settings()
        hint = "Copy the cells in your spreadsheet, and paste them here."
        self.paste = w.Textarea(placeholder=hint, rows=6, layout={"width": "98%"})
        self.upload = w.FileUpload(description="Choose a file", layout={"width": "auto"})
        kinds = w.HTML("CSV, TSV, xlsx or a benchmark file. Above 10 MB, use <code>fs.read</code>.")
        self.pages = {} if editable else {GIVEN: w.HTML("The grid has no room for it.")}
        self.pages |= {GRID: self.grid, PASTE: self.paste, UPLOAD: row(self.upload, kinds)}
        self.source, self.instance = choice("", list(self.pages)), choice("Sheet or instance", [])
        entries = [self.source, self.upload, self.paste, self.instance]
        for control in [*entries, self.settings.more, *self.settings.of.values()]:
            control.observe(changed, "value")
        self._data, self._table = b"", (GRID, b"")
        super().__init__([self.source, *self.pages.values(), self.instance, self.settings])

    def shop(self) -> Shop | None:
        """What has been entered; None if nothing has. Call it with the widget paused."""
        self.settings.named.clear()
        try:
            shop = self._read()
            return shop and with_notes(shop, map(self.settings.pointing, shop.notes))
        except ShopError as error:
            elsewhere = " Or is your table on another sheet?" * bool(self.instance.options)
            raise ShopError(self.settings.pointing(str(error)) + elsewhere) from None
        finally:
            for name, page in self.pages.items():
                show_if(page, name == self.source.value)
            show_if(self.instance, self.instance.options)
            self.settings.arrange(self.source.value)

    def _read(self) -> Shop | None:
        name, data = "", self.paste.value.encode() if self.source.value == PASTE else b""
        if self.source.value == UPLOAD and self.upload.value:
            name, data = self.upload.value[0]["name"], bytes(self.upload.value[0]["content"])
        if data != self._data:
            self._data, self.instance.options = data, []
        # Settings belong to one table. Pasted cells stay that table while their first line does.
        table = self.source.value, data if name else data.partition(b"\n")[0]
        if table != self._table:
            self._table = table
            self.settings.clear()
        if self.source.value == GIVEN:
            return with_notes(self.example, [f"{size_in_words(self.example)}, as given."])
        if self.source.value == GRID:
            return self.grid.shop(self.settings.of["decimal"].value or None)
        if not name and not data.strip():
            return None
        try:
            shop = from_bytes(data, self.settings.options(self.instance.value))
        except SeveralInstances as several:
            self.instance.options = several.choices
            self.instance.index = 0
            return self._read()
        summary = ": ".join(filter(None, [name, self.instance.value, shop.notes[0]]))
        return with_notes(shop, [summary, *shop.notes[1:]])
