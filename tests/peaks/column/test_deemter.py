import numpy as np
import polars as pl
import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.peaks.column.deemter import fit_van_deemter

U = np.array([8.0, 12, 20, 30, 50])
H = 0.1 + 4 / U + 0.01 * U
RUNS = pl.DataFrame({"run": [*"abcde"], "velocity": U, "rt": 200 / U})
RUNS = RUNS.with_columns(width_base=4 * pl.col("rt") * np.sqrt(H / 20_000))


def test_the_terms_come_back_from_times_and_widths():
    with journal() as said:
        row = fit_van_deemter(RUNS, length_m=20).row(0, named=True)
    names = ("a", "b", "c", "best_velocity", "least_plate_height_mm", "most_plates")
    assert [row[name] for name in names] == pytest.approx([0.1, 4, 0.01, 20, 0.5, 40_000])
    assert said.tables["van_deemter_points"]["fitted"].to_list() == pytest.approx(H)
    assert said.tables["van_deemter_curve"]["plate_height_mm"].min() == pytest.approx(0.5, 1e-3)


def test_unnamed_peaks_are_matched_by_their_order():
    later = RUNS.with_columns(rt=2 * pl.col("rt"), width_base=4 * pl.col("width_base"))
    fitted = fit_van_deemter(pl.concat([later, RUNS]), length_m=20)
    assert dict(fitted.select("name", "b").rows()) == pytest.approx({"peak 1": 4, "peak 2": 16})


def test_the_stated_error_matches_the_scatter_of_repeated_fits():
    random, u = np.random.default_rng(0), np.geomspace(6, 60, 12)
    heights = (0.1 + 4 / u + 0.01 * u) * random.normal(1, 0.02, (60, 12))
    runs = {"name": np.repeat(range(60), 12), "velocity": np.tile(u, 60)}
    fits = fit_van_deemter(pl.DataFrame(runs | {"plate_height_mm": heights.ravel()}))
    assert fits["best_velocity_sd"].mean() == pytest.approx(fits["best_velocity"].std(), rel=0.25)


@pytest.mark.parametrize(
    ("heights", "warning"), [(4 / U + 0.2 - 0.001 * U, "no minimum"), (4 / U + U / 2e3, "outside")]
)
def test_a_minimum_that_was_not_measured_is_said(heights, warning):
    with journal() as said:
        fit_van_deemter(pl.DataFrame({"velocity": U, "plate_height_mm": heights}))
    assert warning in said.warnings[0]


def test_refusals():
    with pytest.raises(DataError, match="three velocities"):
        fit_van_deemter(RUNS.head(2), length_m=20)
    with pytest.raises(UsageError, match="length"):
        fit_van_deemter(RUNS)
