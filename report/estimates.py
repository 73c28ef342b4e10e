"""Estimates of mass and boiling point on a terminal."""

import polars as pl

from .answer import Screen

_SOURCES = {
    "partition": "partition",
    "older_rule": "partition, by the older rule",
    "sensitivity": "the given sensitivity indices",
    "reconstruction": "K_r, by the reconstructed sensitivity indices",
    "regression": "K_r, by direct regression",
    "index": "the index alone",
}


def estimates_screen(rows: pl.DataFrame) -> Screen:
    """One line a peak: the estimates with their errors, then what they rest on."""
    methods = rows["method"].drop_nulls().unique(maintain_order=True)
    table = rows.select(
        *(["run"] if rows["run"].n_unique() > 1 else []),
        "peak",
        "ri",
        _with_error("mw_estimate", "mw_error").alias("M, g/mol"),
        _with_error("tb_estimate_c", "tb_error").alias("Tb, °C"),
        "class",
        pl.col("other_classes").alias("also fits"),
        *_measurements(rows),
        *(["method"] if len(methods) > 1 else []),
    )
    filled = [column.name for column in table if column.null_count() < table.height]
    if methods.is_empty():
        return [table.select(filled or table.columns)]
    sources = "; ".join(_SOURCES[method] for method in methods)
    return [table.select(filled), f"Estimates from {sources}, ± one standard deviation."]


def _with_error(value: str, error: str) -> pl.Expr:
    text = pl.format(
        "{} ± {}", pl.col(value).round(1), pl.col(error).round(1).cast(pl.String).str.pad_start(4)
    )
    return text.str.pad_start(text.str.len_chars().max().fill_null(0))


def _measurements(rows: pl.DataFrame) -> list[pl.Expr]:
    older = (rows["method"] == "older_rule").any()
    titles = {"j": "j"} if older else {"delta_partition": "Δ"}
    titles["k_ratio"] = "K_r"
    return [
        pl.col(name).cast(pl.Decimal(scale=2), strict=False).alias(title)
        for name, title in titles.items()
        if name in rows.columns
    ]
