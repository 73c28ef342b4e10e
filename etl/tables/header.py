"""Finding the header among titles, and joining it with the rows that continue it."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .grid import HEAD_ROWS, Grid
from .layout import Layout
from .numbers import BLANKS, looks_numeric
from .options import TableOptions
from .vocabulary import is_unit, key_of, meaning_of

Row = Sequence[str | None]


class Header(NamedTuple):
    titles: list[str]
    """One for each column of the grid; "" where it has none."""
    start: int
    end: int
    """The data begin at this row of the grid. Without a header it equals ``start``."""
    recognised: bool


def find_header(grid: Grid, layout: Layout, options: TableOptions) -> Header:
    """The row that names the most wanted columns, or else the one above the first numbers."""
    rows = grid.rows(HEAD_ROWS)
    scores = [_score(row, layout, options) for row in rows] if layout.names else []
    if scores and (best := max(scores))[0]:
        return _continued(rows, scores.index(best), layout, options, recognised=True)
    start, named = _by_shape(rows, layout)
    if not named:
        return Header([""] * len(grid.columns), start, start, recognised=False)
    return _continued(rows, start, layout, options, recognised=False)


def _score(row: Row, layout: Layout, options: TableOptions) -> tuple[bool, int, bool]:
    """Whether a row names a key column, how many it names, and whether it is free of numbers."""
    words = [cell for cell in row if cell and not looks_numeric(cell)]
    mapped = {key_of(header): name for name, header in options.columns.items()}
    names = {mapped[key] for cell in words if (key := key_of(cell)) in mapped} if mapped else set()
    names |= {found.name for cell in words if (found := meaning_of(cell, layout.names))}
    only_words = len(words) == sum(cell is not None for cell in row)
    keyed = bool(names & set(layout.keys or layout.names)) and (only_words or len(names) > 1)
    return keyed, len(names) + len(names & set(layout.numbers)), only_words


def _by_shape(rows: Sequence[Row], layout: Layout) -> tuple[int, bool]:
    """Where a table of unknown words begins, and whether its first row is a header."""
    if not rows:
        return 0, False
    filled = [sum(cell is not None for cell in row) for row in rows]
    usual = Counter(reversed(filled)).most_common(1)[0][0]
    full = [at for at, count in enumerate(filled) if count >= usual]
    first = next((at for at in full if any(map(looks_numeric, rows[at]))), None)
    if not layout.names and (first is None or full[0] == 0):
        return full[0], True
    if first is None:
        return full[0], True
    above = [at for at in full if at < first]
    if len(above) > 1 and _holds_units(rows[above[-1]]):
        above.pop()
    return (above[-1], True) if above else (first, not layout.names)


def _continued(
    rows: Sequence[Row], start: int, layout: Layout, options: TableOptions, *, recognised: bool
) -> Header:
    titles, end = [" ".join((cell or "").split()) for cell in rows[start]], start + 1
    for row in rows[end : end + 2]:
        if any(map(looks_numeric, row)):
            break
        joined = [f"{title} {cell or ''}".strip() for title, cell in zip(titles, row, strict=True)]
        if _holds_units(row) or _only_under_numbers(row, titles, layout):
            titles = [_with_unit(title, cell) for title, cell in zip(titles, row, strict=True)]
        elif _score(joined, layout, options)[1] > _score(titles, layout, options)[1]:
            titles = joined
        else:
            break
        end += 1
    return Header(titles, start, end, recognised)


def _holds_units(row: Row) -> bool:
    cells = [cell for cell in row if cell and cell not in ("#", "-")]
    units = sum(is_unit(_bare(cell)) or bool(re.fullmatch(r"\[.*\]", cell)) for cell in cells)
    return units > 0 and (units * 2 > len(cells) or any(_bare(c) in ("min", "мин") for c in cells))


def _only_under_numbers(row: Row, titles: Sequence[str], layout: Layout) -> bool:
    """Words under two or more headers of numbers, and under no other, are units we do not know."""
    cells = {title: cell for title, cell in zip(titles, row, strict=True) if cell}
    words = all(cell.casefold() not in BLANKS for cell in cells.values())
    return words and len(cells) > 1 and all(meaning_of(title, layout.numbers) for title in cells)


def _with_unit(title: str, cell: str | None) -> str:
    if not title or not cell or _bare(cell) in ("", "#", "-") or title.endswith("]"):
        return title
    return f"{title} [{_bare(cell)}]"


def _bare(cell: str) -> str:
    return cell.strip("()[] ")
