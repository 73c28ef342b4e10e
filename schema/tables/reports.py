"""What the ranking needs to know of who reported what, rebuilt whenever the observations change."""

import sqlalchemy as sa

from .base import metadata, optional, required

report = sa.Table(
    "report",
    metadata,
    required("report_id", sa.BigInteger, "Given anew at every rebuild"),
    required("source_id", sa.BigInteger, "Who reported it"),
    optional("run", sa.String, "The sample, where the source names it"),
    required("family", sa.String, "The family of phases"),
    optional("temperature_c", sa.Double, "Column temperature; null if programmed or not stated"),
    required("size", sa.Integer, "Compounds in it"),
    required("is_sample", sa.Boolean, "False for a library or a pooled compilation"),
    required("weight", sa.Double, "What one of its mentions counts; below 1 in a huge source"),
    comment="The indices that one source gives for one sample, family and temperature",
)

report_value = sa.Table(
    "report_value",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("report_id", sa.BigInteger, "The report"),
    required("ri", sa.Double, "Median of its values there"),
    required("n", sa.BigInteger, "Measurements behind it"),
    optional("sd", sa.Double, "Their scatter, where it is known"),
    comment="One index for each compound of a report",
)

aligned_index = sa.Table(
    "aligned_index",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("family", sa.String, "The family of phases"),
    required("centre", sa.Double, "Robust mean of the values, each less its report's drift"),
    required("votes", sa.Double, "How many values of usual precision the centre is worth"),
    required("squares", sa.Double, "Robust sum of squares about the centre"),
    required("freedom", sa.Double, "Its degrees of freedom"),
    comment="Where a compound elutes once each laboratory's drift is taken out",
)

compound_frequency = sa.Table(
    "compound_frequency",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("mentions", sa.BigInteger, "Samples that hold it, plus its count in pooled sources"),
    required("reported", sa.Double, "The same, with the mentions of huge sources counting less"),
    comment="How often each compound is reported",
)
