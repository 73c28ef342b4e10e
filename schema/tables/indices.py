"""What is derived from structures, observations and correlations, and published curves."""

import sqlalchemy as sa

from .base import metadata, observation_ids, optional, required, serial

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

compound_structure = sa.Table(
    "compound_structure",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("smiles", sa.String, "The structure that was described"),
    required("functional_class", sa.String, "n-alkane, arene, n-alcohol, ester, carbonyl, ..."),
    required("chemical_class", sa.String, "For totals: monoterpene hydrocarbon, aldehyde, ..."),
    required("rings", sa.Integer, "Independent rings: 2 for naphthalene and for pinene"),
    required("benzene_rings", sa.Integer, "Aromatic rings of six carbons"),
    required("terms", sa.ARRAY(sa.SmallInteger), "Counts of the groups in fit/groups.py"),
    required("scheme", sa.BigInteger, "Fingerprint of those groups' definitions"),
    comment="What the structure of an observed compound says about it",
)

temperature_fit = sa.Table(
    "temperature_fit",
    metadata,
    serial("observation_id", observation_ids, "Unique across all kinds of observation"),
    required("compound_id", sa.BigInteger, "The compound"),
    required("source_id", sa.BigInteger, "Who fitted it"),
    required("batch_id", sa.BigInteger, "The import that added it"),
    required("phase_id", sa.BigInteger, "The stationary phase"),
    optional("dose_ug", sa.Double, "Mass on the column"),
    required("a", sa.Double, "I = a*t^2 + b*t + c, with t in degrees Celsius"),
    required("b", sa.Double, "Its linear coefficient"),
    required("c", sa.Double, "Its index at 0 degrees Celsius"),
    optional("a_sd", sa.Double, "Standard deviation of a"),
    optional("b_sd", sa.Double, "Standard deviation of b"),
    optional("c_sd", sa.Double, "Standard deviation of c"),
    optional("r", sa.Double, "Correlation coefficient"),
    required("from_c", sa.Double, "Lowest temperature at which it is used"),
    required("to_c", sa.Double, "Highest temperature at which it is used"),
    optional("note", sa.String, "Erratum or remark"),
    comment="Published curves of index against temperature, whose points are not known",
)

temperature_model = sa.Table(
    "temperature_model",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("phase_id", sa.BigInteger, "The stationary phase"),
    optional("dose_ug", sa.Double, "Mass on the column; null if not stated"),
    required(
        "model", sa.String, "constant, linear, quadratic, logarithmic, or rings: one temperature"
    ),
    required("a", sa.Double, "Of t^2 (Celsius); logarithmic: of ln T (kelvin)"),
    required(
        "b", sa.Double, "Of t; logarithmic: of 1/T. 0 for rings, whose slope is a correlation"
    ),
    required("c", sa.Double, "The constant term"),
    required("n", sa.Integer, "Measurements behind it; 0 for a published curve"),
    required("from_c", sa.Double, "Lowest temperature measured"),
    required("to_c", sa.Double, "Highest temperature measured"),
    optional("rmse", sa.Double, "Residual deviation"),
    optional("slope_sd", sa.Double, "Standard deviation of the slope per kelvin"),
    optional("flag", sa.String, "A minimum, a maximum, or a slope that depends on dose"),
    required("dose_sd", sa.Double, "Spread of the index between this compound's doses"),
    comment="Index against temperature, for each compound, phase and dose",
)
