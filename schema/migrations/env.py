"""Runs migrations on the connection that `schema.structure` hands over."""

from alembic import context

from chrombank.schema.format import FORMAT_TABLE  # Alembic loads this file outside the package
from chrombank.schema.tables import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    version_table=FORMAT_TABLE,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
