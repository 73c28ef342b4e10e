"""Numbers as people write them: either decimal mark, grouped thousands, any minus sign."""

import re

import polars as pl

from .vocabulary import WORDS

_EXPONENT = r"(?:[eE][+-]?\d+)?"
TWO_WAY = r"^[+-]?[1-9]\d{0,2}[.,]\d{3}$"
"""1,234 and 1.234: a decimal or a thousand."""
WITH_POINT = (
    rf"^[+-]?(?:\d+\.\d*|\.\d+|[1-9]\d{{0,2}}(?:,\d\d)*(?:,\d{{3}})+(?:\.\d*)?){_EXPONENT}$"
)
WITH_COMMA = rf"^[+-]?(?:\d*,\d+|[1-9]\d{{0,2}}(?:\.\d{{3}})+(?:,\d*)?){_EXPONENT}$"

_GROUP_MARK = "[ '’ʼ\u00a0\u2009\u202f]"
_GROUPED = rf"^[+-]?\d{{1,3}}(?:{_GROUP_MARK}\d{{3}})+(?:[.,]\d*)?$"
_NUMERIC = re.compile(
    rf"[+\-−]?(?:\d{{1,3}}(?:{_GROUP_MARK}\d{{3}})+|[.,]?\d+)(?:[.,:]\d+)*{_EXPONENT}"
)
BLANKS = [*WORDS["blank_texts"], *WORDS["blank_numbers"]]


def looks_numeric(cell: str | None) -> bool:
    return cell is not None and _NUMERIC.fullmatch(cell) is not None


def parse_number(text: str, decimal: str = ".") -> float | None:
    """One cell. ``decimal`` counts only where the number can be read in two ways.

    >>> parse_number("−1 234,5"), parse_number("1,234"), parse_number("1,234", ",")
    (-1234.5, 1234.0, 1.234)
    """
    value: float | None = to_floats(cleaned(pl.Series([text.strip()])), decimal)[0]
    return value


def cleaned(cells: pl.Series) -> pl.Series:
    """Cells with nothing left to interpret but points and commas. Blank words become null."""
    if cells.cast(pl.Float64, strict=False).is_finite().sum() == cells.count():
        return cells
    cell = pl.first()
    bare = cell.str.replace(r"""^(?:'|="(.*)"$)""", "${1}").str.replace(r"(\d)\s*%$", "${1}")
    # A grouped number's mark is surely decimal: a trailing zero keeps it from looking two-way.
    joined = cell.str.replace_all(_GROUP_MARK, "").str.replace(r"([.,]\d{3})$", "${1}0")
    return (
        cells.to_frame()
        .select(pl.when(~cell.str.to_lowercase().is_in(BLANKS)).then(bare))
        .select(cell.str.replace_all("[−–‐‑]", "-"))
        .select(pl.when(cell.str.contains(_GROUPED)).then(joined).otherwise(cell))
        .to_series()
    )


def to_floats(cells: pl.Series, decimal: str) -> pl.Series:
    """`cleaned` cells as finite floats, and null for whatever is not one."""
    if decimal == "," or cells.str.contains(",", literal=True).any():
        cell = pl.first()
        with_comma = (
            pl.when(cell.str.contains(TWO_WAY))
            .then(decimal == ",")
            .otherwise(cell.str.contains(WITH_COMMA) & ~cell.str.contains(WITH_POINT))
        )
        plain = (
            pl.when(with_comma)
            .then(cell.str.replace_all(".", "", literal=True).str.replace(",", ".", literal=True))
            .when(cell.str.contains(WITH_POINT))
            .then(cell.str.replace_all(",", "", literal=True))
            .otherwise(cell)
        )
        cells = cells.to_frame().select(plain).to_series()
    elif cells.cast(pl.Float64, strict=False).null_count() > cells.null_count():
        grouped = cells.str.contains(WITH_COMMA) & ~cells.str.contains(WITH_POINT)
        cells = cells.str.replace_all(".", "", literal=True).zip_with(
            grouped.fill_null(False), cells
        )
    values = cells.cast(pl.Float64, strict=False)
    return values.set(~values.is_finite().fill_null(True), None)


def is_trace(cells: pl.Series) -> pl.Series:
    """Cells that say "too little to measure"."""
    return cells.str.starts_with("<") | cells.str.to_lowercase().is_in(WORDS["traces"])
