import pytest

from chrombank.seeds import SEEDS

TALK = "ri_0=800,beta=0.1,k=0.05,delta_ri=500,a=2100,b=-7"


def test_the_dimethylformamide_fit_reproduces(cli):
    rows = cli.rows("temperature", "dimethylformamide")
    (row,) = (row for row in rows if row["dose_ug"] == 4.3)
    assert (row["model"], row["n"]) == ("quadratic", 10)
    assert (round(row["a"], 5), round(row["b"], 4), round(row["c"], 2)) == (
        0.00135,
        -0.2067,
        761.45,
    )
    assert row["flag"] == "minimum near 77 °C; slope depends on dose"


def test_a_model_can_be_chosen(cli):
    rows = cli.rows("temperature", "dimethylformamide", "--model", "logarithmic", "--at", 80)
    (row,) = (row for row in rows if row["model"] == "logarithmic")
    assert row["ri"] == pytest.approx(753.3, abs=0.4)


def test_an_alkane_is_given_no_slope(cli):
    assert {row["beta"] for row in cli.rows("temperature", "octane")} == {0}


def test_extrapolation_is_flagged(cli):
    done = cli("temperature", "dimethyl sulfoxide", "--at", 100, "--at", 150, "--format", "json")
    assert [row["note"] for row in done.rows] == [None, "30 K outside the data"]
    assert "Outside the measured temperatures: 1 of 2" in done.err


def test_the_talks_dynamic_values_reproduce(bankless_cli):
    at = [word for t in (0, 50, 100, 250) for word in ("--at", t)]
    rows = bankless_cli.rows("temperature", "--coefficients", TALK, "--dose", 1, "--dose", 18, *at)
    assert [round(row["ri"], 1) for row in rows[:5]] == [816.6, 814.4, 815.1, 826.2, 1099.5]


def test_the_dynamic_model_is_fitted_where_doses_vary(empty_cli):
    empty_cli("import", SEEDS / "examples" / "doses-simulated.csv")
    (fit,) = empty_cli.rows("temperature", "--model", "dynamic")
    assert [fit[term] for term in ("beta", "k_delta_ri", "a")] == pytest.approx(
        [0.1, 25, 2100], rel=0.05
    )
    (row,) = empty_cli.rows("temperature", "simulated analyte", "--at", 50, "--dose", 1)
    assert (row["ri"], row["note"]) == (pytest.approx(814.4, abs=0.1), None)
    assert "k_delta_ri" in empty_cli("temperature", "--model", "dynamic").out


@pytest.mark.parametrize("words", [[], ["dimethylformamide", "toluene"], ["toluene", "--at", 90]])
def test_screens_fit_80_columns(cli, words):
    out = cli("temperature", *words).out
    assert "toluene" in out.lower()
    assert max(map(len, out.splitlines())) <= 80


def test_an_empty_bank_has_no_curves(empty_cli):
    assert empty_cli.rows("temperature") == []


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        (["no such thing"], 1, "no compound"),
        (["limonene"], 1, "no index at a stated temperature"),
        (["toluene", "--phase", "DB-55"], 1, "unknown phase"),
        (["toluene", "--model", "dynamic"], 1, "too little data"),
        (["toluene", "--at", "nan"], 2, "not a column temperature"),
        (["toluene", "--dose", 1], 2, "both --at and --dose"),
        (["toluene", "--dose", -1, "--at", 50], 2, "zero or more"),
        (["toluene", "--dose", 1, "--at", 50, "--model", "linear"], 2, "has no dose"),
        (["--coefficients", "a=1", "--dose", 1, "--at", 50], 2, "each of ri_0"),
        (["--coefficients", "a", "--dose", 1, "--at", 50], 2, "NAME=NUMBER"),
        (["toluene", "--coefficients", TALK], 2, "no NAME"),
    ],
)
def test_errors(cli, words, code, message):
    assert message in cli("temperature", *words, code=code).err
