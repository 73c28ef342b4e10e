"""The first format. A released migration is frozen, so it repeats what the tables declare."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def upgrade() -> None:
    for name in ("compound_ids", "observation_ids", "record_ids"):
        op.execute(sa.schema.CreateSequence(sa.Sequence(name)))
    op.create_table(
        "compound_property",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("mw", sa.Double, comment="Molar mass, g/mol"),
        sa.Column("tb_k", sa.Double, comment="Measured normal boiling point"),
        sa.Column("tb_sd", sa.Double, comment="Spread between its sources"),
        sa.Column("tb_n", sa.Integer, nullable=False, comment="Boiling points behind it"),
        comment="Consensus mass and boiling point",
    )
    op.create_table(
        "measured_index",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("family", sa.String, nullable=False, comment="The family of phases"),
        sa.Column("ri", sa.Double, nullable=False, comment="Robust centre"),
        sa.Column(
            "sd",
            sa.Double,
            nullable=False,
            comment="Expected scatter of another laboratory's value about it",
        ),
        sa.Column("n", sa.Integer, nullable=False, comment="Measurements behind it"),
        sa.Column("n_sources", sa.Integer, nullable=False, comment="Sources behind it"),
        comment="Consensus of the measured retention indices",
    )
    op.create_table(
        "correlation_version",
        sa.Column(
            "name", sa.String, primary_key=True, autoincrement=False, comment="The correlation"
        ),
        sa.Column(
            "version", sa.Integer, primary_key=True, autoincrement=False, comment="Counts from 1"
        ),
        sa.Column(
            "form", sa.String, nullable=False, comment="The equation that takes these coefficients"
        ),
        sa.Column("n", sa.Integer, comment="Points fitted"),
        sa.Column("r", sa.Double, comment="Correlation coefficient"),
        sa.Column("rmse", sa.Double, comment="Residual error"),
        sa.Column("cv_rmse", sa.Double, comment="Cross-validated error"),
        sa.Column(
            "source", sa.String, nullable=False, comment="The publication or the data behind it"
        ),
        sa.Column("data_digest", sa.String, comment="Fingerprint of the fitted data"),
        sa.Column(
            "fitted_at", sa.DateTime, nullable=False, comment="When it entered the bank, UTC"
        ),
        comment="One fit; never changed",
    )
    op.create_table(
        "correlation_term",
        sa.Column(
            "name", sa.String, primary_key=True, autoincrement=False, comment="The correlation"
        ),
        sa.Column(
            "version", sa.Integer, primary_key=True, autoincrement=False, comment="Counts from 1"
        ),
        sa.Column(
            "kind",
            sa.String,
            primary_key=True,
            autoincrement=False,
            comment="coefficient, covariance, range or setting",
        ),
        sa.Column(
            "term",
            sa.String,
            primary_key=True,
            autoincrement=False,
            comment="Its name; for a covariance, the two names with ' & ' between",
        ),
        sa.Column("position", sa.Integer, nullable=False, comment="Order within the version"),
        sa.Column("value", sa.Double, comment="The coefficient or covariance"),
        sa.Column("low", sa.Double, comment="Lower end of the 95% interval, or of the range"),
        sa.Column("high", sa.Double, comment="Upper end"),
        sa.Column("text", sa.String, comment="The setting"),
        sa.CheckConstraint("kind IN ('coefficient', 'covariance', 'range', 'setting')"),
        comment="A version's coefficients, covariance, ranges and settings",
    )
    op.create_table(
        "correlation_point",
        sa.Column("name", sa.String, nullable=False, comment="The correlation"),
        sa.Column("version", sa.Integer, nullable=False, comment="Its version"),
        sa.Column("compound_id", sa.BigInteger, comment="The compound, as it was at the time"),
        sa.Column(
            "observation_ids", sa.ARRAY(sa.BigInteger), comment="The observations behind the point"
        ),
        sa.Column(
            "label", sa.String, comment="The compound's name, or the part of the correlation"
        ),
        sa.Column("x", sa.Double, comment="The chief input"),
        sa.Column("y", sa.Double, comment="The observed value"),
        sa.Column("fitted", sa.Double, comment="The fitted value"),
        sa.Column("inputs", sa.String, comment="The point's other values, as a JSON object"),
        comment="The data of each fit, kept even when their source is removed",
    )
    op.create_table(
        "correlation_active",
        sa.Column(
            "name", sa.String, primary_key=True, autoincrement=False, comment="The correlation"
        ),
        sa.Column("version", sa.Integer, nullable=False, comment="The version in use"),
        comment="Which version analyses use",
    )
    op.create_table(
        "compound",
        sa.Column(
            "compound_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('compound_ids')"),
            comment="Never reused",
        ),
        sa.Column("name", sa.String, nullable=False, comment="The name that is shown"),
        sa.Column("cas", sa.String, comment="CAS number"),
        sa.Column("inchikey", sa.String, comment="InChIKey"),
        sa.Column("smiles", sa.String, comment="Structure"),
        sa.Column(
            "structure_key", sa.String, comment="Equal for enantiomers, different for other isomers"
        ),
        sa.Column("formula", sa.String, comment="Hill formula"),
        sa.Column("formula_mw", sa.Double, comment="Molar mass computed from the formula, g/mol"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        comment="One row a compound; enantiomers are one",
    )
    op.create_table(
        "compound_name",
        sa.Column(
            "name_key",
            sa.String,
            primary_key=True,
            autoincrement=False,
            comment="The name with its spelling normalised",
        ),
        sa.Column("name", sa.String, nullable=False, comment="As first written"),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound meant"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        comment="Every name that resolves",
    )
    op.create_table(
        "compound_merge",
        sa.Column(
            "old_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            comment="The compound_id that was retired",
        ),
        sa.Column(
            "compound_id", sa.BigInteger, nullable=False, comment="The compound that it resolves to"
        ),
        comment="Identifiers that were merged away",
    )
    op.create_table(
        "compound_claim",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that said so"),
        sa.Column("name", sa.String, nullable=False, comment="What it called the compound"),
        sa.Column(
            "name_key",
            sa.String,
            comment="That name normalised; null if it belongs to another compound",
        ),
        sa.Column("cas", sa.String, comment="CAS number"),
        sa.Column("inchikey", sa.String, comment="InChIKey"),
        sa.Column("smiles", sa.String, comment="Structure"),
        sa.Column(
            "structure_key", sa.String, comment="Equal for enantiomers, different for other isomers"
        ),
        sa.Column("formula", sa.String, comment="Hill formula"),
        sa.Column("formula_mw", sa.Double, comment="Molar mass computed from the formula, g/mol"),
        sa.Column("conflict", sa.String, comment="How the record contradicted itself or the bank"),
        sa.Column(
            "merged_from", sa.BigInteger, comment="The compound that it was said of, before a merge"
        ),
        comment="What each import said of a compound's identity, so that it can be undone",
    )
    op.create_table(
        "derived_index",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column(
            "family",
            sa.String,
            nullable=False,
            comment="A family on which it has no measured index",
        ),
        sa.Column("ri", sa.Double, nullable=False, comment="Retention index"),
        sa.Column(
            "sd", sa.Double, nullable=False, comment="Expected scatter of a measured value about it"
        ),
        sa.Column(
            "n",
            sa.Integer,
            nullable=False,
            comment="Measurements behind a converted index; 0 for an estimate",
        ),
        sa.Column(
            "basis",
            sa.String,
            nullable=False,
            comment="converted from another family, or estimated",
        ),
        sa.CheckConstraint("basis IN ('converted', 'estimated')"),
        comment="Indices that were not measured",
    )
    op.create_table(
        "compound_structure",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("smiles", sa.String, nullable=False, comment="The structure that was described"),
        sa.Column(
            "functional_class",
            sa.String,
            nullable=False,
            comment="n-alkane, arene, n-alcohol, ester, carbonyl, ...",
        ),
        sa.Column(
            "chemical_class",
            sa.String,
            nullable=False,
            comment="For totals: monoterpene hydrocarbon, aldehyde, ...",
        ),
        sa.Column(
            "rings",
            sa.Integer,
            nullable=False,
            comment="Independent rings: 2 for naphthalene and for pinene",
        ),
        sa.Column(
            "benzene_rings", sa.Integer, nullable=False, comment="Aromatic rings of six carbons"
        ),
        sa.Column(
            "terms",
            sa.ARRAY(sa.SmallInteger),
            nullable=False,
            comment="Counts of the groups in fit/groups.py",
        ),
        sa.Column(
            "scheme",
            sa.BigInteger,
            nullable=False,
            comment="Fingerprint of those groups' definitions",
        ),
        comment="What the structure of an observed compound says about it",
    )
    op.create_table(
        "temperature_fit",
        sa.Column(
            "observation_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('observation_ids')"),
            comment="Unique across all kinds of observation",
        ),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who fitted it"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        sa.Column("phase_id", sa.BigInteger, nullable=False, comment="The stationary phase"),
        sa.Column("dose_ug", sa.Double, comment="Mass on the column"),
        sa.Column(
            "a", sa.Double, nullable=False, comment="I = a*t^2 + b*t + c, with t in degrees Celsius"
        ),
        sa.Column("b", sa.Double, nullable=False, comment="Its linear coefficient"),
        sa.Column("c", sa.Double, nullable=False, comment="Its index at 0 degrees Celsius"),
        sa.Column("a_sd", sa.Double, comment="Standard deviation of a"),
        sa.Column("b_sd", sa.Double, comment="Standard deviation of b"),
        sa.Column("c_sd", sa.Double, comment="Standard deviation of c"),
        sa.Column("r", sa.Double, comment="Correlation coefficient"),
        sa.Column(
            "from_c", sa.Double, nullable=False, comment="Lowest temperature at which it is used"
        ),
        sa.Column(
            "to_c", sa.Double, nullable=False, comment="Highest temperature at which it is used"
        ),
        sa.Column("note", sa.String, comment="Erratum or remark"),
        comment="Published curves of index against temperature, whose points are not known",
    )
    op.create_table(
        "temperature_model",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("phase_id", sa.BigInteger, nullable=False, comment="The stationary phase"),
        sa.Column("dose_ug", sa.Double, comment="Mass on the column; null if not stated"),
        sa.Column(
            "model",
            sa.String,
            nullable=False,
            comment="constant, linear, quadratic, logarithmic, or rings: one temperature",
        ),
        sa.Column(
            "a",
            sa.Double,
            nullable=False,
            comment="Of t^2 (Celsius); logarithmic: of ln T (kelvin)",
        ),
        sa.Column(
            "b",
            sa.Double,
            nullable=False,
            comment="Of t; logarithmic: of 1/T. 0 for rings, whose slope is a correlation",
        ),
        sa.Column("c", sa.Double, nullable=False, comment="The constant term"),
        sa.Column(
            "n",
            sa.Integer,
            nullable=False,
            comment="Measurements behind it; 0 for a published curve",
        ),
        sa.Column("from_c", sa.Double, nullable=False, comment="Lowest temperature measured"),
        sa.Column("to_c", sa.Double, nullable=False, comment="Highest temperature measured"),
        sa.Column("rmse", sa.Double, comment="Residual deviation"),
        sa.Column("slope_sd", sa.Double, comment="Standard deviation of the slope per kelvin"),
        sa.Column(
            "flag", sa.String, comment="A minimum, a maximum, or a slope that depends on dose"
        ),
        sa.Column(
            "dose_sd",
            sa.Double,
            nullable=False,
            comment="Spread of the index between this compound's doses",
        ),
        comment="Index against temperature, for each compound, phase and dose",
    )
    op.create_table(
        "retention",
        sa.Column(
            "observation_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('observation_ids')"),
            comment="Unique across all kinds of observation",
        ),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who measured it"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        sa.Column("phase_id", sa.BigInteger, nullable=False, comment="The stationary phase"),
        sa.Column("ri", sa.Double, nullable=False, comment="Retention index"),
        sa.Column(
            "temperature_c",
            sa.Double,
            comment="Column temperature; null if programmed or not stated",
        ),
        sa.Column("dose_ug", sa.Double, comment="Mass on the column"),
        sa.Column("run", sa.String, comment="The sample, for a value from an identified run"),
        sa.Column("reported_name", sa.String, comment="What the source called the compound"),
        sa.Column("sd", sa.Double, comment="Standard deviation as stated, in the value's unit"),
        sa.Column(
            "n", sa.Integer, nullable=False, comment="How many measurements the row stands for"
        ),
        sa.Column("basis", sa.String, nullable=False, comment="measured or estimated"),
        sa.Column("note", sa.String, comment="Erratum or remark"),
        sa.CheckConstraint("ri > 0"),
        sa.CheckConstraint("sd >= 0"),
        sa.CheckConstraint("n >= 1"),
        sa.CheckConstraint("basis IN ('measured', 'estimated')"),
        comment="Retention indices",
    )
    op.create_table(
        "boiling_point",
        sa.Column(
            "observation_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('observation_ids')"),
            comment="Unique across all kinds of observation",
        ),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who measured it"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        sa.Column("tb_k", sa.Double, nullable=False, comment="At 101.325 kPa"),
        sa.Column("sd", sa.Double, comment="Standard deviation as stated, in the value's unit"),
        sa.Column(
            "n", sa.Integer, nullable=False, comment="How many measurements the row stands for"
        ),
        sa.Column("basis", sa.String, nullable=False, comment="measured or estimated"),
        sa.Column("note", sa.String, comment="Erratum or remark"),
        sa.CheckConstraint("tb_k > 0"),
        sa.CheckConstraint("sd >= 0"),
        sa.CheckConstraint("n >= 1"),
        sa.CheckConstraint("basis IN ('measured', 'estimated')"),
        comment="Normal boiling points",
    )
    op.create_table(
        "molar_mass",
        sa.Column(
            "observation_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('observation_ids')"),
            comment="Unique across all kinds of observation",
        ),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who measured it"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        sa.Column("mw", sa.Double, nullable=False, comment="g/mol"),
        sa.Column("sd", sa.Double, comment="Standard deviation as stated, in the value's unit"),
        sa.Column(
            "n", sa.Integer, nullable=False, comment="How many measurements the row stands for"
        ),
        sa.Column("basis", sa.String, nullable=False, comment="measured or estimated"),
        sa.Column("note", sa.String, comment="Erratum or remark"),
        sa.CheckConstraint("mw > 0"),
        sa.CheckConstraint("sd >= 0"),
        sa.CheckConstraint("n >= 1"),
        sa.CheckConstraint("basis IN ('measured', 'estimated')"),
        comment="Molar masses as a source states them",
    )
    op.create_table(
        "partition_value",
        sa.Column(
            "observation_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('observation_ids')"),
            comment="Unique across all kinds of observation",
        ),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who measured it"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        sa.Column(
            "quantity",
            sa.String,
            nullable=False,
            comment="delta_partition, or kc for the partition constant",
        ),
        sa.Column("value", sa.Double, nullable=False, comment="Dimensionless"),
        sa.Column("temperature_c", sa.Double, comment="Temperature of the two layers"),
        sa.Column("sd", sa.Double, comment="Standard deviation as stated, in the value's unit"),
        sa.Column(
            "n", sa.Integer, nullable=False, comment="How many measurements the row stands for"
        ),
        sa.Column("basis", sa.String, nullable=False, comment="measured or estimated"),
        sa.Column("note", sa.String, comment="Erratum or remark"),
        sa.CheckConstraint("quantity IN ('delta_partition', 'kc')"),
        sa.CheckConstraint("sd >= 0"),
        sa.CheckConstraint("n >= 1"),
        sa.CheckConstraint("basis IN ('measured', 'estimated')"),
        comment="Partition between hexane and acetonitrile",
    )
    op.create_table(
        "sensitivity",
        sa.Column(
            "observation_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('observation_ids')"),
            comment="Unique across all kinds of observation",
        ),
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who measured it"),
        sa.Column("batch_id", sa.BigInteger, nullable=False, comment="The import that added it"),
        sa.Column(
            "quantity",
            sa.String,
            nullable=False,
            comment="k_ratio, j_tcd, j_fid, or rrf: FID mass per area, relative",
        ),
        sa.Column("value", sa.Double, nullable=False, comment="Dimensionless"),
        sa.Column("reference_id", sa.BigInteger, comment="The compound that an rrf is relative to"),
        sa.Column("sd", sa.Double, comment="Standard deviation as stated, in the value's unit"),
        sa.Column(
            "n", sa.Integer, nullable=False, comment="How many measurements the row stands for"
        ),
        sa.Column("basis", sa.String, nullable=False, comment="measured or estimated"),
        sa.Column("note", sa.String, comment="Erratum or remark"),
        sa.CheckConstraint("quantity IN ('k_ratio', 'j_tcd', 'j_fid', 'rrf')"),
        sa.CheckConstraint("sd >= 0"),
        sa.CheckConstraint("n >= 1"),
        sa.CheckConstraint("basis IN ('measured', 'estimated')"),
        comment="Detector sensitivity",
    )
    op.create_table(
        "family",
        sa.Column(
            "family",
            sa.String,
            primary_key=True,
            autoincrement=False,
            comment="methyl, phenyl5, wax, ...",
        ),
        sa.Column(
            "nonpolar",
            sa.Boolean,
            nullable=False,
            comment="Whether a query on 'non-polar' searches it",
        ),
        sa.Column("description", sa.String, nullable=False, comment="Its chemistry"),
        comment="Phases whose indices can be pooled",
    )
    op.create_table(
        "phase",
        sa.Column(
            "phase_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('record_ids')"),
            comment="Identifier",
        ),
        sa.Column("name", sa.String, nullable=False, comment="The name that is shown"),
        sa.Column("family", sa.String, nullable=False, comment="Its family"),
        sa.UniqueConstraint("name"),
        comment="A stationary phase",
    )
    op.create_table(
        "phase_alias",
        sa.Column(
            "alias_key",
            sa.String,
            primary_key=True,
            autoincrement=False,
            comment="The alias in lower case, letters and digits only",
        ),
        sa.Column("alias", sa.String, nullable=False, comment="A trade name or description"),
        sa.Column("phase_id", sa.BigInteger, nullable=False, comment="The phase meant"),
        comment="Every phase name that resolves",
    )
    op.create_table(
        "batch",
        sa.Column(
            "batch_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('record_ids')"),
            comment="Identifier",
        ),
        sa.Column(
            "name",
            sa.String,
            nullable=False,
            comment="The file's name, or the name given to the import",
        ),
        sa.Column("kind", sa.String, nullable=False, comment="seed, import or edit"),
        sa.Column(
            "digest", sa.String, comment="Fingerprint of what was read, by which a repeat is known"
        ),
        sa.Column("imported_at", sa.DateTime, nullable=False, comment="UTC"),
        sa.CheckConstraint("kind IN ('seed', 'import', 'edit')"),
        comment="One import: what can be undone as a whole",
    )
    op.create_table(
        "source",
        sa.Column(
            "source_id",
            sa.BigInteger,
            primary_key=True,
            autoincrement=False,
            server_default=sa.text("nextval('record_ids')"),
            comment="Identifier",
        ),
        sa.Column("name", sa.String, nullable=False, comment="A DOI, a laboratory, a library"),
        sa.Column("citation", sa.String, comment="Whom to credit"),
        sa.Column("licence", sa.String, comment="Terms of use"),
        sa.Column(
            "redistributable", sa.Boolean, nullable=False, comment="False keeps it out of exports"
        ),
        sa.UniqueConstraint("name"),
        comment="Who measured or compiled a value",
    )
    op.create_table(
        "report",
        sa.Column(
            "report_id", sa.BigInteger, nullable=False, comment="Given anew at every rebuild"
        ),
        sa.Column("source_id", sa.BigInteger, nullable=False, comment="Who reported it"),
        sa.Column("run", sa.String, comment="The sample, where the source names it"),
        sa.Column("family", sa.String, nullable=False, comment="The family of phases"),
        sa.Column(
            "temperature_c",
            sa.Double,
            comment="Column temperature; null if programmed or not stated",
        ),
        sa.Column("size", sa.Integer, nullable=False, comment="Compounds in it"),
        sa.Column(
            "is_sample",
            sa.Boolean,
            nullable=False,
            comment="False for a library or a pooled compilation",
        ),
        sa.Column(
            "weight",
            sa.Double,
            nullable=False,
            comment="What one of its mentions counts; below 1 in a huge source",
        ),
        comment="The indices that one source gives for one sample, family and temperature",
    )
    op.create_table(
        "report_value",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("report_id", sa.BigInteger, nullable=False, comment="The report"),
        sa.Column("ri", sa.Double, nullable=False, comment="Median of its values there"),
        sa.Column("n", sa.BigInteger, nullable=False, comment="Measurements behind it"),
        sa.Column("sd", sa.Double, comment="Their scatter, where it is known"),
        comment="One index for each compound of a report",
    )
    op.create_table(
        "aligned_index",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column("family", sa.String, nullable=False, comment="The family of phases"),
        sa.Column(
            "centre",
            sa.Double,
            nullable=False,
            comment="Robust mean of the values, each less its report's drift",
        ),
        sa.Column(
            "votes",
            sa.Double,
            nullable=False,
            comment="How many values of usual precision the centre is worth",
        ),
        sa.Column(
            "squares", sa.Double, nullable=False, comment="Robust sum of squares about the centre"
        ),
        sa.Column("freedom", sa.Double, nullable=False, comment="Its degrees of freedom"),
        comment="Where a compound elutes once each laboratory's drift is taken out",
    )
    op.create_table(
        "compound_frequency",
        sa.Column("compound_id", sa.BigInteger, nullable=False, comment="The compound"),
        sa.Column(
            "mentions",
            sa.BigInteger,
            nullable=False,
            comment="Samples that hold it, plus its count in pooled sources",
        ),
        sa.Column(
            "reported",
            sa.Double,
            nullable=False,
            comment="The same, with the mentions of huge sources counting less",
        ),
        comment="How often each compound is reported",
    )
