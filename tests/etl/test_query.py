import polars as pl
import pytest


def test_candidates_takes_the_nearest_measured_value_in_the_window(cli):
    rows = cli.rows(
        "sql", "SELECT name, ri, difference FROM candidates(816, 'DB-1', tolerance := 2)"
    )
    assert rows == [{"name": "hexanal", "ri": 815, "difference": 1}]


def test_candidates_keeps_a_value_on_the_edge_and_refuses_an_unknown_phase(cli):
    assert len(cli.rows("sql", "FROM candidates(1176.3, 'non-polar', tolerance := 0.3)")) == 2
    assert "unknown phase DB-99" in cli("sql", "FROM candidates(800, 'DB-99')", code=1).err


def test_a_file_joins_a_query_under_a_name(cli, write):
    peaks = write("peaks.csv", "peak;ri\n1;816,0\n")
    query = "SELECT p.peak, c.name FROM p, candidates(p.ri, 'VF-1', tolerance := 1) c"
    assert cli.rows("sql", query, "--with", f"p={peaks}") == [{"peak": 1, "name": "hexanal"}]


def test_python_gets_a_frame_and_can_pass_one(default_bank):
    asked = pl.DataFrame({"name": ["decane"]})
    found = default_bank.sql("SELECT formula FROM compounds JOIN asked USING (name)", asked=asked)
    assert found.rows() == [("C10H22",)]


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM compound",
        "SELECT 1; DROP VIEW compounds",
        "CREATE TABLE t AS SELECT 1",
        "COPY compounds TO '{new}'",
        "COPY compounds TO '{bank}' (FORMAT csv)",
        "COPY compounds TO '{bank}.wal' (FORMAT csv)",
        "EXPORT DATABASE '{new}'",
        "ATTACH '{new}' AS other (READ_ONLY false)",
        "FROM read_csv('{other}')",
        "FROM read_text('{other}')",
        "FROM '{other}'",
        "FROM glob('{other}')",
        "SET enable_external_access = true",
        "SET profiling_output = '{new}'; SELECT 1",
        "CALL enable_logging(storage = 'file', storage_path = '{new}'); SELECT 1",
    ],
)
def test_sql_can_neither_write_nor_reach_files(empty_cli, empty_bank, write, tmp_path, query):
    other, bank = write("other.csv", "a\nprivate\n"), empty_bank.path
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = empty_cli("sql", query.format(new=tmp_path / "new", bank=bank, other=other), code=1)
    assert "private" not in done.out + done.err
    assert "damaged" not in done.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("query", ["", "SELEC 1", "SELECT nme FROM compounds", "SELECT 'a'::INT"])
def test_a_bad_query_is_a_short_error(empty_cli, query):
    assert 1 <= len(empty_cli("sql", query, code=1).err.splitlines()) <= 2


def test_unusual_types_and_repeated_headers_survive(empty_cli, tmp_path):
    query = "SELECT 1 AS a, 2.5 AS a, [1, 2] AS list, 'nan'::DOUBLE AS odd, now() AS at"
    [row] = empty_cli.rows("sql", query)
    assert (row["a"], row["a_1"], row["list"], row["odd"]) == (1, 2.5, [1, 2], None)
    for form in ("csv", "xlsx", "parquet", "html", "txt"):
        empty_cli("sql", query, "-o", tmp_path / f"out.{form}")
    assert pl.read_parquet(tmp_path / "out.parquet")["list"].to_list() == [[1, 2]]
