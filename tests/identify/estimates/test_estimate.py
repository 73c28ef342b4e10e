import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chrombank.core.errors import DataError
from chrombank.identify.estimates.estimate import estimate_peaks


def test_the_index_alone_gives_the_alkanes_values_with_an_error_that_holds_propanol(default_bank):
    octane, propanol = estimate_peaks(pl.DataFrame({"ri": [800, 563]}), default_bank).to_dicts()
    assert (octane["method"], octane["class"], octane["mw_estimate"]) == ("index", None, 114)
    assert octane["tb_estimate_c"] == pytest.approx(125.7, abs=1.5)
    assert abs(propanol["mw_estimate"] - 60.1) < 2.5 * propanol["mw_error"]
    assert abs(propanol["tb_estimate_c"] - 97.2) < 2.5 * propanol["tb_error"]


def test_each_row_takes_its_own_route_and_keeps_its_place(default_bank):
    peaks = pl.DataFrame(
        {
            "ri": [800, None, 800, 800, 1100, 800],
            "delta_partition": [None, 12, 12, None, 12, None],
            "k_ratio": [0.9, None, 0.9, None, None, 0.9],
            "j_tcd": [None, None, None, None, None, 7],
            "phase": [None, None, None, "DB-5", "DB-Wax", None],
        }
    )
    rows = estimate_peaks(peaks, default_bank)
    assert rows["peak"].to_list() == list("123456")
    assert rows["method"].to_list() == [
        "regression",
        None,
        "partition",
        "index",
        None,
        "sensitivity",
    ]
    assert rows["mw_estimate"].is_null().equals(rows["method"].is_null())
    assert "not non-polar" in rows["note"][4]


def test_a_tables_own_columns_survive(default_bank):
    peaks = pl.DataFrame({"ri": [300], "method": "oil.M", "note": "tails", "vial": "A1"})
    row = estimate_peaks(peaks, default_bank).row(0, named=True)
    assert (row["method_given"], row["method"], row["vial"]) == ("oil.M", "index", "A1")
    assert row["note"].startswith("tails; ")


def test_the_index_alone_can_be_left_out(default_bank):
    peaks = pl.DataFrame({"ri": [3000, 800], "delta_partition": [None, 12]})
    rows = estimate_peaks(peaks, default_bank, index_alone=False)
    assert rows.select("method", "note").rows() == [(None, None), ("partition", None)]


@pytest.mark.parametrize(
    ("peaks", "message"),
    [({"rt": [5]}, "ri is missing"), ({"ri": [-5]}, "must be above 0"), ({"ri": []}, "no peaks")],
)
def test_bad_tables(default_bank, peaks, message):
    with pytest.raises(DataError, match=message):
        estimate_peaks(pl.DataFrame(peaks), default_bank)


POSITIVE = st.floats(1e-3, 1e5)
ROW = st.fixed_dictionaries(
    {"ri": POSITIVE, "delta_partition": st.none() | st.floats(-1e3, 1e3)}
    | dict.fromkeys(("k_ratio", "j_tcd", "j_fid"), st.none() | POSITIVE)
)


@settings(max_examples=8)
@given(st.lists(ROW, min_size=1, max_size=12), st.sampled_from(["classes", "older"]))
def test_an_estimate_comes_with_its_error_or_is_withheld_with_a_note(default_bank, rows, rule):
    found = estimate_peaks(pl.DataFrame(rows), default_bank, rule=rule)
    for value, error in (("mw_estimate", "mw_error"), ("tb_estimate_c", "tb_error")):
        assert found[value].is_null().equals(found[error].is_null())
        assert (found[error].drop_nulls() >= 0).all()
        assert found.filter(pl.col(value).is_null())["note"].is_not_null().all()
