import polars as pl
import pytest
from bank_contents import contents

TABLE = "name,phase,ri\nlimonene,DB-5,1030\nlimonene,DB-5,1030\nlinalool,HP-INNOWAX,1550\n"


def values(cli, columns="name, family, ri"):
    query = f"SELECT {columns} FROM retention_values ORDER BY ALL"
    return [tuple(row.values()) for row in cli.rows("sql", query)]


def counts(cli, *arguments):
    return [(r["added"], r["matched"], r["skipped"]) for r in cli.rows("import", *arguments)]


def test_repeated_rows_are_separate_measurements(empty_cli, write):
    assert counts(empty_cli, write("lab.csv", TABLE)) == [(3, 0, 0)]
    assert values(empty_cli, "name, family, ri, source") == [
        ("limonene", "phenyl5", 1030, "lab.csv"),
        ("limonene", "phenyl5", 1030, "lab.csv"),
        ("linalool", "wax", 1550, "lab.csv"),
    ]


def test_the_same_file_adds_nothing_however_it_is_named_or_saved(empty_cli, write):
    first = write("lab.csv", TABLE)
    empty_cli("import", first)
    copy = write("copy.txt", TABLE.replace(",", "\t"), "utf-16")
    assert counts(empty_cli, first, copy) == [(0, 3, 0), (0, 3, 0)]
    assert counts(empty_cli, first, "--source", "another") == [(0, 3, 0)]
    assert len(values(empty_cli)) == 3


def test_a_table_that_has_grown_adds_its_new_rows(empty_cli, write):
    empty_cli("import", write("lab.csv", TABLE))
    grown = write("lab.csv", TABLE + "limonene,DB-5,1030\nmyrcene,DB-5,991\n")
    assert counts(empty_cli, grown) == [(2, 3, 0)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("myrcene,DB-5,abc", "'abc'"),
        ("myrcene,DB-5,-991", "ri cannot be -991"),
        ("myrcene,DB-55,991", "unknown phase 'DB-55'; did you mean"),
        ("myrcene,,991", "--phase"),
        (",DB-5,991", "no name"),
    ],
)
def test_one_bad_row_stops_every_file(empty_cli, empty_bank, write, row, cause):
    before = contents(empty_bank)
    good, bad = (
        write("good.csv", "name,phase,ri\noctanal,DB-5,1003\n"),
        write("bad.csv", TABLE + row),
    )
    error = empty_cli("import", good, bad, code=1).err
    assert "bad.csv, row 5" in error
    assert cause in error
    assert contents(empty_bank) == before
    assert counts(empty_cli, good, bad, "--skip-bad") == [(1, 0, 0), (3, 0, 1)]


def test_a_dry_run_counts_and_changes_nothing(empty_cli, write):
    table = write("lab.csv", TABLE)
    assert counts(empty_cli, table, "--dry-run") == [(3, 0, 0)]
    assert values(empty_cli) == []
    assert counts(empty_cli, table) == [(3, 0, 0)]


def test_options_serve_only_the_rows_that_state_nothing(empty_cli, write):
    table = write("t.csv", "name,phase,ri,source\noctanal,,1003,\noctanal,wax,1290,Smith\n")
    empty_cli("import", table, "--phase", "HP-5MS", "--source", "ours")
    assert values(empty_cli, "family, source") == [("phenyl5", "ours"), ("wax", "Smith")]


def test_an_unidentified_peak_is_no_compound(empty_cli, write):
    table = write("t.csv", "name,phase,ri\nUnidentified,DB-5,990\noctanal,DB-5,1003\n")
    [remark] = empty_cli.rows("import", table, "--details")
    assert (remark["row"], remark["outcome"]) == (2, "skipped")
    assert values(empty_cli) == [("octanal", "phenyl5", 1003)]


def test_every_kind_of_value_becomes_an_observation(empty_bank):
    row = {"name": "1-butanol", "ri": 650, "ri_polar": 1100, "tb_c": 117.7, "mw": 74.1}
    row |= {"delta_partition": 17.8, "k_ratio": 0.67}
    empty_bank.import_frame(pl.DataFrame([row]), "ours", phase="DB-1")
    indices = empty_bank.sql("SELECT family, ri FROM retention_values")
    assert dict(indices.rows()) == {"methyl": 650, "wax": 1100}
    assert dict(empty_bank.sql("SELECT quantity, value FROM property_values").rows()) == {
        "tb_k": pytest.approx(390.85),
        "mw": 74.1,
        "delta_partition": 17.8,
        "k_ratio": 0.67,
    }


def test_an_estimate_is_no_measured_value(empty_cli, write):
    empty_cli("import", write("t.csv", "name,phase,ri,basis\noctanal,DB-5,1003,estimated\n"))
    assert values(empty_cli) == []
    assert empty_cli.rows("sql", "FROM candidates(1003, 'DB-5')") == []


@pytest.mark.parametrize("name", ["x'); DROP TABLE compound; --", "=1+1", "<script>", "@SUM(A1)"])
def test_names_stay_text(empty_cli, write, name):
    empty_cli("import", write("t.csv", f"name,phase,ri,source\n{name},DB-5,900,{name}\n"))
    assert values(empty_cli, "name, source") == [(name, name)]


def test_a_run_teaches_the_bank_its_named_peaks(empty_cli, write):
    run = write("oil.csv", "rt,area,name\n5.5,10,limonene\n5.7,3,\n9.0,4,linalool\n")
    ladder = write("ladder.csv", "carbon,rt\n10,5\n11,7\n")
    assert counts(empty_cli, run, "--ladder", ladder, "--phase", "DB-5") == [(1, 0, 2)]
    assert values(empty_cli, "name, ri, run") == [("limonene", 1025, "oil")]


def test_the_banks_own_guesses_are_not_imported(cli, write, tmp_path):
    guesses = tmp_path / "guesses.csv"
    cli("identify", write("peaks.csv", "ri\n811\n"), "-o", guesses)
    assert "confirmed" in cli("import", guesses, "--phase", "DB-1", code=1).err
