from dataclasses import replace

import polars as pl
import pytest
from form_data import ethers, partition_line
from harness import ROOT

from chrombank.core.correlation import Correlation
from chrombank.fit.versions import read_version, save_correlation

APPLE = ROOT / "seeds" / "examples" / "apple-spirit.csv"


def active(cli):
    return {row["name"]: row["version"] for row in cli.rows("correlations") if row["active"]}


def test_import_refit_and_going_back_make_the_apple_spirit_identical_again(cli, write):
    def outputs():
        commands = (["estimate"], ["identify", "--method", "window"], ["identify"])
        return [cli(*command, APPLE, "--format", "json").out for command in commands]

    estimated = outputs()[0]
    ours = pl.concat([ethers(), partition_line()], how="diagonal")
    cli("import", write("ours.csv", ours.write_csv()))
    before = outputs()
    assert before[0] == estimated
    cli("refit")
    assert all(now != then for now, then in zip(outputs(), before, strict=True))
    cli("correlations", "use", "--all", "1")
    assert outputs() == before
    assert "No new version" in cli("refit").out
    assert set(active(cli).values()) == {1}


def test_a_pin_gives_the_old_result_and_json_names_the_versions(cli):
    before = cli.rows("estimate", APPLE)
    cli("refit", "boiling_point_a14")
    assert cli.rows("estimate", APPLE)[0]["correlations"]["boiling_point_a14"] == 2
    assert cli.rows("estimate", APPLE, "--pin", "boiling_point_a14=1") == before


def test_refit_prints_old_beside_new(cli):
    out = cli("refit", "mass").out
    assert "1 new version stored; 1 activated." in out
    assert ["slope", "14", "14.027"] in [line.split()[:3] for line in out.splitlines()]


def test_too_little_data_is_a_plain_message(empty_cli):
    out = " ".join(empty_cli("refit", "alkane_partition").out.split())
    assert "has 0 of the 4 compounds needed. It needs kc of n-alkanes." in out


def test_show_and_diff(cli):
    assert "only one version" in cli("correlations", "diff", "mass", code=1).err
    cli("refit", "mass")
    shown = {row["term"]: row for row in cli.rows("correlations", "show", "mass")}
    assert shown["slope"]["low"] < shown["slope"]["value"] < shown["slope"]["high"]
    slope = next(row for row in cli.rows("correlations", "diff", "mass") if row["term"] == "slope")
    assert (slope["old"], slope["change"]) == (14, pytest.approx(0.027, abs=0.002))
    assert len(cli.rows("correlations", "show", "mass", "--points")) == shown["n"]["value"]
    assert len(cli.rows("correlations", "show", "mass", "--covariance")) == 3
    assert "without its points" in cli("correlations", "show", "mass", 1, "--points").err


@pytest.mark.parametrize("words", [("mass", 1), ("mass=1",), ("--all",)])
def test_the_ways_to_switch(cli, words):
    cli("refit", "mass")
    assert "mass is now at version 1 (was 2)" in cli("correlations", "use", *words).out
    assert active(cli)["mass"] == 1


def test_a_switch_is_all_or_nothing(cli):
    cli("refit", "mass")
    assert "no version 9" in cli("correlations", "use", "mass=1", "class_mass=9", code=1).err
    assert active(cli)["mass"] == 2


@pytest.mark.parametrize(
    "words", [(), ("mass",), ("1",), ("mass", "x"), ("--all", 2), ("mass", 10**30)]
)
def test_an_unclear_switch_is_bad_usage(empty_cli, words):
    assert "Error" in empty_cli("correlations", "use", *words, code=2).err


def test_a_saved_calibration_is_versioned_but_never_refitted_or_reset(empty_bank, empty_cli):
    for slope in (1.0, 2.0):
        save_correlation(empty_bank, Correlation("ethanol", "calibration", {"slope": slope}))
    assert "ethanol" not in [row["name"] for row in empty_cli.rows("refit")]
    empty_cli("correlations", "use", "--all")
    assert read_version(empty_bank, "ethanol")["slope"] == 2
    assert empty_cli.rows("correlations", "diff", "ethanol")[0]["change"] == 1
    empty_cli("correlations", "use", "ethanol", 1)
    assert empty_cli.rows("correlations", "show", "ethanol")[0]["value"] == 1


def test_switching_rebuilds_what_was_derived(bank, cli):
    first = read_version(bank, "consensus")
    doubled = {term: 2 * value for term, value in first.coefficients.items()}
    save_correlation(bank, replace(first, coefficients=doubled), activate=False)
    query = "SELECT * FROM retention_consensus WHERE basis = 'measured' ORDER BY ALL"
    before = bank.frame(query)
    cli("correlations", "use", "consensus", 2)
    assert not bank.frame(query).equals(before)
    cli("correlations", "use", "consensus", 1)
    assert bank.frame(query).equals(before)
