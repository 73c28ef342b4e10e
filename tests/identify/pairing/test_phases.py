"""The mixtures of Arutyunov et al. (2005), with more or less of what the paper prints."""

import polars as pl
import pytest
from harness import ROOT
from two_columns import PAPER, links

from chrombank.core.journal import journal
from chrombank.etl.read import read_peaks
from chrombank.identify.pairing.identify_pairs import identify_pairs
from chrombank.identify.pairing.pair import pair_peaks

PRINTED = pl.read_csv(
    ROOT / "tests/identify/estimates/papers/2005-mixtures.csv", infer_schema=False
)
NEEDED = ("peak", "ri", "share_tcd", "share_fid", "k_ratio")
FORMS = {
    "as printed": PRINTED.columns,
    "no phase, but a column's number": [name for name in PRINTED.columns if name != "phase"],
    "areas, but no standards": (*NEEDED, "area_tcd", "area_fid"),
    "standards, but no areas": (*NEEDED, "role"),
    "the least": NEEDED,
}


@pytest.fixture
def tables(tmp_path):
    def read(mixture, columns):
        rows = PRINTED.filter(mixture=str(mixture))
        if "role" not in columns:
            rows = rows.filter(pl.col("role").is_null())
        paths = [tmp_path / "first.csv", tmp_path / "second.csv"]
        for path, column in zip(paths, "12", strict=True):
            rows.filter(column=column).select(columns).write_csv(path)
        return [read_peaks(path) for path in paths]

    return read


@pytest.fixture(autouse=True)
def said():
    with journal() as collected:
        yield collected


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("mixture", PAPER)
def test_they_pair_as_the_paper_found(mixture, form, tables, default_bank):
    rows = pair_peaks(*tables(mixture, FORMS[form]), default_bank)
    assert links(rows) == PAPER[mixture]
    assert rows["share"].sum() == pytest.approx(1)
    assert (rows["phase_polar"][0] == "tricresyl phosphate") == (mixture == 1)
    assert rows["phase_probability"].has_nulls() == ("phase" in FORMS[form])


def test_shares_count_and_not_the_areas_beside_them(tables, default_bank):
    rows = pair_peaks(*tables(2, PRINTED.columns), default_bank)
    assert rows["share"].to_list() == pytest.approx([0.168, 0.267, 0.182, 0.383], abs=0.002)


def test_shares_pair_though_a_standards_k_ratio_is_unknown(tables, default_bank, said):
    rows = pair_peaks(*tables(3, PRINTED.drop("k_ratio").columns), default_bank)
    assert {"2/5", "3/6", "4/2"} <= set(links(rows))
    assert any("give no K_r" in text for text in said.warnings)


def test_an_unstated_phase_beside_a_polar_one_is_non_polar(tables, default_bank):
    rows = pair_peaks(*tables(2, NEEDED)[::-1], default_bank, phase="wax")
    assert links(rows) == ["2/2", "3/3", "4/2", "5/3"]


@pytest.mark.parametrize("method", ["probability", "window"])
def test_indices_that_do_not_fit_wax_name_nothing(method, tables, default_bank, said):
    rows = identify_pairs(*tables(1, NEEDED), default_bank, top=1, method=method)
    assert rows["ri_polar"].to_list() == [797, 931, 1022, 1022]
    assert rows["ri_polar_reference"].count() == 0
    assert any("fit tricresyl phosphate" in text for text in said.warnings)
    assert any("not used for naming" in text for text in said.warnings)


def test_indices_that_fit_wax_name_as_surely_as_they_fit(tables, default_bank):
    stated, weighed = (
        identify_pairs(*tables(2, NEEDED), default_bank, top=1, second_phase=phase)
        for phase in ("wax", None)
    )
    assert weighed["name"].to_list() == ["octane", "toluene", "nonane", "ethylbenzene"]
    assert (weighed["probability"] < stated["probability"]).all()
