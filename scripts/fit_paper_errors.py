"""Recompute what the papers do not print of their correlations, and write it into the seeds.

The published coefficients are left alone. Their errors, class scatters and unstated ranges are
measured on the papers' own compounds, as a new bank holds them. The two direct regressions are
fitted to the 2005 paper's pure peaks and alkane standards in seeds/correlation_points.

    python scripts/fit_paper_errors.py
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl

from chrombank.etl.bank import Bank
from chrombank.fit.candidate import correlation_coefficient, fit_candidate, root_mean_square
from chrombank.fit.class_terms import ALKANES, by_class, class_term
from chrombank.fit.coefficients import curve_of, line_of
from chrombank.fit.equations import partition
from chrombank.fit.equations.alkanes import boiling_carbons
from chrombank.fit.forms.class_means import members_of, scatter_about
from chrombank.fit.forms.classes import CORRECTABLE, corrections
from chrombank.fit.forms.gather import measured_compounds, numbers, with_equivalents
from chrombank.fit.forms.registry import forms
from chrombank.fit.points import SHIPPED
from chrombank.fit.ranges import span
from chrombank.fit.validate import Incumbent
from chrombank.fit.versions import read_seed, write_seed
from chrombank.seeds import SEEDS

PUBLISHED = (
    *("mass", "boiling_point_a05", "class_delta", "class_delta_ri", "class_mass"),
    *("boiling_point_a14", "jt_hydrocarbon", "jt_other", "index_mass", "index_boiling_point"),
    "detector_lines",
)
UNSTATED_RANGES = {"class_mass": "ri", "class_delta_ri": "ri"} | dict.fromkeys(
    ("jt_hydrocarbon", "jt_other", "index_mass", "index_boiling_point"), "j"
)


def seed_path(name):
    return SEEDS / "correlations" / f"{name}.csv"


def short(value):
    return None if value is None else float(f"{value:.4g}")


def with_terms(correlation, terms):
    rounded = {term: short(value) for term, value in terms.items()}
    return replace(correlation, coefficients={**correlation.coefficients, **rounded})


def with_scatter(correlation, term, members):
    """The n-alkanes' values are zero by definition; they get the least scatter of any class."""
    centres = by_class(correlation, term)
    scatter = scatter_about({c: v for c, v in members.items() if c in centres}, centres, 0.0)
    scatter[ALKANES] = min(scatter.values())
    return with_terms(correlation, {class_term("sd", c): sd for c, sd in scatter.items()})


def indices_behind(bank, points):
    ids = points["observation_ids"].explode().drop_nulls().to_list()
    query = (
        "SELECT ri FROM retention_values JOIN family USING (family)"
        " WHERE nonpolar AND list_contains($ids, observation_id)"
    )
    return numbers(bank.frame(query, ids=ids), "ri")


def measured(bank, name):
    form, published = forms()[name], read_seed(seed_path(name))
    points = form.gather(bank)
    if "class" in points.columns:
        points = points.filter(pl.col("class").is_in(list(by_class(published, "sd"))))
    if name == "boiling_point_a14":
        points = points.filter(pl.col("class") != ALKANES)
    y, predicted = numbers(points, "y"), form.predict(published, points)
    rmse, r = root_mean_square(y - predicted), correlation_coefficient(y, predicted)
    published = replace(published, n=points.height, rmse=short(rmse), r=round(r, 6))
    if variable := UNSTATED_RANGES.get(name):
        low, high = span(indices_behind(bank, points) / (100 if variable == "j" else 1))
        published = replace(published, ranges={variable: (short(low), short(high))})
    if name.startswith("class_delta"):
        return with_scatter(published, "mean", members_of(points["class"], y))
    if name == "class_mass":
        return with_scatter(published, "a_m", corrections(points, y))
    if name == "boiling_point_a14":
        members = corrections(points, boiling_carbons(y, *curve_of(published)))
        return with_terms(with_scatter(published, "a_t", members), {"scatter_k": rmse})
    return published


def measured_older_rule(bank):
    rule, line = (
        read_seed(seed_path("older_rule")),
        line_of(read_seed(seed_path("alkane_partition"))),
    )
    compounds = with_equivalents(measured_compounds(bank).filter(CORRECTABLE), bank)
    compounds = compounds.drop_nulls(["ri", "j_t"])
    ri, delta = numbers(compounds, "ri"), numbers(compounds, "delta_partition")
    j = partition.older_parameter(ri, partition.alkane_lg_kc(ri - 100 * delta, *line))
    j_m = partition.older_mass_index(ri, j, rule["mass_limit"])
    j_t = partition.older_boiling_index(ri, j, j_m, rule["boiling_limit"], rule["factor"])
    errors = {
        "j_m_sd": root_mean_square(j_m - numbers(compounds, "j_m")),
        "j_t_sd": root_mean_square(j_t - numbers(compounds, "j_t")),
    }
    return replace(with_terms(rule, errors), n=compounds.height)


def fitted_direct(bank, name, quantity):
    first, path = read_seed(seed_path(name)), SHIPPED / f"{name}.csv"
    points = pl.read_csv(path).select("label", "x", "k_ratio", "alkane")
    known = dict(bank.frame(f"SELECT compound_id, {quantity} FROM compounds").rows())
    ids = bank.compound_ids(points["label"].to_list())
    points = points.with_columns(
        compound_id=pl.Series(ids),
        observation_ids=pl.lit([], pl.List(pl.Int64)),
        y=pl.Series([round(known[i], 2) for i in ids]),
    )
    new = fit_candidate(forms()[name], points, Incumbent(first, pl.DataFrame(), first))
    results = new.points.with_columns(pl.col("fitted", "held_out").round(2))
    results.drop("compound_id", "observation_ids").write_csv(path)
    return replace(new.correlation, source=first.source)


def main():
    with tempfile.TemporaryDirectory() as folder, np.errstate(all="ignore"):
        bank = Bank(Path(folder, "bank.duckdb"))
        bank.create()
        seeds = [measured(bank, name) for name in PUBLISHED]
        seeds.append(measured_older_rule(bank))
        seeds.append(fitted_direct(bank, "direct_mass", "mw"))
        seeds.append(fitted_direct(bank, "direct_boiling_point", "tb_k"))
    for seed in seeds:
        write_seed(seed, seed_path(seed.name))
        print(f"{seed.name:<22} n = {seed.n:<4} rmse = {seed.rmse}")


if __name__ == "__main__":
    main()
