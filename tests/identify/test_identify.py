"""What goes in and what comes out, whatever the method."""

import polars as pl
import pytest
from made_up_runs import identify

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.identify.identify import identify_peaks

METHODS = pytest.mark.parametrize("method", ["probability", "window"])


@METHODS
def test_rows_keep_the_order_and_the_columns_of_the_input(default_bank, method):
    columns = {"run": ["b", "a", "b", "a"], "name": ["x", None, None, "y"], "area": [1, 2, 3, 4]}
    rows = identify(default_bank, [900, 800, None, 700], columns, method=method, top=1)
    assert rows["name"].to_list() == ["nonane", "octane", None, "heptane"]
    assert rows["given_name", "area"].rows() == [("x", 1), (None, 2), (None, 3), ("y", 4)]
    assert " ".join(rows.columns[:9]) == "run peak rt ri rank compound_id name cas probability"


@METHODS
def test_an_empty_bank_keeps_a_row_and_says_how_to_fill_it(empty_template, method):
    with journal() as said:
        rows = identify_peaks(pl.DataFrame({"ri": [1000]}), empty_template, method=method)
    assert rows["compound_id", "verdict"].rows() == [(None, "unidentified")]
    assert "chrombank fetch pubchem --accept-terms" in said.warnings[0]
    assert "non-polar is assumed" in said.notes[0]


@METHODS
def test_a_blank_run_gives_no_rows(default_bank, method):
    assert identify(default_bank, pl.Series([], dtype=pl.Float64), method=method).is_empty()


@METHODS
def test_each_row_is_searched_on_its_own_phase(default_bank, method):
    rows = identify(
        default_bank, [811, 1111], {"phase": ["VF-1", "INNOWAX"]}, method=method, only=["hexanal"]
    )
    references = rows.filter(name="hexanal")["ri_reference"]
    assert references.to_list() == pytest.approx([811, 1111], abs=30)


@METHODS
def test_a_temperature_moves_the_reference(empty_bank, method):
    series = {"name": "stuff A", "phase": "DB-5", "temperature_c": [60, 80, 100, 120, 140]}
    empty_bank.import_frame(
        pl.DataFrame(series | {"ri": [1000, 1010, 1020, 1030, 1040]}), source="s"
    )
    rows = identify(empty_bank, [1038], method=method, temperature_c=140)
    assert rows["ri_reference"].item() == pytest.approx(1040, abs=0.5)


@METHODS
def test_mass_and_boiling_point_alone_name_a_compound_without_an_index(empty_bank, method):
    table = {
        "name": ["stuff A", "stuff B", "stuff C"],
        "mw": [116, 88, 116],
        "tb_c": [130, 130, 75],
    }
    empty_bank.import_frame(pl.DataFrame(table), source="properties")
    peak = {"delta_partition": [12.9]}  # the apple spirit's fifth: 119.2 g/mol and 133.0 °C
    rows = identify(empty_bank, [811], peak, method=method, use_index=method == "probability")
    assert rows["name", "ri_reference", "basis"].row(0) == ("stuff A", None, None)


def test_side_tables_give_the_drift_the_ranges_and_the_sources(default_bank):
    with journal() as said:
        rows = identify_peaks(pl.DataFrame({"ri": [811, 563]}), default_bank, phase="VF-1")
    assert said.tables["drift"]["ri"].to_list() == [563, 811]
    hexanal = said.tables["reference_ranges"].join(rows.filter(name="hexanal"), on="compound_id")
    assert hexanal["ri_low", "ri_high"].row(0) == (798, 815)
    assert "Arutyunov 2014" in said.tables["candidate_sources"]["source"]
    assert said.versions["ranking"] == 1


def test_a_known_peak_far_from_its_reference_is_kept_with_a_warning(default_bank):
    with journal() as said:
        rows = identify_peaks(pl.DataFrame({"ri": [1500]}), default_bank, known={"1": "hexanal"})
    assert rows["name", "probability", "verdict"].rows() == [("hexanal", 1.0, "known")]
    assert "Check the name" in said.warnings[0]


@pytest.mark.parametrize(
    ("options", "error", "text"),
    [
        ({"window": float("nan")}, UsageError, "positive"),
        ({"k_sd": 0}, UsageError, "positive"),
        ({"window": 5, "k_sd": 2}, UsageError, "two tolerances"),
        ({"top": 0}, UsageError, "--top"),
        ({"method": "guess"}, UsageError, "--method"),
        ({"temperature_c": -300}, UsageError, "temperature"),
        ({"phase": "DB-55"}, DataError, "did you mean"),
        ({"known": {"9": "hexanal"}}, UsageError, "no peak '9'"),
        ({"known": {"1": "hexanal"}}, UsageError, "a:1=NAME"),
        ({"known": {"a:1": "no such thing"}}, DataError, "no compound"),
        ({"known": {"a:1": "hexanal", "a:2": "hexanal"}}, UsageError, "one compound"),
        ({"only": ["no such thing"]}, DataError, "no compound or source"),
        ({"use_index": False}, DataError, "mass and boiling point"),
    ],
)
def test_bad_options_are_refused(default_bank, options, error, text):
    with pytest.raises(error, match=text):
        identify(default_bank, [800, 810, 820], {"run": ["a", "a", "b"]}, **options)


def test_an_impossible_index_is_refused(default_bank):
    with pytest.raises(DataError, match="-5 is not a retention index"):
        identify(default_bank, [800, -5])
