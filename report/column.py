"""What a terminal shows of a column's performance."""

import polars as pl

from ..peaks.column.equations import COMPLETE_RESOLUTION
from ..peaks.column.performance import usual_plates
from .answer import Screen


def performance_screen(rows: pl.DataFrame) -> Screen:
    """The verdict in a few lines, and then the peaks."""
    plates = usual_plates(rows)
    lines = [f"Plates: {plates:,.0f}" + (" (median)" if rows.height > 1 else "")]
    heights = (rows["plates"] * rows["plate_height_mm"]).drop_nulls()
    if len(heights):
        lines[0] += f", plate height {heights[0] / plates:.3g} mm"
    lines += [*_resolution(rows), *_detection(rows)]
    if overloaded := int(rows["overload"].sum()):
        lines.append(f"{overloaded} of {rows.height} peaks look overloaded.")
    table = rows.with_columns(
        pl.col("plates", "snr").round().cast(pl.Int64, strict=False),
        pl.col("resolution", "asymmetry", "tailing").round(2),
        pl.col("width").round_sig_figs(3),
        overload=pl.when("overload").then(True),
    )
    varied = [name for name in ("run", "velocity", "dose_ug") if rows[name].n_unique() > 1]
    columns = "peak name rt width plates resolution asymmetry tailing snr overload"
    return ["\n".join(lines), _filled(table, *varied, *columns.split())]


def van_deemter_screen(rows: pl.DataFrame) -> Screen:
    lines = [
        f"{row['name']}: best at {_with_error(row['best_velocity'], row['best_velocity_sd'])} "
        f"cm/s, plate height {row['least_plate_height_mm']:.3g} mm"
        + (f" ({row['most_plates']:,.0f} plates)." if row["most_plates"] else ".")
        for row in rows.drop_nulls("best_velocity").iter_rows(named=True)
    ]
    lines.append("H [mm] = a + b/u + c·u, with u in cm/s:")
    terms = rows.select("name", "n", pl.col("a", "b", "c", "rmse_mm").round_sig_figs(3))
    return ["\n".join(lines), terms]


def overload_screen(rows: pl.DataFrame) -> Screen:
    lines = []
    for row in rows.iter_rows(named=True):
        if row["overload_ug"] is None:
            lines.append(f"{row['name']}: no limit found.")
        elif "column" in row:
            lines.append(f"Expect overload on {row['column']} from {_limit(row, 'overload')}.")
        else:
            lines.append(f"{row['name']}: overload sets in at {_limit(row, 'overload')}.")
            if "scaled_to" in row:
                lines.append(f"On {row['scaled_to']}, expect it at {_limit(row, 'scaled')}.")
    if "column" in rows.columns:
        return lines
    measures = rows.select("name", "n", pl.col("^by_.*$").round_sig_figs(3))
    return ["\n".join(lines), _filled(measures, *measures.columns)]


def _resolution(rows: pl.DataFrame) -> list[str]:
    pairs = rows.drop_nulls("resolution").sort("resolution")
    if pairs.is_empty():
        return []
    worst = pairs.row(0, named=True)
    line = (
        f"Least resolution: {worst['resolution']:.2f}, between peak {worst['peak']} "
        f"({worst['rt']:.3f} min) and the one before."
    )
    if not 0 < worst["resolution"] < COMPLETE_RESOLUTION:
        return [line]
    length = f" ({worst['length_needed_m']:.3g} m)" if worst["length_needed_m"] else ""
    return [
        line,
        f"For 1.5, a column {worst['length_factor']:.2f} times as long{length} is needed.",
    ]


def _detection(rows: pl.DataFrame) -> list[str]:
    heights = rows["detection_height"].drop_nulls().sort()
    if heights.is_empty():
        return []
    return [f"Detection limit: a height of {heights[len(heights) // 2]:.3g}, 3 times the noise."]


def _limit(row: dict[str, float], prefix: str) -> str:
    value, low, high = (row[f"{prefix}{end}_ug"] for end in ("", "_low", "_high"))
    return f"{value:.3g} µg ({low:.3g} to {high:.3g})"


def _with_error(value: float, sd: float | None) -> str:
    return f"{value:.1f}" if sd is None else f"{value:.1f} ± {sd:.1f}"


def _filled(rows: pl.DataFrame, *names: str) -> pl.DataFrame:
    return rows.select(name for name in names if name in rows.columns and rows[name].count())
