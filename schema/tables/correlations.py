"""Correlations as immutable versions."""

from typing import Any

import sqlalchemy as sa

from .base import key, metadata, optional, required


def _per_version(name: str, comment: str, *own: Any) -> sa.Table:
    return sa.Table(
        name,
        metadata,
        key("name", sa.String, "The correlation"),
        key("version", sa.Integer, "Counts from 1"),
        *own,
        comment=comment,
    )


correlation_version = _per_version(
    "correlation_version",
    "One fit; never changed",
    required("form", sa.String, "The equation that takes these coefficients"),
    optional("n", sa.Integer, "Points fitted"),
    optional("r", sa.Double, "Correlation coefficient"),
    optional("rmse", sa.Double, "Residual error"),
    optional("cv_rmse", sa.Double, "Cross-validated error"),
    required("source", sa.String, "The publication or the data behind it"),
    optional("data_digest", sa.String, "Fingerprint of the fitted data"),
    required("fitted_at", sa.DateTime, "When it entered the bank, UTC"),
)

correlation_term = _per_version(
    "correlation_term",
    "A version's coefficients, covariance, ranges and settings",
    key("kind", sa.String, "coefficient, covariance, range or setting"),
    key("term", sa.String, "Its name; for a covariance, the two names with ' & ' between"),
    required("position", sa.Integer, "Order within the version"),
    optional("value", sa.Double, "The coefficient or covariance"),
    optional("low", sa.Double, "Lower end of the 95% interval, or of the range"),
    optional("high", sa.Double, "Upper end"),
    optional("text", sa.String, "The setting"),
    sa.CheckConstraint("kind IN ('coefficient', 'covariance', 'range', 'setting')"),
)

correlation_point = sa.Table(
    "correlation_point",
    metadata,
    required("name", sa.String, "The correlation"),
    required("version", sa.Integer, "Its version"),
    optional("compound_id", sa.BigInteger, "The compound, as it was at the time"),
    optional("observation_ids", sa.ARRAY(sa.BigInteger), "The observations behind the point"),
    optional("label", sa.String, "The compound's name, or the part of the correlation"),
    optional("x", sa.Double, "The chief input"),
    optional("y", sa.Double, "The observed value"),
    optional("fitted", sa.Double, "The fitted value"),
    optional("inputs", sa.String, "The point's other values, as a JSON object"),
    comment="The data of each fit, kept even when their source is removed",
)

correlation_active = sa.Table(
    "correlation_active",
    metadata,
    key("name", sa.String, "The correlation"),
    required("version", sa.Integer, "The version in use"),
    comment="Which version analyses use",
)
