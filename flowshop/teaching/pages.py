"""Whole HTML pages that need no network, and a careful way to write several files."""

import html
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from flowshop.files.saving import write_file
from flowshop.model.errors import ShopError


def page(title: str, body: str, style: str = "") -> bytes:
    style += files("flowshop.teaching").joinpath("pages.css").read_text(encoding="utf-8")
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{html.escape(title)}</title>\n<style>{style}</style></head>\n"
        f"<body>{body}</body></html>\n"
    ).encode()


def write_all(contents: Mapping[Path, bytes], overwrite: bool, how_to_force: str) -> None:
    """Write every file, or none if that would replace one that holds something else."""
    changed = {
        path: data
        for path, data in contents.items()
        if not (path.is_file() and path.read_bytes() == data)
    }
    for path in changed:
        if path.exists() and not overwrite:
            raise ShopError(
                f"{path} exists and holds something else, so nothing was written. "
                f"Choose another place, or {how_to_force}."
            )
    for path, data in changed.items():
        write_file(path, data, overwrite)
