"""Giving each column its canonical name, or refusing where two claim the same one."""

import re
from collections.abc import Sequence

import polars as pl

from ...core.errors import DataError, UsageError
from ...core.journal import note
from ...core.origin import FILE, ROW
from .grid import Grid
from .header import Header
from .layout import BLOCK, Column, Layout
from .options import TableOptions
from .vocabulary import Meaning, folded, is_wax, key_of, meaning_of, scale_of, unit_of

_LISTED = 8


def name_columns(grid: Grid, header: Header, layout: Layout, options: TableOptions) -> list[Column]:
    """The columns that have a header or any cell, in the file's order."""
    body = grid.cells.slice(header.end).select(grid.columns)
    chosen = _by_hand(grid, header.titles, layout, options)
    claims: dict[str, dict[int, Meaning]] = {}
    for at, meaning in _meanings(header.titles, layout).items():
        if at not in chosen and meaning.name not in options.columns:
            several = layout.by_phase and meaning.name == "ri" and meaning.phase
            claims.setdefault(f"ri {meaning.phase}" if several else meaning.name, {})[at] = meaning
    for name, rivals in claims.items():
        if (best := _best(rivals, body, header, grid, layout, options)) is not None:
            chosen[best] = rivals[best]._replace(name=name)
    taken = {FILE, ROW, BLOCK, *layout.names, *(meaning.name for meaning in chosen.values())}
    columns = []
    for at, (cells, title) in enumerate(zip(grid.columns, header.titles, strict=True)):
        if found := chosen.get(at):
            numeric = found.name not in layout.texts
            columns.append(Column(cells, title, found.name, True, numeric, found.unit, found.phase))
        elif title or body[cells].count():
            pattern = re.fullmatch(r"\*|\^.*\$", title)  # to polars, such a name is a selector
            name = _unique(title if title and not pattern else f"column_{at + 1}", taken)
            columns.append(Column(cells, title, name, unit=unit_of(title)))
    return columns


def missing_column(names: Sequence[str], titles: Sequence[str], grid: Grid, flag: str) -> DataError:
    """An error that shows the headers found and how to map one of them."""
    found = [repr(title[:30]) for title in titles if title]
    if not found:
        return DataError(
            "has no header row",
            file=grid.file,
            remedy=f"Add one, or give the columns by number, such as {flag} {names[0]}=1.",
        )
    listed = ", ".join(found[:_LISTED]) + (", ..." if len(found) > _LISTED else "")
    return DataError(
        f"has no column for {' or '.join(names[:3])} among {listed}",
        file=grid.file,
        remedy=f"Say which it is with {flag} {names[0]}=HEADER.",
    )


def _meanings(titles: Sequence[str], layout: Layout) -> dict[int, Meaning]:
    found = {at: m for at, title in enumerate(titles) if (m := meaning_of(title, layout.names))}
    indices = [at for at, meaning in found.items() if meaning.name == "ri"]
    waxes = [at for at in indices if is_wax(found[at].phase or "")]
    if len(waxes) == 1 < len(indices) and "ri_polar" in layout.numbers and not layout.by_phase:
        found[waxes[0]] = found[waxes[0]]._replace(name="ri_polar")
    return found


def _by_hand(
    grid: Grid, titles: Sequence[str], layout: Layout, options: TableOptions
) -> dict[int, Meaning]:
    chosen: dict[int, Meaning] = {}
    flag = options.flag("column")
    for name, wanted in options.columns.items():
        if not wanted or not layout.names:
            continue
        if name not in layout.names:
            raise UsageError(
                f"{flag} {name}: this kind of table has no such column",
                remedy=f"Its columns are {', '.join(layout.names)}.",
            )
        places = _places(wanted, titles)
        if len(places) != 1:
            raise DataError(
                f"has {len(places) or 'no'} columns named {wanted!r}",
                file=grid.file,
                remedy=f"Give {flag} a column's number, or one of: {', '.join(titles[:_LISTED])}.",
            )
        if places[0] in chosen:
            raise UsageError(f"{flag} gives {wanted!r} to both {chosen[places[0]].name} and {name}")
        title = titles[places[0]]
        own = meaning_of(title, ["ri"])
        chosen[places[0]] = Meaning(name, unit=unit_of(title), phase=own.phase if own else None)
    return chosen


def _places(wanted: str, titles: Sequence[str]) -> list[int]:
    for form in (str, folded, key_of):
        if places := [at for at, title in enumerate(titles) if form(title) == form(wanted) != ""]:
            return places
    return [int(wanted) - 1] if wanted.isdecimal() and 0 < int(wanted) <= len(titles) else []


def _best(
    rivals: dict[int, Meaning],
    body: pl.DataFrame,
    header: Header,
    grid: Grid,
    layout: Layout,
    options: TableOptions,
) -> int | None:
    """Of columns that claim one name: a filled one, a plainly named one, one in minutes."""

    def rank(at: int) -> tuple[bool, int, bool]:
        scale = scale_of(rivals[at].unit, "time")
        return not body[:, at].count(), rivals[at].rank, scale not in (None, (1, 1))

    first, *others = sorted(rivals, key=rank)
    tied = [
        at for at in others if rank(at) == rank(first) and not body[:, at].equals(body[:, first])
    ]
    if not tied:
        return first
    name, flag = rivals[first].name, options.flag("column")
    one, other = header.titles[first], header.titles[tied[0]]
    if name in layout.optional:
        return None
    choice, rival = (
        f"{name}={at + 1}" if one == other else f'"{name}={header.titles[at]}"'
        for at in (first, tied[0])
    )
    if name in layout.texts:
        note(f"Took {one!r} and not {other!r} as {name}. Change that with {flag} {rival}.")
        return first
    each = " If each is a sample, repeat that for each." if name == "area" else ""
    raise DataError(
        f"both {one!r} and {other!r} may be {name}",
        file=grid.file,
        row=grid.cells[ROW][header.start],
        remedy=f"Choose one, as in {flag} {choice}.{each}",
    )


def _unique(title: str, taken: set[str]) -> str:
    """SQL does not tell names apart by case, so neither does this."""
    name, count = title, 1
    while name.casefold() in taken:
        count += 1
        name = f"{title}_{count}"
    taken.add(name.casefold())
    return name
