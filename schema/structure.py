"""Creating the tables of a new bank, and migrating those of an old one."""

import shutil
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from ..core.files import replacing
from ..core.journal import note
from .connect import WRITING, connect
from .format import FORMAT_TABLE, stored_format
from .queries import sql_file
from .tables import metadata

MIGRATIONS = Path(__file__).with_name("migrations")


@contextmanager
def transaction(path: Path) -> Iterator[sa.Connection]:
    """SQLAlchemy's way into the file, for tables and migrations only."""
    engine = sa.create_engine(
        sa.URL.create("duckdb", database=str(path.absolute())),
        connect_args={"config": dict(WRITING)},
        poolclass=sa.NullPool,
    )
    try:
        with engine.begin() as connection:
            yield connection
    finally:
        engine.dispose()


def alembic_config(connection: sa.Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def create_tables(path: Path) -> None:
    """Give a new file the tables and views of the newest format."""
    with transaction(path) as connection:
        metadata.create_all(connection, checkfirst=False)
        context = MigrationContext.configure(connection, opts={"version_table": FORMAT_TABLE})
        context.stamp(ScriptDirectory(str(MIGRATIONS)), "head")
        connection.exec_driver_sql(sql_file(__file__, "views"))


def run_migrations(path: Path) -> None:
    """Bring a file to the newest format in one transaction."""
    with transaction(path) as connection:
        command.upgrade(alembic_config(connection), "head")
        connection.exec_driver_sql(sql_file(__file__, "views"))


def migrate(path: Path) -> None:
    """Keep a copy of an older bank beside it, then bring it to the newest format."""
    with closing(connect(path, read_only=False)) as con:  # closing folds the log into the file
        old = stored_format(con, path)
    backup = path.with_name(f"{path.stem}.format-{old}{path.suffix}")
    with replacing(backup) as scratch:
        shutil.copyfile(path, scratch)
    run_migrations(path)
    note(f"The bank was brought to a newer format. The old one is kept as {backup}.")
