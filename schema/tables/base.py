"""What all tables share. Tables have singular names; the public views have plural ones.

There are no physical foreign keys: DuckDB would then forbid altering a referenced table, and
merging two compounds in one transaction. `schema/sql/broken_references.sql` stands in for them.
"""

from typing import Any

import sqlalchemy as sa

metadata = sa.MetaData()

compound_ids = sa.Sequence("compound_ids", metadata=metadata)
observation_ids = sa.Sequence("observation_ids", metadata=metadata)
record_ids = sa.Sequence("record_ids", metadata=metadata)


def required(name: str, kind: Any, comment: str) -> sa.Column[Any]:
    return sa.Column(name, kind, nullable=False, comment=comment)


def optional(name: str, kind: Any, comment: str) -> sa.Column[Any]:
    return sa.Column(name, kind, comment=comment)


def key(name: str, kind: Any, comment: str) -> sa.Column[Any]:
    return sa.Column(name, kind, primary_key=True, autoincrement=False, comment=comment)


def serial(name: str, sequence: sa.Sequence, comment: str) -> sa.Column[Any]:
    """A primary key that is never given out twice."""
    return sa.Column(
        name,
        sa.BigInteger,
        primary_key=True,
        autoincrement=False,
        server_default=sa.text(f"nextval('{sequence.name}')"),
        comment=comment,
    )
