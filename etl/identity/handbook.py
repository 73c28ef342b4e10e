"""The data files of the `chemicals` package, read without importing it."""

import importlib.util
from pathlib import Path
from typing import NamedTuple

import polars as pl

READ_FROM = "as compiled in the chemicals package (Bell and contributors)"

_IDENTIFIERS = ("example user db", "pubchem small", "pubchem large")
_FIELDS = ("cid", "cas", "formula", "formula_mw", "smiles", "inchi", "inchikey", "iupac", "common")
_CRC = "Physical Constants of Organic Compounds.csv"
_ORGANIC = r"^C\d*(?:(?:H|D|N|O|S|P|F|Cl|Br|I|Si|B|Se|Ge|Sn|Pb|As|Hg)\d*)+$"


class Compilation(NamedTuple):
    name: str
    file: str
    citation: str


# The package's Joback values are estimates, and its Yaws values mix estimates with measurements.
COMPILATIONS = (
    Compilation(
        "CRC Handbook",
        _CRC,
        "Haynes, Bruno and Lide, CRC Handbook of Chemistry and Physics, 95th ed. (2014)",
    ),
    Compilation(
        "NIST WebBook", "webbook_constants.tsv", "NIST Chemistry WebBook, doi:10.18434/T4M88Q"
    ),
    Compilation(
        "CAS Common Chemistry",
        "common_chemistry_data.tsv",
        "CAS Common Chemistry, commonchemistry.cas.org",
    ),
    Compilation("Wikidata", "wikidata_properties.tsv", "Wikidata, wikidata.org"),
    Compilation(
        "NIST REFPROP",
        "heos_constants.tsv",
        "Huber, Lemmon, Bell and McLinden, Ind. Eng. Chem. Res. 61 (2022) 15449",
    ),
)


def _folder() -> Path:
    spec = importlib.util.find_spec("chemicals")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("No module named 'chemicals'")
    return Path(spec.origin).parent


def identifier_files() -> list[Path]:
    return [_folder() / "Identifiers" / f"chemical identifiers {n}.tsv" for n in _IDENTIFIERS]


def read_identifiers() -> pl.DataFrame:
    """Whole, neutral organic molecules by CAS number, each with its list of ``synonyms``."""
    lines = pl.concat(
        pl.read_csv(file, has_header=False, separator="\0", quote_char=None, new_columns=["line"])
        for file in identifier_files()
    )
    cells = pl.col("line").str.splitn("\t", len(_FIELDS) + 1)
    return (
        lines.select(cells.struct.rename_fields([*_FIELDS, "synonyms"]))
        .unnest("line")
        .filter(
            pl.col("formula").str.contains(_ORGANIC),
            pl.col("inchikey").str.contains(r"^[A-Z]{14}-[A-Z]{10}-N$"),
            ~pl.col("smiles").str.contains(r"\.|^$|\[(?:[CcNO]H?\d?)\]"),  # salts and radicals
        )
        .unique("cas", keep="first", maintain_order=True)
        .with_columns(pl.col("formula_mw").cast(pl.Float64).round(3))
        .drop("cid")
    )


def _read_table(file: str) -> pl.DataFrame:
    table = pl.read_csv(_folder() / "Misc" / file, separator="\t", infer_schema=False)
    digits = pl.col("CAS").str.replace_all("-", "")
    return table.with_columns(cas=digits.str.replace(r"^(\d+)(\d\d)(\d)$", "$1-$2-$3"))


def read_crc_names() -> pl.DataFrame:
    """The CRC Handbook's one edited name for each CAS number."""
    names = _read_table(_CRC).select("cas", crc=pl.col("Name").str.strip_chars())
    return names.drop_nulls().unique("cas", keep="first", maintain_order=True)


def read_boiling_points() -> pl.DataFrame:
    """``cas``, ``source`` and ``tb_k`` of every measured normal boiling point."""
    return pl.concat(
        _read_table(compilation.file).select(
            "cas", source=pl.lit(compilation.name), tb_k=pl.col("Tb").cast(pl.Float64)
        )
        for compilation in COMPILATIONS
    ).filter(pl.col("tb_k").is_between(0, 1_100, "right"))  # a higher one is a misprint
