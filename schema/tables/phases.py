"""Stationary phases."""

import sqlalchemy as sa

from .base import key, metadata, record_ids, required, serial

family = sa.Table(
    "family",
    metadata,
    key("family", sa.String, "methyl, phenyl5, wax, ..."),
    required("nonpolar", sa.Boolean, "Whether a query on 'non-polar' searches it"),
    required("description", sa.String, "Its chemistry"),
    comment="Phases whose indices can be pooled",
)

phase = sa.Table(
    "phase",
    metadata,
    serial("phase_id", record_ids, "Identifier"),
    required("name", sa.String, "The name that is shown"),
    required("family", sa.String, "Its family"),
    sa.UniqueConstraint("name"),
    comment="A stationary phase",
)

phase_alias = sa.Table(
    "phase_alias",
    metadata,
    key("alias_key", sa.String, "The alias in lower case, letters and digits only"),
    required("alias", sa.String, "A trade name or description"),
    required("phase_id", sa.BigInteger, "The phase meant"),
    comment="Every phase name that resolves",
)
