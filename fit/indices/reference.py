"""The index that a compound is expected to have on a family of phases."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...core.errors import DataError
from ...core.journal import record_version
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..versions import load_correlation, read_version
from .anomalies import DOSE_FLAG, TURN_FLAG
from .evaluate import at_temperature, check_temperatures, curve_index, ring_slopes
from .models import alkane_ids
from .names import CONVERSIONS, DERIVING, HUB, NONPOLAR_SPOKES, SLOPES, UNSPECIFIED
from .series import RINGS

_COLUMNS = ("compound_id", "ri", "sd", "n", "basis")
_UNSTATED_K = 30.0  # assumed doubt about the temperature that a programmed index stands for
_SAME_PHASE_SD = 3.0  # between two curves that are both inside their ranges


def reference_indices(
    bank: BankFile,
    family: str,
    *,
    temperature_c: float | None = None,
    compound_ids: Sequence[int] | None = None,
    estimates: bool = True,
) -> pl.DataFrame:
    """compound_id, ri, sd, n, basis and flag of each compound that has an index on ``family``.

    ``sd`` is the scatter of another laboratory's value about ``ri``. It is wider for a flagged
    compound, and where ``temperature_c`` is far from, or cannot be compared with, the data's.
    """
    if temperature_c is not None:
        check_temperatures(temperature_c)
    with bank.read() as con:
        found = con.execute("SELECT nonpolar FROM family WHERE family = ?", [family]).fetchall()
        if not found:
            raise DataError(f"unknown family {family!r}", remedy="`chrombank phases` lists them.")
        rows = _consensus(bank, family)
        if compound_ids is not None:
            rows = rows.filter(pl.col("compound_id").is_in(list(compound_ids)))
        if not estimates:
            rows = rows.filter(pl.col("basis") != "estimated")
        _record_versions(bank, rows["basis"])
        if temperature_c is not None:
            rows = _at_temperature(bank, rows, family, temperature_c, nonpolar=found[0][0])
        else:
            rows = rows.with_columns(beyond_k=pl.lit(None, pl.Float64))
        return _flagged(bank, rows, family).sort("compound_id")


def _consensus(bank: BankFile, family: str) -> pl.DataFrame:
    """The stored rows; but a pinned version has none stored, and they are derived here."""
    pinned = {name: bank.pins[name] for name in DERIVING if name in bank.pins}
    stored = all(read_version(bank, name).version == pin for name, pin in pinned.items())
    rows = bank.frame(sql_file(__file__, "family_indices"), family=family, stored=stored)
    if stored:
        return rows
    from .derive import derive_indices

    models = {name: read_version(bank, name, pinned.get(name)) for name in DERIVING}
    return pl.concat([rows, derive_indices(bank, models).filter(family=family).select(_COLUMNS)])


def _record_versions(bank: BankFile, bases: pl.Series) -> None:
    if (bases == "measured").all():
        return
    with bank.read() as con:
        active = dict(con.execute("SELECT name, version FROM correlation_active").fetchall())
    used = DERIVING if (bases == "estimated").any() else tuple(CONVERSIONS.values())
    for name in used:
        if name != SLOPES:
            record_version(name, (active | bank.pins)[name])


def _curves(bank: BankFile, family: str, *, every: bool) -> pl.DataFrame:
    return bank.frame(sql_file(__file__, "family_curves"), family=family, every=every)


def _at_temperature(
    bank: BankFile, rows: pl.DataFrame, family: str, temperature_c: float, *, nonpolar: bool
) -> pl.DataFrame:
    slopes = load_correlation(bank, SLOPES)
    own = _pooled(_curves(bank, family, every=True), temperature_c, slopes)
    rows = rows.join(own, on="compound_id", how="left").join(
        bank.frame("SELECT compound_id, rings FROM compound_structure"), "compound_id", how="left"
    )
    rows = rows.with_columns(
        basis=pl.when(pl.col("ri_at").is_null()).then("basis").otherwise(pl.lit("measured"))
    )
    if family in (HUB, *NONPOLAR_SPOKES):
        rows = _following_other_families(bank, rows, temperature_c, slopes)
    beta, beta_sd = ring_slopes(slopes, rows.with_columns(nonpolar=nonpolar))
    unstated = pl.Series(_UNSTATED_K * np.hypot(beta, beta_sd))
    exact = pl.col("compound_id").is_in(alkane_ids(bank).implode())
    return rows.with_columns(
        ri=pl.when(exact).then("ri").otherwise(pl.coalesce("ri_at", "ri")),
        sd=pl.when(exact).then("sd").otherwise(_hypot("sd", pl.col("sd_at").fill_null(unstated))),
        beyond_k=pl.when(~exact).then("beyond_k"),
    ).select(*_COLUMNS, "beyond_k")


def _pooled(curves: pl.DataFrame, temperature_c: float, slopes: Correlation) -> pl.DataFrame:
    """One value for each compound. Its own curves, where it has any, outrank the rule by rings."""
    fitted = pl.col("model") != RINGS
    curves = curves.filter(fitted | ~fitted.any().over("compound_id"))
    weight = 1 / (_SAME_PHASE_SD**2 + pl.col("ri_sd") ** 2)
    return (
        at_temperature(curves, temperature_c, slopes)
        .group_by("compound_id")
        .agg(
            ri_at=((pl.col("ri") * weight).sum() / weight.sum()).round(6),
            sd_at=pl.col("ri_sd").min(),
            beyond_k=pl.col("beyond_k").min(),
        )
    )


def _following_other_families(
    bank: BankFile, rows: pl.DataFrame, temperature_c: float, slopes: Correlation
) -> pl.DataFrame:
    """An index converted from another non-polar family moves as it does on that family."""
    curves = _curves(bank, UNSPECIFIED, every=True)
    middle = curve_index(curves, ((curves["from_c"] + curves["to_c"]) / 2).to_numpy())
    moves = _pooled(curves.with_columns(c=pl.col("c") - middle), temperature_c, slopes)
    moves = moves.rename({"ri_at": "move", "sd_at": "move_sd", "beyond_k": "move_beyond_k"})
    follows = (pl.col("basis") == "converted") & pl.col("move").is_not_null()
    return rows.join(moves, on="compound_id", how="left").with_columns(
        ri_at=pl.when(follows).then(pl.col("ri") + pl.col("move")).otherwise("ri_at"),
        sd_at=pl.when(follows).then("move_sd").otherwise("sd_at"),
        beyond_k=pl.when(follows).then("move_beyond_k").otherwise("beyond_k"),
    )


def _flagged(bank: BankFile, rows: pl.DataFrame, family: str) -> pl.DataFrame:
    """An anomaly on one non-polar phase is to be expected on the others."""
    curves = _curves(
        bank, UNSPECIFIED if family in (HUB, *NONPOLAR_SPOKES) else family, every=False
    )
    turn = pl.col("flag").str.extract(TURN_FLAG).sort_by("n", descending=True, maintain_order=True)
    dose = pl.when(pl.col("flag").str.ends_with(DOSE_FLAG).any()).then(pl.lit(DOSE_FLAG))
    flags = curves.group_by("compound_id").agg(
        pl.col("dose_sd").max(),
        flag=pl.concat_str(turn.drop_nulls().first(), dose, separator="; ", ignore_nulls=True),
    )
    rows = rows.join(flags, on="compound_id", how="left")
    if rows["flag"].is_not_null().any():
        widening = pl.col("dose_sd").clip(lower_bound=load_correlation(bank, SLOPES)["anomaly_sd"])
        rows = rows.with_columns(sd=_hypot("sd", widening).fill_null(pl.col("sd")))
    beyond = pl.col("beyond_k").round().cast(pl.Int64)
    outside = pl.when(beyond > 0).then(pl.format("{} K outside the data", beyond))
    flag = pl.concat_str("flag", outside, separator="; ", ignore_nulls=True)
    return rows.select(*_COLUMNS, flag=flag.replace("", None))


def _hypot(name: str, other: pl.Expr) -> pl.Expr:
    return (pl.col(name) ** 2 + other**2).sqrt()
