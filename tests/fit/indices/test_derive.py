from dataclasses import replace

import polars as pl
import pytest

from chrombank.fit.indices.reference import reference_indices
from chrombank.fit.refresh import refresh
from chrombank.fit.versions import read_version, save_correlation, set_active


def indices(bank, query):
    (compound_id,) = bank.compound_ids([query])
    rows = bank.sql(f"FROM retention_consensus WHERE compound_id = {compound_id}")
    return {row["family"]: row for row in rows.iter_rows(named=True)}


def add(bank, phase=None, **columns):
    bank.import_frame(pl.DataFrame(columns, strict=False), "lab", phase=phase)


def test_a_boiling_point_and_a_structure_give_estimates(empty_bank):
    add(empty_bank, smiles=["CCCCOC(C)=O"], tb_c=[126.1])
    rows = indices(empty_bank, "CCCCOC(C)=O")
    for family in ("methyl", "phenyl5", "nonpolar", "wax"):
        assert (rows[family]["basis"], rows[family]["n"]) == ("estimated", 0)
    assert rows["methyl"]["ri"] == pytest.approx(793, abs=30)  # Arutyunov et al. 2014
    assert rows["wax"]["ri"] - rows["methyl"]["ri"] == pytest.approx(272, abs=60)  # their esters
    assert empty_bank.sql("FROM retention_values").is_empty()


def test_what_is_unlike_the_fit_gets_no_estimate(empty_bank):
    unlike = {
        "O": 100,
        "CC[Pb](CC)(CC)CC": 200,
        "CCOP(=O)(OCC)OCC": 215,
        "CCCC(=O)Cl": 102,
        "FC(F)(F)C(F)(F)C(F)(F)C(F)(F)C(F)(F)C(F)(F)C(F)(F)F": 82,
        "CCCCO": 390,  # kelvin, by mistake
    }
    add(empty_bank, smiles=list(unlike), tb_c=list(unlike.values()))
    assert empty_bank.sql("FROM compounds").height == len(unlike)
    assert empty_bank.sql("FROM retention_consensus").is_empty()


def test_a_boiling_point_at_reduced_pressure_is_ignored(empty_bank):
    add(empty_bank, smiles=["C" * 14 + "O", "C" * 15 + "O"], tb_c=[289, 130])
    tetradecanol, pentadecanol = reference_indices(empty_bank, "phenyl5")["ri"].sort()
    assert pentadecanol - tetradecanol == pytest.approx(100, abs=40)


def test_most_of_the_handbook_has_an_estimate_with_its_own_deviation(default_bank):
    boiling = default_bank.sql("SELECT count(tb_k) FROM compounds").item()
    for family in ("methyl", "phenyl5", "nonpolar", "wax"):
        rows = reference_indices(default_bank, family)
        assert rows["compound_id"].is_unique().all()
        assert rows.height > 0.6 * boiling
        assert rows["sd"].quantile(0.9) > 1.5 * rows["sd"].quantile(0.1)


def test_a_measured_index_is_converted_and_beats_the_estimate(empty_bank):
    add(empty_bank, smiles=["CCCCOC(C)=O"], tb_c=[126.1])
    estimated = indices(empty_bank, "CCCCOC(C)=O")
    add(empty_bank, "DB-1", smiles=["CCCCOC(C)=O"], ri=[793])
    rows = indices(empty_bank, "CCCCOC(C)=O")
    assert rows["methyl"]["basis"] == "measured"
    assert 793 < rows["phenyl5"]["ri"] < 825
    for family in ("phenyl5", "apiezon", "wax"):
        assert (rows[family]["basis"], rows[family]["n"]) == ("converted", 1)
        assert rows["methyl"]["sd"] < rows[family]["sd"] < estimated[family]["sd"]


def test_a_bare_name_is_converted_between_nonpolar_families_only(empty_bank):
    add(empty_bank, "DB-5", name=["zorbane"], ri=[1200])
    rows = indices(empty_bank, "zorbane")
    assert 1180 < rows["methyl"]["ri"] < 1200
    assert "wax" not in rows


def test_pinning_and_switching_versions_agree(empty_bank):
    add(empty_bank, smiles=["CCCCOC(C)=O", "Cc1ccccc1"], tb_c=[126.1, 110.6])
    before, first = reference_indices(empty_bank, "wax"), read_version(empty_bank, "convert_wax")
    raised = replace(first, coefficients={**first.coefficients, "ester": first["ester"] + 50})
    save_correlation(empty_bank, raised)
    refresh(empty_bank)
    after = reference_indices(empty_bank, "wax")
    assert sorted(after["ri"] - before["ri"]) == pytest.approx([0, 50])

    def pinned(version):
        bank = type(empty_bank)(empty_bank.path, pins={"convert_wax": version})
        return reference_indices(bank, "wax")

    assert pinned(1).equals(before)
    set_active(empty_bank, "convert_wax", 1)
    refresh(empty_bank)
    assert reference_indices(empty_bank, "wax").equals(before)
    assert pinned(2).equals(after)
