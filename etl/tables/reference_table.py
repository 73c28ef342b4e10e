"""Reference tables: what is known of compounds, one observation or more to a row."""

import polars as pl

from ...core.errors import DataError
from ...core.origin import FILE, ROW, file_of
from ...core.units import ZERO_CELSIUS_K
from .layout import PROBLEM, Column, Layout
from .options import TableOptions
from .read import Table, read_layout
from .sources import Source
from .vocabulary import WORDS, folded

_KEYS = ("name", "cas", "inchikey", "smiles")
_TEXTS = (
    *_KEYS,
    *("formula", "phase", "phase_polar", "source", "run", "licence", "citation", "note", "basis"),
    *("family", "reported_name", "reference", "synonym", "redistributable"),
)
_NUMBERS = (
    *("ri", "ri_sd", "ri_polar", "ri_polar_sd", "n", "temperature_c", "dose_ug", "mw", "tb_k"),
    *("delta_partition", "delta_partition_sd", "kc", "k_ratio", "j_tcd", "j_fid", "rrf"),
    *("tb_k_sd", "mw_sd", "kc_sd", "k_ratio_sd", "j_tcd_sd", "j_fid_sd", "rrf_sd"),
)
REFERENCE_SCHEMA = pl.Schema(
    {
        **dict.fromkeys(_TEXTS, pl.String),
        **dict.fromkeys(_NUMBERS, pl.Float64),
        **{"redistributable": pl.Boolean, PROBLEM: pl.String, FILE: pl.String, ROW: pl.Int64},
    }
)
_LAYOUT = Layout((*_NUMBERS, "tb_c", "tb"), _TEXTS, _KEYS, by_phase=True)
_ANSWERS = dict.fromkeys(WORDS["yes"], True) | dict.fromkeys(WORDS["no"], False)
_OF_THE_INDEX = ("ri_sd", "n", "temperature_c", "dose_ug")


def read_reference_table(source: Source, options: TableOptions | None = None) -> pl.DataFrame:
    """Every column of `REFERENCE_SCHEMA`, and then the file's other columns as text.

    A row that cannot be read says why in ``problem``. A table with a column of indices for each
    phase gives a row for each index.
    """
    options = options or TableOptions()
    table = read_layout(source, _LAYOUT, options)
    others = [c.name for c in table.columns if not c.known and c.name != PROBLEM]
    rows = table.frame.drop(PROBLEM, strict=False)
    absent = {name: kind for name, kind in REFERENCE_SCHEMA.items() if name not in rows.columns}
    rows = rows.with_columns(pl.lit(None, kind).alias(name) for name, kind in absent.items())
    nameless = pl.all_horizontal(pl.col(_KEYS).is_null())
    answer = pl.col("redistributable").cast(pl.String).str.to_lowercase()
    allowed = answer.replace_strict(_ANSWERS, default=None, return_dtype=pl.Boolean)
    problem = pl.coalesce(
        table.problems.str.replace(r"\n.*", ""),
        pl.when(nameless).then(pl.lit("the row has no name, CAS number, InChIKey or SMILES")),
        pl.when(allowed.is_null()).then("redistributable '" + answer + "' is neither yes nor no"),
    )
    rows = rows.with_columns(
        problem.alias(PROBLEM), redistributable=allowed, tb_k=_boiling_point_k(table, options)
    )
    wide = [column for column in table.columns if column.known and column.name.startswith("ri ")]
    return (_by_phase(rows, wide) if wide else rows).select(*REFERENCE_SCHEMA.names(), *others)


def _boiling_point_k(table: Table, options: TableOptions) -> pl.Expr:
    kelvin = [pl.col("tb_k")]
    if table.column("tb_c"):
        kelvin.append((pl.col("tb_c") + ZERO_CELSIUS_K).round(9))
    if (column := table.column("tb")) and table.frame["tb"].count():
        unit, flag = folded(column.unit or ""), options.flag("column")
        if unit in WORDS["units"]["kelvin"]:
            kelvin.append(pl.col("tb"))
        elif unit in WORDS["units"]["celsius"]:
            kelvin.append((pl.col("tb") + ZERO_CELSIUS_K).round(9))
        else:
            raise DataError(
                f"{column.header!r} does not say whether it is in °C or K",
                file=file_of(table.frame),
                remedy=f'Add {flag} "tb_c={column.header}" or {flag} "tb_k={column.header}".',
            )
    return pl.coalesce(kelvin)


def _by_phase(rows: pl.DataFrame, wide: list[Column]) -> pl.DataFrame:
    """One row an index. The row's other values go with the first, so that they count once."""
    several = len(wide) > 1 or rows["ri"].count() > 0
    parts = [
        rows.with_columns(
            ri=pl.col(column.name),
            phase=pl.lit(column.phase) if several else pl.col("phase").fill_null(column.phase),
        )
        for column in wide
    ]
    indexless = pl.all_horizontal(pl.col(column.name).is_null() for column in wide)
    own = rows.filter(pl.col("ri").is_not_null() | indexless)
    long = pl.concat([own, *(part.drop_nulls("ri") for part in parts)]).sort(
        ROW, maintain_order=True
    )
    first = pl.col(ROW).is_first_distinct()
    once = [name for name in _NUMBERS if name not in ("ri", *_OF_THE_INDEX)]
    long = long.with_columns(pl.when(first).then(pl.col(name)) for name in once)
    return long.filter(first | pl.col(PROBLEM).is_null())
