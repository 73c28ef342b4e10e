"""What correlations derive from the observations, rebuilt whenever either changes."""

import sqlalchemy as sa

from .base import metadata, required

derived_index = sa.Table(
    "derived_index",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("family", sa.String, "A family on which it has no measured index"),
    required("ri", sa.Double, "Retention index"),
    required("sd", sa.Double, "Expected scatter of a measured value about it"),
    required("n", sa.Integer, "Measurements behind a converted index; 0 for an estimate"),
    required("basis", sa.String, "converted from another family, or estimated"),
    sa.CheckConstraint("basis IN ('converted', 'estimated')"),
    comment="Indices that were not measured",
)
