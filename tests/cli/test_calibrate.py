import pytest

LINE = "amount,area\n1,10\n2,21\n3,29\n4,40\n"


def test_the_answer_comes_first_and_no_bank_is_built(bankless_cli, write):
    done = bankless_cli("calibrate", write("line.csv", LINE), "--response", 25, "--unit", "mg/L")
    assert done.out.startswith("Amount: 2.50 ± 0.47 mg/L (95%) for a response of 25\n")
    assert "y = 0.5 + 9.8 x" in done.out
    assert max(map(len, done.out.splitlines())) <= 80


def test_a_german_spreadsheet_with_readings_by_name(bankless_cli, write):
    rows = [f"{name};{x},0;{y},0" for name in "ab" for x, y in ((1, 10), (2, 21), (3, 29), (4, 40))]
    table = write("line.csv", "\n".join(["Substanz;Konzentration (mg/L);Fläche", *rows]), "cp1252")
    found = bankless_cli.rows("calibrate", table, "--response", "b=24", "--response", "b=26")
    assert [row["amount"] for row in found] == [None, pytest.approx(2.5)]
    assert (found[1]["readings"], found[1]["amount_unit"]) == (2, "mg/L")


def test_residuals(bankless_cli, write):
    rows = bankless_cli.rows("calibrate", write("line.csv", LINE), "--residuals")
    assert [row["residual"] for row in rows] == pytest.approx([-0.3, 0.9, -0.9, 0.3])


def test_standard_runs_as_files(bankless_cli, write):
    levels = []
    for amount, area in enumerate((10, 21, 29, 40), 1):
        levels += [
            "--level",
            f"{write(f'{amount}/report.csv', f'rt,area{chr(10)}4.0,{area}')}={amount}",
        ]
    assert bankless_cli.rows("calibrate", *levels)[0]["slope"] == pytest.approx(9.8)


def test_a_saved_calibration_is_a_correlation(empty_cli, write):
    assert "version 1" in empty_cli("calibrate", write("line.csv", LINE), "--save", "mine").err
    assert "slope" in empty_cli("correlations", "show", "mine").out
    row = empty_cli.rows("calibrate", "--calibration", "mine", "--response", 25)[0]
    assert (row["amount"], row["correlations"]) == (pytest.approx(2.5), {"mine": 1})


def test_a_fault_names_its_file_and_row(bankless_cli, write):
    done = bankless_cli("calibrate", write("line.csv", LINE.replace("21", "-21")), code=1)
    assert "line.csv, row 3: the row has a negative area (-21)" in done.err


@pytest.mark.parametrize("power", ["e200", "e-200"])
def test_amounts_that_would_overflow_are_refused(bankless_cli, write, power):
    table = write("line.csv", f"amount,area\n1{power},10\n2{power},21\n3{power},30\n")
    assert "row 2: the row has an impossible amount" in bankless_cli("calibrate", table, code=1).err
