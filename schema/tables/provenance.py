"""Where values come from."""

import sqlalchemy as sa

from .base import metadata, optional, record_ids, required, serial

batch = sa.Table(
    "batch",
    metadata,
    serial("batch_id", record_ids, "Identifier"),
    required("name", sa.String, "The file's name, or the name given to the import"),
    required("kind", sa.String, "seed, import or edit"),
    optional("digest", sa.String, "Fingerprint of what was read, by which a repeat is known"),
    required("imported_at", sa.DateTime, "UTC"),
    sa.CheckConstraint("kind IN ('seed', 'import', 'edit')"),
    comment="One import: what can be undone as a whole",
)

source = sa.Table(
    "source",
    metadata,
    serial("source_id", record_ids, "Identifier"),
    required("name", sa.String, "A DOI, a laboratory, a library"),
    optional("citation", sa.String, "Whom to credit"),
    optional("licence", sa.String, "Terms of use"),
    required("redistributable", sa.Boolean, "False keeps it out of exports"),
    sa.UniqueConstraint("name"),
    comment="Who measured or compiled a value",
)
