import numpy as np
import polars as pl
import pytest
from harness import reference_data

from chrombank.fit.indices.evaluate import at_temperature
from chrombank.fit.indices.series import fit_series
from chrombank.fit.versions import read_seed
from chrombank.seeds import SEEDS

T = np.arange(40.0, 201, 20)
KELVIN = T + 273.15
JITTER = 0.1 * np.array([1, -1, -1, 1, 1, -1, 0, 1, -1])


def fitted(t, ri, model="auto", noise=0.2):
    points = pl.DataFrame({"temperature_c": t, "ri": ri}, strict=False).cast(pl.Float64)
    return fit_series(points.with_columns(series=0, noise=noise), model).row(0, named=True)


@pytest.mark.parametrize(
    ("ri", "model"),
    [
        (800 + JITTER, "constant"),
        (800 + 0.3 * T + JITTER, "linear"),
        (800 - 0.4 * T + 0.002 * T**2 + JITTER, "quadratic"),
        (-4000 + 250_000 / KELVIN + 700 * np.log(KELVIN) + JITTER, "logarithmic"),
    ],
)
def test_the_model_that_made_the_data_is_chosen(ri, model):
    assert fitted(T, ri)["model"] == model


def test_logarithmic_coefficients_are_recovered():
    row = fitted(T, -4000 + 250_000 / KELVIN + 700 * np.log(KELVIN), "logarithmic")
    assert [row[term] for term in "abc"] == pytest.approx([700, 250_000, -4000], rel=1e-6)


def test_two_temperatures_give_a_line():
    row = fitted([60, 100], [700, 712])
    assert (row["model"], row["b"], row["rmse"]) == ("linear", pytest.approx(0.3), None)


def test_one_temperature_gives_no_slope_whatever_is_asked():
    assert fitted([60], [700], "quadratic")["model"] == "rings"


def test_two_laboratories_ten_kelvin_apart_give_no_slope():
    assert fitted([100, 110], [700, 708], noise=5.0)["model"] == "rings"


def test_the_hottest_value_of_pooles_series_is_predicted():
    data = pl.read_csv(reference_data("isothermal/poole-2019.csv")).cast({"temperature_c": float})
    data = data.sort("name", "phase").with_columns(series=pl.struct("name", "phase").rle_id())
    data = data.filter(pl.len().over("series") >= 4).with_columns(noise=0.2)
    hottest = pl.col("temperature_c") == pl.col("temperature_c").max().over("series")
    models = fit_series(data.filter(~hottest)).with_columns(rings=0, nonpolar=True)
    truth = data.filter(hottest)
    slopes = read_seed(SEEDS / "correlations" / "temperature_slope.csv")
    predicted = at_temperature(models, truth["temperature_c"].to_numpy(), slopes)
    assert truth.height == 115
    assert (predicted["ri"] - truth["ri"]).abs().median() <= 3
