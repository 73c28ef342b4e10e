"""Whatever goes wrong, the bank holds all of a change or none of it."""

import os
import random
import subprocess
import sys

import duckdb
import pytest
from bank_contents import contents
from processes import KILLED, finish, start

from chrombank.schema import connect

# Dies as under SIGKILL, with every row written but nothing committed.
DIE_BEFORE_COMMIT = f"""
from chrombank.schema.bank_file import BankFile
BankFile._commit = lambda *arguments: os._exit({KILLED})
"""
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX limits and pipes")


def table(write, name, rows):
    draw = random.Random(name).uniform
    lines = (f"{name}-{i % 50},DB-5,{draw(500, 2500)}\n" for i in range(rows))
    return write(f"{name}.csv", "name,phase,ri\n" + "".join(lines))


def test_a_killed_import_leaves_the_bank_as_it_was(empty_bank, write):
    before, big = contents(empty_bank), table(write, "big", 150_000)  # spills into the file
    assert finish(start(empty_bank.path, "import", big, before=DIE_BEFORE_COMMIT))[0] == KILLED
    assert contents(empty_bank) == before
    assert empty_bank.import_files(table(write, "small", 5))["added"].to_list() == [5]


def test_a_killed_refit_leaves_no_version(bank):
    before = bank.sql("FROM correlations ORDER BY ALL")
    assert finish(start(bank.path, "refit", "mass", before=DIE_BEFORE_COMMIT))[0] == KILLED
    assert bank.sql("FROM correlations ORDER BY ALL").equals(before)


def test_a_killed_first_build_leaves_no_bank(tmp_path):
    path = tmp_path / "new.duckdb"
    assert finish(start(path, "init", "--empty", before=DIE_BEFORE_COMMIT))[0] == KILLED
    assert not path.exists()


def disk_of(size):
    return f"import resource; resource.setrlimit(resource.RLIMIT_FSIZE, ({size}, {size}))"


@posix_only
def test_a_full_disk_fails_an_import_whole(empty_bank, write):
    before, big = contents(empty_bank), table(write, "big", 50_000)
    code, said = finish(start(empty_bank.path, "import", big, before=disk_of(100_000)))
    assert code == 1
    assert "the disk is full" in said
    assert contents(empty_bank) == before


@posix_only
def test_a_full_disk_keeps_the_old_output(empty_bank, write, tmp_path):
    old = write("out/rows.csv", "old")
    query = ("sql", "FROM range(100000)", "-o", old)
    code, said = finish(start(empty_bank.path, *query, before=disk_of(1000)))
    assert code == 1
    assert "cannot be written" in said
    assert [(path.name, path.read_text()) for path in old.parent.iterdir()] == [("rows.csv", "old")]


def test_two_writers_take_turns(empty_bank, write):
    patient = "from chrombank.schema import connect; connect.LOCK_WAIT_S = 120"
    writers = [start(empty_bank.path, "import", table(write, n, 100), before=patient) for n in "ab"]
    assert [finish(writer)[0] for writer in writers] == [0, 0]
    counts = empty_bank.sql("SELECT source, count(*) FROM retention_values GROUP BY 1 ORDER BY 1")
    assert counts.rows() == [("a.csv", 100), ("b.csv", 100)]


def test_a_reader_that_holds_the_file_is_named(empty_cli, empty_bank, write, monkeypatch):
    monkeypatch.setattr(connect, "LOCK_WAIT_S", 0.2)
    hold = "import duckdb, sys; c = duckdb.connect(sys.argv[1], True); print(flush=True); input()"
    command = [sys.executable, "-P", "-c", hold, empty_bank.path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as reader:
        reader.stdout.readline()
        try:
            assert empty_cli.rows("sql", "SELECT 1 AS one") == [{"one": 1}]
            error = empty_cli("import", table(write, "a", 3), code=1).err
        finally:
            reader.communicate(b"\n")
    assert "is in use by" in error
    assert "PID" in error


def another_database(path):
    path.unlink()
    with duckdb.connect(path) as con:
        con.execute("CREATE TABLE orders AS SELECT 1 AS id")


def a_newer_bank(path):
    with duckdb.connect(path) as con:
        con.execute("UPDATE chrombank_format SET version_num = '999'")


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_text("name,ri\noctanal,1003\n"), "not a chrombank bank"),
        (lambda path: path.write_bytes(b"SQLite format 3\0" + bytes(5000)), "not a chrombank bank"),
        (lambda path: path.write_bytes(path.read_bytes()[:20_000]), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes().replace(b"phase", b"ph@se")), "damaged"),
        (another_database, "not a chrombank bank"),
        (a_newer_bank, "newer chrombank"),
    ],
)
def test_a_damaged_foreign_or_newer_file_is_left_alone(empty_cli, empty_bank, write, spoil, cause):
    spoil(empty_bank.path)
    before = empty_bank.path.read_bytes()
    for command in (["sql", "FROM phases"], ["import", table(write, "a", 3)], ["init"]):
        error = empty_cli(*command, code=1).err
        assert cause in error
        assert len(error.splitlines()) <= 2
    assert empty_bank.path.read_bytes() == before


@posix_only
def test_a_closed_pipe_ends_quietly(empty_bank):
    reading, writing = os.pipe()
    os.close(reading)
    process = start(empty_bank.path, "sql", "FROM range(100000)", "--format", "csv", stdout=writing)
    os.close(writing)
    assert finish(process)[1] == ""


def test_no_output_takes_the_place_of_an_input(empty_cli, empty_bank, write, tmp_path):
    peaks, ladder = write("peaks.csv", "rt\n6\n"), write("ladder.csv", "carbon,rt\n10,5\n11,7\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for command in (
        ["index", peaks, "--ladder", ladder, "-o", peaks],
        ["index", peaks, "--ladder", ladder, "-o", tmp_path / "." / "ladder.csv"],
        ["sql", "FROM p", "--with", f"p={peaks}", "-o", peaks],
        ["sql", "SELECT 1", "--format", "csv", "-o", empty_bank.path],
    ):
        assert "would be overwritten" in empty_cli(*command, code=2).err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
