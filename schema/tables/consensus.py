"""Consensus of the observations, rebuilt whenever they change."""

import sqlalchemy as sa

from .base import metadata, optional, required

compound_property = sa.Table(
    "compound_property",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    optional("mw", sa.Double, "Molar mass, g/mol"),
    optional("tb_k", sa.Double, "Measured normal boiling point"),
    optional("tb_sd", sa.Double, "Spread between its sources"),
    required("tb_n", sa.Integer, "Boiling points behind it"),
    comment="Consensus mass and boiling point",
)

measured_index = sa.Table(
    "measured_index",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("family", sa.String, "The family of phases"),
    required("ri", sa.Double, "Robust centre"),
    required("sd", sa.Double, "Expected scatter of another laboratory's value about it"),
    required("n", sa.Integer, "Measurements behind it"),
    required("n_sources", sa.Integer, "Sources behind it"),
    comment="Consensus of the measured retention indices",
)
