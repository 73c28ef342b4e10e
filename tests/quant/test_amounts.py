import polars as pl
import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.quant.quantify import quantify_peaks

# The line 0.5 + 9.8 x with s² = 0.9: an area of 25 is 2.5 ± 0.4657.
LINE = pl.DataFrame({"name": "methanol", "amount": [1, 2, 3, 4], "area": [10, 21, 29, 40]})
SAMPLE = pl.DataFrame({"name": ["Methanol"], "area": [25]})


def external(peaks=SAMPLE, standards=LINE, **options):
    return quantify_peaks(peaks, method="external", standards=standards, **options)


def with_standard(areas, amounts):
    """`LINE` as runs injected in other volumes, with other amounts of internal standard."""
    analyte = LINE.with_columns(
        pl.col("area") * pl.Series(areas) / 100,
        pl.col("amount") * pl.Series(amounts) / 10,
        run=pl.Series(list("abcd")),
    )
    standard = {"name": "3-pentanol", "amount": amounts, "area": areas, "run": list("abcd")}
    return pl.concat([analyte, pl.DataFrame(standard)], how="vertical_relaxed")


def test_external_by_hand():
    row = external().row(0, named=True)
    assert (row["amount"], row["amount_ci"]) == pytest.approx((2.5, 0.4657), abs=1e-4)
    assert (row["factor_source"], row["flag"]) == ("standards", None)


def test_nothing_is_lost_and_nothing_is_silent():
    peaks = pl.DataFrame(
        {
            "run": ["a", "a", "b", "c"],
            "name": ["other", "methanol", "other", "methanol"],
            "area": [5, 2, 5, 99],
        }
    )
    with journal() as said:
        rows = external(peaks)
    assert rows["run", "name", "flag"].rows() == [
        ("a", "other", "no calibration"),
        ("a", "methanol", "below LOD; below range"),
        ("b", "other", "no calibration"),
        ("b", "methanol", "not found"),
        ("c", "methanol", "above range"),
    ]
    assert "1 above range" in said.warnings[-1]


def test_unnamed_peaks_are_matched_by_time_and_named_ones_respected():
    peaks = pl.DataFrame(
        {
            "run": ["a", "a", "a", "b"],
            "rt": [3.0, 3.93, 4.02, 4.0],
            "name": [None, None, "unknown 2", "acetone"],
            "area": [1, 2, 25, 25],
        }
    )
    rows = external(peaks, LINE.with_columns(rt=4.0)).drop_nulls("amount")
    assert rows["run", "peak", "name", "flag"].rows() == [
        ("a", "3", "methanol", "another peak is near")
    ]


def test_a_blank_area_is_a_compound_not_found():
    peaks = pl.DataFrame({"run": ["a", "b"], "name": "methanol", "area": [25, None]})
    assert external(peaks)["amount", "flag"].row(1) == (None, "not found")


def test_only_the_peaks_that_grow_have_a_levels_amount():
    analyte = pl.DataFrame({"run": list("abcds"), "rt": 4.0, "area": [10.0, 21, 29, 40, 25]})
    others = [analyte.with_columns(rt=rt, area=area) for rt, area in ((1.0, 9e3), (6.0, 100.0))]
    options = {"standards": {"a": 1, "b": 2, "c": 3, "d": 4}, "internal_standard": "@6"}
    rows = quantify_peaks(pl.concat([analyte, *others]), method="internal", **options)
    assert rows["amount", "flag"].rows() == [(pytest.approx(2.5), None), (None, "no calibration")]


def test_standard_runs_among_the_peaks():
    peaks = pl.DataFrame({"run": list("abcds"), "rt": 4.0, "area": [10, 21, 29, 40, 25]})
    by_level = external(peaks, {"a": 1, "b": 2, "c": 3, "d": 4})
    marked = peaks.with_columns(
        amount=pl.Series([1, 2, 3, 4, None]), role=pl.Series(["standard"] * 4 + [None])
    )
    for rows in (by_level, external(marked, None)):
        assert rows["run", "amount"].rows() == [("s", pytest.approx(2.5))]


def test_a_synonym_finds_the_curve(default_bank):
    peaks = pl.DataFrame({"name": ["methyl alcohol"], "area": [25]})
    assert external(peaks, bank=default_bank)["amount"].to_list() == [pytest.approx(2.5)]


@pytest.mark.parametrize(
    ("options", "amount", "unit"),
    [
        ({"dilution": 10}, 25, None),
        ({"sample_mass": 0.5, "volume": 10}, 50, None),
        ({"unit": "mg/L", "to_unit": "µg/L"}, 2500, "µg/L"),
        ({"unit": "mg/L", "abv": 40}, 0.625, "g/hL AA"),
        (
            {"unit": "g/L", "abv": 50, "dilution": 2, "to_unit": "mg/100 mL AA"},
            1000,
            "mg/100 mL AA",
        ),
        ({"unit": "ug/g", "abv": 50, "density": 0.93}, 0.465, "g/hL AA"),
        ({"unit": "mg/L", "sample_mass": 0.5, "volume": 100}, 0.5, "mg/g"),
        ({"unit": "mg/mL", "sample_mass": 0.5, "volume": 10, "to_unit": "%"}, 5, "%"),
        ({"unit": "mg", "sample_mass": 2, "to_unit": "mg/kg"}, 1250, "mg/kg"),
        ({"unit": "mg", "volume": 5, "abv": 50}, 100, "g/hL AA"),
        ({"unit": "mM", "to_unit": "mol/L"}, 0.0025, "mol/L"),
    ],
)
def test_the_amount_in_the_sample(options, amount, unit):
    row, plain = external(**options).row(0, named=True), external().row(0, named=True)
    assert (row["amount"], row["unit"]) == (pytest.approx(amount), unit)
    for column in ("amount_ci", "lod", "loq"):
        assert row[column] == pytest.approx(plain[column] * amount / 2.5)


@pytest.mark.parametrize(
    "options",
    [
        {"abv": 40},
        {"abv": 140, "unit": "mg/L"},
        {"unit": "mg/L", "sample_mass": 1},
        {"unit": "mg/L", "volume": 10},
        {"unit": "mg/L", "to_unit": "mg/kg"},
        {"unit": "mg/L", "to_unit": "mmol/L"},
        {"unit": "mg", "to_unit": "mg/L"},
        {"dilution": 0},
        {"internal_standard": "x"},
    ],
)
def test_conversions_that_cannot_be_made(options):
    with pytest.raises(UsageError):
        external(**options)


def test_the_sheet_goes_before_the_peak_table_and_that_before_the_option():
    peaks = pl.DataFrame(
        {"run": list("abc"), "name": "methanol", "area": 25, "Dilution factor": ["2", "2,5", None]}
    )
    rows = external(peaks, samples=pl.DataFrame({"run": ["a"], "dilution": [4]}), dilution=10)
    assert rows["amount"].to_list() == pytest.approx([10, 6.25, 25])


def test_a_blank_dilution_is_not_passed_over():
    peaks = pl.DataFrame({"run": ["a", "b"], "name": "methanol", "area": 25, "dilution": [2, None]})
    with journal() as said:
        assert external(peaks)["amount"].to_list() == pytest.approx([5, 2.5])
    assert "Run b has no dilution" in said.warnings[0]


def test_a_strength_that_one_run_lacks():
    peaks = pl.DataFrame({"run": ["a", "b"], "name": "methanol", "area": 25, "abv": [40, None]})
    with pytest.raises(DataError, match="run b has no abv"):
        external(peaks, unit="mg/L")


def test_areas_in_other_units_are_refused():
    with pytest.raises(DataError, match=r"pA\*min"):
        external(
            SAMPLE.with_columns(area_unit=pl.lit("pA*min")),
            LINE.with_columns(area_unit=pl.lit("pA*s")),
        )


@pytest.mark.parametrize("with_runs", [True, False])
def test_the_internal_standard_cancels_the_injected_volume(with_runs):
    standards = with_standard([90.0, 100, 120, 80], [10.0, 10, 20, 5])
    peaks = pl.DataFrame({"name": ["methanol", "3-pentanol"], "area": [50, 200]})
    rows = quantify_peaks(
        peaks,
        method="internal",
        standards=standards if with_runs else standards.drop("run"),
        internal_standard="3-pentanol",
        internal_amount=30,
    )
    assert rows["amount", "amount_ci"].rows() == [pytest.approx((7.5, 3 * 0.4657), abs=1e-3)]


def test_the_internal_standard_as_a_column_or_a_role():
    standards = LINE.with_columns(area_standard=100)
    marked = pl.DataFrame(
        {"name": ["methanol", "x"], "area": [50, 200], "role": [None, "standard"]}
    )
    for peaks in (marked, marked.head(1).with_columns(area_standard=200)):
        rows = quantify_peaks(peaks, method="internal", standards=standards)
        assert rows["amount"].to_list() == [pytest.approx(2.5)]


@pytest.mark.parametrize(
    ("names", "areas", "cause"),
    [
        (["methanol"], [5], "3-pentanol has no peak in run 1"),
        (["methanol", "3-pentanol"], [5, 0], "3-pentanol has no peak in run 1"),
        (["methanol", "3-pentanol", "3-pentanol"], [5, 1, 1], "more than once"),
    ],
)
def test_a_missing_internal_standard(names, areas, cause):
    with pytest.raises(DataError, match=cause):
        quantify_peaks(
            pl.DataFrame({"name": names, "area": areas}),
            method="internal",
            standards=with_standard([100.0] * 4, [10.0] * 4),
            internal_standard="3-pentanol",
        )
