import pytest
from harness import ROOT

EXAMPLES = ROOT / "seeds/examples"
STANDARDS = "name,amount (mg/L),area\nx,1,10\nx,2,21\nx,3,29\nx,4,40\n"
SPIRITS = (
    *("quantify", EXAMPLES / "simulated-spirits.csv", "--method", "internal", "--weights", "1/x2"),
    *("--standards", EXAMPLES / "simulated-spirit-standards.csv"),
    *("--samples", EXAMPLES / "simulated-spirit-samples.csv"),
    *("--internal-standard", "3-pentanol@6.12"),
)


def test_area_percent_needs_no_bank(bankless_cli, write):
    peaks = write("peaks.csv", "rt,ri,area\n5,900,30\n4,800,10\n")
    assert [row["area_percent"] for row in bankless_cli.rows("quantify", peaks)] == [75, 25]


def test_runs_of_one_name_in_two_files_stay_apart(bankless_cli, write):
    files = [write(f"{folder}/report.csv", "rt,area\n5,30\n") for folder in "ab"]
    assert [row["mass_fraction"] for row in bankless_cli.rows("quantify", *files)] == [1, 1]


def test_a_sample_sheet_with_units_in_its_headers(bankless_cli, write):
    rows = bankless_cli.rows(
        *("quantify", write("oil.csv", "name,area\nx,25\n"), "--method", "external"),
        *("--standards", write("standards.csv", STANDARDS), "--to", "mg/kg"),
        *("--samples", write("sheet.csv", "Sample;Sample weight (mg);Volume (µL)\noil;12,5;500\n")),
    )
    assert rows[0]["amount"] == pytest.approx(100)


def test_the_unit_of_the_internal_standard_and_headers_by_hand(bankless_cli, write):
    standards = (
        "name,level,area,IS area,IS amount\nx,1,10,1,5\nx,2,21,1,5\nx,3,29,1,5\nx,4,40,1,5\n"
    )
    rows = bankless_cli.rows(
        *("quantify", write("oil.csv", "name,area,IS area\nx,25,1\n"), "--method", "internal"),
        *("--standards", write("standards.csv", standards), "--standards-column", "amount=level"),
        *("--samples", write("sheet.csv", "run,IS amount (g)\noil,0.01\n"), "--unit", "mg"),
    )
    assert (rows[0]["amount"], rows[0]["unit"]) == (pytest.approx(5), "mg")


def test_an_amount_under_the_lod_is_not_shown_as_a_number(bankless_cli, write):
    peaks, standards = write("oil.csv", "name,area\nx,2\n"), write("standards.csv", STANDARDS)
    out = bankless_cli("quantify", peaks, "--method", "external", "--standards", standards).out
    assert "< 0.89" in out
    assert "below LOD" in out


def test_a_distillers_batch(bankless_cli):
    """The plum spirit was simulated with 860 mg/L of methanol at 42.5%: 202.4 g/hL."""
    plum, pear, vodka = bankless_cli.rows(*SPIRITS, "--layout", "wide")
    assert (plum["methanol"], plum["unit"]) == (pytest.approx(202.4, rel=0.02), "g/hL AA")
    assert pear["flags"] == "methanol: above range"
    assert "1-propanol: not found" in vodka["flags"]


@pytest.mark.parametrize("layout", [(), *(("--layout", name) for name in ("peaks", "means"))])
def test_every_layout_fits_the_terminal(bankless_cli, layout):
    out = bankless_cli(*SPIRITS, *layout).out
    assert "methanol" in out
    assert max(map(len, out.splitlines())) <= 80


def test_from_times_and_a_ladder_to_a_composition(cli, write):
    peaks = write("peaks.csv", "rt,area\n2.68,10\n5.11,30\n")
    ladder = write("ladder.csv", "carbon,rt\n5,2\n6,3\n7,4\n8,5\n9,6\n")
    words = ("quantify", peaks, "--ladder", ladder, "--phase", "VF-1", "--method", "response")
    rows = cli.rows(*words)
    assert [row["ri"] for row in rows] == pytest.approx([568, 811])
    assert sum(row["mole_fraction"] for row in rows) == pytest.approx(1)
    assert all(row["flag"] and row["mass_fraction_sd"] > 0 for row in rows)
    assert {"fid_formula", "ranking"} <= set(rows[0]["correlations"])
    totals = cli.rows(*words, "--layout", "classes")
    assert sum(row["mass_fraction"] for row in totals) == pytest.approx(1)


def test_a_guessed_name_does_not_harden_on_a_second_pass(cli, write, tmp_path):
    first = tmp_path / "first.csv"
    peaks = write("peaks.csv", "ri,name,area\n760,toluene,5\n1100,,5\n")
    cli("quantify", peaks, "--method", "response", "-o", first)
    stated, guessed = cli.rows("quantify", first, "--method", "response")
    assert (stated["name"], stated["probability"]) == ("toluene", None)
    assert guessed["name"] == "undecane"
    assert guessed["probability"] < 1


def test_isomers_that_share_a_peak_and_foreign_placeholders(cli, write):
    peaks = write("peaks.csv", "name,area\nm/p-xylene,5\nm-xylene,5\nunbekannt 2,1\n")
    both, one, unknown = cli.rows("quantify", peaks, "--method", "response")
    assert (both["factor"], both["class"]) == (pytest.approx(one["factor"]), "arene")
    assert unknown["flag"] == "unidentified"


@pytest.mark.parametrize(
    ("options", "code", "words"),
    [
        (("--abv", 0.4), 0, "For 40%, give 40"),
        (("--abv", 40, "--to", "g/hL"), 0, "write 'g/hL AA'"),
        (("--exclude-before", 2), 1, "--exclude-before needs times"),
        (("--dilution", 1e308), 2, "beyond any real value"),
    ],
)
def test_likely_slips_are_named(bankless_cli, write, options, code, words):
    done = bankless_cli(
        *("quantify", write("spirit.csv", "name,area\nx,25\n"), "--method", "external"),
        *("--standards", write("standards.csv", STANDARDS), *options),
        code=code,
    )
    assert words in done.err


def test_lists_call_runs_by_their_files(bankless_cli, write):
    areas = {"s1": 10, "s2": 21, "s3": 29, "s4": 40, "a": 24, "b": 26}
    runs = [write(f"{run}.csv", f"name,area\nx,{area}\n") for run, area in areas.items()]
    levels = "file,amount (mg/L)\n" + "".join(f"s{n}.csv,{n}\n" for n in range(1, 5))
    sheet = "Data file;Sample name;Alc. % vol\na.csv;plum;40\nb.csv;plum;40\n"
    (row,) = bankless_cli.rows(
        *("quantify", *runs, "--method", "external", "--layout", "means"),
        *("--standards", write("levels.csv", levels), "--samples", write("sheet.csv", sheet)),
    )
    assert (row["sample"], row["n"], row["mean"]) == ("plum", 2, pytest.approx(0.625))
