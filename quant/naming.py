"""Which compounds a peak may be: the one that its table names, else those that its index fits."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from ..core.journal import attach
from ..core.peak_frame import holds
from ..schema.bank_file import BankFile
from .checks import with_defaults
from .flags import AMBIGUOUS, UNIDENTIFIED, with_flag
from .matching import AT, KEY
from .ranked import RANKED, SAFE_VERDICTS, WORTH_STATING

SHARED = " + "
"""Stands between the names of compounds that share a peak."""
LIKELY = 0.5

_TWO_ISOMERS = r"(?i)^([omp])-? ?[+/&,] ?([omp])-(.+)$"  # as in m/p-xylene
_TOP = 8
_CANDIDATES = pl.Schema(
    {AT: pl.UInt32, "compound_id": pl.Int64, "name": pl.String, "probability": pl.Float64}
)


@dataclass(frozen=True)
class Naming:
    """Whether and how unnamed peaks are identified."""

    identify: bool = True
    phase: str | None = None
    temperature_c: float | None = None
    only: Sequence[str] | None = None


def name_peaks(
    peaks: pl.DataFrame, bank: BankFile, naming: Naming
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The peaks with compound_id, name and probability; and their candidates, by `AT`.

    A name in the table is kept and has no probability. Any other peak gets the name of its
    leading candidate if that is worth stating, and a flag unless it is safe to use.
    """
    peaks = with_defaults(
        peaks.drop("compound_id", strict=False),
        ri=pl.Float64,
        cas=pl.String,
        compound_id=pl.Int64,
        probability=pl.Float64,
        flag=pl.String,
    )
    stated = _stated(peaks, bank)
    name = pl.col("name") == pl.col("_name")
    shown = stated.join(peaks.select(AT, _name="name"), on=AT)
    whole = shown.filter((pl.col("probability") == 1) | name)
    peaks = peaks.update(whole.select(AT, "compound_id"), on=AT)
    if (numbered := _unnamed(peaks).drop_nulls("compound_id")).height:
        peaks = peaks.update(_as_keyed(_with_bank_names(numbered, bank)), on=AT)
    ranked = pl.DataFrame(schema=_CANDIDATES)
    if naming.identify and RANKED not in peaks.columns and holds(_unnamed(peaks), "ri"):
        found = _identified(peaks, bank, naming)
        ranked = found.select(_CANDIDATES.names())
        leaders = _leaders(found)
        peaks = peaks.update(_as_keyed(leaders, "compound_id", "probability"), on=AT)
        unsafe = leaders.filter(~pl.col("verdict").is_in(SAFE_VERDICTS))[AT]
        peaks = with_flag(peaks, pl.col(AT).is_in(unsafe.implode()), AMBIGUOUS)
    peaks = with_flag(peaks, pl.col(KEY).is_null(), UNIDENTIFIED)
    return peaks, pl.concat([stated, ranked.cast(_CANDIDATES)])


def _unnamed(peaks: pl.DataFrame) -> pl.DataFrame:
    return peaks.filter(pl.col(KEY).is_null())


def _leaders(found: pl.DataFrame) -> pl.DataFrame:
    """A compound that leads at several peaks of a run names only the likeliest of them."""
    leaders = found.filter(pl.col("rank") == 1, pl.col("probability") >= WORTH_STATING)
    likeliest_first = leaders.sort("probability", descending=True, maintain_order=True)
    return likeliest_first.unique(["run", "compound_id"], keep="first")


def _as_keyed(rows: pl.DataFrame, *also: str) -> pl.DataFrame:
    return rows.select(AT, "name", *also, pl.col("name").str.to_lowercase().alias(KEY))


def _with_bank_names(rows: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    names = bank.frame(
        "SELECT compound_id, name FROM compounds WHERE list_contains($ids, compound_id)",
        ids=rows["compound_id"].unique().to_list(),
    )
    return rows.drop("name").join(names, on="compound_id")


def _stated(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """What the table says, by name, CAS number or ranking. A shared peak is split evenly."""
    spelt_out = pl.col("name").str.replace(_TWO_ISOMERS, f"${{1}}-${{3}}{SHARED}${{2}}-${{3}}")
    name = pl.when(pl.col(KEY).is_not_null()).then(spelt_out)
    parts = (
        peaks.select(AT, "cas", name=pl.coalesce(name, "cas").str.split(SHARED))
        .drop_nulls("name")
        .with_columns(probability=1 / pl.col("name").list.len())
        .explode("name", empty_as_null=False)
    )
    if RANKED in peaks.columns:
        ranked = peaks.select(AT, RANKED).drop_nulls().explode(RANKED, empty_as_null=False)
        others = parts.join(ranked, on=AT, how="anti")
        parts = pl.concat([others, ranked.unnest(RANKED)], how="diagonal")
    ids = _lookup(parts["name"], bank)
    by_cas = _lookup(parts.filter(ids.is_null())["cas"], bank, parts["cas"])
    found = parts.with_columns(compound_id=ids.fill_null(by_cas)).drop_nulls("compound_id")
    return found.select(_CANDIDATES.names()).cast(_CANDIDATES)


def _lookup(queries: pl.Series, bank: BankFile, among: pl.Series | None = None) -> pl.Series:
    """The compound of each of ``among`` that is one of the ``queries``; each is asked once."""
    distinct = queries.drop_nulls().unique().to_list()
    ids = dict(zip(distinct, bank.compound_ids(distinct), strict=True)) if distinct else {}
    texts = queries if among is None else among
    return pl.Series([ids.get(text) for text in texts], dtype=pl.Int64)


def _identified(peaks: pl.DataFrame, bank: BankFile, naming: Naming) -> pl.DataFrame:
    """The candidates of the unnamed peaks. Named ones help to place their run."""
    from ..identify.identify import identify_peaks

    runs = peaks.filter(pl.col(KEY).is_null().any().over("run"))
    fixed = runs.filter(~pl.struct("run", "peak").is_duplicated()).drop_nulls(["compound_id", "ri"])
    fixed = fixed.filter(~pl.struct("run", "compound_id").is_duplicated())
    found = identify_peaks(
        runs.drop("compound_id", "probability", "flag", "cas", KEY, AT),
        bank,
        phase=naming.phase,
        top=_TOP,
        temperature_c=naming.temperature_c,
        known={f"{run}:{peak}": name for run, peak, name in fixed["run", "peak", "name"].rows()},
        only=naming.only,
    )
    found = found.with_columns(runs[AT].gather(found["_peak_row"]))
    found = found.join(_unnamed(runs), on=AT, how="semi", maintain_order="left")
    attach("identification", found.drop(AT, "_peak_row"))
    return found.drop_nulls("compound_id")
