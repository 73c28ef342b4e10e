import polars as pl
import pytest

COLUMNS = ["name", "phase", "ri", "source"]


def consensus(bank, rows, *extra):
    bank.import_frame(pl.DataFrame(rows, [*COLUMNS, *extra], orient="row"), "test")
    found = bank.sql("FROM retention_consensus WHERE basis = 'measured'")
    return {(row["name"], row["family"]): row for row in found.iter_rows(named=True)}


def test_an_outlier_moves_neither_centre_nor_deviation_far(empty_bank):
    rows = [("A1", "DB-5", ri, f"lab {ri}") for ri in (1028, 1029, 1030, 1031, 1330)]
    found = consensus(empty_bank, rows)["A1", "phenyl5"]
    assert (found["ri"], found["n"]) == (1030, 5)
    assert found["sd"] < 15  # the plain deviation is 134


def test_a_single_value_is_less_sure_than_many_that_agree(empty_bank):
    rows = [("one", "DB-5", 1000, "a"), ("one", "wax", 1500, "a")]
    rows += [("many", "DB-5", 1100 + i % 3, "pool") for i in range(30)]
    found = consensus(empty_bank, rows)
    assert 8 < found["one", "phenyl5"]["sd"] < found["one", "wax"]["sd"]
    assert found["many", "phenyl5"]["sd"] < 5


def test_two_values_that_disagree_give_a_wide_deviation(empty_bank):
    found = consensus(empty_bank, [("A1", "DB-5", 1000, "a"), ("A1", "DB-5", 1200, "b")])
    assert found["A1", "phenyl5"]["ri"] == 1100
    assert found["A1", "phenyl5"]["sd"] > 50


def test_one_laboratorys_steady_offset_is_taken_off(empty_bank):
    offsets = {"a": 0, "b": 0, "high": 25}
    rows = [
        (f"A{i}", "DB-5", 900 + 50 * i + o, lab) for i in range(8) for lab, o in offsets.items()
    ]
    found = consensus(empty_bank, [*rows, ("theirs alone", "DB-5", 1525, "high")])
    assert found["A2", "phenyl5"]["ri"] == 1000
    assert found["theirs alone", "phenyl5"]["ri"] == pytest.approx(1500)


def test_a_pooled_source_outvotes_but_one_laboratorys_runs_do_not(empty_bank):
    rows = [(name, "DB-5", 1000, lab, None) for name in ("pooled", "runs") for lab in "ab"]
    rows += [("pooled", "DB-5", 1020, "c", None)] * 9
    rows += [("runs", "DB-5", 1020, "c", f"run {i}") for i in range(9)]
    found = consensus(empty_bank, rows, "run")
    assert (found["pooled", "phenyl5"]["ri"], found["runs", "phenyl5"]["ri"]) == (1020, 1000)
    assert found["pooled", "phenyl5"]["n"] == found["runs", "phenyl5"]["n"] == 11


def test_a_row_carries_its_count_and_deviation(empty_bank):
    rows = [("A1", "DB-5", 1104, "library", 3, 500), ("A1", "DB-5", 1120, "lab", None, 1)]
    found = consensus(empty_bank, rows, "ri_sd", "n")["A1", "phenyl5"]
    assert (found["ri"], found["n"]) == (1104, 501)
    assert found["sd"] == pytest.approx(3.2, abs=0.2)


def test_an_unspecified_phase_counts_toward_both_with_a_wider_error(empty_bank):
    found = consensus(empty_bank, [("vague", "non-polar", 1000, "a"), ("exact", "DB-1", 900, "a")])
    assert set(found) == {
        *(("vague", family) for family in ("methyl", "phenyl5", "nonpolar")),
        *(("exact", family) for family in ("methyl", "nonpolar")),
    }
    assert found["vague", "methyl"]["sd"] > found["exact", "methyl"]["sd"]


def test_no_measurement_moves_an_alkane(bank):
    found = consensus(bank, [("decane", "DB-5", 1010, lab) for lab in "abc"])
    assert found["decane", "phenyl5"]["ri"] == found["decane", "wax"]["ri"] == 1000
