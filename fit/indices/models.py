"""The table ``temperature_model``: a curve for each compound, phase and dose in the bank."""

from collections.abc import Sequence

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import insert_frame, sql_file
from .anomalies import flag_anomalies
from .series import RINGS, fit_series

SERIES = ("compound_id", "phase_id", "dose_ug")

# The least scatter, in index units, that the choice of a model takes for a signal.
_ONE_SOURCE_NOISE = 0.2
_SEVERAL_SOURCES_NOISE = 5.0


def refresh_temperature_models(bank: BankFile) -> None:
    """Fit every series anew."""
    with bank.write() as con:
        con.execute("DELETE FROM temperature_model")
        if (models := fit_models(bank)).height:
            insert_frame(con, "temperature_model", models)


def isothermal_points(bank: BankFile, compound_ids: Sequence[int] | None = None) -> pl.DataFrame:
    """The measured points, numbered by ``series``."""
    points = _only(bank.frame(sql_file(__file__, "isothermal_points")), compound_ids)
    points = points.with_columns(series=pl.struct(SERIES).rle_id())
    one_source = pl.col("first_source").min() == pl.col("last_source").max()
    noise = pl.when(one_source.over("series")).then(_ONE_SOURCE_NOISE)
    return points.with_columns(noise=noise.otherwise(_SEVERAL_SOURCES_NOISE))


def fit_models(
    bank: BankFile, compound_ids: Sequence[int] | None = None, model: str = "auto"
) -> pl.DataFrame:
    """Rows of ``temperature_model``. A published curve yields to the points that it came from."""
    models = _only(bank.frame(sql_file(__file__, "published_curves")), compound_ids)
    if (points := isothermal_points(bank, compound_ids)).height:
        heads = points.group_by("series").agg(pl.col(SERIES).first(), pl.col("n").sum())
        fitted = fit_series(points, model).join(heads, on="series").drop("series")
        alkane = pl.col("compound_id").is_in(alkane_ids(bank).implode())
        fitted = fitted.with_columns(
            model=pl.when(alkane, model=RINGS).then(pl.lit("constant")).otherwise("model")
        )
        curves = fitted.filter(pl.col("model") != RINGS, pl.col("dose_ug").is_not_null())
        models = models.join(curves, on=SERIES, how="anti")
        models = pl.concat([fitted, models], how="diagonal_relaxed")
    return flag_anomalies(models.sort(*SERIES, "n", "c"))


def alkane_ids(bank: BankFile) -> pl.Series:
    """The n-alkanes, whose index is the same at every temperature."""
    query = "SELECT compound_id FROM compound_structure WHERE functional_class = 'n-alkane'"
    return bank.frame(query)["compound_id"]


def _only(rows: pl.DataFrame, compound_ids: Sequence[int] | None) -> pl.DataFrame:
    return rows if compound_ids is None else rows.filter(pl.col("compound_id").is_in(compound_ids))
