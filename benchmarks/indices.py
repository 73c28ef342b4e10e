"""Accuracy of temperature curves, and of estimated and converted indices, on held-out data."""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import polars as pl
from harness import ROOT, reference_data, report

from chrombank.core.journal import journal
from chrombank.etl.bank import Bank
from chrombank.fit.indices.convert import family_shift
from chrombank.fit.indices.estimate import estimate_index
from chrombank.fit.indices.forms import update
from chrombank.fit.indices.group_model import Z90
from chrombank.fit.indices.names import CONVERSIONS, FROM_BOILING_POINT, FROM_STRUCTURE
from chrombank.fit.indices.reference import reference_indices
from chrombank.fit.indices.temperature import index_at_temperature
from chrombank.fit.indices.training import structures_of

sys.path.insert(0, str(ROOT / "scripts"))
from fit_index_correlations import FOLDS, POINTS, starting_model, training_bank

MEDIAN_TARGETS = {"phenyl5": 25, "methyl": 25, "nonpolar": 25, "wax": 80}


def hottest_values(folder):
    """The hottest value of each series of four or more, from a bank that holds the others."""
    data = pl.read_csv(reference_data("isothermal/poole-2019.csv"))
    data = data.filter(pl.len().over("name", "phase") >= 4)
    hottest = pl.col("temperature_c") == pl.col("temperature_c").max().over("name", "phase")
    bank = Bank(folder / "isothermal.duckdb")
    bank.create(empty=True)
    bank.import_frame(data.filter(~hottest), "Poole 2019")
    errors, sds = [], []
    for name, phase, temperature, ri, _ in data.filter(hottest).iter_rows():
        row = index_at_temperature(bank, name, temperature, phase=phase).row(0, named=True)
        errors.append(ri - row["ri"])
        sds.append(row["ri_sd"])
    report(f"hottest of {len(errors)} series: median error", np.median(np.abs(errors)), at_most=3)
    report("  90% intervals hold, %", 100 * np.mean(np.abs(errors) <= Z90 * np.array(sds)))


def held_out(bank):
    """Each compound's estimate and conversions by correlations that were fitted without it."""
    names = (FROM_STRUCTURE, FROM_BOILING_POINT, *(CONVERSIONS[f] for f in ("methyl", "wax")))
    points = {name: POINTS[name](bank, seeded=True) for name in names}
    starts = {name: starting_model(bank, name) for name in names}
    rows = []
    for fold in range(FOLDS):
        held = pl.col("compound_id") % FOLDS == fold
        models = {name: update(starts[name], points[name].filter(~held)) for name in names}
        for family in ("phenyl5", "methyl", "wax"):
            name = CONVERSIONS.get(family, FROM_STRUCTURE)
            rows.append(_predicted(points[name].filter(held), family, models))
    return pl.concat(rows).fill_nan(None)


def _predicted(points, family, models):
    structures, tb_k = structures_of(points), points["tb_k"].to_numpy()
    ri, sd = estimate_index(models[FROM_BOILING_POINT], models[FROM_STRUCTURE], structures, tb_k)
    rows = points.select(family=pl.lit(family), y="y")
    if family == "phenyl5":
        return rows.with_columns(basis=pl.lit("estimated"), ri=ri, sd=sd)
    shift, shift_sd = family_shift(family, models[CONVERSIONS[family]], structures)
    estimated = rows.with_columns(
        basis=pl.lit("estimated"), ri=ri + shift, sd=np.hypot(sd, shift_sd)
    )
    converted = rows.with_columns(basis=pl.lit("converted"), ri=points["x"] + shift, sd=shift_sd)
    return pl.concat([estimated, converted.filter(points["hub_ri"].is_not_null())])


def unseen_articles(training, default):
    """A default bank's estimates against runs.csv, whose articles no fit has seen."""
    runs = pl.read_csv(reference_data("literature/runs.csv"), infer_schema_length=None)
    runs = runs.drop_nulls("truth")
    runs = runs.with_columns(compound_id=pl.Series(default.compound_ids(runs["truth"].to_list())))
    fitted = training.sql("SELECT DISTINCT compound_id FROM retention_values")["compound_id"]
    unseen = runs.filter(~pl.col("compound_id").is_in(fitted.implode()))
    sound = unseen.join(_sound_articles(runs, training), "source")
    for what, peaks, family, column in (
        ("other articles, non-polar", runs, "nonpolar", "ri"),
        ("  compounds in no fit", unseen, "nonpolar", "ri"),
        ("  those, from sound articles", sound, "nonpolar", "ri"),
        ("other articles, wax", runs, "wax", "ri_polar"),
    ):
        measured = peaks.drop_nulls(column).group_by("compound_id").agg(y=pl.col(column).median())
        estimates = reference_indices(default, family).filter(basis="estimated")
        score(what, measured.join(estimates, "compound_id"), MEDIAN_TARGETS[family])


def _sound_articles(runs, training):
    """Those that are within 20 units, at the median, of what others measured."""
    others = reference_indices(training, "nonpolar").filter(basis="measured")
    errors = runs.join(others, "compound_id").group_by("source")
    return errors.agg(off=(pl.col("ri") - pl.col("ri_right")).abs().median()).filter(
        pl.col("off") <= 20
    )


def score(what, rows, target=None):
    errors = (rows["y"] - rows["ri"]).abs().drop_nulls()
    inside = (rows["y"] - rows["ri"]).abs() <= Z90 * rows["sd"]
    report(f"{what}: median error of {len(errors)}", errors.median(), at_most=target)
    report("  90% intervals hold, %", 100 * inside.mean(), at_least=85, at_most=95)


def handbook(bank):
    boiling = bank.sql("SELECT count(*) FROM compounds WHERE tb_k IS NOT NULL").item()
    for family in ("nonpolar", "wax"):
        start = time.process_time()
        rows = reference_indices(bank, family)
        report(f"reference_indices on {family}, s of CPU", time.process_time() - start)
        report(f"  compounds with an index, of {boiling} with a boiling point", rows.height)


def main():
    with tempfile.TemporaryDirectory() as name, journal():
        folder = Path(name)
        hottest_values(folder)
        training = training_bank(folder, reference_data("literature").parent)
        for (family, basis), rows in held_out(training).group_by(
            "family", "basis", maintain_order=True
        ):
            target = MEDIAN_TARGETS[family] if basis == "estimated" else None
            score(f"held out, {basis} on {family}", rows, target)
        default = Bank(folder / "default.duckdb")
        unseen_articles(training, default)
        handbook(default)


if __name__ == "__main__":
    main()
