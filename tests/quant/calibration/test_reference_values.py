"""The published reference values: DIN 32645, Massart et al. (1997) and NIST's certified sets."""

import polars as pl
import pytest
from harness import reference_data

from chrombank.quant.calibration.calibrate import calibrate

MASSART_WEIGHTS = [1.984, 1.417, 1.262, 0.372, 0.199, 0.109]


def fitted(name, **options):
    table = pl.read_csv(reference_data(f"calibration/{name}.csv"))
    return calibrate(table, **options).row(0, named=True)


def test_din_32645():
    row = fitted("din32645", alpha=0.01, response=3500)
    assert (row["amount"], row["amount_ci"]) == pytest.approx((0.10548, 0.07434), abs=5e-6)
    assert (row["critical_value"], row["lod"]) == pytest.approx((0.0698, 0.1396), abs=5e-5)
    assert row["loq"] == pytest.approx(0.2120, abs=6e-5)  # the exact root is 0.21195
    assert row["flag"] == "below LOD"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"response": 15}, (6.0938, 4.9068)),
        ({"response": 90}, (43.9398, 4.9081)),
        ({"response": 90, "readings": 5}, (43.9398, 3.1685)),
        ({"response": [88, 89, 90, 91, 92]}, (43.9398, 3.1685)),
    ],
)
def test_massart_unweighted(options, expected):
    row = fitted("massart-1", **options)
    assert (row["amount"], row["amount_ci"]) == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(
    ("response", "weight", "expected"),
    [(15, 1.67, (5.8654, 2.4783)), (90, 0.145, (44.0602, 7.8550))],
)
def test_massart_weighted(response, weight, expected):
    row = fitted("massart-3", weights=MASSART_WEIGHTS, response=response, response_weight=weight)
    assert (row["amount"], row["amount_ci"]) == pytest.approx(expected, abs=5e-5)


def test_nist_norris_to_ten_digits():
    row = fitted("nist-norris")
    certified = (-0.262323073774029, 1.00211681802045, 0.884796396144373)
    found = (row["intercept"], row["slope"], row["residual_sd"])
    assert found == pytest.approx(certified, rel=1e-11, abs=0)


def test_nist_pontius_to_ten_digits():
    row = fitted("nist-pontius", degree=2)
    certified = (
        6.73565789473684e-4,
        7.32059160401003e-7,
        -3.16081871345029e-15,
        2.05177424076185e-4,
    )
    found = (row["intercept"], row["slope"], row["curvature"], row["residual_sd"])
    assert found == pytest.approx(certified, rel=1e-11, abs=0)
