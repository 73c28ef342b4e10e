"""Measured response factors as observations in the bank."""

import hashlib

import polars as pl

from ...core.errors import DataError, UsageError
from ...core.journal import attach
from ...etl.identity.resolve import resolve_compounds
from ...etl.loading.provenance import add_source, start_batch
from ...schema.bank_file import BankFile
from ...schema.queries import insert_frame
from ..calibration.calibration import NAMELESS, Calibration
from ..checks import listed
from ..matching import name_key
from ..units import parse_unit


def record_factors(
    bank: BankFile, calibration: Calibration, source: str, reference: str | None = None
) -> str:
    """Store each compound's mass per area, relative to the reference's, as a batch ``source``.

    The reference is one of the calibrated compounds; by default, the internal standard.
    Returns a sentence on what was done.
    """
    if not source.strip():
        raise UsageError("--save-factors needs a name for their source")
    factors, reference = _relative_factors(calibration, reference)
    digest = hashlib.sha256(f"{reference}{factors.rows()}".encode()).hexdigest()
    with bank.write() as con:
        earlier = bank.frame("SELECT name FROM batch WHERE digest = $digest", digest=digest)
        if earlier.height:
            return f"The bank has these response factors already, from {earlier['name'][0]}."
        batch_id = start_batch(bank, source, "import", digest)
        ids = _compound_ids(bank, [reference, *factors["name"]], batch_id)
        factors = factors.with_columns(compound_id=pl.Series(ids[1:]), reference_id=ids[0])
        if (unit := parse_unit(calibration.conditions.unit or "")) and unit.of == "moles":
            factors = _by_mass(bank, factors, ids)
        fixed = {"quantity": "rrf", "basis": "measured", "batch_id": batch_id}
        fixed["source_id"] = add_source(bank, source)
        observations = factors.drop("name").with_columns(**{k: pl.lit(v) for k, v in fixed.items()})
        insert_frame(con, "sensitivity", observations)
    attach("response_factors", factors.select("name", rrf="value", rrf_sd="sd"))
    return (
        f"Saved the response factors of {listed(factors['name'])} against {reference}."
        f'\n`chrombank sources remove "{source}"` takes them out again.'
    )


def _relative_factors(calibration: Calibration, reference: str | None) -> tuple[pl.DataFrame, str]:
    conditions, curves = calibration.conditions, calibration.curves
    if NAMELESS in curves or conditions.measure != "area":
        raise UsageError("response factors need the areas of named compounds")
    if any(2 in curve.powers for curve in curves.values()):
        raise UsageError("a quadratic curve has no one response factor", remedy="Use --degree 1.")
    slopes = {
        name: (float(c.coefficients[1]), float(c.covariance[1, 1] ** 0.5 / c.coefficients[1]))
        for name, c in curves.items()
    }
    if conditions.internal_standard and conditions.internal_amount:
        slopes[conditions.internal_standard] = (1 / conditions.internal_amount, 0.0)
        reference = reference or conditions.internal_standard
    chosen = [name for name in slopes if name_key(name) == name_key(reference or "")]
    if not chosen or len(slopes) < 2:
        raise UsageError(
            "response factors are relative to a second compound of known amount",
            remedy=f"Give --reference (one of {listed(slopes)}), or an internal standard's amount.",
        )
    base, base_rsd = slopes.pop(chosen[0])
    rows = [
        (
            name,
            base / slope,
            base / slope * (rsd**2 + base_rsd**2) ** 0.5,
            len(curves[name].amounts),
        )
        for name, (slope, rsd) in slopes.items()
        if name in curves
    ]
    return pl.DataFrame(rows, ["name", "value", "sd", "n"], orient="row"), chosen[0]


def _compound_ids(bank: BankFile, names: list[str], batch_id: int) -> list[int]:
    found = resolve_compounds(bank, pl.DataFrame({"name": names}), batch_id)
    if (lacking := found.filter(pl.col("compound_id").is_null())).height:
        raise DataError(
            f"{listed(lacking['name'])} is no compound that the bank can hold; nothing was saved",
            remedy="Name it in the standards, or import it with its structure first.",
        )
    return found["compound_id"].to_list()


def _by_mass(bank: BankFile, factors: pl.DataFrame, ids: list[int]) -> pl.DataFrame:
    known = bank.frame(
        "SELECT compound_id, mw FROM compounds WHERE list_contains($ids, compound_id)", ids=ids
    )
    masses = dict(known.drop_nulls().rows())
    if not set(ids) <= set(masses):
        raise DataError(
            "amounts in moles need every compound's molar mass; nothing was saved",
            remedy="Give the amounts by mass, or import the structures first.",
        )
    ratios = pl.Series([masses[compound] / masses[ids[0]] for compound in ids[1:]])
    return factors.with_columns(pl.col("value") * ratios, pl.col("sd") * ratios)
