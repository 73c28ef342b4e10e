import numpy as np
import polars as pl
import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.quant.calibration.calibrate import calibrate

# By hand: slope 49/5, intercept 0.5, residuals -0.3, 0.9, -0.9, 0.3, so s² = 0.9; t(2) = 4.3027.
LINE = pl.DataFrame({"amount": [1, 2, 3, 4], "area": [10, 21, 29, 40]})
AMOUNTS = np.array([1.0, 2, 5, 10, 20, 50])
AREAS = np.array([10.4, 19.7, 51.2, 98.1, 204.0, 492.0])
WIDE = pl.DataFrame({"amount": AMOUNTS, "area": AREAS})


def one(table, **options):
    return calibrate(table, **options).row(0, named=True)


def warnings_of(table, **options):
    with journal() as said:
        calibrate(table, **options)
    return " ".join(said.warnings)


def test_line_by_hand():
    row = one(LINE, response=25)
    assert (row["intercept"], row["slope"]) == pytest.approx((0.5, 9.8))
    assert row["residual_sd"] == pytest.approx(0.9**0.5)
    assert row["amount_ci"] == pytest.approx(4.3027 * 0.9**0.5 / 9.8 * 1.25**0.5, rel=1e-4)
    assert row["critical_value"] == pytest.approx(2.92 * 0.9**0.5 / 9.8 * 2.5**0.5, rel=1e-4)
    assert row["curvature"] is None


def test_through_the_origin():
    row = one(LINE, through_origin=True)
    assert (row["intercept"], row["slope"]) == (0, pytest.approx(299 / 30))


@pytest.mark.parametrize(("weights", "power"), [("1/x", 1), ("1/x2", 2), ("1/x²", 2), ("1/X^2", 2)])
@pytest.mark.parametrize("degree", [1, 2])
def test_weighted_fits_agree_with_numpy(weights, power, degree):
    values, covariance = np.polyfit(AMOUNTS, AREAS, degree, w=AMOUNTS ** (-power / 2), cov=True)
    row = one(WIDE, weights=weights, degree=degree)
    terms = ["curvature", "slope", "intercept"][-degree - 1 :]
    assert [row[term] for term in terms] == pytest.approx(values)
    assert [row[f"{term}_sd"] for term in terms] == pytest.approx(np.diag(covariance) ** 0.5)


def test_given_weights_as_a_column_or_a_list():
    expected = one(WIDE, weights="1/x", response=100)
    weight = pytest.approx(1 / expected["amount"])
    for table, weights in [(WIDE.with_columns(weight=1 / AMOUNTS), "given"), (WIDE, 1 / AMOUNTS)]:
        row = one(table, weights=weights, response=100, response_weight=weight.expected)
        assert row["amount_ci"] == pytest.approx(expected["amount_ci"])


def test_an_unused_weight_column_is_not_passed_over():
    assert "--weights given" in warnings_of(WIDE.with_columns(weight=1 / AMOUNTS))


def test_a_blank_can_be_weighted():
    blank = pl.concat([pl.DataFrame({"amount": [0.0], "area": [0.3]}), WIDE])
    with journal() as said:
        calibrate(blank, weights="1/x2")
    assert said.tables["standards"]["weight"].to_list()[:3] == [1, 1, 0.25]


@pytest.mark.parametrize("options", [{}, {"weights": "1/x"}, {"degree": 2}, {"k": 5}])
def test_at_the_loq_the_interval_is_one_kth_of_the_amount(options):
    row = one(WIDE, **options)
    at_loq = (
        row["intercept"] + row["slope"] * row["loq"] + (row["curvature"] or 0) * row["loq"] ** 2
    )
    found = one(WIDE, response=at_loq, **options)
    assert found["amount"] / found["amount_ci"] == pytest.approx(options.get("k", 3))


@pytest.mark.parametrize("amount_power", [-9, -2.5, 0.3, 9])
@pytest.mark.parametrize("area_power", [-6, 0.7, 9])
def test_units_do_not_change_the_answer(amount_power, area_power):
    x, y = 10**amount_power, 10**area_power
    scaled = one(WIDE.select(pl.col("amount") * x, pl.col("area") * y), degree=2, response=150 * y)
    plain = one(WIDE, degree=2, response=150)
    for column in ("amount", "amount_ci", "lod", "loq"):
        assert scaled[column] / x == pytest.approx(plain[column], rel=1e-7)


@pytest.mark.parametrize(
    ("response", "flag"),
    [(2, "below LOD; below range"), (12, "below LOQ"), (30, None), (60, "above range")],
)
def test_flags(response, flag):
    assert one(LINE, response=response)["flag"] == flag


def test_a_response_over_the_top_of_a_parabola_has_no_amount():
    bent = pl.DataFrame({"amount": [1, 2, 3, 4, 5], "area": [19.0, 36.1, 51, 63.9, 75]})
    row = one(bent, degree=2, response=150)
    assert (row["amount"], row["flag"]) == (None, "above range")


@pytest.mark.parametrize("repeats", [1, 2])
def test_lack_of_fit(repeats):
    x = np.repeat(np.arange(1.0, 8), repeats)
    bent = pl.DataFrame({"amount": x, "area": 20 * x - x**2 + 0.1 * (-1) ** np.arange(len(x))})
    assert "Lack of fit" in warnings_of(bent)
    assert "ack of fit" not in warnings_of(bent, degree=2)


def test_lack_of_fit_by_hand():
    """Level means 1, 3, 4 leave 1/3 about the line; the replicates 0.06 on 3 degrees: F = 16.67."""
    table = pl.DataFrame({"amount": [1, 1, 2, 2, 3, 3], "area": [0.9, 1.1, 2.9, 3.1, 3.9, 4.1]})
    assert one(table)["p_lack_of_fit"] == pytest.approx(0.0265, abs=2e-4)


def test_a_mistyped_standard_is_pointed_out():
    x = np.arange(1.0, 9)
    areas = 10 * x + 0.1 * (-1) ** x + 9 * (x == 4)
    assert "standard at 4" in warnings_of(pl.DataFrame({"amount": x, "area": areas}))


def test_several_compounds_keep_their_order():
    table = pl.concat(
        [
            LINE.with_columns(name=pl.lit("b")),
            LINE.with_columns(pl.col("area") * 2, name=pl.lit("a")),
        ]
    )
    rows = calibrate(table, response={"A": 50})
    assert rows["name"].to_list() == ["b", "a"]
    assert rows["amount"].to_list() == [None, pytest.approx(2.5)]


def test_unlike_responses_are_not_averaged_in_silence():
    assert "one sample" in warnings_of(LINE, response=[15, 35])


def test_standard_runs_are_matched_by_time():
    runs = pl.DataFrame({"run": list("abcd"), "rt": [5.0, 5.02, 4.97, 5.01], "area": LINE["area"]})
    solvent = runs.with_columns(rt=1.0, area=pl.lit(999, pl.Int64))
    levels = pl.DataFrame({"run": list("abcd"), "name": "x", "rt": 5.0, "amount": [1, 2, 3, 4]})
    assert one(levels, runs=pl.concat([solvent, runs]))["slope"] == pytest.approx(9.8)
    assert one({"a": 1, "b": 2, "c": 3, "d": 4}, runs=runs)["slope"] == pytest.approx(9.8)


@pytest.mark.parametrize(
    ("amounts", "areas", "options", "cause"),
    [
        ([5, 5, 5], [1, 2, 3], {}, "single level"),
        ([1, 2], [1, 2], {}, "too few points"),
        ([1, 1, 2, 2], [1, 1.1, 2, 2.1], {"degree": 2}, "too few for a quadratic"),
        ([1, 2, 3], [1, -2, 3], {}, "negative area"),
        ([1, 2, 3], [1, None, 3], {}, "no area"),
        ([1, 2, 3], [3, 2, 1], {}, "does not rise"),
        ([1, 2, 3], [0, 0, 0], {}, "does not rise"),
        ([1, 2, 3, 4], [1, 5, 5.1, 2], {"degree": 2}, "does not rise"),
    ],
)
def test_bad_standards(amounts, areas, options, cause):
    with pytest.raises(DataError, match=cause):
        calibrate(pl.DataFrame({"amount": amounts, "area": areas}, strict=False), **options)


@pytest.mark.parametrize(
    "options",
    [
        {"alpha": 0.95},
        {"alpha": float("nan")},
        {"degree": 3},
        {"k": 0},
        {"weights": "1/y"},
        {"weights": [1, 2]},
        {"weights": [1, 0, 1, 1]},
        {"response": float("inf")},
        {"response": {"other": 3}},
        {"response": [1, 2], "readings": 3},
        {"readings": 3},
        {"save": "no bank"},
    ],
)
def test_bad_options(options):
    with pytest.raises(UsageError):
        calibrate(LINE, **options)
