import shutil
from contextlib import closing

import duckdb
import pytest
from bank_contents import contents
from processes import KILLED, finish, start

from chrombank.schema import structure

CATALOGUE = [
    "SELECT table_name, comment FROM duckdb_tables()",
    "SELECT table_name, column_name, column_index, data_type, is_nullable, column_default, comment"
    " FROM duckdb_columns() WHERE NOT internal",
    "SELECT table_name, constraint_text FROM duckdb_constraints()",
    "SELECT sequence_name FROM duckdb_sequences()",
    "SELECT sql FROM duckdb_views() WHERE NOT internal",
    "FROM chrombank_format",
]


def catalogue(path):
    with closing(duckdb.connect(path)) as con:
        return [con.execute(f"{query} ORDER BY ALL").fetchall() for query in CATALOGUE]


def test_the_migrations_build_what_the_tables_declare(tmp_path):
    structure.create_tables(tmp_path / "fresh.duckdb")
    structure.run_migrations(tmp_path / "migrated.duckdb")
    assert catalogue(tmp_path / "migrated.duckdb") == catalogue(tmp_path / "fresh.duckdb")


def test_every_column_is_commented(empty_bank):
    bare = empty_bank.sql(
        "SELECT table_name, column_name FROM duckdb_columns()"
        " WHERE NOT internal AND comment IS NULL AND table_name <> 'chrombank_format'"
    )
    assert bare.rows() == []


@pytest.fixture
def later_program(tmp_path):
    """Gives the Python that turns this program into one with a further migration."""

    def with_migration(last_step):
        folder = shutil.copytree(structure.MIGRATIONS, tmp_path / "later", dirs_exist_ok=True)
        (folder / "versions" / "format_2.py").write_text(
            "import os\nfrom alembic import op\nrevision, down_revision = '2', '1'\n"
            "def upgrade():\n    op.execute('ALTER TABLE retention ADD COLUMN oven VARCHAR')\n"
            f"    {last_step}\n"
        )
        return (
            "from chrombank.schema import format; format.FORMAT = 2\n"
            "import pathlib; from chrombank.schema import structure\n"
            f"structure.MIGRATIONS = pathlib.Path({str(folder)!r})"
        )

    return with_migration


def test_a_killed_migration_changes_nothing_and_the_next_one_finishes(
    empty_bank, later_program, write
):
    empty_bank.import_files(write("t.csv", "name,phase,ri\noctanal,DB-5,1003\n"))
    before, query = contents(empty_bank), ("sql", "SELECT oven FROM retention")
    killed = start(empty_bank.path, *query, before=later_program(f"os._exit({KILLED})"))
    assert finish(killed)[0] == KILLED
    assert contents(empty_bank) == before

    code, said = finish(start(empty_bank.path, *query, before=later_program("pass")))
    assert code == 0
    kept = type(empty_bank)(empty_bank.path.with_suffix(".format-1.duckdb"))
    assert kept.path.name in said
    assert contents(kept) == before
