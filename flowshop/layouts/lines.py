"""What people type by hand: # comments, lines such as M1 = 4,2,4, and no corner cell."""

import re
from collections import Counter
from itertools import chain, islice
from operator import add

from flowshop.layouts.cells import separator_of, split
from flowshop.layouts.grid import Grid, make_grid
from flowshop.layouts.headings import CORNERS, meaning
from flowshop.layouts.numbers import ERROR, counts_up, is_number, is_time

LINE_END = re.compile(r"\r\n|\r|\n")
COMMENT = re.compile(rf" *(?!(#\d+|#|{ERROR.pattern}) *[,;\t|]|#\d+ +\d|#N/A)#")
AFTER_A_NUMBER = re.compile(r"(?<![^\s,;|=:])[\d.]{1,30} +(#[ a-z])(?!.*[,;\t|]\d)")
RULE = re.compile(r"[ |:]*([-=+*_`])\1[-=+*_` |:]*")  # as under Markdown's headings
LABELLED = re.compile(r"(?!(?:.*\s)?\d+:\d\d)([^=:,;\t|\"]{1,60})[=:](.*)")


def without_comments(content: str) -> tuple[list[str], dict[int, str]]:
    """The lines and the comments, by row from 1. A job #12 and a heading # are no comments."""
    lines, comments = ["", *LINE_END.split(content)], dict[int, str]()
    filled = [k for k, line in enumerate(lines) if line.strip()] if "#" in content else []
    numeric = (lines[k] for k in filled[1:] if re.search(r"\d", lines[k]))
    if filled[1:] and all(map(COMMENT.match, numeric)):
        return lines, {}  # every job is named so
    for above, k, below in zip([0, *filled], filled, [*filled[1:], 0], strict=False):
        if COMMENT.match(line := lines[k]):
            lines[k] = _headings(line, lines[above], lines[below]) if k < 60 else ""
            comments |= {} if lines[k] else {k: line}
        elif " #" in line and (found := AFTER_A_NUMBER.search(line)):
            lines[k], comments[k] = line[: found.start(1)], line[found.start(1) :]
    return lines, comments


def _headings(comment: str, above: str, below: str) -> str:
    """The headings in a line with #, as numpy writes them above the first row; or else ""."""
    separator, bare = separator_of(below), comment.lstrip("# ")
    before, first = (next(split(line, separator), []) for line in (above, below))
    prose = sum(word.islower() and not meaning(word) for word in bare.split()) > (separator != " ")
    if prose or COMMENT.match(below) or not any(map(is_number, first)) or len(before) == len(first):
        return ""
    for line in (bare, comment):
        heads = next(split(line, separator), [""])[1:]
        worded = not all(map(is_number, heads)) or (line is comment and counts_up(heads, 2))
        if len(heads) + 1 == len(first) and all(heads) and worded:
            return line
    return ""


def typed_grid(lines: list[str]) -> tuple[Grid, str]:
    """The cells and their separator. A label may end in = or :, and the corner may be missing."""
    lines = ["" if RULE.fullmatch(line) else line for line in lines]
    first, labels = list(islice(filter(str.strip, lines), 200)), [list[str]()] * len(lines)
    numeric = [LABELLED.match(line) for line in first if re.search(r"\d", line)]
    headed = any(meaning(re.split("[,;\t|]", line)[0]) in CORNERS for line in first[:3])
    names = {found[1] for found in numeric if found}
    if 2 * len(names) > max(len(numeric), 2 * bool(first[1:])) and not headed:
        for k, found in enumerate(map(LABELLED.match, lines)):
            if found:
                labels[k], lines[k] = [found[1]], found[2].strip(" \t[]();")
    separator = separator_of((content := "\n".join(lines)).lstrip("\n")[:20_000])
    rows = map(add, labels, split(content, separator))
    top = list(islice(rows, 60))
    filled = [row for row in top if any(row)]
    below = filled and meaning(filled[-1][0]) in ("a job", "a machine", "process")  # headings last
    _add_corner(filled[::-1] if below and not any(map(is_time, filled[-1])) else filled)
    return make_grid(chain(top, rows)), separator


def _add_corner(rows: list[list[str]]) -> None:
    """Move headings to the right if they are one short of rows that begin with a name."""
    widths = Counter(len(row) for row in rows for cell in row[:200] if is_number(cell.strip()))
    width = max(widths, key=widths.__getitem__, default=0)
    start = next((k for k, row in enumerate(rows) if len(row) == width), 0)
    above = [row for row in rows[:start] if len(row) > 1 or meaning(row[0]) not in CORNERS]
    if not above or len(heads := above[-1]) != width - 1 or not any(map(is_time, rows[start])):
        return
    firsts = [row[0] for row in rows[start:] if len(row) == width]
    named = not any(map(is_time, firsts)) and meaning(heads[0]) not in CORNERS
    indexed = counts_up(firsts, 2) and (meaning(heads[0]) != "job" or not is_time(rows[start][1]))
    worded = not any(map(is_number, heads))
    if all(heads) and ((named and (worded or counts_up(heads, 2))) or (indexed and worded)):
        heads.insert(0, "")
