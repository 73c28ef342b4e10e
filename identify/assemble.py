"""The rows of an identification, from the peaks and their candidates."""

import polars as pl

from ..core.journal import warn
from ..core.units import ZERO_CELSIUS_K
from ..fit.indices.reference import reference_indices
from ..schema.bank_file import BankFile
from .compounds import about
from .prepare import ROW

FOUND = {
    **dict.fromkeys((ROW, "rank", "compound_id", "n_reference"), pl.Int64),
    **dict.fromkeys(("probability", "p_unknown", "ri_reference", "ri_sd"), pl.Float64),
    **dict.fromkeys(("drift", "drift_sd", "ri_polar_reference"), pl.Float64),
    **dict.fromkeys(("basis", "flag", "verdict", "why", "next_step"), pl.String),
}
"""What a method may say of a candidate."""
COLUMNS = (
    *("run", "peak", "rt", "ri", "rank", "compound_id", "name", "cas", "probability"),
    *("ri_reference", "ri_sd", "basis", "mw_estimate", "tb_estimate_c", "error_sum"),
    *("p_unknown", "verdict", "why", "next_step", "n_reference", "flag", "drift", "drift_sd"),
    *("mw", "tb_c", "phase", "ri_polar", "ri_polar_reference", "phase_polar"),
)
_FROM_PEAKS = ("run", "peak", "rt", "ri", "mw_estimate", "tb_estimate_c", "phase", "ri_polar")
_NAMES = """SELECT compound_id, name, cas, mw, tb_k - $zero_celsius AS tb_c
    FROM compounds SEMI JOIN wanted USING (compound_id)"""
_FAR = 4  # deviations between a known peak and its reference that deserve a warning
_FAR_AT_LEAST = 15.0


def known_rows(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """The one candidate of each known peak among peaks that share their conditions."""
    known, first = peaks.drop_nulls("_known"), peaks.row(0, named=True)
    references = reference_indices(
        bank,
        first["_family"],
        temperature_c=first["_temperature"],
        compound_ids=known["_known"].to_list(),
    ).rename({"ri": "ri_reference", "sd": "ri_sd", "n": "n_reference"})
    rows = known.select(ROW, "peak", "_ri", compound_id="_known").join(
        references, on="compound_id", how="left", maintain_order="left"
    )
    gap = (pl.col("_ri") - pl.col("ri_reference")).abs()
    far = rows.filter(gap > (_FAR * pl.col("ri_sd")).clip(lower_bound=_FAR_AT_LEAST))
    for peak, ri, reference in far.select("peak", "_ri", "ri_reference").rows():
        warn(
            f"Peak {peak} has the index {ri:.0f}, but the compound that it is known to be has"
            f" {reference:.0f}. Check the name, the phase and the ladder."
        )
    return rows.drop("peak", "_ri").with_columns(
        rank=1, verdict=pl.lit("known"), why=pl.lit("given as known")
    )


def assemble(peaks: pl.DataFrame, parts: list[pl.DataFrame], bank: BankFile) -> pl.DataFrame:
    """A row a candidate, and one for a peak that has none. The working columns are still there."""
    found = pl.concat([pl.DataFrame(schema=FOUND), *parts], how="diagonal_relaxed")
    bare = peaks.select(ROW).join(found, on=ROW, how="anti")
    found = pl.concat([found, bare], how="diagonal").sort(ROW, "rank")
    names = about(bank, _NAMES, found["compound_id"], zero_celsius=ZERO_CELSIUS_K)
    clashing = set(COLUMNS) - {*_FROM_PEAKS, "phase_polar"}
    peaks = peaks.drop((f"given_{name}" for name in clashing & set(peaks.columns)), strict=False)
    peaks = peaks.rename({name: f"given_{name}" for name in clashing}, strict=False)
    return (
        found.join(names, on="compound_id", how="left", maintain_order="left")
        .hstack(peaks.drop(ROW)[found[ROW]])
        .with_columns(error_sum=_error_sum(), verdict=pl.col("verdict").fill_null("unidentified"))
    )


def public_columns(rows: pl.DataFrame, given: list[str]) -> pl.DataFrame:
    """`COLUMNS`, then whatever else the peaks brought."""
    rest = [
        name
        for name in rows.columns
        if name not in (*COLUMNS, ROW) and (name in given or not name.startswith("_"))
    ]
    blank = [n for n in ("mw_error", "tb_error") if rows[n].null_count() == rows.height]
    return rows.select(*COLUMNS, *rest, ROW).drop(blank)


def _error_sum() -> pl.Expr:
    """``100 |M - M_ref| / M_ref + 100 |Tb - Tb_ref| / Tb_ref``, in Celsius (Arutyunov 2014)."""
    mass = (pl.col("mw_estimate") - pl.col("mw")).abs() / pl.col("mw")
    boiling = (pl.col("tb_estimate_c") - pl.col("tb_c")).abs() / pl.col("tb_c").abs()
    return pl.when(pl.col("tb_c") != 0).then(100 * (mass + boiling))
