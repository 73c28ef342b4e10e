"""Compounds and what they are called."""

import sqlalchemy as sa

from .base import compound_ids, key, metadata, optional, required, serial

compound = sa.Table(
    "compound",
    metadata,
    serial("compound_id", compound_ids, "Never reused"),
    required("name", sa.String, "The name that is shown"),
    optional("cas", sa.String, "CAS number"),
    optional("inchikey", sa.String, "InChIKey"),
    optional("smiles", sa.String, "Structure"),
    optional("structure_key", sa.String, "Equal for enantiomers, different for other isomers"),
    optional("formula", sa.String, "Hill formula"),
    optional("formula_mw", sa.Double, "Molar mass computed from the formula, g/mol"),
    required("batch_id", sa.BigInteger, "The import that added it"),
    comment="One row a compound; enantiomers are one",
)

compound_name = sa.Table(
    "compound_name",
    metadata,
    key("name_key", sa.String, "The name with its spelling normalised"),
    required("name", sa.String, "As first written"),
    required("compound_id", sa.BigInteger, "The compound meant"),
    required("batch_id", sa.BigInteger, "The import that added it"),
    comment="Every name that resolves",
)

compound_merge = sa.Table(
    "compound_merge",
    metadata,
    key("old_id", sa.BigInteger, "The compound_id that was retired"),
    required("compound_id", sa.BigInteger, "The compound that it resolves to"),
    comment="Identifiers that were merged away",
)

compound_claim = sa.Table(
    "compound_claim",
    metadata,
    required("compound_id", sa.BigInteger, "The compound"),
    required("batch_id", sa.BigInteger, "The import that said so"),
    required("name", sa.String, "What it called the compound"),
    optional("name_key", sa.String, "That name normalised; null if it belongs to another compound"),
    optional("cas", sa.String, "CAS number"),
    optional("inchikey", sa.String, "InChIKey"),
    optional("smiles", sa.String, "Structure"),
    optional("structure_key", sa.String, "Equal for enantiomers, different for other isomers"),
    optional("formula", sa.String, "Hill formula"),
    optional("formula_mw", sa.Double, "Molar mass computed from the formula, g/mol"),
    optional("conflict", sa.String, "How the record contradicted itself or the bank"),
    optional("merged_from", sa.BigInteger, "The compound that it was said of, before a merge"),
    comment="What each import said of a compound's identity, so that it can be undone",
)
