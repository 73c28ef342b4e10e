"""The canonical peak frame: one row a peak, times in minutes, a blank as null."""

import polars as pl

from .errors import DataError
from .origin import ROW, fault, file_of

PEAK_NUMBERS = (
    *("rt", "adjusted_rt", "ri", "ri_polar", "area", "height", "width", "asymmetry"),
    *("area_percent", "height_percent", "amount", "mw", "rrf", "temperature_c"),
    *("delta_partition", "a_m", "a_t", "j", "kc", "area_hexane", "area_acetonitrile"),
    *("area_tcd", "area_fid", "share_tcd", "share_fid", "k_ratio", "j_tcd", "j_fid"),
    *("width_base", "velocity", "dose_ug", "rt_rerun", "width_rerun"),
)
PEAK_TEXTS = (
    *("run", "peak", "signal", "name", "cas", "formula", "phase", "phase_polar", "role"),
    *("area_unit", "note"),
)


def as_peaks(frame: pl.DataFrame, run: str = "1") -> pl.DataFrame:
    """Any frame of peaks in canonical form, with ``run`` and ``peak`` first.

    >>> as_peaks(pl.DataFrame({"rt": [6, 8]})).rows()
    [('1', '1', 6.0), ('1', '2', 8.0)]
    """
    if not isinstance(frame, pl.DataFrame):
        raise TypeError(f"peaks must be a polars DataFrame, not {type(frame).__name__}")
    frame = frame.with_columns(
        *(finite_numbers(frame, name) for name in PEAK_NUMBERS if name in frame.columns),
        *(_text(frame[name]) for name in PEAK_TEXTS if name in frame.columns),
    )
    if "run" not in frame.columns or frame["run"].has_nulls():
        given = pl.col("run") if "run" in frame.columns else pl.repeat(None, pl.len())
        frame = frame.with_columns(run=given.cast(pl.String).fill_null(run))
    return _numbered(frame).select("run", "peak", pl.exclude("run", "peak"))


def holds(rows: pl.DataFrame, column: str) -> bool:
    """Whether the column is there and has a value."""
    return column in rows.columns and rows[column].null_count() < rows.height


def require(peaks: pl.DataFrame, *columns: str, remedy: str | None = None) -> None:
    """Refuse a table in which one of ``columns`` is absent or wholly blank."""
    if peaks.is_empty():
        raise DataError("the table holds no peaks")
    for name in columns:
        if not holds(peaks, name):
            raise DataError(
                f"the column {name} is {'empty' if name in peaks.columns else 'missing'}",
                file=file_of(peaks),
                remedy=remedy or f"If it has another header, add --column {name}=HEADER.",
            )


def finite_numbers(frame: pl.DataFrame, name: str) -> pl.Series:
    """A column as floats, with NaN as null. Text and infinities are refused."""
    given = frame[name]
    if not (given.dtype.is_numeric() or given.dtype == pl.Null):
        given = _text(given)
    values = given.cast(pl.Float64, strict=False)
    bad = (values.is_null() & given.is_not_null()) | values.is_infinite().fill_null(False)
    if bad.any():
        rows = frame if ROW in frame.columns else frame.with_row_index(ROW, offset=1)
        raise fault(rows.filter(bad), f"{name} {given.filter(bad)[0]!r} is not a finite number")
    return values.fill_nan(None)


def _text(column: pl.Series) -> pl.Series:
    if column.dtype.is_float():
        return column.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    return column.cast(pl.String).str.strip_chars().replace("", None)


def _numbered(frame: pl.DataFrame) -> pl.DataFrame:
    """Peaks count from 1 in each run. Among numbered ones, the others are u1, u2 and so on."""
    if "peak" not in frame.columns:
        frame = frame.with_columns(peak=pl.lit(None, pl.String))
    if not frame["peak"].has_nulls():
        return frame
    blank = pl.col("peak").is_null()
    count = blank.cum_sum().cast(pl.String)
    label = pl.when(blank.all()).then(count).otherwise("u" + count)
    return frame.with_columns(pl.col("peak").fill_null(label.over("run")))
