import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.quant.classes import class_totals
from chrombank.quant.fractions import SCALE, SCALE_RSD, with_fraction
from chrombank.quant.normalise import by_factors
from chrombank.quant.quantify import quantify_peaks

PEAKS = pl.DataFrame(
    {
        "rt": [1.5, 4.0, 5.0, 6.0],
        "name": ["Hexane", "a", None, "tridecane"],
        "area": [9900, 30, 10, 60],
        "height": [500, 2, 2, 4],
        "role": [None, None, None, "standard"],
    }
)
MIXTURES = st.lists(
    st.tuples(st.sampled_from("ab"), st.floats(1e-3, 1e9), st.floats(0.5, 4), st.floats(16, 600)),
    min_size=1,
    max_size=12,
)


def normalised(rows):
    peaks = pl.DataFrame(rows, ["run", "area", "factor", "mw"], orient="row")
    errors = {"factor_rsd": 0.06, "mw_rsd": 0.0, SCALE: 1, SCALE_RSD: 0.05}
    return by_factors(peaks.with_columns(**errors), "area", 0.02)


@given(MIXTURES)
def test_fractions_of_each_run_sum_to_one(rows):
    found = normalised(rows)
    for column in ("mass_fraction", "mole_fraction"):
        assert found.group_by("run").agg(pl.sum(column))[column].to_numpy() == pytest.approx(1)
        assert found[column].is_between(0, 1).all()
        assert found[f"{column}_sd"].is_between(0, 0.5).all()


@given(MIXTURES, st.floats(1e-3, 1e3))
def test_neither_the_order_nor_the_injected_volume_matters(rows, scale):
    changed = [(run, area * scale, *rest) for run, area, *rest in reversed(rows)]
    for column in ("mass_fraction", "mole_fraction"):
        expected = pytest.approx(normalised(rows)[column].to_list())
        assert normalised(changed)[column].reverse().to_list() == expected


@given(MIXTURES)
def test_mole_fractions_turn_back_into_mass_fractions(rows):
    mass = pl.col("mole_fraction") * pl.col("mw")
    found = normalised(rows).with_columns(back=mass / mass.sum().over("run"))
    assert found["back"].to_list() == pytest.approx(found["mass_fraction"].to_list())


def test_deviations_agree_with_a_simulation():
    parts, own = np.array([5.0, 3, 1, 1]), np.array([0.01, 0.02, 0.03, 0.01])
    groups, shared = np.array([0, 0, 1, 2]), np.array([0.04, 0.02, 0])
    rng = np.random.default_rng(1)
    drawn = parts * rng.normal(1, own, (50_000, 4)) * rng.normal(1, shared, (50_000, 3))[:, groups]
    rows = pl.DataFrame(
        {"run": "a", "x": parts, "r": own, SCALE: groups, SCALE_RSD: shared[groups]}
    )
    found = with_fraction(rows, "w", pl.col("x"), pl.col("r"), shared=True)
    simulated = (drawn / drawn.sum(axis=1, keepdims=True)).std(axis=0)
    assert found["w_sd"].to_numpy() == pytest.approx(simulated, rel=0.02)


@pytest.mark.parametrize(
    "options",
    [{"exclude": ["hexane"]}, {"exclude": ["1"]}, {"exclude": ["@1.45"]}, {"exclude_before": 2}],
)
def test_solvent_and_standards_are_left_out(options):
    rows = quantify_peaks(PEAKS, **options)
    assert rows["peak", "area_percent"].rows() == [("2", 75), ("3", 25)]


def test_heights_with_the_standard_kept():
    rows = quantify_peaks(PEAKS, exclude_before=2, height=True, keep_standards=True)
    assert rows["mass_fraction"].to_list() == [0.25, 0.25, 0.5]


def test_a_peak_with_no_area_keeps_its_row():
    with journal() as said:
        rows = quantify_peaks(pl.DataFrame({"area": [3, None, 1]}))
    assert rows["mass_fraction", "flag"].rows() == [
        (0.75, None),
        (None, "not counted"),
        (0.25, None),
    ]
    assert "Peak 2 has no area" in said.warnings[0]


def test_a_likely_solvent_is_pointed_out():
    with journal() as said:
        quantify_peaks(PEAKS)
    assert "--exclude 1" in said.warnings[0]


def test_overlap_makes_normalisation_doubtful():
    peaks = pl.DataFrame({"rt": [5.05, 7.0, 5.0], "width": 0.04, "area": [1, 1, 1]})
    with journal() as said:
        rows = quantify_peaks(peaks)
    assert rows["flag"].to_list() == ["overlap", None, "overlap"]
    assert "67% of the mass lies in overlapping peaks" in said.warnings[0]


def test_totals_by_the_tables_own_classes():
    peaks = pl.DataFrame({"area": [1, 2, 3, 4], "class": ["ester", "alcohol", "ester", None]})
    totals = class_totals(quantify_peaks(peaks))
    assert dict(totals["class", "mass_fraction"].rows()) == pytest.approx(
        {"ester": 0.4, "unidentified": 0.4, "alcohol": 0.2}
    )


@pytest.mark.parametrize(
    ("columns", "options", "cause"),
    [
        ({"area": [1, -2]}, {}, "peak 2 has a negative area"),
        ({"area": [0, 0]}, {}, "every area"),
        ({"area": []}, {}, "no peaks"),
        ({"height": [1]}, {}, "--height"),
        ({"area": [1]}, {"exclude": ["ethanol"]}, "no peak 'ethanol'"),
        ({"area": [1]}, {"exclude": ["1"]}, "every peak"),
        ({"area": [1, 2], "signal": ["FID", "TCD"]}, {}, "several signals"),
    ],
)
def test_bad_peaks(columns, options, cause):
    with pytest.raises(DataError, match=cause):
        quantify_peaks(pl.DataFrame(columns), **options)


@pytest.mark.parametrize(
    "options", [{"dilution": 2}, {"degree": 2}, {"method": "guess"}, {"area_rsd": float("nan")}]
)
def test_an_option_is_never_ignored(options):
    with pytest.raises(UsageError):
        quantify_peaks(PEAKS, **options)
