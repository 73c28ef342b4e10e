"""Values as their sources gave them, each with conditions and uncertainty."""

from typing import Any

import sqlalchemy as sa

from .base import metadata, observation_ids, optional, required, serial


def _observation(name: str, comment: str, *own: Any) -> sa.Table:
    return sa.Table(
        name,
        metadata,
        serial("observation_id", observation_ids, "Unique across all kinds of observation"),
        required("compound_id", sa.BigInteger, "The compound"),
        required("source_id", sa.BigInteger, "Who measured it"),
        required("batch_id", sa.BigInteger, "The import that added it"),
        *own,
        optional("sd", sa.Double, "Standard deviation as stated, in the value's unit"),
        required("n", sa.Integer, "How many measurements the row stands for"),
        required("basis", sa.String, "measured or estimated"),
        optional("note", sa.String, "Erratum or remark"),
        sa.CheckConstraint("sd >= 0"),
        sa.CheckConstraint("n >= 1"),
        sa.CheckConstraint("basis IN ('measured', 'estimated')"),
        comment=comment,
    )


retention = _observation(
    "retention",
    "Retention indices",
    required("phase_id", sa.BigInteger, "The stationary phase"),
    required("ri", sa.Double, "Retention index"),
    optional("temperature_c", sa.Double, "Column temperature; null if programmed or not stated"),
    optional("dose_ug", sa.Double, "Mass on the column"),
    optional("run", sa.String, "The sample, for a value from an identified run"),
    optional("reported_name", sa.String, "What the source called the compound"),
    sa.CheckConstraint("ri > 0"),
)

boiling_point = _observation(
    "boiling_point",
    "Normal boiling points",
    required("tb_k", sa.Double, "At 101.325 kPa"),
    sa.CheckConstraint("tb_k > 0"),
)

molar_mass = _observation(
    "molar_mass",
    "Molar masses as a source states them",
    required("mw", sa.Double, "g/mol"),
    sa.CheckConstraint("mw > 0"),
)

partition_value = _observation(
    "partition_value",
    "Partition between hexane and acetonitrile",
    required("quantity", sa.String, "delta_partition, or kc for the partition constant"),
    required("value", sa.Double, "Dimensionless"),
    optional("temperature_c", sa.Double, "Temperature of the two layers"),
    sa.CheckConstraint("quantity IN ('delta_partition', 'kc')"),
)

sensitivity = _observation(
    "sensitivity",
    "Detector sensitivity",
    required("quantity", sa.String, "k_ratio, j_tcd, j_fid, or rrf: FID mass per area, relative"),
    required("value", sa.Double, "Dimensionless"),
    optional("reference_id", sa.BigInteger, "The compound that an rrf is relative to"),
    sa.CheckConstraint("quantity IN ('k_ratio', 'j_tcd', 'j_fid', 'rrf')"),
)
