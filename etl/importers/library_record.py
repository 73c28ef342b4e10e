"""One record of a spectral library, whatever its file format, as rows for the loader."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import polars as pl

from ...core.journal import warn
from ..identity.derivatives import is_modified
from .index_fields import Index, parse_index
from .setting import NO_PHASE, Row, Setting

_METHANE, _FAME_SCALE_FROM = 100, 100_000
_IN_TITLE = re.compile(r"(?i)[\dn ]*(?:TMS|TBDMS|TBS|MEOX|MOX)\b.*|.*\bderivative")
_NOTHING = re.compile(
    r"(?i)\W*(?:|n/?a|no(?:ne|t\b.*)?|false|(?:un|non)-?deriv.*|0(?: ?[A-Z]+)?)\W*"
)
_INSTRUMENT_PART = re.compile(r"; *(?:GC|EI|CI|LC|MS)\b")
_NUMBERED_ALKANE = re.compile(r"C\d+ \((\w+ane)\)")
_CAS = re.compile(r"(?!0+\b)\d{2,7}-?\d\d-?\d\b")


@dataclass
class LibraryRecord:
    name: str = ""
    cas: str = ""
    inchikey: str = ""
    smiles: str = ""
    inchi: str = ""
    formula: str = ""
    column: str = ""
    derivative: str = ""
    instrument: str = ""
    indices: list[Index] = field(default_factory=list)
    skipped: str | None = None


def split_title(title: str) -> tuple[str, str]:
    """The name and the derivative in a title of MassBank's kind.

    >>> split_title("Glycine; GC-EI-TOF; MS; 3 TMS; BP:73")
    ('Glycine', '3 TMS')
    """
    if not (found := _INSTRUMENT_PART.search(title)):
        return title, ""
    parts = [part.strip() for part in title[found.start() :].split(";")]
    return title[: found.start()], " ".join(part for part in parts if _IN_TITLE.fullmatch(part))


def record_rows(record: LibraryRecord, shared: Row, setting: Setting) -> Iterator[Row]:
    """A row for each index, or one that says why there is none. Each also holds ``shared``."""
    values = [value for index in record.indices if (value := _value(index, record, setting))]
    if record.instrument.upper().startswith(("LC", "CE-")) and values:
        record.skipped = "not gas chromatography"
    if record.skipped or not values:
        yield shared | {"name": record.name or None, "skipped": record.skipped or "no index"}
        return
    identity = shared | _identity(record)
    for value in values:
        yield identity | value


def review_library(rows: pl.DataFrame, setting: Setting) -> pl.DataFrame:
    """Count a summary once, though each replicate spectrum repeats it, and keep every licence."""
    summary = pl.struct("name", "cas", "inchikey", "phase", "ri", "ri_sd", "n", "source")
    repeated = (pl.col("n") > 1) & ~summary.is_first_distinct() & pl.col("family").is_null()
    licences = pl.col("licence").filter(pl.col("skipped").is_null()).drop_nulls().unique().sort()
    return rows.with_columns(
        skipped=pl.coalesce("skipped", pl.when(repeated).then(pl.lit("a repeated summary"))),
        licence=licences.str.join("; ").replace("", None).over("source"),
    )


def _value(index: Index, record: LibraryRecord, setting: Setting) -> Row | None:
    try:
        if (parsed := parse_index(index.text)) is None:
            return None
    except ValueError:
        return {"problem": f"{index.text[:40]!r} is not a retention index"}
    ri, deviation, count = parsed
    if scale := index.scale or ("FAME" if ri >= _FAME_SCALE_FROM else None):
        return {"skipped": f"an index on the {scale} scale, not on the n-alkanes'"}
    if ri < _METHANE:
        return {"skipped": "an index below that of methane"}
    basis = "estimated" if index.estimated else "measured"
    value: Row = {"ri": ri, "ri_sd": deviation, "n": count, "basis": basis}
    return value | _phase(index.column or record.column, setting)


def _phase(column: str, setting: Setting) -> Row:
    if _NOTHING.fullmatch(column):
        return {"phase": setting.phase} if setting.phase else {"skipped": NO_PHASE}
    if phase := setting.phase_of(column):
        return {"phase": phase}
    remedy = "`chrombank phases add` makes it known."
    if setting.phase:
        warn(f"The column {column[:60]!r} is unknown and was taken as {setting.phase}.\n{remedy}")
        return {"phase": setting.phase}
    warn(f"The column {column[:60]!r} is unknown.\n{remedy}")
    return {"skipped": NO_PHASE}


def _identity(record: LibraryRecord) -> Row:
    """The identifiers beside a derivative's index are mostly its parent's, and are dropped."""
    name, derivative = split_title(record.name)
    if alkane := _NUMBERED_ALKANE.fullmatch(name):
        name = alkane[1]
    derivative = record.derivative or derivative
    structure = record.smiles or record.inchi
    if _NOTHING.fullmatch(derivative):
        silylated = "Si" in record.formula and len(structure) > 3 and "Si" not in structure
        derivative = "silyl" if silylated else ""
    if derivative:
        return {"name": _derivative_name(name, derivative)}
    cas = _CAS.match(record.cas)
    return {
        "name": name or None,
        "cas": cas[0] if cas else None,
        "inchikey": record.inchikey or None,
        "smiles": record.smiles or (None if record.inchikey else _smiles_of(record.inchi)),
    }


def _derivative_name(name: str, derivative: str) -> str | None:
    if not name or is_modified(name):
        return name or None
    return f"{name} ({derivative}{' derivative' * (not is_modified(derivative))})"


def _smiles_of(inchi: str) -> str | None:
    if not inchi.startswith("InChI="):
        return None
    from rdkit import Chem, rdBase

    with rdBase.BlockLogs():
        molecule = Chem.MolFromInchi(inchi)
    return str(Chem.MolToSmiles(molecule)) if molecule else None
